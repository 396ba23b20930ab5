/* How a job's messages reach the context's handler. */
#ifndef RAILCONV_CORE_MESSAGES_H
#define RAILCONV_CORE_MESSAGES_H

#include "runtime/perform.h"

/* Sends the held messages in order of position, and counts those left out. Allocates nothing. */
void messages_flush(rc_job *job);

/* Reports that memory has run out. Allocates nothing. */
void messages_out_of_memory(const rc_context *context);

#endif

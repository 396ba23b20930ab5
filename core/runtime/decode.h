/* From the bytes of a file, as people save them, to the text that importers see. */
#ifndef RAILCONV_CORE_DECODE_H
#define RAILCONV_CORE_DECODE_H

#include <railconv/plugin.h>

/* Fills in the text and length of `input`, whose name is set. The text is in the job's arena. */
rc_status decode_input(rc_job *job, const void *bytes, size_t size, rc_input *input);

#endif

/* The built-in analyzer `reach`. */
#ifndef RAILCONV_CORE_REACH_H
#define RAILCONV_CORE_REACH_H

#include <railconv/run.h>

#include <railconv/plugin.h>

extern const rc_part reach_analyzer;

/* Concludes that no schedule exists, and says why as far as the job's limits allow. */
void reach_explain(rc_job *job, const rc_model *model, rc_result *result);

#endif

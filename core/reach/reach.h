/* The built-in analyzer `reach`. */
#ifndef RAILCONV_CORE_REACH_H
#define RAILCONV_CORE_REACH_H

#include <railconv/run.h>

#include <railconv/plugin.h>

extern const rc_part reach_analyzer;

/* Adds the key `timetable`: for each train of a run, its visits. */
void reach_add_timetable(rc_arena *arena, rc_tree *facts, const rc_net *net, const rc_run *run);

/* Concludes that no schedule exists, and says why as far as the job's limits allow. */
void reach_explain(rc_job *job, const rc_model *model, rc_result *result);

#endif

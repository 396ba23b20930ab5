/* From a run that ends in a hazard to the entry of the table that let it happen. */
#ifndef RAILCONV_SAFETY_BLAME_H
#define RAILCONV_SAFETY_BLAME_H

#include <railconv/run.h>
#include <railconv/station.h>

typedef struct inquest {
    rc_arena *arena;
    const rc_model *model;
    const rc_layout *layout;
    const rc_table *table;
    const rc_net *net;
    const rc_run *run;
} inquest;

/* Adds `hazard` to the result, and concludes it. */
void blame_report(const inquest *court, rc_result *result);

#endif

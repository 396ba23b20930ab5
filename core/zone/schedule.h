/* Concrete times for a sequence of transitions. */
#ifndef RAILCONV_CORE_ZONE_SCHEDULE_H
#define RAILCONV_CORE_ZONE_SCHEDULE_H

#include "zone/timed.h"

#include <railconv/run.h>

/* Gives each step of a run its earliest time. Returns false if they have none that can be told. */
bool zone_schedule(rc_arena *arena, const timed_net *timed, rc_run *run);

#endif

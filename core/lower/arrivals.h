/* Trains that come when the timetable says. */
#ifndef RAILCONV_CORE_LOWER_ARRIVALS_H
#define RAILCONV_CORE_LOWER_ARRIVALS_H

#include "lower/lower.h"

typedef struct arrival {
    const rc_train *train;
    rc_id expected; /* its agent's first location */
    rc_id arrived;
} arrival;

typedef RC_LIST(arrival) arrivals;

/* Adds the first two locations of a train's agent, and returns the second, `name`. */
rc_id arrivals_expect(lowering *context, arrivals *all, const rc_train *train, rc_id agent,
                      const char *name);

/*
 * Adds the transitions between those locations. One more agent, the timetable, calls each train in
 * at its earliest time, so that a train needs no clock while it is far off.
 */
void arrivals_finish(lowering *context, arrivals *all);

#endif

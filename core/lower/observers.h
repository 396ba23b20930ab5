/* Schedule constraints, as checks on the events that they name. */
#ifndef RAILCONV_CORE_LOWER_OBSERVERS_H
#define RAILCONV_CORE_LOWER_OBSERVERS_H

#include "lower/lower.h"

/* One way in which an event can pass a check. */
typedef struct option {
    rc_id from; /* the move of an observer or the clock; with RC_NONE, `test` is of the train */
    rc_id to;
    bool resets;
    bool tested;
    rc_test test;
    bool conditional;
    rc_condition condition;
} option;

/* What one constraint asks of one event. With no option, the event cannot happen. */
typedef RC_LIST(option) check;

typedef RC_LIST(check) checks;

typedef struct observers observers;

/* Notes which visits the constraints that count name. */
observers *observers_new(lowering *context);

/* Returns the nodes at which constraints watch a train. */
const rc_ids *observers_watched(const observers *all, rc_id train);

/* Adds the agents that the checks need: the clock, and an observer for each pair of visits. */
void observers_add_agents(observers *all);

/*
 * Returns the checks on an instant of a visit. A visit to a boundary has one instant, its arrival,
 * except that a round trip departs at its start. A check that tests the train's own clock is first.
 */
const checks *observers_checks(const observers *all, rc_visit event);

/* Makes a transition, whose first move is the train's, pass a check in one way. */
void option_apply(rc_net *net, rc_transition *transition, const option *way);

#endif

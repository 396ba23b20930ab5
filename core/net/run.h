/* Runs of a net that has no parameters. */
#ifndef RAILCONV_CORE_NET_RUN_H
#define RAILCONV_CORE_NET_RUN_H

#include <railconv/net.h>

typedef struct run_step {
    rc_id transition;
    rc_number time;
} run_step;

typedef RC_LIST(run_step) net_run;

/*
 * Replays a run by the net's definition, in exact numbers and with no code of any search. Returns
 * NULL if the net allows it and it ends in the goal, and otherwise what is wrong.
 */
const char *run_replay(rc_arena *arena, const rc_net *net, const net_run *run);

#endif

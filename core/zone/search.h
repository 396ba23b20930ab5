/* Can a net reach its goal? A search of its zone graph tells. */
#ifndef RAILCONV_CORE_ZONE_SEARCH_H
#define RAILCONV_CORE_ZONE_SEARCH_H

#include "net/run.h"
#include "zone/timed.h"

typedef enum search_end {
    SEARCH_FOUND,
    SEARCH_EXHAUSTED,
    SEARCH_STOPPED,
    SEARCH_FAILED /* an error was reported */
} search_end;

typedef struct search_result {
    search_end end;
    net_run run;        /* to the goal, if found; replayed, and as early as it can be */
    const char *reason; /* why it stopped */
    size_t stored;      /* zones */
} search_result;

/* The net must have no parameters. The run lives in `arena`. */
search_result zone_search(rc_job *job, rc_arena *arena, const rc_net *net);

/* Gives each step of a run its earliest time. Returns false if they have none that can be told. */
bool zone_schedule(rc_arena *arena, const timed_net *timed, net_run *run);

#endif

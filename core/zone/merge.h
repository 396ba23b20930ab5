/*
 * A union of zones, in few zones. Each order of independent steps leads to a zone of its own, but
 * together they make one: Ben Salah, Bozga and Maler, "On interleaving in timed automata" (2006).
 */
#ifndef RAILCONV_CORE_ZONE_MERGE_H
#define RAILCONV_CORE_ZONE_MERGE_H

#include "zone/dbm.h"

#include <railconv/job.h>

/*
 * A hull is given up when it has been cut into this many pieces, or this deep. That only costs a
 * merge; but the zones that are left then multiply, so it pays to try hard.
 */
enum { MOST_PIECES = 65536, DEEPEST_CUT = 64 };

typedef struct zone_union {
    size_t size; /* of each zone */
    RC_LIST(bound *) zones;
} zone_union;

/* Adds a copy of a zone, unless one of the union holds it. */
void union_add(rc_arena *arena, zone_union *all, const bound *zone);

/*
 * Replaces zones by their hull wherever that adds no point to the union. It works in `room`, which
 * holds DEEPEST_CUT + 1 zones.
 */
void union_merge(rc_job *job, zone_union *all, bound *room);

#endif

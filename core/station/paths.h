/* The paths from a port to the next signals and open connectors. */
#ifndef RAILCONV_CORE_STATION_PATHS_H
#define RAILCONV_CORE_STATION_PATHS_H

#include "station/layout.h"

/* The most units that a search for all paths from one port may walk through. */
enum { MOST_TRAILS = 1000000 };

/* A path, by its last unit. No path passes a point twice. */
typedef struct trail {
    const struct trail *before;
    rc_port in;
    rc_path through;
    uint32_t reversed; /* points so far */
    uint32_t units;
} trail;

typedef RC_LIST(const trail *) trails;

/*
 * Lists the paths that come in at `start`, best first: all of them, or the best to each end.
 * Returns false if there are too many to walk.
 */
bool find_paths(rc_arena *arena, const rc_layout *layout, rc_port start, bool all, trails *found);

#endif

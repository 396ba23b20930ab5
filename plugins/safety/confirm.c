#include "confirm.h"

#include <string.h>

enum { STATES_PER_TRY = 500000 };

/* Returns the route that a step sets, or NULL. */
static const char *route_set_by(const rc_transition *step)
{
    return strcmp(step->event, "set") == 0 ? rc_transition_fact(step, "route") : NULL;
}

static const rc_search *try_routes(rc_job *job, const rc_net *net, const rc_map *routes,
                                   rc_id roaming)
{
    rc_id count = rc_net_count(net, RC_TRANSITIONS);
    bool *barred = RC_NEW(rc_job_arena(job), bool, count);
    for (rc_id id = 0; id < count; id++) {
        const rc_transition *step = rc_net_transition(net, id);
        const char *route = route_set_by(step);
        barred[id] = route && step->moves.at[0].agent != roaming &&
                     rc_map_get(routes, route, strlen(route)) == RC_NONE;
    }
    const rc_search *done = rc_net_search_within(job, net, barred, STATES_PER_TRY);
    return done->end == RC_SEARCH_FOUND ? done : NULL;
}

const rc_search *confirm_hazard(rc_job *job, const rc_net *coarse, const rc_run *suspected,
                                const rc_net *exact)
{
    rc_map *routes = rc_map_new(rc_job_arena(job));
    for (size_t i = 0; i < suspected->count; i++) {
        const char *route = route_set_by(rc_net_transition(coarse, suspected->at[i].transition));
        if (route) {
            rc_map_add(routes, route, strlen(route), 0);
        }
    }
    const rc_search *found = try_routes(job, exact, routes, RC_NONE);
    /* A point that a route forgets may be harmless until another train has had it moved. */
    for (rc_id id = 0; !found && id < rc_net_count(exact, RC_AGENTS); id++) {
        if (strcmp(rc_net_agent(exact, id)->role, "train") == 0) {
            found = try_routes(job, exact, routes, id);
        }
    }
    return found;
}

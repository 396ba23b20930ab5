/*
 * How late each agent may be in each location and still reach the goal, were it alone. A search
 * need not follow a run in which some agent is later than that.
 */
#include "zone/timed.h"

#define HOPELESS less_than(0)

/* A move, seen from the location to which it leads. */
typedef struct approach {
    rc_id from;
    bound deadline; /* what its transition asks of the timekeeper's clock */
    bound below;    /* what the move asks of the agent's own clock */
} approach;

typedef RC_LIST(approach) approaches;

typedef struct survey {
    rc_arena *arena;
    timed_net *timed;
    approaches *into; /* by location */
    bool *carried;    /* by location: some move enters it with no reset */
    bound *enter_by;  /* by location: `latest`, less the time that the agent must spend there */
} survey;

static rc_id find_timekeeper(const survey *found)
{
    const rc_net *net = found->timed->net;
    for (rc_id agent = 0; agent < net->agents.count; agent++) {
        const rc_ids *locations = &net->agents.at[agent].locations;
        const rc_location *only = &net->locations.at[locations->at[0]];
        bool suits = locations->count == 1 && only->clock_matters;
        for (size_t i = 0; suits && i < only->exits.count; i++) {
            const rc_transition *transition = &net->transitions.at[only->exits.at[i]];
            for (size_t m = 0; m < transition->moves.count; m++) {
                suits &= transition->moves.at[m].agent != agent || !transition->moves.at[m].resets;
            }
        }
        if (suits) {
            return agent;
        }
    }
    return RC_NONE;
}

static void list_approaches(survey *found, rc_id id)
{
    const rc_transition *transition = &found->timed->net->transitions.at[id];
    const window *windows = found->timed->windows[id];
    bound deadline = UNBOUNDED;
    for (size_t m = 0; m < transition->moves.count; m++) {
        if (transition->moves.at[m].agent == found->timed->timekeeper) {
            deadline = windows[m].above;
        }
    }
    for (size_t m = 0; m < transition->moves.count; m++) {
        const rc_move *move = &transition->moves.at[m];
        RC_PUSH(found->arena, found->into[move->to],
                (approach){move->from, deadline, windows[m].below});
        found->carried[move->to] |= !move->resets;
    }
}

static void work_back_from(survey *found, rc_id goal)
{
    timed_location *locations = found->timed->locations;
    const rc_net *net = found->timed->net;
    const rc_ids *own = &net->agents.at[net->locations.at[goal].agent].locations;
    for (size_t i = 0; i < own->count; i++) {
        locations[own->at[i]].latest = found->enter_by[own->at[i]] = HOPELESS;
    }
    locations[goal].latest = found->enter_by[goal] = UNBOUNDED;
    rc_ids queue = {0};
    RC_PUSH(found->arena, queue, goal);
    for (size_t head = 0; head < queue.count; head++) {
        rc_id to = queue.at[head];
        for (size_t i = 0; i < found->into[to].count; i++) {
            approach way = found->into[to].at[i];
            bound leave = way.deadline < found->enter_by[to] ? way.deadline : found->enter_by[to];
            bound enter = found->carried[way.from] ? leave : bound_sum(leave, way.below);
            if (leave > locations[way.from].latest) {
                locations[way.from].latest = leave;
            }
            if (enter > found->enter_by[way.from]) {
                found->enter_by[way.from] = enter;
                RC_PUSH(found->arena, queue, way.from);
            }
        }
    }
}

void timed_net_find_deadlines(rc_arena *arena, timed_net *timed)
{
    const rc_net *net = timed->net;
    rc_arena *scratch = rc_arena_new(arena);
    survey found = {scratch, timed, RC_NEW(scratch, approaches, net->locations.count),
                    RC_NEW(scratch, bool, net->locations.count),
                    RC_NEW(scratch, bound, net->locations.count)};
    timed->timekeeper = find_timekeeper(&found);
    for (size_t id = 0; id < net->locations.count; id++) {
        timed->locations[id].latest = UNBOUNDED;
    }
    for (rc_id id = 0; id < net->transitions.count; id++) {
        list_approaches(&found, id);
    }
    for (size_t i = 0; i < net->goal.count; i++) {
        work_back_from(&found, net->goal.at[i]);
    }
    rc_arena_free(scratch);
}

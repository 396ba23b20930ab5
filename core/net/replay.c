#include <railconv/run.h>

#include "net/build.h"

typedef struct replay {
    const rc_net *net;
    rc_number now;
    rc_id *location;     /* of each agent */
    rc_number *reset_at; /* of each agent's clock */
    int64_t *tokens;     /* of each resource */
} replay;

static bool clock_passes(const replay *state, rc_id agent, rc_relation relation, rc_amount amount)
{
    rc_number clock = rc_number_subtract(state->now, state->reset_at[agent]);
    return rc_number_holds(clock, relation, amount.number);
}

static bool can_fire(const replay *state, const rc_transition *transition)
{
    for (size_t m = 0; m < transition->moves.count; m++) {
        const rc_move *move = &transition->moves.at[m];
        if (state->location[move->agent] != move->from) {
            return false;
        }
        for (size_t i = 0; i < move->tests.count; i++) {
            rc_test test = move->tests.at[i];
            if (!clock_passes(state, move->agent, test.relation, test.amount)) {
                return false;
            }
        }
    }
    for (size_t u = 0; u < transition->uses.count; u++) {
        if (state->tokens[transition->uses.at[u].resource] < transition->uses.at[u].takes) {
            return false;
        }
    }
    return true;
}

static bool is_urgent(const replay *state)
{
    for (size_t agent = 0; agent < state->net->agents.count; agent++) {
        const rc_ids *exits = &state->net->locations.at[state->location[agent]].exits;
        for (size_t i = 0; i < exits->count; i++) {
            const rc_transition *transition = &state->net->transitions.at[exits->at[i]];
            if (transition->urgent && can_fire(state, transition)) {
                return true;
            }
        }
    }
    return false;
}

static bool is_within_bounds(const replay *state)
{
    for (rc_id agent = 0; agent < state->net->agents.count; agent++) {
        const rc_location *location = &state->net->locations.at[state->location[agent]];
        if (location->bounded && !clock_passes(state, agent, RC_AT_MOST, location->bound)) {
            return false;
        }
    }
    return true;
}

static void fire(replay *state, const rc_transition *transition)
{
    for (size_t m = 0; m < transition->moves.count; m++) {
        const rc_move *move = &transition->moves.at[m];
        state->location[move->agent] = move->to;
        if (move->resets) {
            state->reset_at[move->agent] = state->now;
        }
    }
    for (size_t u = 0; u < transition->uses.count; u++) {
        rc_use use = transition->uses.at[u];
        state->tokens[use.resource] += (int64_t)use.gives - use.takes;
    }
}

static const char *take_step(replay *state, rc_firing step)
{
    if (!rc_number_holds(step.time, RC_AT_LEAST, state->now)) {
        return "goes back in time";
    }
    if (rc_number_compare(step.time, state->now) > 0 && is_urgent(state)) {
        return "comes after a delay, though something was urgent";
    }
    state->now = step.time;
    if (!is_within_bounds(state)) {
        return "comes too late";
    }
    const rc_transition *transition = &state->net->transitions.at[step.transition];
    if (!can_fire(state, transition)) {
        return "cannot fire";
    }
    fire(state, transition);
    return is_within_bounds(state) ? NULL : "leads to a location whose time is up";
}

const char *rc_run_replay(rc_arena *arena, const rc_net *net, const rc_run *run)
{
    replay state = {net, rc_number_of(0), RC_NEW(arena, rc_id, net->agents.count),
                    RC_NEW(arena, rc_number, net->agents.count),
                    RC_NEW(arena, int64_t, net->resources.count)};
    for (size_t agent = 0; agent < net->agents.count; agent++) {
        state.location[agent] = net->agents.at[agent].locations.at[0];
        state.reset_at[agent] = state.now;
    }
    for (size_t resource = 0; resource < net->resources.count; resource++) {
        state.tokens[resource] = net->resources.at[resource].initial;
    }
    for (size_t i = 0; i < run->count; i++) {
        const char *fault = take_step(&state, run->at[i]);
        if (fault) {
            return rc_arena_format(arena, "step %zu, '%s', %s", i + 1,
                                   net->transitions.at[run->at[i].transition].name, fault);
        }
    }
    for (size_t i = 0; i < net->goal.count; i++) {
        if (state.location[net->locations.at[net->goal.at[i]].agent] != net->goal.at[i]) {
            return "the run ends short of the goal";
        }
    }
    return NULL;
}

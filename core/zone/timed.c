#include "zone/timed.h"

#include <railconv/target.h>

#define LARGEST_TIME INT64_C(1000000000000000)

static slot next_slot(timed_net *timed, uint32_t *used, uint64_t largest)
{
    uint32_t bits = 1;
    while (largest >> bits) {
        bits++;
    }
    if (*used + bits > 64) {
        timed->words++;
        *used = 0;
    }
    *used += bits;
    return (slot){(uint32_t)timed->words - 1, *used - bits, (UINT64_C(1) << bits) - 1};
}

static void lay_out_state(rc_arena *arena, timed_net *timed)
{
    const rc_net *net = timed->net;
    uint32_t used = 0;
    timed->words = 1;
    timed->agent_slots = RC_NEW(arena, slot, net->agents.count);
    timed->resource_slots = RC_NEW(arena, slot, net->resources.count);
    for (size_t agent = 0; agent < net->agents.count; agent++) {
        const rc_ids *locations = &net->agents.at[agent].locations;
        timed->agent_slots[agent] = next_slot(timed, &used, locations->count - 1);
        for (uint32_t i = 0; i < locations->count; i++) {
            timed->locations[locations->at[i]].number = i;
        }
    }
    for (size_t id = 0; id < net->resources.count; id++) {
        timed->resource_slots[id] = next_slot(timed, &used, net->resources.at[id].capacity);
    }
}

static bool raise_to(int64_t *limit, int64_t value)
{
    bool rises = value > *limit;
    *limit = rises ? value : *limit;
    return rises;
}

static int64_t steps_of(timed_net *timed, rc_amount amount)
{
    int64_t steps = rc_amount_steps(amount, timed->scale);
    raise_to(&timed->largest, steps);
    return steps;
}

static window window_of(timed_net *timed, const rc_move *move)
{
    window made = {at_most(0), UNBOUNDED};
    limits *compared = &timed->locations[move->from].compared;
    for (size_t i = 0; i < move->tests.count; i++) {
        rc_relation relation = move->tests.at[i].relation;
        int64_t steps = steps_of(timed, move->tests.at[i].amount);
        if (relation >= RC_EQUAL) {
            bound below = relation == RC_GREATER ? less_than(-steps) : at_most(-steps);
            made.below = below < made.below ? below : made.below;
            raise_to(&compared->lower, steps);
        }
        if (relation <= RC_EQUAL) {
            bound above = relation == RC_LESS ? less_than(steps) : at_most(steps);
            made.above = above < made.above ? above : made.above;
            raise_to(&compared->upper, steps);
        }
    }
    return made;
}

/* What a clock is compared with later matters now, unless it is reset on the way. */
static void carry_limits_back(timed_net *timed)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t t = timed->net->transitions.count; t-- > 0;) {
            const rc_transition *transition = &timed->net->transitions.at[t];
            for (size_t m = 0; m < transition->moves.count; m++) {
                const rc_move *move = &transition->moves.at[m];
                limits *here = &timed->locations[move->from].compared;
                limits later = timed->locations[move->to].compared;
                changed |= !move->resets && raise_to(&here->lower, later.lower);
                changed |= !move->resets && raise_to(&here->upper, later.upper);
            }
        }
    }
}

static void sort_exits(rc_arena *arena, timed_net *timed, rc_id id)
{
    const rc_location *location = &timed->net->locations.at[id];
    for (size_t i = 0; i < location->exits.count; i++) {
        const rc_transition *exit = &timed->net->transitions.at[location->exits.at[i]];
        if (exit->moves.at[0].from == id) {
            RC_PUSH(arena, timed->locations[id].acts, location->exits.at[i]);
        }
        if (exit->urgent) {
            RC_PUSH(arena, timed->locations[id].urges, location->exits.at[i]);
            timed->has_urgency = true;
        }
    }
}

static void list_clocked(rc_arena *arena, timed_net *timed)
{
    for (rc_id agent = 0; agent < timed->net->agents.count; agent++) {
        const rc_ids *locations = &timed->net->agents.at[agent].locations;
        bool clocked = false;
        for (size_t i = 0; i < locations->count; i++) {
            const timed_location *at = &timed->locations[locations->at[i]];
            clocked |= is_compared(at) || at->latest != UNBOUNDED;
        }
        if (clocked) {
            RC_PUSH(arena, timed->clocked, agent);
        }
    }
}

timed_net *timed_net_new(rc_job *job, rc_arena *arena, const rc_net *net)
{
    timed_net *timed = RC_NEW(arena, timed_net, 1);
    timed->net = net;
    timed->scale = rc_net_scale(job, net, LARGEST_TIME, "the zone graph");
    if (!rc_number_is_valid(timed->scale)) {
        return NULL;
    }
    timed->largest = 1;
    timed->locations = RC_NEW(arena, timed_location, net->locations.count);
    for (size_t id = 0; id < net->locations.count; id++) {
        const rc_location *location = &net->locations.at[id];
        int64_t upper = location->bounded ? steps_of(timed, location->bound) : NO_LIMIT;
        timed->locations[id].ceiling = location->bounded ? at_most(upper) : UNBOUNDED;
        timed->locations[id].compared = (limits){NO_LIMIT, upper};
        sort_exits(arena, timed, (rc_id)id);
    }
    timed->windows = RC_NEW(arena, window *, net->transitions.count);
    for (size_t id = 0; id < net->transitions.count; id++) {
        const rc_transition *transition = &net->transitions.at[id];
        timed->windows[id] = RC_NEW(arena, window, transition->moves.count);
        for (size_t m = 0; m < transition->moves.count; m++) {
            timed->windows[id][m] = window_of(timed, &transition->moves.at[m]);
        }
    }
    carry_limits_back(timed);
    lay_out_state(arena, timed);
    timed_net_find_deadlines(arena, timed);
    list_clocked(arena, timed);
    return timed;
}

void state_start(const timed_net *timed, uint64_t *state)
{
    for (size_t word = 0; word < timed->words; word++) {
        state[word] = 0;
    }
    for (size_t id = 0; id < timed->net->resources.count; id++) {
        slot_set(state, timed->resource_slots[id], timed->net->resources.at[id].initial);
    }
}

bool state_enables(const timed_net *timed, const uint64_t *state, const rc_transition *transition)
{
    for (size_t u = 0; u < transition->uses.count; u++) {
        rc_use use = transition->uses.at[u];
        if (slot_get(state, timed->resource_slots[use.resource]) < use.takes) {
            return false;
        }
    }
    for (size_t m = 0; m < transition->moves.count; m++) {
        const rc_move *move = &transition->moves.at[m];
        if (slot_get(state, timed->agent_slots[move->agent]) !=
            timed->locations[move->from].number) {
            return false;
        }
    }
    return true;
}

bool state_fire(const timed_net *timed, uint64_t *state, const rc_transition *transition)
{
    for (size_t m = 0; m < transition->moves.count; m++) {
        const rc_move *move = &transition->moves.at[m];
        slot_set(state, timed->agent_slots[move->agent], timed->locations[move->to].number);
    }
    for (size_t u = 0; u < transition->uses.count; u++) {
        rc_use use = transition->uses.at[u];
        slot at = timed->resource_slots[use.resource];
        uint64_t tokens = slot_get(state, at) - use.takes + use.gives;
        if (tokens > timed->net->resources.at[use.resource].capacity) {
            return false;
        }
        slot_set(state, at, tokens);
    }
    return true;
}

inline bool state_hurries(const timed_net *timed, const uint64_t *state, size_t agent)
{
    const rc_ids *urges = &timed->locations[state_location(timed, state, agent)].urges;
    for (size_t i = 0; i < urges->count; i++) {
        if (state_enables(timed, state, &timed->net->transitions.at[urges->at[i]])) {
            return true;
        }
    }
    return false;
}

bool state_is_urgent(const timed_net *timed, const uint64_t *state)
{
    for (size_t agent = 0; timed->has_urgency && agent < timed->net->agents.count; agent++) {
        if (state_hurries(timed, state, agent)) {
            return true;
        }
    }
    return false;
}

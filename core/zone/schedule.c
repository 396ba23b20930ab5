/* Concrete times for a sequence of transitions: the least solution of its difference constraints.
 */
#include "zone/schedule.h"

/* A time of whole steps, plus some slivers: one for each strict bound that it has to clear. */
typedef struct moment {
    int64_t steps;
    int64_t slivers;
} moment;

/* `time[first] - time[second]` is within the limit. Time 0 is the start, and time i is step i's. */
typedef struct gap {
    size_t first;
    size_t second;
    bound limit;
} gap;

typedef RC_LIST(gap) gaps;

static void require(rc_arena *arena, gaps *all, size_t first, size_t second, bound limit)
{
    if (limit != UNBOUNDED) {
        RC_PUSH(arena, *all, (gap){first, second, limit});
    }
}

static gaps gather(rc_arena *arena, const timed_net *timed, const rc_run *run)
{
    const rc_net *net = timed->net;
    size_t *reset_at = RC_NEW(arena, size_t, net->agents.count);
    uint64_t *state = RC_NEW(arena, uint64_t, timed->words);
    gaps all = {0};
    state_start(timed, state);
    for (size_t now = 1; now <= run->count; now++) {
        rc_id id = run->at[now - 1].transition;
        const rc_transition *transition = &net->transitions.at[id];
        require(arena, &all, now - 1, now, at_most(0));
        require(arena, &all, now, now - 1, state_is_urgent(timed, state) ? at_most(0) : UNBOUNDED);
        for (size_t m = 0; m < transition->moves.count; m++) {
            const rc_move *move = &transition->moves.at[m];
            size_t *reset = &reset_at[move->agent];
            require(arena, &all, *reset, now, timed->windows[id][m].below);
            require(arena, &all, now, *reset, timed->windows[id][m].above);
            require(arena, &all, now, *reset, timed->locations[move->from].ceiling);
            *reset = move->resets ? now : *reset;
        }
        state_fire(timed, state, transition);
    }
    for (size_t agent = 0; agent < net->agents.count; agent++) {
        require(arena, &all, run->count, reset_at[agent],
                timed->locations[state_location(timed, state, agent)].ceiling);
    }
    return all;
}

/* Puts off a gap's second time as far as its first demands. Tells whether it had to. */
static bool put_off(moment *times, gap between)
{
    int64_t included = between.limit & 1;
    moment least = {times[between.first].steps - (between.limit - included) / 2,
                    times[between.first].slivers + !included};
    moment *time = &times[between.second];
    if (least.steps < time->steps ||
        (least.steps == time->steps && least.slivers <= time->slivers)) {
        return false;
    }
    *time = least;
    return true;
}

bool zone_schedule(rc_arena *arena, const timed_net *timed, rc_run *run)
{
    gaps all = gather(arena, timed, run);
    moment *times = RC_NEW(arena, moment, run->count + 1);
    bool changed = true;
    for (size_t round = 0; changed && round <= run->count + 1; round++) {
        changed = false;
        for (size_t i = 0; i < all.count; i++) {
            changed |= put_off(times, all.at[i]);
        }
        for (size_t i = all.count; i-- > 0;) {
            changed |= put_off(times, all.at[i]);
        }
    }
    /* A sliver is so thin that all those of one time stay short of a whole step. */
    int64_t slivers_per_step = 1;
    for (size_t i = 1; i <= run->count; i++) {
        while (times[i].slivers >= slivers_per_step) {
            slivers_per_step *= 2;
        }
    }
    bool exact = !changed;
    for (size_t i = 1; i <= run->count; i++) {
        rc_number part =
            rc_number_divide(rc_number_of(times[i].slivers), rc_number_of(slivers_per_step));
        run->at[i - 1].time =
            rc_number_divide(rc_number_add(rc_number_of(times[i].steps), part), timed->scale);
        exact &= rc_number_is_valid(run->at[i - 1].time);
    }
    return exact;
}

/* A net made ready for a search: whole numbers for its times, and its states packed into words. */
#ifndef RAILCONV_CORE_ZONE_TIMED_H
#define RAILCONV_CORE_ZONE_TIMED_H

#include "net/build.h"
#include "zone/dbm.h"

/* Sums of this many times the largest time still fit a bound, with room for what is added. */
#define LARGEST_SUM (INT64_C(1) << 58)

/* Where a number lies in a packed state. */
typedef struct slot {
    uint32_t word;
    uint32_t shift;
    uint64_t mask;
} slot;

/* All tests of one move: `-clock` is within `below`, and `clock` within `above`. */
typedef struct window {
    bound below;
    bound above;
} window;

typedef struct timed_location {
    uint32_t number; /* among its agent's */
    bound ceiling;
    limits compared;
    bound latest; /* on the clock of `timekeeper`: an agent that is here later misses the goal */
    rc_ids acts;  /* the exits in which its agent acts */
    rc_ids urges; /* the exits that are urgent */
} timed_location;

typedef struct timed_net {
    const rc_net *net;
    rc_number scale;
    int64_t largest;
    size_t words;      /* in a packed state */
    slot *agent_slots; /* for the number of each agent's location */
    slot *resource_slots;
    timed_location *locations;
    window **windows; /* by transition and move */
    rc_id timekeeper; /* an agent of one location whose clock is never reset, or RC_NONE */
    rc_ids clocked;   /* the agents whose clock is ever compared, or that have a `latest` */
    bool has_urgency;
} timed_net;

/* Returns NULL, having reported why, if the times are out of range. */
timed_net *timed_net_new(rc_job *job, rc_arena *arena, const rc_net *net);

/* Fills in `timekeeper` and each `latest`. */
void timed_net_find_deadlines(rc_arena *arena, timed_net *timed);

static inline bool is_compared(const timed_location *location)
{
    return location->compared.lower != NO_LIMIT || location->compared.upper != NO_LIMIT;
}

static inline uint64_t slot_get(const uint64_t *state, slot at)
{
    return state[at.word] >> at.shift & at.mask;
}

static inline void slot_set(uint64_t *state, slot at, uint64_t value)
{
    state[at.word] = (state[at.word] & ~(at.mask << at.shift)) | value << at.shift;
}

static inline rc_id state_location(const timed_net *timed, const uint64_t *state, size_t agent)
{
    return timed->net->agents.at[agent].locations.at[slot_get(state, timed->agent_slots[agent])];
}

/* Writes the state in which the net starts. */
void state_start(const timed_net *timed, uint64_t *state);

/* Tells whether a transition has its agents in place and its tokens, whatever the clocks say. */
bool state_enables(const timed_net *timed, const uint64_t *state, const rc_transition *transition);

/* Returns false if a resource would outgrow its capacity, which no sound net lets happen. */
bool state_fire(const timed_net *timed, uint64_t *state, const rc_transition *transition);

/* Narrows a zone to where a clock passes the tests of a move. Returns false if nothing is left. */
static inline bool window_pass(window tested, bound *zone, size_t size, size_t clock)
{
    return dbm_constrain(zone, size, 0, clock, tested.below) &&
           dbm_constrain(zone, size, clock, 0, tested.above);
}

/* Tells whether an urgent transition can take an agent out of its location. */
bool state_hurries(const timed_net *timed, const uint64_t *state, size_t agent);

/* Tells whether an urgent transition keeps time from passing. */
bool state_is_urgent(const timed_net *timed, const uint64_t *state);

#endif

/*
 * Zones, as difference-bound matrices: entry [i * size + j] bounds clock i minus clock j, and clock
 * 0 is always 0. Every matrix here is tight: no entry follows more narrowly from the others.
 */
#ifndef RAILCONV_CORE_ZONE_DBM_H
#define RAILCONV_CORE_ZONE_DBM_H

#include <railconv/base.h>

/* Twice a whole number, plus 1 if the bound includes it. So a smaller bound is a narrower one. */
typedef int64_t bound;

#define UNBOUNDED (INT64_MAX / 2)

/* Stands for a lower or upper limit that nothing sets. */
#define NO_LIMIT (-1)

static inline bound at_most(int64_t value)
{
    return value * 2 + 1;
}

static inline bound less_than(int64_t value)
{
    return value * 2;
}

static inline bound bound_sum(bound a, bound b)
{
    return a == UNBOUNDED || b == UNBOUNDED ? UNBOUNDED : a + b - ((a | b) & 1);
}

/* The largest numbers with which a clock is compared, from below and from above, before a reset. */
typedef struct limits {
    int64_t lower;
    int64_t upper;
} limits;

/* Narrows a zone to `clock i - clock j` within a bound. Returns false if nothing is left. */
bool dbm_constrain(bound *zone, size_t size, size_t i, size_t j, bound limit);

/* Makes a zone whose clock i is clock `origin[i]` of another. An origin of 0 is a reset. */
void dbm_rename(bound *zone, size_t size, const bound *old, size_t old_size, const size_t *origin);

/*
 * Lets time pass if `waits`, and narrows each clock to its ceiling, of which the first is not used.
 * Returns false if nothing is left.
 */
bool dbm_settle(bound *zone, size_t size, const bound *ceilings, bool waits);

/*
 * Tells whether each point of `small` has one in `large` that can do all that it can. This is the
 * test of Herbreteau, Srivathsan and Walukiewicz, "Better abstractions for timed automata" (2012).
 * It lets a search end with no widening of zones.
 */
bool dbm_is_covered(const bound *small, const bound *large, size_t size, const limits *clocks);

#endif

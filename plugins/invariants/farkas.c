/*
 * Farkas elimination. A candidate is a weighted sum of rows. Each round cancels one column, by
 * adding up candidates of opposite signs in it wherever that gives a minimal set of rows.
 */
#include "farkas.h"

#include <stdlib.h>

typedef struct candidate {
    terms rows;
    terms rest; /* what they add up to, by column */
    bool dropped;
} candidate;

typedef RC_LIST(candidate *) candidates;

/* The lists may still hold candidates that were dropped; the counts do not. */
typedef struct column {
    candidates sides[2]; /* negative and positive here */
    int64_t counts[2];
} column;

typedef struct elimination {
    rc_job *job;
    rc_arena *arena;
    const matrix *given;
    uint64_t limit;
    column *columns;
    candidates *starting; /* by row: those whose first row it is */
    uint64_t *stamps;     /* by row: equal to `stamp` if it is in the pair under test */
    uint64_t stamp;
    uint64_t alive;
    const char *reason;
} elimination;

static void admit(elimination *work, candidate *made)
{
    RC_PUSH(work->arena, work->starting[made->rows.at[0].index], made);
    for (size_t i = 0; i < made->rest.count; i++) {
        column *in = &work->columns[made->rest.at[i].index];
        bool positive = made->rest.at[i].weight > 0;
        RC_PUSH(work->arena, in->sides[positive], made);
        in->counts[positive]++;
    }
    work->alive++;
}

static void sweep(candidates *list)
{
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        if (!list->at[i]->dropped) {
            list->at[kept++] = list->at[i];
        }
    }
    list->count = kept;
}

static void drop(elimination *work, candidate *old)
{
    old->dropped = true;
    sweep(&work->starting[old->rows.at[0].index]);
    for (size_t i = 0; i < old->rest.count; i++) {
        work->columns[old->rest.at[i].index].counts[old->rest.at[i].weight > 0]--;
    }
    work->alive--;
}

/* Returns a column that adds no candidates, else the one that adds fewest, else RC_NONE. */
static rc_id choose_pivot(const elimination *work, rc_id last)
{
    rc_id count = work->given->column_count;
    rc_id best = RC_NONE;
    int64_t least = INT64_MAX;
    for (rc_id i = 0; i < count && least >= 0; i++) {
        rc_id id = (last + count - i) % count;
        const int64_t *sides = work->columns[id].counts;
        int64_t growth = sides[0] * sides[1] - sides[0] - sides[1];
        if (sides[0] + sides[1] > 0 && growth < least) {
            best = id;
            least = growth;
        }
    }
    return best;
}

static bool is_stamped(const elimination *work, const terms *rows)
{
    for (size_t i = rows->count; i-- > 0;) {
        if (work->stamps[rows->at[i].index] != work->stamp) {
            return false;
        }
    }
    return true;
}

/* The sum of two candidates is minimal unless their rows include all those of a third. */
static bool is_minimal(elimination *work, candidate *const pair[2])
{
    work->stamp++;
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < pair[side]->rows.count; i++) {
            work->stamps[pair[side]->rows.at[i].index] = work->stamp;
        }
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < pair[side]->rows.count; i++) {
            const candidates *others = &work->starting[pair[side]->rows.at[i].index];
            for (size_t k = 0; k < others->count; k++) {
                const candidate *third = others->at[k];
                if (third != pair[0] && third != pair[1] && is_stamped(work, &third->rows)) {
                    return false;
                }
            }
        }
    }
    return true;
}

static terms weighted_sum(elimination *work, const terms *a, const terms *b,
                          const int64_t factors[2])
{
    terms sum = {RC_NEW(work->arena, term, a->count + b->count), 0, a->count + b->count};
    for (size_t i = 0, k = 0; i < a->count || k < b->count;) {
        rc_id in_a = i < a->count ? a->at[i].index : RC_NONE;
        rc_id in_b = k < b->count ? b->at[k].index : RC_NONE;
        int64_t x = in_a <= in_b ? a->at[i++].weight : 0;
        int64_t y = in_b <= in_a ? b->at[k++].weight : 0;
        if (__builtin_mul_overflow(x, factors[0], &x) ||
            __builtin_mul_overflow(y, factors[1], &y) || __builtin_add_overflow(x, y, &x) ||
            x == INT64_MIN) {
            work->reason = "a weight outgrew 64 bits";
        } else if (x != 0) {
            sum.at[sum.count++] = (term){in_a < in_b ? in_a : in_b, x};
        }
    }
    return sum;
}

static int64_t size_in(const candidate *one, rc_id pivot)
{
    size_t i = 0;
    while (one->rest.at[i].index != pivot) {
        i++;
    }
    return llabs(one->rest.at[i].weight);
}

static void reduce(candidate *made)
{
    int64_t divisor = 0;
    for (size_t i = 0; i < made->rows.count && divisor != 1; i++) {
        for (int64_t other = made->rows.at[i].weight; other != 0;) {
            int64_t remainder = divisor % other;
            divisor = other;
            other = remainder;
        }
    }
    for (size_t i = 0; i < made->rows.count && divisor > 1; i++) {
        made->rows.at[i].weight /= divisor;
    }
    for (size_t i = 0; i < made->rest.count && divisor > 1; i++) {
        made->rest.at[i].weight /= divisor;
    }
}

static candidate *combine(elimination *work, candidate *const pair[2], rc_id pivot)
{
    const int64_t factors[2] = {size_in(pair[1], pivot), size_in(pair[0], pivot)};
    candidate *made = RC_NEW(work->arena, candidate, 1);
    made->rows = weighted_sum(work, &pair[0]->rows, &pair[1]->rows, factors);
    made->rest = weighted_sum(work, &pair[0]->rest, &pair[1]->rest, factors);
    reduce(made);
    return made;
}

static void eliminate(elimination *work, rc_id pivot)
{
    candidates *sides = work->columns[pivot].sides;
    sweep(&sides[0]);
    sweep(&sides[1]);
    uint64_t staying = work->alive - sides[0].count - sides[1].count;
    candidates sums = {0};
    for (size_t i = 0; i < sides[0].count * sides[1].count && !work->reason; i++) {
        candidate *const pair[2] = {sides[0].at[i / sides[1].count],
                                    sides[1].at[i % sides[1].count]};
        work->reason = rc_job_stopped(work->job);
        if (is_minimal(work, pair)) {
            RC_PUSH(work->arena, sums, combine(work, pair, pivot));
        }
        if (staying + sums.count > work->limit + work->given->row_count) {
            work->reason = "there are too many candidates; -X limit=N allows more";
        }
    }
    for (size_t side = 0; side < 2; side++) {
        for (size_t i = 0; i < sides[side].count; i++) {
            drop(work, sides[side].at[i]);
        }
    }
    for (size_t i = 0; i < sums.count && !work->reason; i++) {
        admit(work, sums.at[i]);
    }
}

static int by_indices(const void *one, const void *other)
{
    const terms *a = one;
    const terms *b = other;
    for (size_t i = 0; i < a->count && i < b->count; i++) {
        if (a->at[i].index != b->at[i].index) {
            return a->at[i].index < b->at[i].index ? -1 : 1;
        }
    }
    return 0;
}

solutions farkas_solve(rc_job *job, const matrix *given, uint64_t limit)
{
    rc_arena *arena = rc_job_arena(job);
    elimination work = {.job = job,
                        .arena = arena,
                        .given = given,
                        .limit = limit,
                        .columns = RC_NEW(arena, column, given->column_count),
                        .starting = RC_NEW(arena, candidates, given->row_count),
                        .stamps = RC_NEW(arena, uint64_t, given->row_count)};
    for (rc_id row = 0; row < given->row_count; row++) {
        candidate *alone = RC_NEW(arena, candidate, 1);
        RC_PUSH(arena, alone->rows, (term){row, 1});
        alone->rest = given->rows[row];
        admit(&work, alone);
    }
    for (rc_id pivot = 0; !work.reason && (pivot = choose_pivot(&work, pivot)) != RC_NONE;) {
        eliminate(&work, pivot);
        rc_job_progress(job, "%llu candidates", (unsigned long long)work.alive);
    }
    solutions found = {.reason = work.reason};
    for (rc_id row = 0; row < given->row_count && !work.reason; row++) {
        for (size_t i = 0; i < work.starting[row].count; i++) {
            RC_PUSH(arena, found.all, work.starting[row].at[i]->rows);
        }
    }
    if (found.all.count > 0) {
        qsort(found.all.at, found.all.count, sizeof *found.all.at, by_indices);
    }
    return found;
}

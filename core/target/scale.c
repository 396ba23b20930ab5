#include "net/build.h"

#include <railconv/target.h>

#include <inttypes.h>

typedef struct survey {
    rc_number unit;   /* the largest number that divides all times so far; 0 before the first */
    rc_number finest; /* the last unit that could be worked out */
    rc_number longest;
    const rc_parameter *open; /* one that stands for a time */
} survey;

static void include(survey *seen, rc_amount amount)
{
    seen->open = amount.parameter ? amount.parameter : seen->open;
    if (amount.parameter || amount.number.numerator == 0) {
        return;
    }
    if (rc_number_compare(amount.number, seen->longest) > 0) {
        seen->longest = amount.number;
    }
    if (rc_number_holds(seen->unit, RC_EQUAL, rc_number_of(0))) {
        seen->unit = amount.number;
        return;
    }
    seen->finest = rc_number_is_valid(seen->unit) ? seen->unit : seen->finest;
    rc_number multiple = rc_number_divide(amount.number, seen->unit);
    seen->unit = rc_number_divide(seen->unit, rc_number_of(multiple.denominator));
}

rc_number rc_net_scale(rc_job *job, const rc_net *net, int64_t largest, const char *target)
{
    survey seen = {.unit = rc_number_of(0), .longest = rc_number_of(0)};
    for (size_t l = 0; l < net->locations.count; l++) {
        if (net->locations.at[l].bounded) {
            include(&seen, net->locations.at[l].bound);
        }
    }
    for (size_t t = 0; t < net->transitions.count; t++) {
        const rc_transition *transition = &net->transitions.at[t];
        for (size_t m = 0; m < transition->moves.count; m++) {
            for (size_t i = 0; i < transition->moves.at[m].tests.count; i++) {
                include(&seen, transition->moves.at[m].tests.at[i].amount);
            }
        }
    }
    if (seen.open) {
        RC_FAIL(job, seen.open->is.source,
                "%s needs a number for parameter '%s'; give it one with --set", target,
                seen.open->is.name);
        return (rc_number){0, 0};
    }
    if (seen.longest.numerator == 0) {
        return rc_number_of(1);
    }
    rc_number factor = rc_number_divide(rc_number_of(1), seen.unit);
    if (!rc_number_holds(rc_number_multiply(seen.longest, factor), RC_AT_MOST,
                         rc_number_of(largest))) {
        rc_number step = rc_number_is_valid(seen.unit) ? seen.unit : seen.finest;
        RC_FAIL(job, RC_NOWHERE,
                "%s counts time in whole steps, up to %" PRId64
                ", but this model needs steps of %s "
                "or less, and spans %s; round the times that have many digits",
                target, largest, rc_number_format(rc_job_arena(job), step),
                rc_number_format(rc_job_arena(job), seen.longest));
        return (rc_number){0, 0};
    }
    return factor;
}

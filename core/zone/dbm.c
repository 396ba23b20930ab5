#include "zone/dbm.h"

static void narrow(bound *entry, bound limit)
{
    *entry = limit < *entry ? limit : *entry;
}

bool dbm_constrain(bound *zone, size_t size, size_t i, size_t j, bound limit)
{
    if (limit >= zone[i * size + j]) {
        return true;
    }
    if (bound_sum(limit, zone[j * size + i]) < at_most(0)) {
        return false;
    }
    for (size_t from = 0; from < size; from++) {
        bound to_j = bound_sum(zone[from * size + i], limit);
        if (to_j < zone[from * size + j]) {
            for (size_t to = 0; to < size; to++) {
                narrow(&zone[from * size + to], bound_sum(to_j, zone[j * size + to]));
            }
        }
    }
    return true;
}

void dbm_rename(bound *zone, size_t size, const bound *old, size_t old_size, const size_t *origin)
{
    for (size_t i = 0; i < size; i++) {
        for (size_t j = 0; j < size; j++) {
            zone[i * size + j] = old[origin[i] * old_size + origin[j]];
        }
    }
}

bool dbm_settle(bound *zone, size_t size, const bound *ceilings, bool waits)
{
    for (size_t i = 1; i < size; i++) {
        if (bound_sum(ceilings[i], zone[i]) < at_most(0)) {
            return false;
        }
    }
    for (size_t i = 1; i < size; i++) {
        bound *row = &zone[i * size];
        bound ceiling = waits ? UNBOUNDED : row[0];
        for (size_t j = 1; j < size; j++) {
            narrow(&ceiling, bound_sum(row[j], ceilings[j]));
        }
        row[0] = ceiling;
        for (size_t j = 1; j < size; j++) {
            narrow(&row[j], bound_sum(ceiling, zone[j]));
        }
    }
    return true;
}

bool dbm_is_covered(const bound *small, const bound *large, size_t size, const limits *clocks)
{
    for (size_t y = 0; y < size; y++) {
        for (size_t x = 0; x < size && clocks[y].lower != NO_LIMIT; x++) {
            bound narrower = large[y * size + x];
            if (narrower < small[y * size + x] && clocks[x].upper != NO_LIMIT &&
                small[x] >= at_most(-clocks[x].upper) &&
                bound_sum(narrower, less_than(-clocks[y].lower)) < small[x]) {
                return false;
            }
        }
    }
    return true;
}

#include "conflicts.h"

#include <stdlib.h>

struct conflicts {
    rc_arena *arena;
    const rc_table *table;
    rc_ids *locking;     /* rows, by section */
    rc_ids (*laying)[2]; /* rows, by unit and lie */
    bool *is_found;      /* by row */
    rc_ids found;
};

conflicts *conflicts_new(rc_arena *arena, const rc_model *model, const rc_table *table)
{
    conflicts *index = RC_NEW(arena, conflicts, 1);
    index->arena = arena;
    index->table = table;
    index->locking = RC_NEW(arena, rc_ids, rc_model_count(model, RC_SECTION));
    index->laying = rc_arena_alloc(arena, rc_model_count(model, RC_UNIT), sizeof *index->laying);
    index->is_found = RC_NEW(arena, bool, table->count);
    for (rc_id id = 0; id < table->count; id++) {
        const rc_row *row = table->at[id];
        for (size_t i = 0; i < row->sections.count; i++) {
            RC_PUSH(arena, index->locking[row->sections.at[i]], id);
        }
        for (size_t i = 0; i < row->points.count; i++) {
            RC_PUSH(arena, index->laying[row->points.at[i].point][row->points.at[i].lie], id);
        }
    }
    return index;
}

static void gather(conflicts *index, rc_ids rivals, rc_id row)
{
    for (size_t i = 0; i < rivals.count; i++) {
        if (rivals.at[i] != row && !index->is_found[rivals.at[i]]) {
            index->is_found[rivals.at[i]] = true;
            RC_PUSH(index->arena, index->found, rivals.at[i]);
        }
    }
}

static int by_position(const void *a, const void *b)
{
    return (*(const rc_id *)a > *(const rc_id *)b) - (*(const rc_id *)a < *(const rc_id *)b);
}

rc_ids conflicts_of(conflicts *index, rc_id row)
{
    const rc_row *own = index->table->at[row];
    while (index->found.count > 0) {
        index->is_found[index->found.at[--index->found.count]] = false;
    }
    for (size_t i = 0; i < own->sections.count; i++) {
        gather(index, index->locking[own->sections.at[i]], row);
    }
    for (size_t i = 0; i < own->points.count; i++) {
        rc_lay lay = own->points.at[i];
        gather(index, index->laying[lay.point][lay.lie == RC_NORMAL ? RC_REVERSE : RC_NORMAL], row);
    }
    if (index->found.count > 1) {
        qsort(index->found.at, index->found.count, sizeof(rc_id), by_position);
    }
    return index->found;
}

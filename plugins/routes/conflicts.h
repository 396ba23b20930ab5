/* Which routes of a table cannot be set at the same time. */
#ifndef RAILCONV_ROUTES_CONFLICTS_H
#define RAILCONV_ROUTES_CONFLICTS_H

#include <railconv/station.h>

typedef struct conflicts conflicts;

/* Notes which rows need each section, and each point in each lie. */
conflicts *conflicts_new(rc_arena *arena, const rc_model *model, const rc_table *table);

/*
 * Returns the rows, in order, that share a section with a row or need one of its points in the
 * other lie. The list is valid until the next call. The work grows with it, not with the table.
 */
rc_ids conflicts_of(conflicts *index, rc_id row);

#endif

/* What the parts of the dialects station and units share. */
#ifndef RAILCONV_YAML_STATION_H
#define RAILCONV_YAML_STATION_H

#include "reader.h"

/* The key of each rc_shape, in order. */
#define SHAPE_KEYS "linear", "switch", "crossing", "slip", "single_slip"

/* The keys of a switch's connectors, in order. */
#define SWITCH_KEYS "toe", "normal", "reverse"

/* The keys of a unit in both dialects. */
#define UNIT_KEYS SHAPE_KEYS, "circuit", "time", "throw", "length", "at", "label"

/* A unit that a file defines, with its record, which may be NULL. */
typedef struct unit_entry {
    rc_unit *unit;
    const doc_node *record;
} unit_entry;

typedef RC_LIST(unit_entry) unit_entries;

/* Reads `parameters`, `defaults`, `units` and `positions`. A unit may have any of `keys`. */
unit_entries units_read(reader *r, const doc_node *file, const char *const *keys);

#endif

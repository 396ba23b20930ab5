/* What the parts of the importer of CSV timetables share. */
#ifndef RAILCONV_YAML_CSV_H
#define RAILCONV_YAML_CSV_H

#include "reader.h"

/* A place in a file, from which rows are read one by one. */
typedef struct csv_cursor {
    const char *at;
    rc_source source;
    char separator;
    rc_source open_quote; /* of a quote that is never closed; its line is 0 if there is none */
} csv_cursor;

/* Returns the next row as a list of trimmed texts, or NULL at the end of the file. */
const doc_node *csv_next_row(rc_arena *arena, csv_cursor *cursor);

/* Returns a cell's number, parameter or interval as YAML has it, or NULL. Accepts NULL. */
const doc_node *csv_time(reader *r, const doc_node *cell, char separator);

/* Returns the list of routes that a cell names. */
const doc_node *csv_routes(reader *r, const doc_node *cell);

extern const rc_part csv_importer;

#endif

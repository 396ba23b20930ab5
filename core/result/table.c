#include "result/table.h"

#include <string.h>

typedef struct layout {
    rc_arena *arena;
    table *table;
    rc_map *by_heading;
} layout;

static bool all_children(const rc_tree *tree, bool (*test)(const rc_tree *))
{
    for (size_t i = 0; i < tree->children.count; i++) {
        if (!test(tree->children.at[i])) {
            return false;
        }
    }
    return true;
}

static bool is_single(const rc_tree *tree)
{
    return tree->text != NULL;
}

static bool is_figure(const rc_tree *tree)
{
    return tree->type == RC_TREE_NUMBER || tree->type == RC_TREE_COUNT ||
           tree->type == RC_TREE_MEASURE;
}

bool table_is_flat(const rc_tree *tree)
{
    return all_children(tree, is_single);
}

static bool fits_a_row(const rc_tree *tree)
{
    return tree->omitted_from_text || table_is_flat(tree);
}

static bool is_record(const rc_tree *tree)
{
    return tree->type == RC_TREE_MAP && all_children(tree, fits_a_row);
}

static bool is_list_of_records(const rc_tree *tree)
{
    return tree->type == RC_TREE_LIST && all_children(tree, is_record);
}

const char *table_cell(rc_arena *arena, const rc_tree *tree)
{
    if (tree->text) {
        return tree->text;
    }
    bool is_span =
        tree->type == RC_TREE_LIST && tree->children.count == 2 && all_children(tree, is_figure);
    rc_text *cell = rc_text_new(arena);
    for (size_t i = 0; i < tree->children.count; i++) {
        const rc_tree *child = tree->children.at[i];
        rc_text_printf(cell, "%s%s%s%s", i > 0 ? ", " : "", child->key ? child->key : "",
                       child->key ? " = " : "", child->text);
    }
    return is_span ? rc_arena_format(arena, "[%s]", rc_text_string(cell)) : rc_text_string(cell);
}

/* `label` goes in the column of keys, if the table has one. `record` may be NULL. */
static void add_row(const layout *laying, const char *label, const rc_tree *record)
{
    table *made = laying->table;
    table_row row = {0};
    if (label) {
        RC_PUSH(laying->arena, row, label);
    }
    for (size_t i = 0; record && i < record->children.count; i++) {
        const rc_tree *value = record->children.at[i];
        if (value->omitted_from_text) {
            continue;
        }
        rc_id column = rc_map_add(laying->by_heading, value->key, strlen(value->key),
                                  (rc_id)made->columns.count);
        if (column == made->columns.count) {
            RC_PUSH(laying->arena, made->columns, (table_column){value->key, true});
        }
        made->columns.at[column].numeric &= is_figure(value);
        do {
            RC_PUSH(laying->arena, row, "");
        } while (row.count <= column);
        row.at[column] = table_cell(laying->arena, value);
    }
    RC_PUSH(laying->arena, made->rows, row);
}

table *table_of(rc_arena *arena, const rc_tree *tree)
{
    bool keyed = tree->type == RC_TREE_MAP;
    bool grouped = keyed && all_children(tree, is_list_of_records);
    if (tree->children.count == 0 || !(grouped || all_children(tree, is_record))) {
        return NULL;
    }
    layout laying = {arena, RC_NEW(arena, table, 1), rc_map_new(arena)};
    if (keyed) {
        RC_PUSH(arena, laying.table->columns, (table_column){"", false});
    }
    for (size_t i = 0; i < tree->children.count; i++) {
        const rc_tree *child = tree->children.at[i];
        add_row(&laying, child->key, grouped ? rc_tree_child(child, 0) : child);
        for (size_t k = 1; grouped && k < child->children.count; k++) {
            add_row(&laying, "", child->children.at[k]);
        }
    }
    return laying.table;
}

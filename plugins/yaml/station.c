/* Reads the dialect station: the signals on a layout, its interlocking table and its trains. */
#include "station.h"
#include "dialect.h"

#include <railconv/station.h>

static void read_signal(reader *r, const doc_node *name, const doc_node *node)
{
    rc_signal *signal = read_definition(r, name, RC_SIGNAL);
    const doc_node *record = read_record(r, node, "a signal", WORDS("at", "into", "label"));
    if (signal) {
        read_label(r, record, &signal->is);
        signal->node = read_reference(r, read_required(r, record, "a signal", "at"), RC_NODE);
        signal->into = read_reference(r, read_required(r, record, "a signal", "into"), RC_UNIT);
    }
}

static void read_open_ends(reader *r, const doc_node *file)
{
    rc_ids entrances = read_references(r, doc_get(file, "entrances"), "'entrances'", RC_NODE);
    rc_ids buffers = read_references(r, doc_get(file, "buffers"), "'buffers'", RC_NODE);
    for (size_t i = 0; i < entrances.count; i++) {
        ((rc_node *)rc_model_at(r->model, RC_NODE, entrances.at[i]))->entrance = true;
    }
    for (size_t i = 0; i < buffers.count; i++) {
        ((rc_node *)rc_model_at(r->model, RC_NODE, buffers.at[i]))->buffer = true;
    }
}

static bool is_open(const rc_model *model, rc_id node)
{
    size_t ports = 0;
    const rc_unit *unit;
    for (rc_id id = 0; (unit = rc_model_at(model, RC_UNIT, id)); id++) {
        for (size_t i = 0; i < unit->connectors.count; i++) {
            ports += unit->connectors.at[i] == node;
        }
    }
    return ports == 1;
}

/* No route ends at a connector that is not open, or at a signal that faces in from an open one. */
static void settle_end(reader *r, rc_route *route, const doc_node *name)
{
    const rc_signal *signal = rc_model_at(r->model, RC_SIGNAL, route->to_signal);
    if (!is_open(r->model, route->to_node)) {
        route->to_node = RC_NONE;
    } else if (is_open(r->model, signal->node)) {
        route->to_signal = RC_NONE;
    } else {
        RC_FAIL(r->job, name->source,
                "'%s' is both a signal and an open connector; write {signal: %s} or "
                "{connector: %s}",
                name->text, name->text, name->text);
    }
}

static void read_named_end(reader *r, rc_route *route, const doc_node *name)
{
    route->to_signal = rc_model_find(r->model, RC_SIGNAL, name->text);
    route->to_node = rc_model_find(r->model, RC_NODE, name->text);
    if (route->to_signal != RC_NONE && route->to_node != RC_NONE) {
        settle_end(r, route, name);
    } else if (route->to_signal == RC_NONE && route->to_node == RC_NONE) {
        bool like_signal = rc_model_nearest(r->model, RC_SIGNAL, name->text) != NULL;
        read_reference(r, name, like_signal ? RC_SIGNAL : RC_NODE);
    }
}

static void read_end(reader *r, rc_route *route, const doc_node *node)
{
    if (node && node->text) {
        read_named_end(r, route, node);
        return;
    }
    const doc_node *record = read_record(r, node, "a route's end", WORDS("signal", "connector"));
    route->to_signal = read_reference(r, doc_get(record, "signal"), RC_SIGNAL);
    route->to_node = read_reference(r, doc_get(record, "connector"), RC_NODE);
    if (record && record->count != 1 && !record->flawed) {
        RC_FAIL(r->job, record->source, "route '%s' needs one end: a 'signal' or a 'connector'",
                route->is.name);
    }
}

static void read_setting(reader *r, const rc_route *route, const doc_entry *entry)
{
    rc_setting *setting = rc_model_add(r->model, RC_SETTING, NULL, entry->key->source);
    setting->route = route->is.id;
    setting->point = read_reference(r, entry->key, RC_UNIT);
    rc_id lie = read_choice(r, entry->value, "lie", WORDS("normal", "reverse"));
    setting->lie = lie == RC_REVERSE ? RC_REVERSE : RC_NORMAL;
}

static void read_route(reader *r, const doc_node *name, const doc_node *node)
{
    rc_route *route = read_definition(r, name, RC_ROUTE);
    const doc_node *record =
        read_record(r, node, "a route", WORDS("from", "to", "points", "circuits", "label"));
    if (!route) {
        return;
    }
    read_label(r, record, &route->is);
    route->from = read_reference(r, read_required(r, record, "a route", "from"), RC_SIGNAL);
    read_end(r, route, read_required(r, record, "a route", "to"));
    FOR_ENTRIES (entry, read_map(r, doc_get(record, "points"), "a route's 'points'")) {
        read_setting(r, route, entry);
    }
    FOR_ENTRIES (item, read_list(r, doc_get(record, "circuits"), "a route's 'circuits'")) {
        read_new_reference(r, item->value, RC_SECTION, &route->sections);
    }
}

static void read_train(reader *r, const doc_node *name, const doc_node *node)
{
    rc_train *train = read_definition(r, name, RC_TRAIN);
    const doc_node *record =
        read_record(r, node, "a train", WORDS("enters", "leaves", "arrives", "label"));
    if (!train) {
        return;
    }
    read_label(r, record, &train->is);
    train->working = RC_UNDER_SIGNALS;
    train->start = read_reference(r, read_required(r, record, "a train", "enters"), RC_NODE);
    train->leaves = read_reference(r, doc_get(record, "leaves"), RC_NODE);
    train->arrives = read_time(r, doc_get(record, "arrives"), READ_INTERVAL);
}

static void read_file(reader *r, const doc_node *file)
{
    units_read(r, file, WORDS(UNIT_KEYS));
    FOR_ENTRIES (entry, read_map(r, doc_get(file, "signals"), "'signals'")) {
        read_signal(r, entry->key, entry->value);
    }
    read_open_ends(r, file);
    const doc_node *table = read_map(r, doc_get(file, "routes"), "'routes'");
    if (doc_get(file, "routes") && table->count == 0) {
        rc_job_report(r->job, RC_SEVERITY_WARNING, doc_get(file, "routes")->source,
                      "'routes' lists no route; a model with none gets the derived table");
    }
    FOR_ENTRIES (entry, table) {
        read_route(r, entry->key, entry->value);
    }
    FOR_ENTRIES (entry, read_map(r, doc_get(file, "trains"), "'trains'")) {
        read_train(r, entry->key, entry->value);
    }
}

const dialect station_dialect = {"station",
                                 WORDS("parameters", "defaults", "units", "positions", "signals",
                                       "entrances", "buffers", "routes", "trains"),
                                 read_file};

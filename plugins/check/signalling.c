/* The rules for a layout's open ends, its interlocking table and its trains. */
#include "check.h"

/* A train runs through a unit. */
typedef struct stride {
    rc_id before; /* or RC_NONE */
    rc_path path;
} stride;

/* A breadth-first walk over a layout. */
typedef struct walk {
    rc_arena *arena;
    const checker *c;
    const rc_layout *layout;
    const rc_map *lies;   /* by unit: those that it keeps to; or NULL */
    bool stops_at_signal; /* otherwise it goes on to the open ends */
    rc_map *left;         /* the ports at which it has come out */
    RC_LIST(stride) strides;
} walk;

static walk walk_begin(rc_arena *arena, const checker *c, const rc_layout *layout)
{
    return (walk){.arena = arena, .c = c, .layout = layout, .left = rc_map_new(arena)};
}

static rc_id id_in(const rc_map *map, rc_id key)
{
    return map ? rc_map_get(map, &key, sizeof key) : RC_NONE;
}

static void enter(walk *on, rc_port in, rc_id before)
{
    rc_path paths[2];
    size_t count = rc_unit_paths(on->c->model, in, paths);
    rc_id lie = id_in(on->lies, in.unit);
    for (size_t i = 0; i < count; i++) {
        rc_id next = (rc_id)on->strides.count;
        if ((lie == RC_NONE || lie == paths[i].lie) &&
            rc_map_add(on->left, &paths[i].out, sizeof(rc_port), next) == next) {
            RC_PUSH(on->arena, on->strides, (stride){before, paths[i]});
        }
    }
}

/* Returns the stride that comes to a signal, or ends at a node; or RC_NONE, having gone all ways.
 */
static rc_id walk_to(walk *on, rc_id signal, rc_id node)
{
    for (rc_id head = 0; head < on->strides.count; head++) {
        rc_port out = on->strides.at[head].path.out;
        rc_port in = rc_layout_beyond(on->layout, out);
        rc_id facing = on->stops_at_signal ? rc_layout_signal(on->layout, in) : RC_NONE;
        if (in.unit != RC_NONE && facing == RC_NONE) {
            enter(on, in, head);
        } else if ((facing != RC_NONE && facing == signal) ||
                   rc_layout_node(on->layout, out) == node) {
            return head;
        }
    }
    return RC_NONE;
}

static bool is_open(const checker *c, rc_id node)
{
    return c->units_at[node].count == 1;
}

static bool lacks_signal(const rc_layout *layout, rc_id node)
{
    return rc_layout_first_signal(layout, node) == RC_NONE;
}

/* Tells whether there is any entrance. */
static bool check_open_ends(checker *c, const rc_layout *layout)
{
    bool any = false;
    const rc_node *node;
    for (rc_id id = 0; (node = rc_model_at(c->model, RC_NODE, id)); id++) {
        culprit who = blame(&node->is);
        if (node->buffer && !is_open(c, id)) {
            check_report(c, "buffer-open", who, "buffer '%s' is no open connector", who.name);
        }
        if (!node->entrance) {
            continue;
        }
        any |= is_open(c, id);
        if (!is_open(c, id) || node->buffer) {
            check_report(c, "entrance-open", who, "entrance '%s' is %s", who.name,
                         is_open(c, id) ? "also a buffer" : "no open connector");
        } else if (lacks_signal(layout, id)) {
            check_report(c, "entrance-signal", who,
                         "entrance '%s' has no signal to let a train in before the first point",
                         who.name);
        }
    }
    return any;
}

/* Only trains under signals are bound to entrances. A closed ring has no outside to come from. */
static void check_reach(checker *c, const rc_layout *layout, bool has_entrances)
{
    bool from_entrances = has_entrances && rc_model_working(c->model) == RC_UNDER_SIGNALS;
    walk on = walk_begin(c->arena, c, layout);
    const rc_node *node;
    for (rc_id id = 0; (node = rc_model_at(c->model, RC_NODE, id)); id++) {
        if (is_open(c, id) && (node->entrance || !from_entrances)) {
            enter(&on, rc_layout_port(layout, id), RC_NONE);
        }
    }
    walk_to(&on, RC_NONE, RC_NONE);
    bool *reached = RC_NEW(c->arena, bool, rc_model_count(c->model, RC_UNIT));
    for (size_t i = 0; i < on.strides.count; i++) {
        reached[on.strides.at[i].path.out.unit] = true;
    }
    const rc_element *unit;
    for (rc_id id = 0; on.strides.count > 0 && (unit = rc_model_at(c->model, RC_UNIT, id)); id++) {
        if (!reached[id]) {
            check_report(c, "unreachable-track", blame(unit),
                         "no train can come to unit '%s' from %s", unit->name,
                         from_entrances ? "an entrance" : "an open connector");
        }
    }
}

static void check_cover(checker *c, const rc_route *route, const walk *on, rc_id last,
                        const rc_map *lies)
{
    static const char *const words[] = {"normal", "reverse"};
    rc_map *covered = rc_map_new(on->arena);
    for (size_t i = 0; i < route->sections.count; i++) {
        rc_map_add(covered, &route->sections.at[i], sizeof(rc_id), 0);
    }
    for (rc_id at = last; at != RC_NONE; at = on->strides.at[at].before) {
        rc_path path = on->strides.at[at].path;
        const rc_unit *unit = rc_model_at(c->model, RC_UNIT, path.out.unit);
        rc_id lie = id_in(lies, unit->is.id);
        if (path.needs_lie && lie != path.lie) {
            check_report(c, "route-points", blame(&route->is), "route '%s' needs '%s' %s, but %s",
                         route->is.name, unit->is.name, words[path.lie],
                         lie == RC_NONE ? "does not list it" : "lays it the other way");
        }
        if (rc_map_add(covered, &unit->section, sizeof(rc_id), at + 1) == at + 1) {
            check_report(c, "route-circuits", blame(&route->is),
                         "route '%s' runs over circuit '%s', but does not list it", route->is.name,
                         rc_model_name_of(c->model, RC_SECTION, unit->section));
        }
    }
}

/* An entry's path is the one that its points give, or failing that any between its ends. */
static void check_entry(checker *c, const rc_layout *layout, const rc_route *route,
                        const rc_ids *settings)
{
    rc_arena *scratch = rc_arena_new(c->arena);
    rc_map *lies = rc_map_new(scratch);
    for (size_t i = 0; i < settings->count; i++) {
        const rc_setting *setting = rc_model_at(c->model, RC_SETTING, settings->at[i]);
        rc_map_add(lies, &setting->point, sizeof(rc_id), setting->lie);
    }
    walk on;
    rc_id last = RC_NONE;
    for (int attempt = 0; attempt < 2 && last == RC_NONE; attempt++) {
        on = walk_begin(scratch, c, layout);
        on.lies = attempt == 0 ? lies : NULL;
        on.stops_at_signal = true;
        enter(&on, rc_layout_past_signal(layout, route->from), RC_NONE);
        last = walk_to(&on, route->to_signal, route->to_node);
    }
    if (last == RC_NONE) {
        const char *signal = rc_model_name_of(c->model, RC_SIGNAL, route->to_signal);
        check_report(c, "route-path", blame(&route->is),
                     "route '%s' is no path: '%s' is no next signal or open connector after '%s'",
                     route->is.name, signal ? signal : node_name(c, route->to_node),
                     rc_model_name_of(c->model, RC_SIGNAL, route->from));
    } else {
        check_cover(c, route, &on, last, lies);
    }
    rc_arena_free(scratch);
}

/* Tells whether the model's own routes lead from a signal to an open connector, or to any. */
static bool table_leads(const walk *on, const rc_ids *routes, rc_id first, rc_id node)
{
    rc_map *seen = rc_map_new(on->arena);
    rc_ids queue = {0};
    RC_PUSH(on->arena, queue, first);
    for (size_t head = 0; head < queue.count; head++) {
        const rc_ids *onwards = &routes[queue.at[head]];
        for (size_t i = 0; i < onwards->count; i++) {
            const rc_route *route = rc_model_at(on->c->model, RC_ROUTE, onwards->at[i]);
            rc_id next = route->to_signal;
            if (next == RC_NONE && (node == RC_NONE || node == route->to_node)) {
                return true;
            }
            if (next != RC_NONE && id_in(seen, next) == RC_NONE) {
                rc_map_add(seen, &next, sizeof next, 0);
                RC_PUSH(on->arena, queue, next);
            }
        }
    }
    return false;
}

/* `routes` holds the model's own by signal, or is NULL if it has none. */
static void check_train(checker *c, const rc_layout *layout, const rc_train *train,
                        const rc_ids *routes)
{
    const rc_node *start = rc_model_at(c->model, RC_NODE, train->start);
    const rc_node *end = rc_model_at(c->model, RC_NODE, train->leaves);
    culprit who = blame(&train->is);
    if (lacks_signal(layout, train->start)) {
        check_report(c, "train-enters", who,
                     "train '%s' enters at '%s', which is no open end with a signal", who.name,
                     start->is.name);
        return;
    }
    rc_arena *scratch = rc_arena_new(c->arena);
    walk on = walk_begin(scratch, c, layout);
    enter(&on, rc_layout_port(layout, train->start), RC_NONE);
    if (end && walk_to(&on, RC_NONE, train->leaves) == RC_NONE) {
        check_report(c, "train-way", who, "no track leads train '%s' from '%s' out at '%s'",
                     who.name, start->is.name, end->is.name);
    } else if (routes && !table_leads(&on, routes, rc_layout_first_signal(layout, train->start),
                                      train->leaves)) {
        check_report(c, "train-way", who, "the table has no routes that lead train '%s' out%s%s",
                     who.name, end ? " at " : "", end ? end->is.name : "");
    }
    rc_arena_free(scratch);
}

void check_layout(checker *c)
{
    const rc_layout *layout = rc_layout_new(c->job, c->model);
    if (!layout) {
        return;
    }
    check_reach(c, layout, check_open_ends(c, layout));
    const rc_ids *settings = rc_model_group(c->arena, c->model, RC_SETTING, "route");
    bool has_table = false;
    const rc_route *route;
    for (rc_id id = 0; (route = rc_model_at(c->model, RC_ROUTE, id)); id++) {
        if (route->from != RC_NONE && !rc_job_stopped(c->job)) {
            has_table = true;
            check_entry(c, layout, route, &settings[id]);
        }
    }
    const rc_ids *routes = has_table ? rc_model_group(c->arena, c->model, RC_ROUTE, "from") : NULL;
    const rc_train *train;
    for (rc_id id = 0; (train = rc_model_at(c->model, RC_TRAIN, id)); id++) {
        if (train->working == RC_UNDER_SIGNALS && !rc_job_stopped(c->job)) {
            check_train(c, layout, train, routes);
        }
    }
}

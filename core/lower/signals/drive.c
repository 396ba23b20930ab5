/*
 * A train on one route. Its location tells where it is and which of the route's locks it still
 * holds, so it never releases what it did not take. A locked point lies as the route asks, so the
 * locations branch only at points that the table forgets.
 */
#include "lower/signals/signals.h"

#include <string.h>

typedef struct position {
    rc_port out; /* of the unit that the train is in; no unit while it is outside */
    bool *holds; /* the route's circuits, and then its points */
    stay stay;
    bool waiting; /* for the route's signal */
} position;

typedef struct trip {
    const station *yard;
    rc_net *net;
    rc_arena *arena;
    driver *train;
    const route_gear *route;
    const rc_row *row;
    const char *name; /* of the route */
    size_t locks;
    rc_map *known; /* from a port and what is held to a place in `positions` */
    RC_LIST(position) positions;
} trip;

static rc_id section_at(const trip *on, rc_port port)
{
    return port.unit == RC_NONE ? RC_NONE : station_unit(on->yard, port.unit)->section;
}

static const char *connector_at(const trip *on, rc_port port)
{
    return station_name(on->yard, RC_NODE, rc_layout_node(on->yard->layout, port));
}

/* Tells whether a unit's lie is certain, and gives it. Plain track counts as lying normal. */
static bool has_sure_lie(const trip *on, const bool *holds, rc_id unit, rc_lie *lie)
{
    *lie = RC_NORMAL;
    for (size_t i = 0; i < on->row->points.count; i++) {
        if (on->row->points.at[i].point == unit && holds[on->row->sections.count + i]) {
            *lie = on->row->points.at[i].lie;
            return true;
        }
    }
    return !on->yard->points[unit].movable;
}

/* Gives the way through a unit that lies so. Returns false if it lies against the train. */
static bool find_way(const trip *on, rc_port in, rc_lie lie, rc_port *out)
{
    rc_path paths[2];
    for (size_t i = rc_unit_paths(on->yard->model, in, paths); i-- > 0;) {
        if (paths[i].lie == lie) {
            *out = paths[i].out;
            return true;
        }
    }
    return false;
}

static bool ends_before(const trip *on, rc_port in)
{
    return in.unit == RC_NONE || rc_layout_signal(on->yard->layout, in) != RC_NONE;
}

/* A circuit is not behind a train while the way that is laid for it leads through it again. */
static bool lies_ahead(const trip *on, const bool *holds, rc_port in, rc_id section)
{
    /* With the lies fixed, no two ways merge: a walk ends, or comes round to where it began. */
    rc_port start = in;
    rc_port out;
    rc_lie lie;
    while (section_at(on, in) != section) {
        if (!has_sure_lie(on, holds, in.unit, &lie) || !find_way(on, in, lie, &out)) {
            return false;
        }
        in = rc_layout_beyond(on->yard->layout, out);
        if (ends_before(on, in) || (in.unit == start.unit && in.index == start.index)) {
            return false;
        }
    }
    return true;
}

/* Returns what a train still holds once it has come in at a port. */
static bool *held_after(const trip *on, const position *from, rc_port in)
{
    const rc_row *row = on->row;
    bool *holds = memcpy(RC_NEW(on->arena, bool, on->locks + 1), from->holds, on->locks);
    for (size_t i = 0; !from->waiting && i < row->sections.count; i++) {
        if (row->sections.at[i] == section_at(on, from->out)) {
            holds[i] &= lies_ahead(on, from->holds, in, row->sections.at[i]);
        }
    }
    for (size_t i = 0; !from->waiting && i < row->points.count; i++) {
        holds[row->sections.count + i] &= row->points.at[i].point != from->out.unit;
    }
    return holds;
}

/* Releases what was held before and is not `kept`; with NULL, everything. */
static void release(const trip *on, rc_transition *made, const bool *held, const bool *kept)
{
    const rc_row *row = on->row;
    const char *freed = NULL;
    for (size_t i = 0; i < on->locks; i++) {
        if (!held[i] || (kept && kept[i])) {
            continue;
        }
        if (i >= row->sections.count) {
            station_release_point(on->yard, made, row->points.at[i - row->sections.count]);
            continue;
        }
        const char *name = station_name(on->yard, RC_SECTION, row->sections.at[i]);
        freed = freed ? rc_arena_format(on->net->arena, "%s, %s", freed, name) : name;
        net_add_use(on->net, made,
                    (rc_use){on->yard->circuits[row->sections.at[i]].unlocked, 0, 1});
    }
    if (freed) {
        net_add_fact(on->net, made, "frees", freed);
    }
}

static void occupy(const trip *on, rc_transition *made, rc_id section, bool enters)
{
    if (section != RC_NONE) {
        net_add_use(on->net, made, (rc_use){on->yard->circuits[section].clear, enters, !enters});
        net_add_use(on->net, made, (rc_use){on->yard->circuits[section].occupied, !enters, enters});
    }
}

static rc_transition *add_event(const trip *on, const char *event, const char *detail)
{
    const char *name =
        rc_arena_format(on->net->arena, "%s %s %s %s", on->train->name, on->name, event, detail);
    rc_transition *made = net_add_transition(on->net, name, event);
    net_add_fact(on->net, made, "train", on->train->name);
    net_add_fact(on->net, made, "route", on->name);
    return made;
}

static void name_signal(const trip *on, rc_transition *made, rc_id signal)
{
    if (signal != RC_NONE) {
        net_add_fact(on->net, made, "signal", station_name(on->yard, RC_SIGNAL, signal));
    }
}

static rc_transition *add_step(const trip *on, const position *from, stay to, const char *event,
                               const char *detail)
{
    rc_transition *made = add_event(on, event, detail);
    stay_move(on->net, made, &from->stay, 0, &to, 0);
    if (from->waiting) {
        made->urgent = !on->yard->context->untimed;
        name_signal(on, made, on->row->from);
        station_pass_signal(on->yard, made, on->route);
    }
    return made;
}

static stay stay_at(const trip *on, rc_id *location, const char *name)
{
    if (*location == RC_NONE) {
        *location = net_add_location(on->net, on->train->agent, name);
    }
    return stay_in(*location);
}

static rc_transition *add_hazard(const trip *on, const position *from, const char *kind)
{
    stay wrecked = stay_at(on, &on->train->wrecked, "wrecked");
    rc_transition *made = add_step(on, from, wrecked, "hazard", kind);
    net_add_fact(on->net, made, "kind", kind);
    if (on->yard->hazard != RC_NONE) {
        net_add_move(on->net, made, on->yard->safe, on->yard->hazard, true);
    }
    return made;
}

static rc_transition *name_place(const trip *on, rc_transition *made, rc_port in)
{
    net_add_fact(on->net, made, "unit", station_name(on->yard, RC_UNIT, in.unit));
    net_add_fact(on->net, made, "circuit", station_name(on->yard, RC_SECTION, section_at(on, in)));
    net_add_fact(on->net, made, "from", connector_at(on, in));
    return made;
}

/* Returns the train's stay in a unit, and notes the position if it is new. */
static stay stay_before(trip *on, rc_port out, bool *holds)
{
    char *key = RC_NEW(on->arena, char, sizeof out + on->locks);
    memcpy(key, &out, sizeof out);
    memcpy(key + sizeof out, holds, on->locks);
    rc_id id = rc_map_add(on->known, key, sizeof out + on->locks, (rc_id)on->positions.count);
    if (id >= on->positions.count) {
        const rc_unit *unit = station_unit(on->yard, out.unit);
        bool untimed = on->yard->context->untimed;
        stay made =
            stay_add(on->net, on->train->agent,
                     rc_arena_format(on->net->arena, "in %s on %s", unit->is.name, on->name),
                     untimed ? (rc_time){0} : unit->time, (rc_time){0}, untimed);
        RC_PUSH(on->arena, on->positions, (position){out, holds, made, false});
    }
    return on->positions.at[id].stay;
}

/* Adds the step into a unit that lies so. */
static rc_transition *add_entry(trip *on, const position *from, rc_port in, rc_lie lie)
{
    const rc_unit *unit = station_unit(on->yard, in.unit);
    rc_transition *made;
    rc_port out;
    if (find_way(on, in, lie, &out)) {
        bool *holds = held_after(on, from, in);
        made = add_step(on, from, stay_before(on, out, holds), "enter", unit->is.name);
        net_add_fact(on->net, name_place(on, made, in), "to", connector_at(on, out));
        release(on, made, from->holds, holds);
        if (unit->section != section_at(on, from->out)) {
            occupy(on, made, section_at(on, from->out), false);
            occupy(on, made, unit->section, true);
        }
    } else {
        made = name_place(on, add_hazard(on, from, "trailed point"), in);
    }
    if (rc_unit_is_point(unit)) {
        net_add_fact(on->net, made, "lie", lie_name(lie));
    }
    return made;
}

static bool holds_circuit(const trip *on, const bool *holds, rc_id section)
{
    for (size_t i = 0; i < on->row->sections.count; i++) {
        if (on->row->sections.at[i] == section) {
            return holds[i];
        }
    }
    return false;
}

/*
 * Undecided points show no train that waits for ever for a point. None does, as long as each train
 * locks the circuits of its route's points and all that it enters. So any other counts as jammed.
 */
static bool may_hold_up_points(const trip *on, const position *from, rc_id section)
{
    bool may = !holds_circuit(on, from->holds, section);
    for (size_t i = 0; from->waiting && i < on->row->points.count; i++) {
        rc_id point = on->row->points.at[i].point;
        may |= on->yard->points[point].movable &&
               !holds_circuit(on, from->holds, station_unit(on->yard, point)->section);
    }
    return may;
}

static void run_into(trip *on, const position *from, rc_port in)
{
    rc_id section = section_at(on, in);
    if (on->yard->undecided && on->yard->hazard == RC_NONE &&
        may_hold_up_points(on, from, section)) {
        add_hazard(on, from, "not locked");
        return;
    }
    if (section != section_at(on, from->out) && on->yard->trains > 1) {
        net_add_use(on->net, name_place(on, add_hazard(on, from, "collision"), in),
                    (rc_use){on->yard->circuits[section].occupied, 1, 1});
    }
    rc_lie sure;
    if (has_sure_lie(on, from->holds, in.unit, &sure)) {
        add_entry(on, from, in, sure);
        return;
    }
    if (on->yard->undecided) {
        name_place(on, add_hazard(on, from, "moving point"), in);
        return;
    }
    const point_gear *point = &on->yard->points[in.unit];
    for (rc_lie lie = RC_NORMAL; lie <= RC_REVERSE; lie++) {
        rc_id moving = point->moving[lie].locations[0];
        net_add_move(on->net, add_entry(on, from, in, lie), point->lying[lie], point->lying[lie],
                     true);
        net_add_move(on->net, name_place(on, add_hazard(on, from, "moving point"), in), moving,
                     moving, true);
    }
}

static stay stay_at_signal(const trip *on, rc_id signal)
{
    if (on->train->at_signal[signal] == RC_NONE) {
        RC_PUSH(on->yard->context->scratch, on->train->reached, signal);
    }
    const char *name = station_name(on->yard, RC_SIGNAL, signal);
    return stay_at(on, &on->train->at_signal[signal],
                   rc_arena_format(on->net->arena, "at %s", name));
}

/* At a signal or a buffer, a train goes on occupying the circuit in which it stands. */
static void come_to_end(const trip *on, const position *from, rc_id signal)
{
    const rc_node *node =
        rc_model_at(on->yard->model, RC_NODE, rc_layout_node(on->yard->layout, from->out));
    bool leaves = signal == RC_NONE && !node->buffer;
    rc_transition *made;
    if (node->is.id == on->row->to_node || (signal != RC_NONE && signal == on->row->to_signal)) {
        stay to = signal == RC_NONE ? stay_at(on, &on->train->finished, "finished")
                                    : stay_at_signal(on, signal);
        made = add_step(on, from, to, leaves ? "leave" : "stop", node->is.name);
        release(on, made, from->holds, NULL);
        occupy(on, made, leaves ? section_at(on, from->out) : RC_NONE, false);
    } else {
        made = add_hazard(on, from, "wrong end");
    }
    name_signal(on, made, signal);
    net_add_fact(on->net, made, "to", node->is.name);
}

void station_drive(const station *yard, driver *train, const route_gear *route, rc_id from,
                   bool at_once)
{
    rc_net *net = yard->net;
    rc_arena *arena = rc_arena_new(yard->context->scratch);
    const rc_row *row = route->row;
    trip on = {.yard = yard,
               .net = net,
               .arena = arena,
               .train = train,
               .route = route,
               .row = row,
               .name = rc_arena_format(net->arena, "%s", row->name),
               .locks = row->sections.count + row->points.count,
               .known = rc_map_new(arena)};
    const char *waits = rc_arena_format(net->arena, "waiting for %s", row->name);
    position start = {rc_layout_beyond(yard->layout, route->first),
                      memset(RC_NEW(arena, bool, on.locks + 1), true, on.locks),
                      stay_in(net_add_location(net, train->agent, waits)), true};
    rc_transition *made = add_event(&on, "set", "route");
    made->urgent = at_once && !yard->context->untimed;
    name_signal(&on, made, row->from);
    net_add_move(net, made, from, start.stay.locations[0], true);
    station_set_route(yard, made, route);
    run_into(&on, &start, route->first);
    for (size_t head = 0; head < on.positions.count && !net_is_too_large(net); head++) {
        position at = on.positions.at[head];
        rc_port in = rc_layout_beyond(yard->layout, at.out);
        if (ends_before(&on, in)) {
            come_to_end(&on, &at, rc_layout_signal(yard->layout, in));
        } else {
            run_into(&on, &at, in);
        }
    }
    rc_arena_free(arena);
}

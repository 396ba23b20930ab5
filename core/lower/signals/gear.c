/* The interlocking: track circuits, points, signals and routes. */
#include "lower/signals/signals.h"

static rc_id add_tokens(const station *yard, const char *name, const char *state, const char *about,
                        rc_resource counts)
{
    counts.name = rc_arena_format(yard->net->arena, "%s %s", name, state);
    counts.about = rc_arena_format(yard->net->arena, "%s %s", about, name);
    return net_add_resource(yard->net, counts);
}

static circuit_gear add_circuit(const station *yard, const char *name)
{
    rc_resource full = {.initial = 1, .capacity = 1};
    circuit_gear made;
    made.clear = add_tokens(yard, name, "clear", "no train is in circuit", full);
    made.occupied =
        add_tokens(yard, name, "occupied", "a train is in circuit", (rc_resource){.capacity = 1});
    made.unlocked = add_tokens(yard, name, "unlocked", "no route locks circuit", full);
    return made;
}

static rc_id add_agent(const station *yard, const char *name, const char *role, const char *does,
                       rc_id element)
{
    const char *about = rc_arena_format(yard->net->arena, "The %s %s, which %s.", role, name, does);
    return net_add_agent(yard->net, (rc_agent){name, role, about, element, {0}});
}

static rc_transition *add_point_event(const station *yard, const rc_unit *unit, const char *event,
                                      rc_lie lie)
{
    rc_net *net = yard->net;
    rc_transition *made = net_add_transition(
        net, rc_arena_format(net->arena, "%s %s %s", unit->is.name, event, lie_name(lie)), event);
    net_add_fact(net, made, "point", unit->is.name);
    net_add_fact(net, made, "lie", lie_name(lie));
    return made;
}

/* With no times, nothing makes a moving point come home: so it may fail. */
static void add_throw(const station *yard, const rc_unit *unit, rc_id agent, rc_lie lie)
{
    rc_net *net = yard->net;
    bool untimed = yard->context->untimed;
    point_gear *point = &yard->points[unit->is.id];
    point->moving[lie] =
        stay_add(net, agent, rc_arena_format(net->arena, "moving to %s", lie_name(lie)),
                 untimed ? (rc_time){0} : unit->throw_time, (rc_time){0}, untimed);
    rc_transition *made = add_point_event(yard, unit, "throw", lie);
    made->urgent = !untimed;
    net_add_move(net, made, point->lying[other_lie(lie)], point->moving[lie].locations[0], true);
    net_add_use(net, made, (rc_use){point->asked[lie], 1, 1});
    net_add_use(net, made, (rc_use){point->unasked[other_lie(lie)], yard->trains, yard->trains});
    net_add_use(net, made, (rc_use){yard->circuits[unit->section].clear, 1, 1});
    stay home = stay_in(point->lying[lie]);
    stay_move(net, add_point_event(yard, unit, "home", lie), &point->moving[lie], 0, &home, 0);
}

static void add_point_locks(const station *yard, const rc_unit *unit, rc_lie lie)
{
    point_gear *point = &yard->points[unit->is.id];
    const char *name = rc_arena_format(yard->net->arena, "%s %s", unit->is.name, lie_name(lie));
    point->unasked[lie] =
        add_tokens(yard, name, "unasked", "a train has no route that asks for point",
                   (rc_resource){.initial = yard->trains, .capacity = yard->trains});
    if (!yard->undecided) {
        point->asked[lie] = add_tokens(yard, name, "asked", "a train's route asks for point",
                                       (rc_resource){.capacity = yard->trains});
    }
}

static void add_point(const station *yard, const rc_unit *unit)
{
    point_gear *point = &yard->points[unit->is.id];
    if (point->movable) {
        add_point_locks(yard, unit, RC_NORMAL);
        add_point_locks(yard, unit, RC_REVERSE);
    }
    if (yard->undecided) {
        return;
    }
    rc_id agent = add_agent(yard, unit->is.name, "point",
                            point->movable ? "moves when a route asks, unless locked or occupied"
                                           : "no route reverses",
                            unit->is.id);
    point->lying[RC_NORMAL] = net_add_location(yard->net, agent, "normal");
    if (point->movable) {
        point->lying[RC_REVERSE] = net_add_location(yard->net, agent, "reverse");
        add_throw(yard, unit, agent, RC_REVERSE);
        add_throw(yard, unit, agent, RC_NORMAL);
    }
}

static void add_signal(const station *yard, rc_id id)
{
    rc_id agent = add_agent(yard, station_name(yard, RC_SIGNAL, id), "signal",
                            "is green from when a route is ready until its train passes", id);
    yard->signals[id].red = net_add_location(yard->net, agent, "red");
    yard->signals[id].called = net_add_location(yard->net, agent, "red, route set");
    yard->signals[id].green = net_add_location(yard->net, agent, "green");
}

static void add_route(const station *yard, route_gear *route)
{
    rc_net *net = yard->net;
    const rc_row *row = route->row;
    const char *name = rc_arena_format(net->arena, "%s", row->name);
    rc_id agent = add_agent(yard, name, "route", "clears its signal once its points are home",
                            rc_model_find(yard->model, RC_ROUTE, name));
    route->free = net_add_location(net, agent, "free");
    route->set = net_add_location(net, agent, "set");
    route->open = net_add_location(net, agent, "open");
    rc_transition *made =
        net_add_transition(net, rc_arena_format(net->arena, "%s green", name), "green");
    made->urgent = !yard->context->untimed;
    net_add_fact(net, made, "route", name);
    net_add_fact(net, made, "signal", station_name(yard, RC_SIGNAL, row->from));
    net_add_move(net, made, route->set, route->open, true);
    net_add_move(net, made, yard->signals[row->from].called, yard->signals[row->from].green, true);
    for (size_t i = 0; i < row->points.count; i++) {
        const point_gear *point = &yard->points[row->points.at[i].point];
        if (point->movable) {
            rc_id home = point->lying[row->points.at[i].lie];
            net_add_move(net, made, home, home, true);
        }
    }
}

static bool has_agents(const station *yard, const route_gear *route)
{
    return !yard->undecided && route->row->from != RC_NONE;
}

void station_add_gear(station *yard)
{
    rc_id sections = rc_model_count(yard->model, RC_SECTION);
    yard->circuits = RC_NEW(yard->context->scratch, circuit_gear, sections);
    for (rc_id id = 0; id < sections; id++) {
        yard->circuits[id] = add_circuit(yard, station_name(yard, RC_SECTION, id));
    }
    for (rc_id id = 0; id < rc_model_count(yard->model, RC_UNIT); id++) {
        if (rc_unit_is_point(station_unit(yard, id))) {
            add_point(yard, station_unit(yard, id));
        }
    }
    for (rc_id id = 0; !yard->undecided && id < rc_model_count(yard->model, RC_SIGNAL); id++) {
        add_signal(yard, id);
    }
    for (size_t i = 0; i < yard->routes.count; i++) {
        if (has_agents(yard, &yard->routes.at[i])) {
            add_route(yard, &yard->routes.at[i]);
        }
    }
}

/* An undecided point takes the lie asked of it, unless a train under way holds it in the other. */
static void ask_for_points(const station *yard, rc_transition *made, const rc_row *row)
{
    for (size_t i = 0; i < row->points.count; i++) {
        const point_gear *point = &yard->points[row->points.at[i].point];
        rc_lie lie = row->points.at[i].lie;
        if (point->movable) {
            net_add_use(yard->net, made, (rc_use){point->unasked[lie], 1, 0});
            net_add_use(yard->net, made,
                        yard->undecided
                            ? (rc_use){point->unasked[other_lie(lie)], yard->trains, yard->trains}
                            : (rc_use){point->asked[lie], 0, 1});
        }
    }
}

void station_set_route(const station *yard, rc_transition *made, const route_gear *route)
{
    const rc_row *row = route->row;
    for (size_t i = 0; i < row->sections.count; i++) {
        const circuit_gear *circuit = &yard->circuits[row->sections.at[i]];
        net_add_use(yard->net, made, (rc_use){circuit->clear, 1, 1});
        net_add_use(yard->net, made, (rc_use){circuit->unlocked, 1, 0});
    }
    if (has_agents(yard, route)) {
        const signal_gear *signal = &yard->signals[row->from];
        net_add_move(yard->net, made, route->free, route->set, true);
        net_add_move(yard->net, made, signal->red, signal->called, true);
        ask_for_points(yard, made, row);
    }
}

void station_pass_signal(const station *yard, rc_transition *made, const route_gear *route)
{
    if (has_agents(yard, route)) {
        const signal_gear *signal = &yard->signals[route->row->from];
        net_add_move(yard->net, made, route->open, route->free, true);
        net_add_move(yard->net, made, signal->green, signal->red, true);
    } else {
        ask_for_points(yard, made, route->row);
    }
}

void station_release_point(const station *yard, rc_transition *made, rc_lay lay)
{
    const point_gear *point = &yard->points[lay.point];
    if (point->movable) {
        net_add_use(yard->net, made, (rc_use){point->unasked[lay.lie], 0, 1});
    }
    if (point->movable && !yard->undecided) {
        net_add_use(yard->net, made, (rc_use){point->asked[lay.lie], 1, 0});
    }
}

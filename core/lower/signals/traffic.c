/* Trains under signals: the model's own, or any two. */
#include "lower/arrivals.h"
#include "lower/signals/signals.h"

enum { ANY_TRAINS = 2 };

static driver add_driver(const station *yard, const char *name, const char *about, rc_id element)
{
    rc_id signals = rc_model_count(yard->model, RC_SIGNAL);
    driver train = {.name = name,
                    .agent =
                        net_add_agent(yard->net, (rc_agent){name, "train", about, element, {0}}),
                    .at_signal = RC_NEW(yard->context->scratch, rc_id, signals),
                    .finished = RC_NONE,
                    .wrecked = RC_NONE};
    for (rc_id signal = 0; signal < signals; signal++) {
        train.at_signal[signal] = RC_NONE;
    }
    return train;
}

/* Lets a train ask for those of some routes that it may. Tells whether there is any. */
static bool offer(const station *yard, driver *train, const rc_ids *routes, const bool *allowed,
                  rc_id from)
{
    /* One of any trains comes when it likes. */
    const rc_agent *agent = &yard->net->agents.at[train->agent];
    bool at_once = agent->element != RC_NONE || from != agent->locations.at[0];
    bool any = false;
    for (size_t i = 0; i < routes->count && !net_is_too_large(yard->net); i++) {
        if (allowed[routes->at[i]]) {
            station_drive(yard, train, &yard->routes.at[routes->at[i]], from, at_once);
            any = true;
        }
    }
    return any;
}

static void drive_on(const station *yard, driver *train, const bool *allowed)
{
    for (size_t head = 0; head < train->reached.count; head++) {
        rc_id signal = train->reached.at[head];
        offer(yard, train, &yard->signals[signal].routes, allowed, train->at_signal[signal]);
    }
    if (yard->hazard == RC_NONE) {
        if (train->finished == RC_NONE) {
            train->finished = net_add_location(yard->net, train->agent, "finished");
        }
        RC_PUSH(yard->net->arena, yard->net->goal, train->finished);
        RC_PUSH(yard->context->scratch, yard->context->idle, train->finished);
    }
}

/* A train that has arrived may be shut out for ever, as by one that stands at a buffer. */
static void mark_under_way(lowering *context, rc_id location)
{
    for (size_t i = context->idle.count; i-- > 0;) {
        if (context->idle.at[i] == location) {
            context->idle.at[i] = context->idle.at[--context->idle.count];
            return;
        }
    }
}

static void add_train(const station *yard, arrivals *expected, const rc_train *given)
{
    rc_net *net = yard->net;
    const char *entrance = station_name(yard, RC_NODE, given->start);
    const char *about =
        rc_arena_format(net->arena, "Train %s, which enters at %s.", given->is.name, entrance);
    driver train = add_driver(yard, given->is.name, about, given->is.id);
    const char *place = rc_arena_format(net->arena, "outside %s", entrance);
    rc_id outside = yard->context->untimed
                        ? net_add_location(net, train.agent, place)
                        : arrivals_expect(yard->context, expected, given, train.agent, place);
    mark_under_way(yard->context, outside);
    const bool *allowed = station_routes_towards(yard, given->leaves);
    offer(yard, &train, &yard->inbound[given->start], allowed, outside);
    drive_on(yard, &train, allowed);
}

/* Any two trains are alike, so the first to come may as well be train 1. */
static void take_turn(const station *yard, rc_id outside, rc_use turn)
{
    for (size_t i = 0; i < yard->net->transitions.count; i++) {
        if (yard->net->transitions.at[i].moves.at[0].from == outside) {
            net_add_use(yard->net, &yard->net->transitions.at[i], turn);
        }
    }
}

static void add_any_train(const station *yard, const rc_ids *entrances, uint32_t number, rc_id turn)
{
    driver train = add_driver(yard, rc_arena_format(yard->net->arena, "train %u", number),
                              "A train that may come to any entrance at any time.", RC_NONE);
    rc_id away = net_add_location(yard->net, train.agent, "outside");
    RC_PUSH(yard->context->scratch, yard->context->idle, away);
    const bool *allowed = station_routes_towards(yard, RC_NONE);
    for (size_t i = 0; i < entrances->count; i++) {
        offer(yard, &train, &yard->inbound[entrances->at[i]], allowed, away);
    }
    take_turn(yard, away, (rc_use){turn, number > 1, number == 1});
    drive_on(yard, &train, allowed);
}

static void check_trains(const station *yard, bool *used)
{
    for (rc_id id = 0; id < rc_model_count(yard->model, RC_TRAIN); id++) {
        const rc_train *train = rc_model_at(yard->model, RC_TRAIN, id);
        const rc_ids *routes = &yard->inbound[train->start];
        const bool *allowed = station_routes_towards(yard, train->leaves);
        bool can = false;
        for (size_t i = 0; i < routes->count; i++) {
            can |= allowed[routes->at[i]];
        }
        used[train->start] |= can;
        if (!can) {
            rc_job_report(yard->context->job, RC_SEVERITY_WARNING, train->is.source,
                          "train '%s' never moves: no routes lead from '%s' to %s", train->is.name,
                          station_name(yard, RC_NODE, train->start),
                          train->leaves == RC_NONE ? "anywhere" : "where it leaves");
        }
    }
}

static void check_entrances(const station *yard, bool *used)
{
    rc_id nodes = rc_model_count(yard->model, RC_NODE);
    bool declared = false;
    for (rc_id id = 0; id < nodes; id++) {
        const rc_node *node = rc_model_at(yard->model, RC_NODE, id);
        declared |= used[id] = node->entrance;
        if (node->entrance && yard->inbound[id].count == 0) {
            rc_job_report(yard->context->job, RC_SEVERITY_WARNING, node->is.source,
                          "no train comes in at entrance '%s'; %s", node->is.name,
                          rc_layout_first_signal(yard->layout, id) == RC_NONE
                              ? "give it a signal before the first point"
                              : "no route leads on from its signal");
        }
    }
    for (rc_id id = 0; !declared && id < nodes; id++) {
        used[id] = true;
    }
}

/* Lists the nodes at which trains do come in. */
static rc_ids find_entrances(const station *yard)
{
    rc_id nodes = rc_model_count(yard->model, RC_NODE);
    bool *used = RC_NEW(yard->context->scratch, bool, nodes);
    if (given_trains(yard->context) > 0) {
        check_trains(yard, used);
    } else {
        check_entrances(yard, used);
    }
    rc_ids entrances = {0};
    for (rc_id id = 0; id < nodes; id++) {
        if (used[id] && yard->inbound[id].count > 0) {
            RC_PUSH(yard->context->scratch, entrances, id);
        }
    }
    return entrances;
}

static void add_monitor(station *yard)
{
    rc_net *net = yard->net;
    rc_id monitor = net_add_agent(
        net, (rc_agent){.name = "monitor",
                        .role = "monitor",
                        .about = "Reaches 'hazard' when a train meets another, a point that moves "
                                 "or lies against it, or a wrong end.",
                        .element = RC_NONE});
    yard->safe = net_add_location(net, monitor, "safe");
    yard->hazard = net_add_location(net, monitor, "hazard");
    RC_PUSH(net->arena, net->goal, yard->hazard);
}

static void add_traffic(station *yard, const rc_ids *entrances)
{
    /* With points undecided, a third train could only hinder the two that meet. */
    rc_id given = given_trains(yard->context);
    bool any = given == 0 || (yard->undecided && yard->hazard != RC_NONE);
    yard->trains = any && given != 1 ? ANY_TRAINS : given;
    station_add_gear(yard);
    rc_resource next = {"train 2 may come", "train 1 has come, and train 2 has not", 0, 1};
    rc_id turn = any ? net_add_resource(yard->net, next) : RC_NONE;
    arrivals expected = {0};
    for (rc_id id = 0; id < yard->trains && !net_is_too_large(yard->net); id++) {
        if (any) {
            add_any_train(yard, entrances, id + 1, turn);
        } else {
            add_train(yard, &expected, rc_model_at(yard->model, RC_TRAIN, id));
        }
    }
    arrivals_finish(yard->context, &expected);
}

static void lower_station(lowering *context)
{
    bool hazard = context->asked.goal == RC_GOAL_HAZARD;
    bool undecided = context->asked.goal != RC_GOAL_FINISHED && (context->asked.flags & RC_COARSE);
    context->untimed |= undecided;
    station yard = {.context = context,
                    .model = context->model,
                    .net = context->net,
                    .layout = rc_layout_new(context->job, context->model),
                    .undecided = undecided,
                    .hazard = RC_NONE};
    const rc_table *table = yard.layout ? rc_layout_table(context->job, yard.layout, 0) : NULL;
    if (!table) {
        return;
    }
    station_plan(&yard, table);
    rc_ids entrances = find_entrances(&yard);
    if (entrances.count == 0) {
        RC_FAIL(context->job, RC_NOWHERE,
                "no train can come into the station; give an entrance a signal with a route, "
                "before the first point");
        return;
    }
    if (hazard) {
        add_monitor(&yard);
    }
    add_traffic(&yard, &entrances);
}

const working signal_working = {
    .about = "obey signals",
    .usual = RC_GOAL_HAZARD,
    .timed = {[RC_GOAL_FINISHED] = true, [RC_GOAL_STUCK] = true},
    .has_any_traffic = true,
    .lower = lower_station,
};

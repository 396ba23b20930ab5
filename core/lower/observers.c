#include "lower/observers.h"

#include "lower/journey.h"

#include <string.h>

struct observers {
    lowering *context;
    rc_ids *watched; /* by train */
    rc_map *events;  /* from a visit's instant to its place in `checks` */
    RC_LIST(checks) checks;
    rc_id clock; /* the one location of the agent that tells the time, or RC_NONE */
};

/* A constraint in one form: `later - earlier relation bound`, where either may come first. */
typedef struct demand {
    const rc_constraint *constraint;
    rc_visit earlier; /* with no train, time 0 */
    rc_visit later;
    rc_relation relation;
    rc_amount bound;
} demand;

static const option free_pass = {.from = RC_NONE, .to = RC_NONE};

static bool counts(const lowering *context, rc_id constraint)
{
    return context->asked.goal == RC_GOAL_FINISHED &&
           (!context->asked.constraints || context->asked.constraints[constraint]);
}

static rc_relation mirrored(rc_relation relation)
{
    return (rc_relation)(RC_GREATER - relation);
}

static rc_visit event_of(const observers *all, rc_visit visit)
{
    const rc_node *node = rc_model_at(all->context->model, RC_NODE, visit.node);
    const rc_train *train = rc_model_at(all->context->model, RC_TRAIN, visit.train);
    if (node && node->boundary &&
        !(is_round_trip(train) && visit.node == train->connection.at[0])) {
        visit.instant = RC_ARRIVAL;
    }
    return visit;
}

static demand demand_of(const observers *all, const rc_constraint *constraint, rc_amount bound)
{
    demand made = {constraint, constraint->first, constraint->second, constraint->relation, bound};
    if (constraint->measure == RC_ORDER) {
        made.relation = mirrored(made.relation);
    } else if (constraint->measure == RC_MOMENT) {
        made.earlier = constraint->second;
        made.later = constraint->first;
    } else if (constraint->measure == RC_WAIT) {
        made.later = made.earlier;
        made.earlier.instant = RC_ARRIVAL;
        made.later.instant = RC_DEPARTURE;
    }
    made.earlier = event_of(all, made.earlier);
    made.later = event_of(all, made.later);
    return made;
}

/* Offers a way on condition that `0 relation bound`. */
static void offer_if(const observers *all, check *ways, option way, rc_relation relation,
                     rc_amount bound)
{
    way.condition = (rc_condition){bound, mirrored(relation), amount_of(0)};
    truth known = condition_truth(way.condition);
    way.conditional = known == SOMETIMES;
    if (known != NEVER) {
        RC_PUSH(all->context->scratch, *ways, way);
    }
}

/* Returns the ways to pass `clock relation bound`: none or one. */
static check clock_is(const observers *all, rc_relation relation, rc_amount bound)
{
    check ways = {0};
    rc_condition at_zero = {amount_of(0), relation == RC_EQUAL ? RC_AT_MOST : relation, bound};
    if (relation > RC_EQUAL || condition_truth(at_zero) != NEVER) {
        option way = free_pass;
        way.tested = relation <= RC_EQUAL || condition_truth(at_zero) != ALWAYS;
        way.test = (rc_test){relation, bound};
        RC_PUSH(all->context->scratch, ways, way);
    }
    return ways;
}

/* Returns the ways to pass `-clock relation bound`. */
static check minus_clock_is(const observers *all, rc_relation relation, rc_amount bound)
{
    if (!bound.parameter) {
        bound.number.numerator = -bound.number.numerator;
        return clock_is(all, mirrored(relation), bound);
    }
    /* The parameter is not negative, so the two sides can be equal only at 0. */
    check ways = {0};
    option way = free_pass;
    way.tested = relation >= RC_EQUAL;
    way.test = (rc_test){RC_AT_MOST, amount_of(0)};
    offer_if(all, &ways, way, relation, bound);
    if (relation == RC_LESS && (ways.count == 0 || ways.at[0].conditional)) {
        way.tested = true;
        way.test.relation = RC_GREATER;
        RC_PUSH(all->context->scratch, ways, way);
    }
    return ways;
}

static bool always_passes(const check *ways)
{
    return ways->count == 1 && ways->at[0].from == RC_NONE && !ways->at[0].tested &&
           !ways->at[0].conditional;
}

static void attach(observers *all, rc_visit event, check ways)
{
    if (always_passes(&ways)) {
        return;
    }
    rc_arena *arena = all->context->scratch;
    rc_id id = rc_map_add(all->events, &event, sizeof event, (rc_id)all->checks.count);
    if (id == all->checks.count) {
        RC_PUSH(arena, all->checks, (checks){0});
    }
    checks *list = &all->checks.at[id];
    RC_PUSH(arena, *list, ways);
    if (ways.count == 1 && ways.at[0].from == RC_NONE) {
        memmove(list->at + 1, list->at, (list->count - 1) * sizeof *list->at);
        list->at[0] = ways;
    }
}

static void check_moment(observers *all, const demand *asked)
{
    rc_net *net = all->context->net;
    check ways = clock_is(all, asked->relation, asked->bound);
    if (ways.count > 0 && ways.at[0].tested) {
        if (all->clock == RC_NONE) {
            rc_agent clock = {"time", "clock", "Tells the time since the start.", RC_NONE, {0}};
            all->clock = net_add_location(net, net_add_agent(net, clock), "running");
        }
        ways.at[0].from = ways.at[0].to = all->clock;
    }
    attach(all, asked->later, ways);
}

/* Lets an observer see `event` first, and then the other one in one of the ways `closing`. */
static void add_branch(observers *all, rc_id agent, rc_visit event, const check *closing,
                       check *at_event, check *at_other)
{
    const lowering *context = all->context;
    if (closing->count == 0) {
        return;
    }
    const char *name = rc_arena_format(context->net->arena, "saw %s %s %s",
                                       rc_model_name_of(context->model, RC_TRAIN, event.train),
                                       event.instant == RC_ARRIVAL ? "at" : "leave",
                                       rc_model_name_of(context->model, RC_NODE, event.node));
    const option *sole = closing->count == 1 ? &closing->at[0] : NULL;
    rc_id between = sole && sole->tested && sole->test.relation <= RC_EQUAL
                        ? net_add_bounded_location(context->net, agent, name, sole->test.amount)
                        : net_add_location(context->net, agent, name);
    const rc_id *ends = context->net->agents.at[agent].locations.at;
    RC_PUSH(context->scratch, *at_event, (option){.from = ends[0], .to = between, .resets = true});
    for (size_t i = 0; i < closing->count; i++) {
        option way = closing->at[i];
        way.from = between;
        way.to = ends[1];
        RC_PUSH(context->scratch, *at_other, way);
    }
}

/* Only times matter, so an observer takes two events in either order, and measures the gap. */
static void check_gap(observers *all, const demand *asked)
{
    check forwards = clock_is(all, asked->relation, asked->bound);
    check backwards = minus_clock_is(all, asked->relation, asked->bound);
    if (always_passes(&forwards) && always_passes(&backwards)) {
        return;
    }
    rc_net *net = all->context->net;
    rc_id id = asked->constraint->is.id;
    const char *text = rc_constraint_format(net->arena, all->context->model, asked->constraint);
    rc_id agent = net_add_agent(
        net, (rc_agent){.name = rc_arena_format(net->arena, "constraint %u", (unsigned)id + 1),
                        .role = "observer",
                        .about = rc_arena_format(net->arena, "Sees to it that %s.", text),
                        .element = id});
    net_add_location(net, agent, "waiting");
    net_add_location(net, agent, "met");
    check at_earlier = {0};
    check at_later = {0};
    add_branch(all, agent, asked->earlier, &forwards, &at_earlier, &at_later);
    add_branch(all, agent, asked->later, &backwards, &at_later, &at_earlier);
    attach(all, asked->earlier, at_earlier);
    attach(all, asked->later, at_later);
}

static void check_demand(observers *all, const demand *asked)
{
    const rc_node *node = rc_model_at(all->context->model, RC_NODE, asked->later.node);
    bool one_visit =
        asked->earlier.train == asked->later.train && asked->earlier.node == asked->later.node;
    if (asked->earlier.train == RC_NONE) {
        check_moment(all, asked);
    } else if (one_visit && asked->earlier.instant == asked->later.instant) {
        check ways = {0};
        offer_if(all, &ways, free_pass, asked->relation, asked->bound);
        attach(all, asked->later, ways);
    } else if (one_visit && asked->earlier.instant == RC_ARRIVAL && !node->boundary) {
        /* The train's own clock has run since it arrived. */
        attach(all, asked->later, clock_is(all, asked->relation, asked->bound));
    } else {
        check_gap(all, asked);
    }
}

observers *observers_new(lowering *context)
{
    rc_arena *arena = context->scratch;
    observers *all = RC_NEW(arena, observers, 1);
    all->context = context;
    all->watched = RC_NEW(arena, rc_ids, rc_model_count(context->model, RC_TRAIN));
    all->events = rc_map_new(arena);
    all->clock = RC_NONE;
    rc_map *seen = rc_map_new(arena);
    for (rc_id id = 0; id < rc_model_count(context->model, RC_CONSTRAINT) * 2; id++) {
        const rc_constraint *constraint = rc_model_at(context->model, RC_CONSTRAINT, id / 2);
        rc_visit visit = id % 2 ? constraint->second : constraint->first;
        rc_id key[] = {visit.train, visit.node};
        if (counts(context, id / 2) && visit.train != RC_NONE &&
            rc_map_add(seen, key, sizeof key, id) == id) {
            RC_PUSH(arena, all->watched[visit.train], visit.node);
        }
    }
    return all;
}

const rc_ids *observers_watched(const observers *all, rc_id train)
{
    return &all->watched[train];
}

void observers_add_agents(observers *all)
{
    for (rc_id id = 0; id < rc_model_count(all->context->model, RC_CONSTRAINT); id++) {
        const rc_constraint *constraint = rc_model_at(all->context->model, RC_CONSTRAINT, id);
        rc_amount bound;
        if (counts(all->context, id) && bound_of(all->context, constraint, &bound)) {
            demand asked = demand_of(all, constraint, bound);
            check_demand(all, &asked);
        }
    }
}

const checks *observers_checks(const observers *all, rc_visit event)
{
    static const checks none;
    rc_id id = rc_map_get(all->events, &event, sizeof event);
    return id == RC_NONE ? &none : &all->checks.at[id];
}

void option_apply(rc_net *net, rc_transition *transition, const option *way)
{
    rc_move *move = way->from == RC_NONE
                        ? &transition->moves.at[0]
                        : net_add_move(net, transition, way->from, way->to, way->resets);
    if (way->tested) {
        RC_PUSH(net->arena, move->tests, way->test);
    }
    if (way->conditional) {
        RC_PUSH(net->arena, transition->conditions, way->condition);
    }
}

#include "blame.h"

#include <string.h>

/* A train's latest route, and its steps on it. */
typedef struct journey {
    const char *train;
    const char *route;
    const rc_row *row; /* NULL on an approach, which is not in the table */
    RC_LIST(const rc_transition *) steps;
} journey;

static bool says(const rc_transition *step, const char *key, const char *value)
{
    const char *fact = rc_transition_fact(step, key);
    return fact && strcmp(fact, value) == 0;
}

static const rc_transition *step_at(const inquest *court, size_t index)
{
    return rc_net_transition(court->net, court->run->at[index].transition);
}

/* Returns the journey that a train is on at one of its steps. */
static journey journey_until(const inquest *court, size_t last)
{
    journey made = {.train = rc_transition_fact(step_at(court, last), "train"),
                    .route = rc_transition_fact(step_at(court, last), "route")};
    for (size_t i = 0; i <= last; i++) {
        const rc_transition *step = step_at(court, i);
        if (says(step, "train", made.train) && strcmp(step->event, "set") == 0) {
            made.steps.count = 0;
        } else if (says(step, "train", made.train) && rc_transition_fact(step, "unit")) {
            RC_PUSH(court->arena, made.steps, step);
        }
    }
    for (size_t i = 0; i < court->table->count; i++) {
        if (strcmp(court->table->at[i]->name, made.route) == 0) {
            made.row = court->table->at[i];
        }
    }
    return made;
}

/* The last train to have entered a circuit is the one that is in it. */
static journey journey_into(const inquest *court, const char *circuit)
{
    size_t index = court->run->count - 2;
    while (index > 0 && !says(step_at(court, index), "circuit", circuit)) {
        index--;
    }
    return journey_until(court, index);
}

static const rc_unit *unit_of(const inquest *court, const rc_transition *step)
{
    rc_id id = rc_model_find(court->model, RC_UNIT, rc_transition_fact(step, "unit"));
    return rc_model_at(court->model, RC_UNIT, id);
}

static const char *end_of(const inquest *court, const rc_row *row)
{
    return row->to_signal != RC_NONE ? rc_model_name_of(court->model, RC_SIGNAL, row->to_signal)
                                     : rc_model_name_of(court->model, RC_NODE, row->to_node);
}

/* Tells whether any lies of the points lead from a unit's exit to the end of a route. */
static bool can_end_well(const inquest *court, const rc_row *row, rc_port out)
{
    rc_map *seen = rc_map_new(court->arena);
    RC_LIST(rc_port) exits = {0};
    RC_PUSH(court->arena, exits, out);
    for (rc_id head = 0; head < exits.count; head++) {
        rc_port in = rc_layout_beyond(court->layout, exits.at[head]);
        rc_id signal = rc_layout_signal(court->layout, in);
        if (rc_layout_node(court->layout, exits.at[head]) == row->to_node ||
            (signal != RC_NONE && signal == row->to_signal)) {
            return true;
        }
        if (in.unit != RC_NONE && signal == RC_NONE &&
            rc_map_add(seen, &in, sizeof in, head) == head) {
            rc_path paths[2];
            for (size_t i = rc_unit_paths(court->model, in, paths); i-- > 0;) {
                RC_PUSH(court->arena, exits, paths[i].out);
            }
        }
    }
    return false;
}

/* Says what is wrong with the entry at a point, given the lie in which the train met it. */
static const char *fault_at_point(const inquest *court, const rc_row *row,
                                  const rc_transition *step)
{
    const rc_unit *point = unit_of(court, step);
    const char *lie = rc_transition_fact(step, "lie");
    if (!lie) {
        return rc_arena_format(court->arena, "does not hold point %s", point->is.name);
    }
    const char *needed = strcmp(lie, "normal") == 0 ? "reverse" : "normal";
    for (size_t i = 0; i < row->points.count; i++) {
        if (row->points.at[i].point == point->is.id) {
            return rc_arena_format(court->arena, "lays point %s %s, but its train needs it %s",
                                   point->is.name, lie, needed);
        }
    }
    return rc_arena_format(court->arena, "does not list point %s, which its train needs %s",
                           point->is.name, needed);
}

/* Finds the point at which a train lost the way to its route's end, if it did. */
static const char *fault_of_straying(const inquest *court, const journey *trip)
{
    for (size_t i = 0; i < trip->steps.count; i++) {
        const rc_transition *step = trip->steps.at[i];
        rc_id from = rc_model_find(court->model, RC_NODE, rc_transition_fact(step, "from"));
        rc_port in = rc_layout_port(court->layout, from);
        in = in.unit == unit_of(court, step)->is.id ? in : rc_layout_beyond(court->layout, in);
        rc_path paths[2];
        size_t taken = says(step, "lie", "reverse");
        if (rc_transition_fact(step, "lie") && rc_unit_paths(court->model, in, paths) == 2 &&
            !can_end_well(court, trip->row, paths[taken].out) &&
            can_end_well(court, trip->row, paths[1 - taken].out)) {
            return fault_at_point(court, trip->row, step);
        }
    }
    return NULL;
}

static bool lacks_circuit(const inquest *court, const journey *trip, const char *circuit)
{
    rc_id section = rc_model_find(court->model, RC_SECTION, circuit);
    bool lacks = trip->row != NULL;
    for (size_t i = 0; lacks && i < trip->row->sections.count; i++) {
        lacks = trip->row->sections.at[i] != section;
    }
    return lacks;
}

static const char *fault_of(const inquest *court, const journey *trip, const rc_transition *last)
{
    const char *strayed = fault_of_straying(court, trip);
    const char *circuit = rc_transition_fact(last, "circuit");
    if (strayed) {
        return strayed;
    }
    if (says(last, "kind", "wrong end")) {
        return rc_arena_format(court->arena, "ends at %s, to which no way leads from its signal",
                               end_of(court, trip->row));
    }
    if (!says(last, "kind", "collision")) {
        return fault_at_point(court, trip->row, last);
    }
    return rc_arena_format(court->arena,
                           lacks_circuit(court, trip, circuit)
                               ? "does not list circuit %s"
                               : "releases circuit %s, and then leads its train back into it",
                           circuit);
}

/* Of two trains that meet, returns the one whose route failed to protect it. */
static journey culprit_of(const inquest *court, const journey trips[2], const char *circuit)
{
    bool second = !lacks_circuit(court, &trips[0], circuit) &&
                  (!trips[0].row || lacks_circuit(court, &trips[1], circuit));
    return trips[second];
}

static const char *place_of(const rc_transition *last)
{
    if (says(last, "kind", "wrong end")) {
        const char *signal = rc_transition_fact(last, "signal");
        return signal ? signal : rc_transition_fact(last, "to");
    }
    return rc_transition_fact(last, says(last, "kind", "collision") ? "circuit" : "unit");
}

static const char *deed_of(const rc_transition *last)
{
    if (says(last, "kind", "collision")) {
        return "meet another train in circuit";
    }
    if (says(last, "kind", "wrong end")) {
        return "come to the wrong end,";
    }
    return says(last, "kind", "moving point") ? "run onto the moving point" : "trail through point";
}

void blame_report(const inquest *court, rc_result *result)
{
    const rc_transition *last = step_at(court, court->run->count - 1);
    const char *where = place_of(last);
    rc_tree *hazard = rc_tree_add_map(rc_result_facts(result), "hazard");
    rc_tree_add_text(hazard, "kind", rc_transition_fact(last, "kind"));
    rc_tree_add_text(hazard, "where", where);
    rc_tree *trains = rc_tree_add_list(hazard, "trains");
    journey trips[2] = {journey_until(court, court->run->count - 1)};
    journey culprit = trips[0];
    rc_tree_add_text(trains, NULL, trips[0].train);
    if (says(last, "kind", "collision")) {
        trips[1] = journey_into(court, where);
        rc_tree_add_text(trains, NULL, trips[1].train);
        culprit = culprit_of(court, trips, where);
    }
    const char *fault = culprit.row ? fault_of(court, &culprit, last) : "is not protected";
    rc_tree_add_text(hazard, "route", culprit.route);
    rc_tree_add_text(hazard, "fault", fault);
    if (culprit.row && culprit.row->source.line > 0) {
        rc_tree_add_count(hazard, "line", culprit.row->source.line);
    }
    rc_result_conclude(result, RC_FAILS, "%s can %s %s: route %s %s", trips[0].train, deed_of(last),
                       where, culprit.route, fault);
}

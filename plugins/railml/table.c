/* The file's own routes: those of railML 3, and those that extend railML 2. */
#include "plan.h"

#include <strings.h>

typedef struct entry {
    track_plan *plan;
    rc_arena *scratch;
    element *from;
    rc_route *route;
    rc_map *lies;   /* by point */
    rc_map *listed; /* circuits */
    rc_map *unsaid; /* points that it names with a position that tells no lie */
    bool lists_circuits;
    bool circuits_unknown;
} entry;

/* A unit on a way, and how the way got there. */
typedef struct step {
    rc_port in;
    rc_id before;
    rc_path through; /* the unit before */
} step;

typedef RC_LIST(step) steps;

static bool is_signal(const element *at)
{
    return (xml_is(at, "signal") || xml_is(at, "signalIS")) && at->item != RC_NONE;
}

static void lay(entry *row, rc_id point, rc_lie lie, const element *from)
{
    if (rc_map_get(row->lies, &point, sizeof point) == RC_NONE) {
        rc_map_add(row->lies, &point, sizeof point, lie);
        rc_setting *setting =
            rc_model_add(row->plan->model, RC_SETTING, NULL, plan_source(row->plan, from));
        setting->route = row->route->is.id;
        setting->point = point;
        setting->lie = lie;
    }
}

static void lock(entry *row, rc_id circuit)
{
    rc_id place = (rc_id)row->route->sections.count;
    if (rc_map_add(row->listed, &circuit, sizeof circuit, place) == place) {
        RC_PUSH(rc_model_arena(row->plan->model), row->route->sections, circuit);
    }
}

static bool is_word(const char *text, const char *word)
{
    return text && word && strcasecmp(text, word) == 0;
}

/* Returns the lie that a position names, or RC_NONE. */
static rc_id lie_named(const junction *point, const char *position)
{
    for (rc_id lie = RC_NORMAL; lie <= RC_REVERSE; lie++) {
        if (is_word(position, point->courses[lie])) {
            return lie;
        }
    }
    return RC_NONE;
}

/* Of two legs, the one beside the left is the right, though it may be called straight. */
static rc_id lie_beside(const junction *point, const char *position)
{
    rc_id other = RC_NONE;
    if (is_word(position, "left") || is_word(position, "right")) {
        other = lie_named(point, is_word(position, "left") ? "right" : "left");
    }
    return other == RC_NONE ? RC_NONE : other == RC_NORMAL;
}

static void lay_as_listed(entry *row, const junction *point, rc_lie lie, const element *at)
{
    lay(row, point->unit, lie, at);
    if (rc_map_get(row->lies, &point->unit, sizeof point->unit) != lie) {
        plan_flaw(row->plan, "route-position", row->from,
                  "lays '%s' both ways; the first position counts",
                  plan_name(row->plan, point->from));
    }
}

/* A position that cannot be right is not mended, since the table is what gets verified. */
static void read_plain_position(entry *row, const junction *point, const element *at,
                                const char *position)
{
    track_plan *plan = row->plan;
    rc_id lie = lie_named(point, position);
    lie = lie == RC_NONE ? lie_beside(point, position) : lie;
    bool sided = lie_beside(point, "left") != RC_NONE || lie_beside(point, "right") != RC_NONE;
    if (lie != RC_NONE) {
        lay_as_listed(row, point, (rc_lie)lie, at);
    } else if (!sided && (is_word(position, "left") || is_word(position, "right"))) {
        rc_map_add(row->unsaid, &point->unit, sizeof point->unit, 0);
        rc_job_report(plan->job, RC_SEVERITY_LOSS, plan_source(plan, at),
                      "route '%s' lays '%s' %s, but the switch does not say which leg that is; the "
                      "lie is taken from the route's path, and so is not verified",
                      row->route->is.name, plan_name(plan, point->from), position);
    } else {
        plan_flaw(
            plan, "route-position", row->from,
            "gives '%s' the position \"%s\", which names neither leg; it counts as not listed",
            plan_name(plan, point->from), position ? position : "");
    }
}

static void read_position(entry *row, const element *at, const element *target,
                          const char *attribute)
{
    bool is_junction =
        xml_is(target, "switch") || xml_is(target, "switchIS") || xml_is(target, "crossing");
    if (!is_junction || target->item == RC_NONE) {
        return;
    }
    const junction *last = row->plan->junctions.at[target->item];
    if (last->shape == RC_SWITCH && !last->twin) {
        read_plain_position(row, last, at, xml_text(at, attribute));
        return;
    }
    for (const junction *point = last; point; point = point->twin) {
        rc_id lie = lie_named(point, xml_text(at, attribute));
        if (lie == RC_NONE) {
            rc_map_add(row->unsaid, &point->unit, sizeof point->unit, 0);
        } else {
            lay_as_listed(row, point, (rc_lie)lie, at);
        }
    }
}

static void read_lists(entry *row, const element *within, bool follow)
{
    track_plan *plan = row->plan;
    for (const element *at = within ? within->first : NULL; at; at = at->next) {
        if (xml_text(at, "switchRef")) {
            read_position(row, at, plan_target(plan, at, "switchRef"), "switchPosition");
        } else if (xml_child(at, "refersToSwitch")) {
            read_position(row, at, plan_follow(plan, xml_child(at, "refersToSwitch"), "ref"),
                          "inPosition");
        } else if (xml_is(at, "hasTvdSection") || xml_is(at, "trackSectionRef")) {
            rc_id circuit = plan_circuit_of(plan_target(plan, at, "ref"));
            row->lists_circuits = true;
            row->circuits_unknown |= circuit == RC_NONE;
            if (circuit != RC_NONE) {
                lock(row, circuit);
            }
        } else if (xml_is(at, "additionalRelation") && follow) {
            read_lists(row, plan_target(plan, at, "ref"), false);
        } else if (!xml_is(at, "routeEntry") && !xml_is(at, "routeExit")) {
            read_lists(row, at, follow);
        }
    }
}

static bool ends_route(const entry *row, rc_port out)
{
    const rc_unit *unit = rc_model_at(row->plan->model, RC_UNIT, out.unit);
    const rc_signal *signal = rc_model_at(row->plan->model, RC_SIGNAL, row->route->to_signal);
    rc_id node = unit->connectors.at[out.index];
    return signal ? node == signal->node && signal->into != out.unit : node == row->route->to_node;
}

/* Searches breadth first. If it finds the route's end, the last step is the one beyond it. */
static bool find_way(const entry *row, bool as_laid, steps *way)
{
    rc_map *seen = rc_map_new(row->scratch);
    way->count = 0;
    RC_PUSH(row->scratch, *way,
            (step){.in = plan_past_signal(row->plan, row->route->from), .before = RC_NONE});
    for (rc_id head = 0; head < way->count; head++) {
        rc_port in = way->at[head].in;
        if (in.unit == RC_NONE || rc_map_add(seen, &in, sizeof in, head) != head) {
            continue;
        }
        rc_id lie = as_laid ? rc_map_get(row->lies, &in.unit, sizeof in.unit) : RC_NONE;
        rc_path paths[2];
        size_t count = rc_unit_paths(row->plan->model, in, paths);
        for (size_t i = 0; i < count; i++) {
            if (lie == RC_NONE || lie == paths[i].lie) {
                RC_PUSH(row->scratch, *way,
                        (step){plan_beyond(row->plan, paths[i].out), head, paths[i]});
                if (ends_route(row, paths[i].out)) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* railML leaves trailing points to the path. A facing one that the route omits stays omitted. */
static void complete(entry *row, steps way)
{
    rc_ids order = {0};
    for (rc_id at = (rc_id)way.count - 1; at > 0; at = way.at[at].before) {
        RC_PUSH(row->scratch, order, at);
    }
    for (size_t i = order.count; i-- > 0;) {
        const step *next = &way.at[order.at[i]];
        rc_port in = way.at[next->before].in;
        const rc_unit *unit = rc_model_at(row->plan->model, RC_UNIT, in.unit);
        rc_map_add(row->plan->run_into, &in, sizeof in, row->route->is.id);
        bool facing = unit->shape == RC_SWITCH && in.index == 0;
        if (next->through.needs_lie &&
            (!facing || rc_map_get(row->unsaid, &in.unit, sizeof in.unit) != RC_NONE)) {
            lay(row, in.unit, next->through.lie, row->from);
        }
        if (!row->lists_circuits || row->circuits_unknown) {
            lock(row, unit->section);
        }
    }
}

static const element *end_of(const track_plan *plan, const element *route, const char *attribute,
                             const char *tag)
{
    const element *reference = xml_child(xml_child(route, tag), "refersTo");
    return reference ? plan_follow(plan, reference, "ref") : plan_target(plan, route, attribute);
}

rc_map *plan_route_ends(track_plan *plan)
{
    elements routes = xml_all(plan->arena, plan->root, "route");
    rc_map *ends = routes.count ? rc_map_new(plan->arena) : NULL;
    for (size_t i = 0; i < routes.count; i++) {
        uintptr_t start = (uintptr_t)end_of(plan, routes.at[i], "entryRef", "routeEntry");
        uintptr_t end = (uintptr_t)end_of(plan, routes.at[i], "exitRef", "routeExit");
        rc_map_add(ends, &start, sizeof start, 0);
        rc_map_add(ends, &end, sizeof end, 0);
    }
    return ends;
}

static void leave_out(track_plan *plan, const element *route, const char *verb, const element *end)
{
    const char *place = "nothing that the file holds";
    if (end) {
        place = rc_arena_format(plan->arena, "%s '%s', which is not read as a main signal",
                                end->tag, plan_name(plan, end));
    }
    rc_job_report(plan->job, RC_SEVERITY_LOSS, plan_source(plan, route),
                  "route '%s' %s at %s; it is left out of the table", plan_name(plan, route), verb,
                  place);
}

static void read_route(track_plan *plan, element *from)
{
    const element *start = end_of(plan, from, "entryRef", "routeEntry");
    const element *end = end_of(plan, from, "exitRef", "routeExit");
    bool to_open_end = plan_is_joint(end) && plan->joints.at[end->item].port_count == 1;
    if (!is_signal(start) || (!is_signal(end) && !to_open_end)) {
        leave_out(plan, from, is_signal(start) ? "ends" : "begins", is_signal(start) ? end : start);
        return;
    }
    rc_arena *scratch = rc_arena_new(plan->arena);
    entry row = {.plan = plan,
                 .scratch = scratch,
                 .from = from,
                 .route = plan_add(plan, RC_ROUTE, plan_name(plan, from), from),
                 .lies = rc_map_new(scratch),
                 .listed = rc_map_new(scratch),
                 .unsaid = rc_map_new(scratch)};
    row.route->from = start->item;
    row.route->to_signal = to_open_end ? RC_NONE : end->item;
    row.route->to_node = to_open_end ? plan->joints.at[end->item].node : RC_NONE;
    read_lists(&row, from, true);
    if (row.circuits_unknown) {
        plan_flaw(
            plan, "route-sections", from,
            "lists a section that the detectors do not enclose; it locks the circuits of its path");
    }
    steps way = {0};
    bool found = find_way(&row, true, &way);
    if (!found) {
        plan_flaw(plan, "route-path", from,
                  "does not lead from '%s' to '%s' as it lays its switches", plan_name(plan, start),
                  plan_name(plan, end));
    }
    if (found || find_way(&row, false, &way)) {
        complete(&row, way);
    }
    from->read = true;
    plan->routes++;
    rc_arena_free(scratch);
}

void plan_read_routes(track_plan *plan)
{
    elements routes = xml_all(plan->arena, plan->root, "route");
    plan->run_into = rc_map_new(plan->arena);
    for (size_t i = 0; i < routes.count && !rc_job_stopped(plan->job); i++) {
        read_route(plan, routes.at[i]);
    }
    if (rc_job_stopped(plan->job)) {
        RC_FAIL(plan->job, plan_source(plan, plan->root), "reading stopped, because %s",
                rc_job_stopped(plan->job));
    }
}

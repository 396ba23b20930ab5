/* Where trains can come into a station, and which routes they may ask for. */
#include "lower/signals/signals.h"

static rc_id add_route(station *yard, const rc_row *row, rc_port first)
{
    RC_PUSH(yard->context->scratch, yard->routes, (route_gear){.row = row, .first = first});
    return (rc_id)yard->routes.count - 1;
}

static bool lists_section(const rc_row *row, rc_id section)
{
    for (size_t i = 0; i < row->sections.count; i++) {
        if (row->sections.at[i] == section) {
            return true;
        }
    }
    return false;
}

/* A route is never set if it lists the circuit that its own train occupies at the signal. */
static bool can_be_set(const station *yard, const route_gear *route)
{
    rc_id behind = rc_layout_beyond(yard->layout, route->first).unit;
    if (behind == RC_NONE || !lists_section(route->row, station_unit(yard, behind)->section)) {
        return true;
    }
    rc_job_report(yard->context->job, RC_SEVERITY_WARNING, route->row->source,
                  "route '%s' is never set: it lists circuit '%s', in which its train stands at "
                  "signal '%s'",
                  route->row->name,
                  station_name(yard, RC_SECTION, station_unit(yard, behind)->section),
                  station_name(yard, RC_SIGNAL, route->row->from));
    return false;
}

/*
 * Plain track from an open connector to a signal is the end of a line, whose block lets a train in
 * when that track is clear and not locked.
 */
static const rc_row *approach_from(const station *yard, rc_id node, rc_id signal)
{
    rc_arena *arena = yard->context->scratch;
    rc_row *row = RC_NEW(arena, rc_row, 1);
    *row = (rc_row){.name = rc_arena_format(yard->net->arena, "approach from %s",
                                            station_name(yard, RC_NODE, node)),
                    .from = RC_NONE,
                    .to_signal = signal,
                    .to_node = RC_NONE};
    for (rc_port in = rc_layout_port(yard->layout, node);
         rc_layout_signal(yard->layout, in) != signal;) {
        if (!lists_section(row, station_unit(yard, in.unit)->section)) {
            RC_PUSH(arena, row->sections, station_unit(yard, in.unit)->section);
        }
        rc_path paths[2];
        rc_unit_paths(yard->model, in, paths);
        in = rc_layout_beyond(yard->layout, paths[0].out);
    }
    return row;
}

static void plan_way_in(station *yard, rc_id node)
{
    rc_id signal = rc_layout_first_signal(yard->layout, node);
    rc_port port = rc_layout_port(yard->layout, node);
    if (signal != RC_NONE && signal == rc_layout_signal(yard->layout, port)) {
        yard->inbound[node] = yard->signals[signal].routes;
    } else if (signal != RC_NONE) {
        rc_id route = add_route(yard, approach_from(yard, node, signal), port);
        RC_PUSH(yard->context->scratch, yard->inbound[node], route);
    }
}

void station_plan(station *yard, const rc_table *table)
{
    rc_arena *arena = yard->context->scratch;
    yard->signals = RC_NEW(arena, signal_gear, rc_model_count(yard->model, RC_SIGNAL));
    yard->points = RC_NEW(arena, point_gear, rc_model_count(yard->model, RC_UNIT));
    yard->inbound = RC_NEW(arena, rc_ids, rc_model_count(yard->model, RC_NODE));
    for (size_t i = 0; i < table->count; i++) {
        const rc_row *row = table->at[i];
        rc_id route = add_route(yard, row, rc_layout_past_signal(yard->layout, row->from));
        if (can_be_set(yard, &yard->routes.at[route])) {
            RC_PUSH(arena, yard->signals[row->from].routes, route);
        }
        for (size_t k = 0; k < row->points.count; k++) {
            yard->points[row->points.at[k].point].movable |= row->points.at[k].lie == RC_REVERSE;
        }
    }
    for (rc_id node = 0; node < rc_model_count(yard->model, RC_NODE); node++) {
        plan_way_in(yard, node);
    }
}

const bool *station_routes_towards(const station *yard, rc_id leaves)
{
    bool *leads = RC_NEW(yard->context->scratch, bool, yard->routes.count);
    bool *onward = RC_NEW(yard->context->scratch, bool, rc_model_count(yard->model, RC_SIGNAL));
    for (bool grew = true; grew;) {
        grew = false;
        for (size_t i = yard->routes.count; i-- > 0;) {
            const rc_row *row = yard->routes.at[i].row;
            if (!leads[i] && (leaves == RC_NONE || row->to_node == leaves ||
                              (row->to_signal != RC_NONE && onward[row->to_signal]))) {
                leads[i] = grew = true;
                if (row->from != RC_NONE) {
                    onward[row->from] = true;
                }
            }
        }
    }
    return leads;
}

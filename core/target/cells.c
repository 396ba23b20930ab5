/* Coordinates for a net: each agent's locations in layers, by their distance from the start. */
#include "net/build.h"

#include <railconv/target.h>

/* Lanes are handed out first come, first served, for each step of a band. */
typedef struct band {
    uint32_t first_lane;
    uint32_t width;
    RC_LIST(uint32_t) taken; /* by step */
} band;

typedef struct grid {
    rc_arena *scratch;
    const rc_net *net;
    rc_cell *cells[RC_TRANSITIONS + 1];
    bool *placed; /* by location */
    band current;
} grid;

static rc_cell take_cell(grid *sheet, uint32_t step)
{
    band *in = &sheet->current;
    while (in->taken.count <= step) {
        RC_PUSH(sheet->scratch, in->taken, 0);
    }
    uint32_t lane = in->taken.at[step]++;
    in->width = lane < in->width ? in->width : lane + 1;
    return (rc_cell){step, in->first_lane + lane};
}

static void next_band(grid *sheet)
{
    sheet->current = (band){.first_lane = sheet->current.first_lane + sheet->current.width + 1};
}

static void place_location(grid *sheet, rc_ids *queue, rc_id location, uint32_t step)
{
    if (!sheet->placed[location]) {
        sheet->placed[location] = true;
        sheet->cells[RC_LOCATIONS][location] = take_cell(sheet, step);
        RC_PUSH(sheet->scratch, *queue, location);
    }
}

static void place_exits(grid *sheet, rc_ids *queue, rc_id location)
{
    const rc_ids *exits = &sheet->net->locations.at[location].exits;
    uint32_t step = sheet->cells[RC_LOCATIONS][location].step;
    for (size_t i = 0; i < exits->count; i++) {
        const rc_transition *transition = &sheet->net->transitions.at[exits->at[i]];
        if (transition->moves.at[0].from == location) {
            sheet->cells[RC_TRANSITIONS][exits->at[i]] = take_cell(sheet, step + 1);
        }
        for (size_t m = 0; m < transition->moves.count; m++) {
            if (transition->moves.at[m].from == location) {
                place_location(sheet, queue, transition->moves.at[m].to, step + 2);
            }
        }
    }
}

static void place_agent(grid *sheet, rc_id agent)
{
    const rc_ids *locations = &sheet->net->agents.at[agent].locations;
    rc_ids queue = {0};
    sheet->cells[RC_AGENTS][agent] = (rc_cell){0, sheet->current.first_lane};
    /* What no run reaches follows on after the rest. */
    for (size_t i = 0, head = 0; i < locations->count; i++) {
        size_t steps = sheet->current.taken.count;
        place_location(sheet, &queue, locations->at[i], (uint32_t)(steps + steps % 2));
        while (head < queue.count) {
            place_exits(sheet, &queue, queue.at[head++]);
        }
    }
    next_band(sheet);
}

static void place_resources(grid *sheet)
{
    const rc_net *net = sheet->net;
    uint32_t *first_use = RC_NEW(sheet->scratch, uint32_t, net->resources.count);
    for (size_t t = net->transitions.count; t-- > 0;) {
        const rc_transition *transition = &net->transitions.at[t];
        for (size_t u = 0; u < transition->uses.count; u++) {
            first_use[transition->uses.at[u].resource] = sheet->cells[RC_TRANSITIONS][t].step;
        }
    }
    for (size_t id = 0; id < net->resources.count; id++) {
        sheet->cells[RC_RESOURCES][id] = take_cell(sheet, first_use[id]);
    }
}

const rc_cell *rc_net_cells(rc_arena *arena, const rc_net *net, rc_net_part part)
{
    grid sheet = {.scratch = rc_arena_new(arena), .net = net};
    for (rc_net_part each = RC_AGENTS; each <= RC_TRANSITIONS; each++) {
        sheet.cells[each] =
            RC_NEW(each == part ? arena : sheet.scratch, rc_cell, rc_net_count(net, each));
    }
    sheet.placed = RC_NEW(sheet.scratch, bool, net->locations.count);
    for (rc_id agent = 0; agent < net->agents.count; agent++) {
        place_agent(&sheet, agent);
    }
    place_resources(&sheet);
    rc_arena_free(sheet.scratch);
    return sheet.cells[part];
}

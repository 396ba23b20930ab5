/* Reconciles the computed layout with the coordinates that a model has. */
#include "canvas.h"
#include "sketch.h"

#include <math.h>

enum { CRAMPED = 30, USUAL = 100, SPARSE = 400, STOPS_APART = 200 };

static bool given_place(const rc_model *model, rc_id id, spot *at)
{
    const rc_node *node = rc_model_at(model, RC_NODE, id);
    if (!node || !rc_number_is_valid(node->x) || !rc_number_is_valid(node->y)) {
        return false;
    }
    *at = (spot){(double)node->x.numerator / (double)node->x.denominator,
                 (double)node->y.numerator / (double)node->y.denominator};
    return true;
}

/* Coordinates have no unit: they are pixels, unless typical track would then be illegible. */
static double legible_scale(const sketch *s, const rc_model *model)
{
    double logs = 0;
    double count = 0;
    for (size_t id = 0; id < s->edges.count; id++) {
        spot a;
        spot b;
        if (given_place(model, s->edges.at[id].ends[0], &a) &&
            given_place(model, s->edges.at[id].ends[1], &b) && (a.x != b.x || a.y != b.y)) {
            logs += log(hypot(a.x - b.x, a.y - b.y));
            count++;
        }
    }
    double typical = count > 0 ? exp(logs / count) : USUAL;
    return typical < CRAMPED || typical > SPARSE ? USUAL / typical : 1;
}

/* Puts a point that has no place between the two ends of its straight way, if those have. */
static void centre(sketch *s, vertex *v, const bool *given)
{
    if (v->through[0] == RC_NONE) {
        return;
    }
    rc_id a = edge_tail(&s->edges.at[v->through[0]]);
    rc_id b = edge_head(&s->edges.at[v->through[1]]);
    if (given[a] && given[b]) {
        v->at = spot_between(s->vertices.at[a].at, s->vertices.at[b].at, 0.5);
    }
}

/* A vertex with no coordinates moves as far as the nearest one that has them. */
static void keep_coordinates(sketch *s, const rc_model *model)
{
    double scale = legible_scale(s, model);
    spot *moves = RC_NEW(s->arena, spot, s->vertices.count);
    bool *given = RC_NEW(s->arena, bool, s->vertices.count);
    bool *moved = RC_NEW(s->arena, bool, s->vertices.count);
    rc_ids queue = {0};
    for (rc_id id = 0; id < s->vertices.count; id++) {
        spot at;
        given[id] = moved[id] = given_place(model, id, &at);
        if (given[id]) {
            spot was = s->vertices.at[id].at;
            moves[id] = (spot){at.x * scale - was.x, at.y * scale - was.y};
            RC_PUSH(s->arena, queue, id);
        }
    }
    for (size_t next = 0; next < queue.count; next++) {
        vertex *v = &s->vertices.at[queue.at[next]];
        spot move = moves[queue.at[next]];
        v->at = (spot){v->at.x + move.x, v->at.y + move.y};
        for (size_t i = 0; i < 2 * v->edges.count; i++) {
            rc_id other = s->edges.at[v->edges.at[i / 2]].ends[i % 2];
            if (!moved[other]) {
                moved[other] = true;
                moves[other] = move;
                RC_PUSH(s->arena, queue, other);
            }
        }
    }
    for (size_t id = 0; id < s->vertices.count; id++) {
        if (!given[id]) {
            centre(s, &s->vertices.at[id], given);
        }
    }
    for (size_t id = 0; id < s->edges.count; id++) {
        edge *e = &s->edges.at[id];
        spot a = moves[e->ends[0]];
        spot b = moves[e->ends[1]];
        for (size_t i = 0; i < e->line.count; i++) {
            e->line.at[i] = (spot){e->line.at[i].x + a.x, e->line.at[i].y + a.y};
        }
        e->line.count = a.x == b.x && a.y == b.y ? e->line.count : 2;
        e->line.at[0] = s->vertices.at[e->ends[0]].at;
        e->line.at[e->line.count - 1] = s->vertices.at[e->ends[1]].at;
    }
}

/* The stops of a line map stand in a row, in the order in which the circuits call. */
static void line_up_stops(sketch *s, const rc_model *model)
{
    bool *seen = RC_NEW(s->arena, bool, s->vertices.count);
    rc_id calls = rc_model_count(model, RC_CALL);
    double x = 0;
    for (rc_id i = 0; i < calls + rc_model_count(model, RC_NODE); i++) {
        const rc_call *call = rc_model_at(model, RC_CALL, i);
        rc_id id = call ? call->node : i - calls;
        if (!seen[id] && s->vertices.at[id].edges.count == 0) {
            seen[id] = true;
            s->vertices.at[id].at.x = x;
            x += STOPS_APART;
        }
    }
}

const diagram *diagram_lay_out(rc_job *job, const rc_model *model)
{
    rc_arena *arena = rc_job_arena(job);
    sketch *s = sketch_of(arena, model);
    sketch_arrange(s);
    line_up_stops(s, model);
    keep_coordinates(s, model);

    spot *nodes = RC_NEW(arena, spot, s->vertices.count);
    for (size_t id = 0; id < s->vertices.count; id++) {
        nodes[id] = s->vertices.at[id].at;
    }
    polyline *segments = RC_NEW(arena, polyline, s->edges.count);
    for (size_t id = 0; id < s->edges.count; id++) {
        segments[id] = s->edges.at[id].line;
    }
    diagram *drawn = RC_NEW(arena, diagram, 1);
    *drawn = (diagram){model, nodes, segments, s};
    return drawn;
}

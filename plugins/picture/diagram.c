/* Reconciles the computed layout with the coordinates that a model has. */
#include "canvas.h"
#include "sketch.h"

#include <math.h>

enum { CRAMPED = 30, USUAL = 100, SPARSE = 400, STOPS_APART = 200, LONG_GAP = 2 };

/* The cosine of an angle too sharp for any drawing of track. */
static const double FOLDED = 0.8;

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

/*
 * Spaces out the vertices that have no coordinates, but have some on both sides along their track.
 * Returns false if a long gap would lie aslant, since the bends in it are then unknown.
 */
static bool fill_gaps(sketch *s, const bool *given)
{
    rc_ids gaps = {0};
    for (rc_id id = 0; id < s->vertices.count; id++) {
        const rc_ids *edges = &s->vertices.at[id].edges;
        for (size_t i = 0; given[id] && i < edges->count; i++) {
            const edge *e = &s->edges.at[edges->at[i]];
            size_t first = gaps.count;
            rc_id at = edge_head(e);
            while (!given[at] && s->vertices.at[at].through[0] == (rc_id)(e - s->edges.at)) {
                RC_PUSH(s->arena, gaps, at);
                e = &s->edges.at[s->vertices.at[at].through[1]];
                at = edge_head(e);
            }
            gaps.count = given[at] ? gaps.count : first;
            if (gaps.count - first >= LONG_GAP &&
                fabs(s->vertices.at[id].at.y - s->vertices.at[at].at.y) > 1) {
                return false;
            }
            for (size_t k = first; k < gaps.count; k++) {
                double share = (double)(k - first + 1) / (double)(gaps.count - first + 1);
                s->vertices.at[gaps.at[k]].at =
                    spot_between(s->vertices.at[id].at, s->vertices.at[at].at, share);
            }
        }
    }
    return true;
}

/* Returns a node at which a way through turns nearly right round, or RC_NONE. */
static rc_id find_fold(const sketch *s, const rc_model *model)
{
    for (size_t i = 0; i < s->joints.count; i++) {
        joint j = s->joints.at[i];
        const rc_id *in = s->edges.at[j.from.segment].ends;
        const rc_id *out = s->edges.at[j.to.segment].ends;
        spot a;
        spot b;
        spot c;
        if (given_place(model, in[1 - j.from.end], &a) && given_place(model, in[j.from.end], &b) &&
            given_place(model, out[1 - j.to.end], &c) &&
            (a.x - b.x) * (c.x - b.x) + (a.y - b.y) * (c.y - b.y) >
                FOLDED * hypot(a.x - b.x, a.y - b.y) * hypot(c.x - b.x, c.y - b.y)) {
            return in[j.from.end];
        }
    }
    return RC_NONE;
}

/* Returns an end of track that lies on another, and so would look joined to it; or RC_NONE. */
static rc_id find_overlap(const sketch *s, const rc_model *model)
{
    rc_map *taken = rc_map_new(s->arena);
    for (rc_id id = 0; id < s->vertices.count; id++) {
        spot at;
        if (s->vertices.at[id].edges.count == 1 && given_place(model, id, &at) &&
            rc_map_add(taken, &at, sizeof at, id) != id) {
            return id;
        }
    }
    return RC_NONE;
}

/* A vertex with no coordinates moves as far as the nearest one that has them. */
static bool keep_coordinates(sketch *s, const rc_model *model)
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
    bool filled = fill_gaps(s, given);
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
    return filled;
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

static void arrange(sketch *s, const rc_model *model, const int8_t *detours)
{
    sketch_arrange(s, detours);
    line_up_stops(s, model);
}

/* Returns NULL if the model has no coordinates; or, with a note, if they make no picture. */
static sketch *lay_out_as_given(rc_job *job, const rc_model *model)
{
    bool any = false;
    for (rc_id id = 0; id < rc_model_count(model, RC_NODE); id++) {
        any |= given_place(model, id, &(spot){0});
    }
    if (!any) {
        return NULL;
    }
    sketch *s = sketch_of(rc_job_arena(job), model);
    arrange(s, model, RC_NEW(s->arena, int8_t, s->edges.count));
    const rc_node *fold = rc_model_at(model, RC_NODE, find_fold(s, model));
    const rc_node *node = fold ? fold : rc_model_at(model, RC_NODE, find_overlap(s, model));
    if (node) {
        rc_job_report(job, RC_SEVERITY_NOTE, node->is.source,
                      "the coordinates %s at '%s', so the diagram is laid out without them",
                      fold ? "fold the track back on itself" : "put two ends of track on one spot",
                      node->is.name);
        return NULL;
    }
    if (!keep_coordinates(s, model)) {
        rc_job_report(job, RC_SEVERITY_NOTE, RC_NOWHERE,
                      "the coordinates are too few to tell where the track bends, so the diagram "
                      "is laid out without them");
        return NULL;
    }
    return s;
}

const diagram *diagram_lay_out(rc_job *job, const rc_model *model)
{
    rc_arena *arena = rc_job_arena(job);
    sketch *s = lay_out_as_given(job, model);
    if (!s) {
        s = sketch_of(arena, model);
        arrange(s, model, sketch_untangle(s));
    }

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

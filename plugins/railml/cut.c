/* Cuts tracks into units at junctions, signals and detectors, and puts up the signals. */
#include "plan.h"

#include <stdlib.h>

/* A signal at a joint, beside one end of a piece of its own track. */
typedef struct post {
    element *from;
    rc_port beside;
    bool faces_piece;
    bool doubtful;
} post;

typedef struct cutter {
    track_plan *plan;
    double speed;
    rc_number step;
    RC_LIST(post) posts;
    const track *line;
    unsigned pieces; /* of that track, so far */
} cutter;

static double real(rc_number number)
{
    return (double)number.numerator / (double)number.denominator;
}

static rc_unit *add_unit(cutter *cut, const char *name, const element *from, rc_shape shape,
                         const rc_id *joints)
{
    track_plan *plan = cut->plan;
    rc_unit *unit = plan_add(plan, RC_UNIT, name, from);
    uint32_t count = shape == RC_LINEAR ? 2 : 3U + (shape != RC_SWITCH);
    rc_id *own = RC_NEW(plan->arena, rc_id, count);
    unit->shape = shape;
    unit->time = (rc_time){cut->step, cut->step, NULL};
    for (uint32_t i = 0; i < count; i++) {
        own[i] = joints[i] == RC_NONE ? plan_add_joint(plan) : joints[i];
        joint *at = &plan->joints.at[own[i]];
        at->ports[at->port_count++] = (rc_port){unit->is.id, i};
        RC_PUSH(rc_model_arena(plan->model), unit->connectors, RC_NONE);
    }
    RC_PUSH(plan->arena, plan->unit_joints, own);
    return unit;
}

static void add_junction(cutter *cut, junction *from)
{
    track_plan *plan = cut->plan;
    rc_unit *unit =
        add_unit(cut, plan_name(plan, from->from), from->from, from->shape, from->joints);
    from->unit = unit->is.id;
    for (size_t i = 0; i < unit->connectors.count; i++) {
        from->joints[i] = plan->unit_joints.at[from->unit - plan->first_unit][i];
        plan->joints.at[from->joints[i]].drawn_at = from->from;
    }
    if (rc_unit_is_point(unit)) {
        rc_number low = plan_seconds(plan, from->control, "typicalThrowTime");
        rc_number high = plan_seconds(plan, from->control, "maxThrowTime");
        high = rc_number_is_valid(high) ? high : low;
        high = rc_number_is_valid(high) ? high : rc_job_number(plan->job, "throw");
        unit->throw_time = (rc_time){rc_number_holds(low, RC_LESS, high) ? low : high, high, NULL};
    }
}

/* A piece is run at the lowest limit on any part of it, in either direction. */
static rc_id add_piece(cutter *cut, rc_id low, rc_id high, double begin, double end)
{
    track_plan *plan = cut->plan;
    const track *line = cut->line;
    const char *name = plan_name(plan, line->from);
    if (low != line->joints[0] || high != line->joints[1]) {
        name = rc_arena_format(plan->arena, "%s.%u", name, ++cut->pieces);
    }
    rc_unit *unit = add_unit(cut, name, line->from, RC_LINEAR, (rc_id[]){low, high});
    double speed = 0;
    for (size_t i = 0; i < line->limits.count; i++) {
        const speed_limit *limit = &line->limits.at[i];
        if (limit->speed > 0 && limit->low < end && limit->high > begin &&
            (speed == 0 || limit->speed < speed)) {
            speed = limit->speed;
        }
    }
    const double most_steps = 1e15;
    double steps = (end - begin) * 3.6 / (speed > 0 ? speed : cut->speed) / real(cut->step);
    rc_number count = rc_number_of(steps < 1 ? 1 : (int64_t)(steps < most_steps ? steps + 0.5 : 0));
    unit->length = plan_exact(end - begin);
    unit->time.low = unit->time.high = rc_number_multiply(count, cut->step);
    if (count.numerator == 0 || !rc_number_is_valid(unit->time.low)) {
        RC_FAIL(plan->job, unit->is.source,
                "the running time of '%s' is too large; check its length and speed, and -X step",
                name);
    }
    return unit->is.id;
}

static bool is_signal(const mark *at)
{
    return at->kind == MARK_SIGNAL_UP || at->kind == MARK_SIGNAL_DOWN;
}

static int by_position(const void *a, const void *b)
{
    const mark *one = a;
    const mark *other = b;
    int64_t keys[][2] = {
        {plan_thousandths(one->pos), plan_thousandths(other->pos)},
        {one->kind, other->kind},
        {one->from->line, other->from->line},
        {one->from->column, other->from->column},
        {one->junction ? one->junction->unit : 0, other->junction ? other->junction->unit : 0}};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        if (keys[i][0] != keys[i][1]) {
            return keys[i][0] < keys[i][1] ? -1 : 1;
        }
    }
    return 0;
}

/* Moves a signal to the nearest detector within reach, past no junction or signal like itself. */
static void snap(track *line, size_t index, double reach)
{
    mark *signal = &line->marks.at[index];
    bool up = signal->kind == MARK_SIGNAL_UP;
    mark *best = NULL;
    for (int way = -1; way <= 1; way += 2) {
        for (size_t i = index + (size_t)way; i < line->marks.count; i += (size_t)way) {
            mark *other = &line->marks.at[i];
            double gap = (other->pos - signal->pos) * way;
            if (gap > reach || other->kind == MARK_JUNCTION || other->kind == signal->kind) {
                break;
            }
            if (other->kind == MARK_DETECTOR && !other->served[up]) {
                best = other;
                reach = gap;
            }
        }
    }
    if (best) {
        best->served[up] = signal->served[up] = true;
        signal->pos = best->pos;
    }
}

static void order_marks(track *line, double reach)
{
    for (int pass = 0; pass < 3 && line->marks.count > 0; pass++) {
        qsort(line->marks.at, line->marks.count, sizeof(mark), by_position);
        /* Signals that stand at a detector keep it, before the others look for one. */
        for (size_t i = 0; pass < 2 && i < line->marks.count; i++) {
            const mark *at = &line->marks.at[i];
            if (is_signal(at) && !at->served[0] && !at->served[1]) {
                snap(line, i, pass * reach);
            }
        }
    }
}

static void name_joint(track_plan *plan, rc_id id, element *by)
{
    joint *at = &plan->joints.at[id];
    if (!at->named_by || !plan_is_joint(at->named_by)) {
        at->drawn_at = at->named_by = by;
    }
}

static void attach(cutter *cut, const mark *at, rc_port beside)
{
    track_plan *plan = cut->plan;
    rc_id id = plan->unit_joints.at[beside.unit - plan->first_unit][beside.index];
    name_joint(plan, id, at->from);
    if (is_signal(at)) {
        bool faces_piece = (at->kind == MARK_SIGNAL_UP) == (beside.index == 0);
        RC_PUSH(plan->arena, cut->posts, (post){at->from, beside, faces_piece, at->doubtful});
    } else {
        plan->joints.at[id].detector = at->from->read = true;
        at->from->item = id;
        plan->detectors++;
    }
}

/* Cuts what lies between two junctions or ends into one piece or more, if need be of no length. */
static void cut_stretch(cutter *cut, const rc_id joints[2], double begin, double end, size_t next,
                        size_t stop)
{
    const mark *marks = cut->line->marks.at;
    rc_id low = joints[0];
    for (bool last = false; !last;) {
        size_t first = next;
        while (next < stop && plan_thousandths(marks[next].pos) <= plan_thousandths(begin)) {
            next++;
        }
        last = next == stop || plan_thousandths(marks[next].pos) >= plan_thousandths(end);
        double until = last ? end : marks[next].pos;
        if (last && low == joints[1]) {
            /* A ring needs two units, for no unit has the same connector twice. */
            last = false;
            until = (begin + end) / 2;
        }
        rc_id high = last ? joints[1] : plan_add_joint(cut->plan);
        rc_id piece = add_piece(cut, low, high, begin, until);
        for (size_t i = first; i < (last ? stop : next); i++) {
            attach(cut, &marks[i], (rc_port){piece, i >= next});
        }
        low = high;
        begin = until;
    }
}

static void cut_track(cutter *cut, track *line)
{
    track_plan *plan = cut->plan;
    cut->line = line;
    cut->pieces = 0;
    for (size_t side = 0; side < 2; side++) {
        if (line->joints[side] == RC_NONE) {
            line->joints[side] = plan_add_joint(plan);
        }
        joint *at = &plan->joints.at[line->joints[side]];
        if (line->ends[side]) {
            line->ends[side]->item = line->joints[side];
            line->ends[side]->read = true;
            at->named_by = line->ends[side];
            at->buffer = xml_is(line->ends[side], "bufferStop");
        }
        at->drawn_at = line->drawn_at[side] ? line->drawn_at[side] : at->drawn_at;
    }
    rc_id low = line->joints[0];
    double begin = line->pos[0];
    size_t first = 0;
    for (size_t i = 0; i < line->marks.count; i++) {
        const mark *at = &line->marks.at[i];
        if (at->kind == MARK_JUNCTION) {
            cut_stretch(cut, (rc_id[]){low, at->junction->joints[at->ports[0]]}, begin, at->pos,
                        first, i);
            low = at->junction->joints[at->ports[1]];
            begin = at->pos;
            first = i + 1;
        }
    }
    cut_stretch(cut, (rc_id[]){low, line->joints[1]}, begin, line->pos[1], first,
                line->marks.count);
}

/* A signal needs a unit to face, so one that faces out at an end gets a piece of no length. */
static rc_port extend(cutter *cut, const post *at)
{
    track_plan *plan = cut->plan;
    rc_id inner = plan->unit_joints.at[at->beside.unit - plan->first_unit][at->beside.index];
    rc_id outer = plan_add_joint(plan);
    joint *old = &plan->joints.at[inner];
    plan->joints.at[outer].drawn_at = old->drawn_at;
    if (plan_is_joint(old->named_by) && (old->buffer || !old->detector)) {
        plan->joints.at[outer].named_by = old->named_by;
        plan->joints.at[outer].buffer = old->buffer;
        old->named_by->item = outer;
        old->named_by = at->from;
        old->buffer = false;
    }
    const char *name = rc_arena_format(plan->arena, "%s.beyond", plan_name(plan, at->from));
    rc_unit *unit = add_unit(cut, name, at->from, RC_LINEAR, (rc_id[]){inner, outer});
    unit->length = rc_number_of(0);
    return (rc_port){unit->is.id, 0};
}

static void put_up(track_plan *plan, signal_place at)
{
    rc_id next = rc_model_count(plan->model, RC_SIGNAL);
    at.from->item = rc_map_add(plan->signalled, &at.faced, sizeof at.faced, next);
    if (at.from->item != next) {
        plan_flaw(plan, "doubled-signal", at.from,
                  "has the place and direction of '%s'; they are read as one",
                  rc_model_name_of(plan->model, RC_SIGNAL, at.from->item));
        return;
    }
    const rc_unit *unit = rc_model_at(plan->model, RC_UNIT, at.faced.unit);
    rc_signal *signal = plan_add(plan, RC_SIGNAL, plan_name(plan, at.from), at.from);
    signal->node = unit->connectors.at[at.faced.index];
    signal->into = unit->is.id;
    at.from->read = true;
    plan->signals++;
}

static void put_up_signals(cutter *cut)
{
    track_plan *plan = cut->plan;
    rc_port *faced = RC_NEW(plan->arena, rc_port, cut->posts.count);
    for (size_t i = 0; i < cut->posts.count; i++) {
        const post *at = &cut->posts.at[i];
        faced[i] = at->faces_piece ? at->beside : plan_beyond(plan, at->beside);
        faced[i] = faced[i].unit == RC_NONE ? extend(cut, at) : faced[i];
    }
    plan_name_joints(plan);
    plan->signalled = rc_map_new(plan->arena);
    for (size_t i = 0; i < cut->posts.count; i++) {
        signal_place at = {cut->posts.at[i].from, faced[i]};
        if (cut->posts.at[i].doubtful) {
            RC_PUSH(plan->arena, plan->doubtful, at);
        } else {
            put_up(plan, at);
        }
    }
}

/* railML 3.1 has no word for a distant signal outside the interlocking, so the routes tell. */
void plan_settle_signals(track_plan *plan)
{
    for (size_t i = 0; i < plan->doubtful.count; i++) {
        signal_place at = plan->doubtful.at[i];
        rc_id route = rc_map_get(plan->run_into, &at.faced, sizeof at.faced);
        if (route == RC_NONE) {
            put_up(plan, at);
        } else {
            rc_job_report(plan->job, RC_SEVERITY_WARNING, plan_source(plan, at.from),
                          "signal '%s' is taken to stop no train, for route '%s' runs past it; if "
                          "it is a main signal, give it a signalIL",
                          plan_name(plan, at.from), rc_model_name_of(plan->model, RC_ROUTE, route));
        }
    }
}

void plan_cut(track_plan *plan)
{
    cutter cut = {.plan = plan,
                  .speed = real(rc_job_number(plan->job, "speed")),
                  .step = rc_job_number(plan->job, "step")};
    double reach = real(rc_job_number(plan->job, "snap"));
    plan->first_unit = rc_model_count(plan->model, RC_UNIT);
    for (size_t i = 0; i < plan->junctions.count; i++) {
        add_junction(&cut, plan->junctions.at[i]);
    }
    for (size_t i = 0; i < plan->tracks.count; i++) {
        order_marks(plan->tracks.at[i], reach);
        cut_track(&cut, plan->tracks.at[i]);
    }
    put_up_signals(&cut);
}

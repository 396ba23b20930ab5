#include "lower/journey.h"

#include "net/build.h"

#include <string.h>

/* A heading is a segment and the end that a train runs towards, as one number. */
typedef struct turn {
    rc_id heading;
    rc_id passage;
} turn;

typedef RC_LIST(turn) turns;

struct atlas {
    rc_arena *arena;
    const rc_model *model;
    size_t heading_count;
    turns *onwards;  /* by heading */
    rc_ids *earlier; /* by heading: those that lead to it */
    rc_ids *inwards; /* by node: the headings towards it */
    bool **leads_to; /* by node and heading; worked out when first needed */
};

static rc_id heading_of(rc_end end)
{
    return end.segment * 2 + end.end;
}

static void add_turn(atlas *track, rc_end from, rc_end to, rc_id passage)
{
    /* A train cannot take the segment that it holds. */
    if (from.segment != to.segment) {
        RC_PUSH(track->arena, track->onwards[heading_of(from)],
                (turn){heading_of(to) ^ 1, passage});
        RC_PUSH(track->arena, track->earlier[heading_of(to) ^ 1], heading_of(from));
    }
}

atlas *atlas_new(rc_arena *arena, const rc_model *model)
{
    size_t headings = (size_t)rc_model_count(model, RC_SEGMENT) * 2;
    size_t nodes = rc_model_count(model, RC_NODE);
    atlas *track = RC_NEW(arena, atlas, 1);
    *track = (atlas){arena,
                     model,
                     headings,
                     RC_NEW(arena, turns, headings),
                     RC_NEW(arena, rc_ids, headings),
                     RC_NEW(arena, rc_ids, nodes),
                     RC_NEW(arena, bool *, nodes)};
    for (rc_id heading = 0; heading < headings; heading++) {
        const rc_segment *segment = rc_model_at(model, RC_SEGMENT, heading / 2);
        RC_PUSH(arena, track->inwards[segment->nodes[heading % 2]], heading);
    }
    for (rc_id id = 0; id < rc_model_count(model, RC_PASSAGE); id++) {
        const rc_passage *passage = rc_model_at(model, RC_PASSAGE, id);
        add_turn(track, passage->from, passage->to, id);
        if (!passage->one_way) {
            add_turn(track, passage->to, passage->from, id);
        }
    }
    return track;
}

/* Marks all from which one of `last` can be reached, given each one's predecessors. */
static bool *mark_backwards(rc_arena *arena, const rc_ids *earlier, size_t count,
                            const rc_ids *last)
{
    bool *marked = RC_NEW(arena, bool, count);
    rc_arena *scratch = rc_arena_new(arena);
    rc_ids queue = {0};
    for (size_t head = 0; head <= queue.count; head++) {
        const rc_ids *found = head == 0 ? last : &earlier[queue.at[head - 1]];
        for (size_t i = 0; i < found->count; i++) {
            if (!marked[found->at[i]]) {
                marked[found->at[i]] = true;
                RC_PUSH(scratch, queue, found->at[i]);
            }
        }
    }
    rc_arena_free(scratch);
    return marked;
}

static bool leads_to(atlas *track, rc_id heading, rc_id node)
{
    if (!track->leads_to[node]) {
        track->leads_to[node] = mark_backwards(track->arena, track->earlier, track->heading_count,
                                               &track->inwards[node]);
    }
    return track->leads_to[node][heading];
}

bool is_round_trip(const rc_train *train)
{
    return train->connection.at[0] == train->connection.at[train->connection.count - 1];
}

typedef struct planner {
    rc_arena *arena;
    atlas *track;
    rc_ids connection;
    bool round_trip;
    const rc_ids *watched;
    rc_map *known_legs;
    rc_map *known_sets;
    RC_LIST(const bool *) sets; /* each tells, for each watched node, whether it was visited */
    journey all;
} planner;

/* Notes a visit in `*visited`, and tells whether it is the first to a watched node. */
static bool visit(planner *plan, rc_id *visited, rc_id node)
{
    size_t count = plan->watched->count;
    bool *set = NULL;
    for (size_t i = 0; i < count; i++) {
        if (plan->watched->at[i] == node && !plan->sets.at[*visited][i]) {
            set = set ? set
                      : memcpy(RC_NEW(plan->arena, bool, count), plan->sets.at[*visited], count);
            set[i] = true;
        }
    }
    if (set) {
        *visited = rc_map_add(plan->known_sets, set, count, (rc_id)plan->sets.count);
        if (*visited == plan->sets.count) {
            RC_PUSH(plan->arena, plan->sets, set);
        }
    }
    return set != NULL;
}

/* Tells whether all that the train has yet to visit lies ahead. At its end nothing does. */
static bool has_all_ahead(planner *plan, leg state, bool at_end)
{
    rc_id heading = heading_of(state.towards);
    if (state.matched < plan->connection.count &&
        (at_end || !leads_to(plan->track, heading, plan->connection.at[state.matched]))) {
        return false;
    }
    for (size_t i = 0; i < plan->watched->count; i++) {
        if (!plan->sets.at[state.visited][i] &&
            (at_end || !leads_to(plan->track, heading, plan->watched->at[i]))) {
            return false;
        }
    }
    return true;
}

static void hop_onto(planner *plan, hop step, leg state, rc_id heading)
{
    state.towards = (rc_end){heading / 2, heading % 2};
    if (has_all_ahead(plan, state, false)) {
        step.to = rc_map_add(plan->known_legs, &state, sizeof state, (rc_id)plan->all.legs.count);
        if (step.to == plan->all.legs.count) {
            RC_PUSH(plan->arena, plan->all.legs, state);
        }
        RC_PUSH(plan->arena, plan->all.hops, step);
    }
}

static void start(planner *plan)
{
    rc_id node = plan->connection.at[0];
    leg state = {.matched = 1};
    hop step = {RC_NONE, RC_NONE, node, RC_NONE, true, visit(plan, &state.visited, node)};
    const rc_ids *inwards = &plan->track->inwards[node];
    for (size_t i = 0; i < inwards->count; i++) {
        hop_onto(plan, step, state, inwards->at[i] ^ 1);
    }
}

static void go_on(planner *plan, rc_id from)
{
    leg state = plan->all.legs.at[from];
    const rc_segment *segment = rc_model_at(plan->track->model, RC_SEGMENT, state.towards.segment);
    const rc_node *node =
        rc_model_at(plan->track->model, RC_NODE, segment->nodes[state.towards.end]);
    hop step = {.from = from, .to = RC_NONE, .node = node->is.id, .passage = RC_NONE};
    step.listed =
        state.matched < plan->connection.count && plan->connection.at[state.matched] == step.node;
    state.matched += step.listed;
    step.counts = visit(plan, &state.visited, step.node);
    if (node->boundary) {
        step.counts |= plan->round_trip;
        if (has_all_ahead(plan, state, true)) {
            RC_PUSH(plan->arena, plan->all.hops, step);
        }
        return;
    }
    const turns *onwards = &plan->track->onwards[heading_of(state.towards)];
    for (size_t i = 0; i < onwards->count; i++) {
        step.passage = onwards->at[i].passage;
        hop_onto(plan, step, state, onwards->at[i].heading);
    }
}

/* Keeps the legs from which the end can be reached, and the hops between them. */
static journey trim(rc_arena *arena, const planner *plan)
{
    const journey *all = &plan->all;
    rc_ids *earlier = RC_NEW(plan->arena, rc_ids, all->legs.count);
    rc_ids last = {0};
    for (size_t i = 0; i < all->hops.count; i++) {
        hop step = all->hops.at[i];
        if (step.to == RC_NONE) {
            RC_PUSH(plan->arena, last, step.from);
        } else if (step.from != RC_NONE) {
            RC_PUSH(plan->arena, earlier[step.to], step.from);
        }
    }
    const bool *useful = mark_backwards(plan->arena, earlier, all->legs.count, &last);
    rc_id *renumbered = RC_NEW(plan->arena, rc_id, all->legs.count);
    journey kept = {0};
    for (size_t i = 0; i < all->legs.count; i++) {
        if (useful[i]) {
            renumbered[i] = (rc_id)kept.legs.count;
            RC_PUSH(arena, kept.legs, all->legs.at[i]);
        }
    }
    for (size_t i = 0; i < all->hops.count; i++) {
        hop step = all->hops.at[i];
        if (step.to == RC_NONE || useful[step.to]) {
            step.from = step.from == RC_NONE ? RC_NONE : renumbered[step.from];
            step.to = step.to == RC_NONE ? RC_NONE : renumbered[step.to];
            RC_PUSH(arena, kept.hops, step);
        }
    }
    return kept;
}

journey journey_plan(rc_arena *arena, atlas *track, const rc_train *train, const rc_ids *watched)
{
    rc_arena *scratch = rc_arena_new(arena);
    planner plan = {.arena = scratch,
                    .track = track,
                    .round_trip = is_round_trip(train),
                    .watched = watched,
                    .known_legs = rc_map_new(scratch),
                    .known_sets = rc_map_new(scratch)};
    /* A connection of one boundary names it as both the first node and the last. */
    for (size_t i = 0; i < train->connection.count || i < 2; i++) {
        RC_PUSH(scratch, plan.connection,
                train->connection.at[i < train->connection.count ? i : 0]);
    }
    RC_PUSH(scratch, plan.sets, RC_NEW(scratch, bool, watched->count));
    start(&plan);
    rc_id next = 0;
    while (next < plan.all.legs.count && plan.all.hops.count <= NET_SIZE_LIMIT) {
        go_on(&plan, next++);
    }
    journey planned =
        next < plan.all.legs.count ? (journey){.too_large = true} : trim(arena, &plan);
    rc_arena_free(scratch);
    return planned;
}

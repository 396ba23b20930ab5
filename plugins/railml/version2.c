/* railML 2: tracks with their switches, signals and detectors on them, joined by connections. */
#include "plan.h"

#include <stdlib.h>
#include <string.h>

/* A connection, and the end of a track or leg of a junction that it stands for. */
typedef struct loose_end {
    const element *from;
    rc_id *joint;
    const junction *of; /* or NULL */
} loose_end;

typedef RC_LIST(loose_end) loose_ends;

static bool read_pos(track_plan *plan, const element *at, double *pos)
{
    if (!xml_text(at, "pos")) {
        plan_flaw(plan, "no-position", at, "has no pos on its %s; it is left out", at->tag);
    }
    return plan_number(plan, at, "pos", pos);
}

static void read_end(track_plan *plan, track *line, size_t side, element *end, loose_ends *loose)
{
    static const char *const tags[] = {"macroscopicNode", "openEnd", "bufferStop"};
    end->read = true;
    line->drawn_at[side] = end;
    for (size_t i = 0; i < sizeof tags / sizeof *tags; i++) {
        line->ends[side] = xml_child(end, tags[i]) ? xml_child(end, tags[i]) : line->ends[side];
    }
    const element *connection = xml_child(end, "connection");
    if (connection) {
        line->ends[side] = NULL;
        RC_PUSH(plan->arena, *loose, (loose_end){connection, &line->joints[side], NULL});
    } else if (!line->ends[side]) {
        plan_flaw(plan, "loose-end", end,
                  "has no connection, bufferStop or openEnd; it is read as an open end");
    }
}

/* Puts a junction on its track. Returns NULL if it has no place there. */
static junction *place(track_plan *plan, track *line, element *from, rc_shape shape, uint32_t low,
                       uint32_t high)
{
    mark added = {.from = from, .kind = MARK_JUNCTION, .ports = {low, high}};
    if (!read_pos(plan, from, &added.pos) || !plan_mark(plan, line, added)) {
        return NULL;
    }
    junction *placed = plan_add_junction(plan, from, shape);
    line->marks.at[line->marks.count - 1].junction = placed;
    return placed;
}

static void read_switch(track_plan *plan, track *line, element *from, loose_ends *loose)
{
    elements legs = xml_all(plan->arena, from, "connection");
    const element *leg = NULL;
    for (size_t i = 0; i < legs.count; i++) {
        leg = !leg || xml_says(leg, "course", "straight") ? legs.at[i] : leg;
    }
    bool outgoing = xml_says(leg, "orientation", "outgoing");
    if (!outgoing && !xml_says(leg, "orientation", "incoming")) {
        plan_flaw(plan, "switch-legs", from,
                  "has no connection that is incoming or outgoing; it is left out");
        return;
    }
    if (legs.count > 1) {
        plan_flaw(plan, "switch-legs", from,
                  "has %zu connections, but needs one, for its branch; only '%s' is read",
                  legs.count, plan_name(plan, leg));
    }
    const char *course = xml_text(leg, "course");
    const char *onward = xml_text(from, "trackContinueCourse");
    if (xml_says(leg, "course", onward)) {
        plan_flaw(plan, "switch-course", from,
                  "says '%s' of both legs; the through track is taken as normal", onward);
        course = NULL;
    }
    bool leg_is_normal = course && onward && strcmp(course, "straight") == 0;
    uint32_t through = leg_is_normal ? 2 : 1;
    junction *point =
        place(plan, line, from, RC_SWITCH, outgoing ? 0 : through, outgoing ? through : 0);
    if (point) {
        point->courses[leg_is_normal] = onward ? onward : "straight";
        point->courses[!leg_is_normal] = course;
        RC_PUSH(plan->arena, *loose, (loose_end){leg, &point->joints[3 - through], point});
    }
}

/* A connection's `passable` tells whether trains can turn between it and the through track. */
static void read_crossing(track_plan *plan, track *line, element *from, loose_ends *loose)
{
    elements legs = xml_all(plan->arena, from, "connection");
    if (legs.count != 2) {
        plan_flaw(plan, "switch-legs", from, "has %zu connections, but needs two; it is left out",
                  legs.count);
        return;
    }
    bool swapped = xml_says(legs.at[0], "orientation", "outgoing") ||
                   xml_says(legs.at[1], "orientation", "incoming");
    const element *in = legs.at[swapped];
    const element *out = legs.at[!swapped];
    bool single = xml_says(from, "type", "simpleSwitchCrossing");
    bool slip = single || xml_says(from, "type", "doubleSwitchCrossing");
    bool turns_in = slip && !xml_flag(in, "passable", false);
    bool turns_out = slip && !xml_flag(out, "passable", false);
    if (single && turns_in && turns_out) {
        plan_flaw(plan, "switch-legs", from,
                  "is a single slip, but neither connection has passable=\"false\"; it is read "
                  "as a double slip");
    }
    rc_shape shape = turns_in || turns_out ? RC_SINGLE_SLIP : RC_CROSSING;
    uint32_t low = turns_in && !turns_out ? 2 : 0;
    junction *added =
        place(plan, line, from, turns_in && turns_out ? RC_SLIP : shape, low, low + 1);
    if (added) {
        RC_PUSH(plan->arena, *loose, (loose_end){in, &added->joints[2 - low], added});
        RC_PUSH(plan->arena, *loose, (loose_end){out, &added->joints[3 - low], added});
    }
}

/* A signal with no type counts only if its function is that of a main signal. */
static bool stops_trains(const element *signal)
{
    if (xml_text(signal, "type")) {
        return xml_says(signal, "type", "main") || xml_says(signal, "type", "combined");
    }
    return xml_says(signal, "function", "home") || xml_says(signal, "function", "exit") ||
           xml_says(signal, "function", "blocking") || xml_says(signal, "function", "intermediate");
}

static void read_signal(track_plan *plan, track *line, element *from)
{
    double pos = 0;
    if (!stops_trains(from) || !read_pos(plan, from, &pos)) {
        return;
    }
    bool both = xml_says(from, "dir", "both");
    bool up = both || xml_says(from, "dir", "up");
    bool down = both || xml_says(from, "dir", "down");
    plan_mark_signal(plan, line, (mark){.from = from, .pos = pos}, up, down);
}

static int by_low(const void *a, const void *b)
{
    double first = ((const speed_limit *)a)->low;
    double second = ((const speed_limit *)b)->low;
    return (first > second) - (first < second);
}

/* A change holds in its direction until the next at another position, or the track's end. */
static void read_speeds(track_plan *plan, track *line, elements changes, bool up)
{
    size_t first = line->limits.count;
    for (size_t i = 0; i < changes.count; i++) {
        element *change = changes.at[i];
        speed_limit limit = {0};
        if (xml_says(change, "dir", "down") != up || xml_says(change, "dir", "both")) {
            change->read = read_pos(plan, change, &limit.low) &&
                           (xml_says(change, "vMax", "end") ||
                            plan_number(plan, change, "vMax", &limit.speed));
            if (change->read) {
                limit.low = up ? limit.low : -limit.low;
                RC_PUSH(plan->arena, line->limits, limit);
            }
        }
    }
    if (line->limits.count > first) {
        qsort(line->limits.at + first, line->limits.count - first, sizeof(speed_limit), by_low);
    }
    double until = up ? line->pos[1] : -line->pos[0];
    double later = until;
    for (size_t i = line->limits.count; i-- > first;) {
        speed_limit *limit = &line->limits.at[i];
        until = limit->low < later ? later : until;
        later = limit->low;
        limit->high = up ? until : -later;
        limit->low = up ? later : -until;
    }
}

static void read_objects(track_plan *plan, track *line, const element *within, loose_ends *loose)
{
    for (element *at = within->first; at; at = at->next) {
        mark detector = {.from = at, .kind = MARK_DETECTOR};
        if (xml_is(at, "switch")) {
            read_switch(plan, line, at, loose);
        } else if (xml_is(at, "crossing")) {
            read_crossing(plan, line, at, loose);
        } else if (xml_is(at, "signal")) {
            read_signal(plan, line, at);
        } else if (!xml_is(at, "trainDetector") && !xml_is(at, "trackCircuitBorder")) {
            read_objects(plan, line, at, loose);
        } else if (read_pos(plan, at, &detector.pos)) {
            plan_mark(plan, line, detector);
        }
    }
}

static void read_track(track_plan *plan, element *from, loose_ends *loose)
{
    const element *topology = xml_child(from, "trackTopology");
    element *ends[] = {xml_child(topology, "trackBegin"), xml_child(topology, "trackEnd")};
    double pos[2] = {0};
    if (!ends[0] || !ends[1]) {
        plan_flaw(plan, "track-ends", from, "lacks its trackBegin or trackEnd; it is left out");
        return;
    }
    if (!read_pos(plan, ends[0], &pos[0]) || !read_pos(plan, ends[1], &pos[1])) {
        return;
    }
    if (pos[1] < pos[0]) {
        plan_flaw(plan, "track-ends", from, "ends at a lower pos than it begins; it is left out");
        return;
    }
    track *line = plan_add_track(plan, from);
    for (size_t side = 0; side < 2; side++) {
        line->pos[side] = pos[side];
        read_end(plan, line, side, ends[side], loose);
    }
    read_objects(plan, line, from, loose);
    elements changes = xml_all(plan->arena, xml_child(from, "trackElements"), "speedChange");
    read_speeds(plan, line, changes, true);
    read_speeds(plan, line, changes, false);
}

static const char *pair_key(track_plan *plan, const element *at, const char *one, const char *other)
{
    const char *first = xml_text(at, one);
    const char *second = xml_text(at, other);
    return rc_arena_format(plan->arena, "%s\n%s", first ? first : "", second ? second : "");
}

/* Connections are matched by id and ref together, which survives many a repeated id. */
static void join(track_plan *plan, loose_ends loose)
{
    rc_map *pairs = rc_map_new(plan->arena);
    for (rc_id i = 0; i < loose.count; i++) {
        const char *key = pair_key(plan, loose.at[i].from, "id", "ref");
        rc_map_add(pairs, key, strlen(key), i);
    }
    for (rc_id i = 0; i < loose.count; i++) {
        const loose_end *end = &loose.at[i];
        const char *key = pair_key(plan, end->from, "ref", "id");
        rc_id found = xml_text(end->from, "ref") ? rc_map_get(pairs, key, strlen(key)) : RC_NONE;
        const loose_end *other = found == RC_NONE || found == i ? NULL : &loose.at[found];
        if (*end->joint != RC_NONE) {
            continue;
        }
        if (other && *other->joint == RC_NONE && (!end->of || end->of != other->of)) {
            *end->joint = *other->joint = plan_add_joint(plan);
        } else if (plan_target(plan, end->from, "ref")) {
            plan_flaw(plan, "one-sided-connection", end->from,
                      "refers to '%s', which does not lead back to it; it is read as an open end",
                      xml_text(end->from, "ref"));
        } else if (!xml_text(end->from, "ref")) {
            plan_flaw(plan, "loose-end", end->from, "has no ref; it is read as an open end");
        }
    }
}

void railml2_read(track_plan *plan)
{
    loose_ends loose = {0};
    elements groups = xml_all(plan->arena, plan->root, "tracks");
    for (size_t i = 0; i < groups.count; i++) {
        for (element *at = groups.at[i]->first; at; at = at->next) {
            if (xml_is(at, "track")) {
                read_track(plan, at, &loose);
            }
        }
    }
    join(plan, loose);
}

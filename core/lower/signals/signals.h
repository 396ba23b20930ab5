/* What the parts of a station's lowering share. */
#ifndef RAILCONV_CORE_LOWER_SIGNALS_H
#define RAILCONV_CORE_LOWER_SIGNALS_H

#include "lower/stay.h"

#include <railconv/station.h>

/* A track circuit's tokens. A faulty table lets a train occupy what it has not locked. */
typedef struct circuit_gear {
    rc_id clear;
    rc_id occupied;
    rc_id unlocked;
} circuit_gear;

/* A point's locations and tokens, by lie. It is locked while it lies as some set route asks. */
typedef struct point_gear {
    bool movable; /* some route reverses it; otherwise it has none of the rest */
    rc_id lying[2];
    stay moving[2];
    rc_id asked[2];   /* a token for each route that asks for the lie */
    rc_id unasked[2]; /* the complement, up to the number of trains */
} point_gear;

typedef struct signal_gear {
    rc_id red;
    rc_id called; /* still red, while the points of a route come home */
    rc_id green;
    rc_ids routes;
} signal_gear;

/* A route is free again once its train has passed the signal: the train knows what it holds. */
typedef struct route_gear {
    const rc_row *row; /* from no signal, if it is the approach from an entrance */
    rc_port first;
    rc_id free;
    rc_id set;
    rc_id open;
} route_gear;

typedef struct station {
    lowering *context;
    const rc_model *model;
    rc_net *net;
    const rc_layout *layout;
    bool undecided; /* points, signals and routes have no agents: see RC_COARSE */
    uint32_t trains;
    RC_LIST(route_gear) routes;
    rc_ids *inbound;        /* by node: the routes on which a train can come in there */
    circuit_gear *circuits; /* by section */
    point_gear *points;     /* by unit */
    signal_gear *signals;
    rc_id safe; /* the monitor's locations, if the goal is a hazard */
    rc_id hazard;
} station;

/* A train's agent. Its locations are added as they are first needed, and RC_NONE until then. */
typedef struct driver {
    const char *name;
    rc_id agent;
    rc_id *at_signal; /* by signal */
    rc_ids reached;   /* the signals for which it has a location */
    rc_id finished;
    rc_id wrecked;
} driver;

static inline const rc_unit *station_unit(const station *yard, rc_id id)
{
    return rc_model_at(yard->model, RC_UNIT, id);
}

static inline const char *station_name(const station *yard, rc_kind kind, rc_id id)
{
    return rc_model_name_of(yard->model, kind, id);
}

static inline rc_lie other_lie(rc_lie lie)
{
    return lie == RC_NORMAL ? RC_REVERSE : RC_NORMAL;
}

static inline const char *lie_name(rc_lie lie)
{
    return lie == RC_NORMAL ? "normal" : "reverse";
}

/* Sorts the table's routes by where they begin, and adds the approaches. */
void station_plan(station *yard, const rc_table *table);

/* Tells for each route whether a train bound for a node, or for RC_NONE, may ask for it. */
const bool *station_routes_towards(const station *yard, rc_id leaves);

/* Adds the tokens, and the agents of points, signals and routes. */
void station_add_gear(station *yard);

/* Adds what a transition does to the gear: a route is set, or its train passes the signal. */
void station_set_route(const station *yard, rc_transition *made, const route_gear *route);
void station_pass_signal(const station *yard, rc_transition *made, const route_gear *route);

void station_release_point(const station *yard, rc_transition *made, rc_lay lay);

/* Lets a train in the location `from` have a route set, and run wherever the points may lead. */
void station_drive(const station *yard, driver *train, const route_gear *route, rc_id from,
                   bool at_once);

#endif

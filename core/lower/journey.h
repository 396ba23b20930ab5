/* All the ways in which one train can make its connection, times and other trains aside. */
#ifndef RAILCONV_CORE_LOWER_JOURNEY_H
#define RAILCONV_CORE_LOWER_JOURNEY_H

#include <railconv/model.h>

/* The track, indexed for walking. It is shared by all journeys of a lowering. */
typedef struct atlas atlas;

/*
 * The train runs along a segment, towards one end. The same segment gives several legs where it
 * matters what the train has visited before.
 */
typedef struct leg {
    rc_end towards;
    rc_id matched; /* nodes of the connection so far */
    rc_id visited; /* the set of watched nodes so far, by a number of its own */
} leg;

/* The train visits a node. */
typedef struct hop {
    rc_id from; /* a leg, or RC_NONE as the train enters */
    rc_id to;   /* a leg, or RC_NONE as the train leaves */
    rc_id node;
    rc_id passage; /* RC_NONE at a boundary */
    bool listed;   /* the visit matches a node of the connection */
    bool counts;   /* it is the visit that constraints on this node speak of */
} hop;

/* Holds only what lies on some way from start to end; nothing, if there is none. */
typedef struct journey {
    RC_LIST(leg) legs;
    RC_LIST(hop) hops;
    bool too_large;
} journey;

atlas *atlas_new(rc_arena *arena, const rc_model *model);

/* Tells whether a train's connection names one boundary as both its first and its last node. */
bool is_round_trip(const rc_train *train);

/* `watched` lists the nodes that the train must visit because constraints name them. */
journey journey_plan(rc_arena *arena, atlas *track, const rc_train *train, const rc_ids *watched);

#endif

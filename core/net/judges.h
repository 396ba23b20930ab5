/* Agents that watch a whole net. Both are added before the net is finished, in this order. */
#ifndef RAILCONV_CORE_NET_JUDGES_H
#define RAILCONV_CORE_NET_JUDGES_H

#include "net/build.h"

/*
 * Makes the goal a state in which some train is blocked for ever: all agents that it has to do with
 * are blocked too, or in idle locations, which nothing obliges them to leave.
 *
 * The net must be one in which time alone never bars a transition for good.
 */
void net_judge_stuck(rc_net *net);

/* Has an agent hold time up while an urgent transition can fire, so that none need be urgent. */
void net_spell_urgency(rc_net *net);

#endif

#include "net/build.h"

#include <railconv/run.h>

#include <string.h>

void rc_tree_add_timetable(rc_arena *scratch, rc_tree *parent, const rc_net *net, const rc_run *run)
{
    rc_tree *timetable = rc_tree_add_map(parent, "timetable");
    rc_tree **visits = RC_NEW(scratch, rc_tree *, net->agents.count);
    rc_number *arrived = RC_NEW(scratch, rc_number, net->agents.count);
    for (size_t agent = 0; agent < net->agents.count; agent++) {
        if (strcmp(net->agents.at[agent].role, "train") == 0) {
            visits[agent] = rc_tree_add_list(timetable, net->agents.at[agent].name);
        }
    }
    for (size_t i = 0; i < run->count; i++) {
        const rc_transition *transition = &net->transitions.at[run->at[i].transition];
        rc_id agent = transition->moves.at[0].agent;
        if (!transition->event) {
            continue;
        }
        if (strcmp(transition->event, "depart") != 0) {
            arrived[agent] = run->at[i].time;
        }
        if (strcmp(transition->event, "arrive") != 0) {
            rc_tree *visit = rc_tree_add_map(visits[agent], NULL);
            rc_tree_add_text(visit, "node", rc_transition_fact(transition, "node"));
            rc_tree_add_number(visit, "arrival", arrived[agent]);
            rc_tree_add_number(visit, "departure", run->at[i].time);
            if (rc_transition_fact(transition, "next")) {
                rc_tree_add_text(visit, "next", rc_transition_fact(transition, "next"));
            }
        }
    }
}

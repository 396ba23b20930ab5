/* The analyzer `safety`. A coarse net proves most tables safe; only the exact net condemns one. */
#include "blame.h"

#include <railconv/plugin.h>

#include <string.h>

/* A proof says nothing of a route that no train ever takes. Returns how many are taken. */
static int64_t check_coverage(rc_job *job, const inquest *court)
{
    rc_map *taken = rc_map_new(court->arena);
    for (rc_id id = 0; id < rc_net_count(court->net, RC_TRANSITIONS); id++) {
        const rc_transition *step = rc_net_transition(court->net, id);
        if (strcmp(step->event, "set") == 0) {
            const char *route = rc_transition_fact(step, "route");
            rc_map_add(taken, route, strlen(route), id);
        }
    }
    int64_t count = 0;
    for (size_t i = 0; i < court->table->count; i++) {
        const rc_row *row = court->table->at[i];
        if (rc_map_get(taken, row->name, strlen(row->name)) != RC_NONE) {
            count++;
        } else if (rc_model_count(court->model, RC_TRAIN) == 0) {
            rc_job_report(job, RC_SEVERITY_WARNING, row->source,
                          "route '%s' is never set, so it is not verified: no train comes to its "
                          "signal, or it lists the circuit in which a train stands there",
                          row->name);
        }
    }
    return count;
}

static const rc_search *search(rc_job *job, inquest *court, unsigned flags, rc_result *result)
{
    court->net = rc_net_lower(job, court->model, RC_GOAL_HAZARD, flags);
    const rc_search *done = court->net ? rc_net_search(job, court->net, RC_SHORT_RUN) : NULL;
    if (done) {
        rc_tree_add_count(rc_result_stats(result), flags ? "coarse_states" : "exact_states",
                          (int64_t)done->states);
    }
    return done;
}

static rc_status analyze(rc_job *job, const rc_model *model, rc_result *result)
{
    if (rc_model_working(model) != RC_UNDER_SIGNALS) {
        RC_FAIL(job, RC_NOWHERE,
                "safety verifies the route table of a station, and this model has no trains under "
                "signals; describe it in format: station, or try --analyze deadlock");
        return RC_ERROR;
    }
    inquest court = {.arena = rc_job_arena(job), .model = model};
    const rc_search *done = NULL;
    if (!rc_job_flag(job, "exact")) {
        done = search(job, &court, RC_UNDECIDED_POINTS, result);
    }
    if (rc_job_status(job) == RC_OK && (!done || done->end == RC_SEARCH_FOUND)) {
        done = search(job, &court, 0, result);
    }
    if (!done || rc_job_status(job) != RC_OK) {
        return RC_ERROR;
    }
    court.layout = rc_layout_new(job, model);
    court.table = rc_layout_table(job, court.layout, 0);
    court.run = &done->run;
    if (done->end == RC_SEARCH_FOUND) {
        blame_report(&court, result);
        rc_tree_add_trace(rc_result_facts(result), "trace", court.net, court.run);
    } else if (done->end == RC_SEARCH_EXHAUSTED) {
        rc_tree_add_count(rc_result_stats(result), "routes", check_coverage(job, &court));
        rc_result_conclude(result, RC_HOLDS, "no hazard can occur");
    } else {
        rc_result_conclude(result, RC_UNKNOWN, "the search did not finish: %s", done->reason);
    }
    return rc_job_status(job);
}

static const rc_option options[] = {
    RC_ALTERNATIVES_OPTION,
    {"exact", RC_OPTION_FLAG, "search only the exact net, in which every point has a lie", "no",
     NULL},
    {0},
};

static const rc_part analyzer = {
    .size = sizeof(rc_part),
    .role = RC_ANALYZER,
    .name = "safety",
    .summary = "whether a station's route table is safe, or a shortest run to a hazard",
    .options = options,
    .analyze = analyze,
};

RC_PLUGIN("safety", &analyzer);

/* The analyzer `safety`. A coarse net proves most tables safe; only the exact net condemns one. */
#include "blame.h"
#include "confirm.h"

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
                          "route '%s' is not verified, since no train ever takes it", row->name);
        }
    }
    return count;
}

static const rc_search *search(rc_job *job, const rc_net *net, size_t most_states, const char *key,
                               rc_result *result)
{
    const rc_search *done = rc_net_search_within(job, net, NULL, most_states);
    rc_tree_add_count(rc_result_stats(result), key, (int64_t)done->states);
    return done;
}

/* Returns the search that decides, with its net in `court`; or NULL after an error. */
static const rc_search *decide(rc_job *job, inquest *court, rc_result *result, bool *shortest)
{
    const rc_net *coarse = NULL;
    const rc_search *suspected = NULL;
    if (!rc_job_flag(job, "exact")) {
        coarse = court->net = rc_net_lower(job, court->model, RC_GOAL_HAZARD, RC_COARSE);
        suspected = coarse ? search(job, coarse, 0, "coarse_states", result) : NULL;
        if (!suspected || suspected->end != RC_SEARCH_FOUND) {
            return suspected;
        }
    }
    court->net = rc_net_lower(job, court->model, RC_GOAL_HAZARD, 0);
    if (!court->net) {
        return NULL;
    }
    const rc_search *known =
        suspected ? confirm_hazard(job, coarse, &suspected->run, court->net) : NULL;
    size_t most_states = known ? (size_t)rc_job_number(job, "shorten").numerator + 1 : 0;
    const rc_search *done = search(job, court->net, most_states, "exact_states", result);
    *shortest = done->end == RC_SEARCH_FOUND;
    return known && !*shortest ? known : done;
}

static bool is_derived(const rc_table *table)
{
    return table->count == 0 || table->at[0]->way.count > 0;
}

static rc_status analyze(rc_job *job, const rc_model *model, rc_result *result)
{
    if (rc_model_working(model) != RC_UNDER_SIGNALS && rc_model_count(model, RC_SIGNAL) > 0) {
        RC_FAIL(job, RC_NOWHERE,
                "safety asks about trains that obey signals, and those with a 'connection' do not; "
                "leave the trains out, or say where each 'enters'");
        return RC_ERROR;
    }
    if (rc_model_working(model) != RC_UNDER_SIGNALS) {
        RC_FAIL(job, RC_NOWHERE,
                "safety verifies the route table of a station, and this model has no trains under "
                "signals; describe it in format: station, or try --analyze deadlock");
        return RC_ERROR;
    }
    inquest court = {.arena = rc_job_arena(job), .model = model};
    bool shortest = false;
    const rc_search *done = decide(job, &court, result, &shortest);
    if (!done || rc_job_status(job) != RC_OK) {
        return RC_ERROR;
    }
    court.layout = rc_layout_new(job, model);
    court.table = rc_layout_table(job, court.layout, 0);
    court.run = &done->run;
    rc_tree_add_flag(rc_result_stats(result), "derived", is_derived(court.table));
    if (done->end == RC_SEARCH_FOUND) {
        blame_report(&court, result);
        rc_tree_add_flag(rc_result_facts(result), "shortest", shortest);
        rc_tree_add_trace(rc_result_facts(result), "trace", court.net, court.run);
    } else if (done->end == RC_SEARCH_EXHAUSTED) {
        rc_tree_add_count(rc_result_stats(result), "routes", check_coverage(job, &court));
        rc_result_conclude(result, RC_HOLDS, "no hazard can occur%s",
                           is_derived(court.table) ? " with the derived table" : "");
    } else {
        rc_result_conclude(result, RC_UNKNOWN, "the search did not finish: %s", done->reason);
    }
    return rc_job_status(job);
}

static const rc_option options[] = {
    RC_ALTERNATIVES_OPTION,
    {"exact", RC_OPTION_FLAG, "search only the exact net, in which every point has a lie", "no",
     NULL},
    {"shorten", RC_OPTION_COUNT,
     "the most states to spend on a shortest trace, once a hazard is sure", "2000000", NULL},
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

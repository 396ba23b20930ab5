#include "lower/lower.h"

#include "net/judges.h"

#include <string.h>

static rc_goal chosen_goal(const rc_job *job, const working *rules)
{
    const char *chosen = rc_job_option(job, "goal");
    for (rc_goal goal = RC_GOAL_FINISHED; chosen && goal <= RC_GOAL_STUCK; goal++) {
        if (strcmp(chosen, goal_name(goal)) == 0) {
            return goal;
        }
    }
    return rules->usual;
}

static void build(lowering *context, const working *rules)
{
    question asked = context->asked;
    /* A finer question follows the whole one, which has said all this. */
    if (rules->timed[asked.goal] && !(asked.flags & RC_KEEP_PARAMETERS) && !asked.constraints) {
        check_open_parameters(context);
    }
    if (rc_job_status(context->job) != RC_OK) {
        return;
    }
    rules->lower(context);
    if (asked.goal == RC_GOAL_STUCK && !net_is_too_large(context->net)) {
        net_judge_stuck(context->net, &context->idle);
    }
    if ((asked.flags & RC_SPELL_URGENCY) && !net_is_too_large(context->net)) {
        net_spell_urgency(context->net);
    }
    if (net_is_too_large(context->net)) {
        RC_FAIL(context->job, RC_NOWHERE,
                "the net would have more than %d locations or transitions; use fewer trains, or "
                "give them fewer ways to go",
                NET_SIZE_LIMIT);
    }
}

rc_net *lower(rc_job *job, const rc_model *model, question asked)
{
    const working *rules = &segment_working;
    if (asked.goal < RC_GOAL_FINISHED || asked.goal > RC_GOAL_STUCK) {
        asked.goal = chosen_goal(job, rules);
    }
    if (rules->lacks[asked.goal]) {
        RC_FAIL(job, RC_NOWHERE, "the goal '%s' has no sense for trains that %s: %s",
                goal_name(asked.goal), rules->about, rules->lacks[asked.goal]);
        return NULL;
    }
    rc_net *net = net_new(job, asked.goal);
    lowering context = {job, model, asked, net, rc_arena_new(net->arena), {0}};
    build(&context, rules);
    if (rc_job_status(job) != RC_OK) {
        rc_net_free(net);
        return NULL;
    }
    rc_arena_free(context.scratch);
    net_finish(net);
    return net;
}

rc_net *rc_net_lower(rc_job *job, const rc_model *model, rc_goal goal, unsigned flags)
{
    return lower(job, model, (question){goal, flags, NULL});
}

#include "lower/lower.h"

rc_net *lower(rc_job *job, const rc_model *model, question asked)
{
    if (asked.goal != RC_GOAL_DEFAULT && asked.goal != RC_GOAL_FINISHED) {
        RC_FAIL(job, RC_NOWHERE, "this model has no such goal; ask whether its trains finish");
        return NULL;
    }
    rc_net *net = net_new(job, "finished");
    lowering context = {job, model, asked, net, rc_arena_new(net->arena)};
    /* A finer question follows the whole one, which has said all this. */
    if (!(asked.flags & RC_KEEP_PARAMETERS) && !asked.constraints) {
        check_open_parameters(&context);
    }
    if (rc_job_status(job) == RC_OK) {
        lower_segment_working(&context);
    }
    if (net_is_too_large(net)) {
        RC_FAIL(job, RC_NOWHERE,
                "the net would have more than %d locations or transitions; use fewer trains, or "
                "list more nodes in their connections",
                NET_SIZE_LIMIT);
    }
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

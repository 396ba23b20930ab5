/* One part has another do some of its work. */
#include "runtime/options.h"

#include "runtime/perform.h"

/* Makes another part the job's, so that its options apply. Returns false after an error. */
static bool hand_over(rc_job *job, rc_role role, const char *name)
{
    const rc_part *asked = rc_context_find(job->context, role, name);
    if (!asked) {
        RC_FAIL(job, RC_NOWHERE, "'%s' needs '%s' for this model; install its plugin",
                job->part->name, name);
        return false;
    }
    job->part = asked;
    return options_accept(job, asked) == RC_OK;
}

rc_status rc_job_delegate(rc_job *job, const char *analyzer, const rc_model *model,
                          rc_result *result)
{
    const rc_part *asking = job->part;
    rc_status status =
        hand_over(job, RC_ANALYZER, analyzer) ? job->part->analyze(job, model, result) : RC_ERROR;
    job->part = asking;
    return status;
}

rc_status rc_job_export(rc_job *job, const char *exporter, const rc_model *model, rc_text *out)
{
    const rc_part *asking = job->part;
    rc_status status =
        hand_over(job, RC_EXPORTER, exporter) ? job->part->write(job, model, out) : RC_ERROR;
    job->part = asking;
    return status;
}

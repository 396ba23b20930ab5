/* A module that loads, but whose parts each break a rule. */
#include <railconv/target.h>

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static rc_status swallow(rc_job *job, const rc_input *input, rc_model *model)
{
    (void)input;
    (void)model;
    return rc_job_status(job);
}

static rc_status misbehave(rc_job *job, const rc_model *model, rc_text *out)
{
    static int calls;
    const char *how = rc_job_option(job, "how");
    rc_text_printf(out, "%d\n", *how == 'g' ? calls++ : 0);
    if (*how == 'c') {
        (void)raise(SIGKILL);
    } else if (*how == 'e') {
        _Exit(0);
    } else if (*how == 'p') {
        puts("hello");
    } else if (*how == 'r') {
        RC_FAIL(job, RC_NOWHERE, "no");
    } else if (*how == 'm') {
        rc_job_flag(job, "hwo");
    } else if (*how == 'o') {
        const rc_net *net = rc_net_lower(job, model, RC_GOAL_DEFAULT, RC_KEEP_PARAMETERS);
        if (net) {
            rc_net_scale(job, net, INT64_MAX, "this tool");
        }
    }
    return *how == 's' ? RC_ERROR : RC_OK;
}

static rc_status shrug(rc_job *job, const rc_model *model, rc_result *result)
{
    (void)model;
    (void)result;
    return rc_job_status(job);
}

#define EXPORTER(how)                                                                              \
    static const rc_option how##_options[] = {{"how", RC_OPTION_TEXT, "what", #how, NULL}, {0}};   \
    static const rc_part how##_part = {                                                            \
        sizeof(rc_part),          RC_EXPORTER,       #how, "misbehaves",                           \
        .options = how##_options, .write = misbehave}

EXPORTER(crashing);
EXPORTER(exiting);
EXPORTER(printing);
EXPORTER(global);
EXPORTER(silent);
EXPORTER(refusing);
EXPORTER(misspelling);
EXPORTER(open);
EXPORTER(dot);
static const rc_option moods[] = {{"how", RC_OPTION_CHOICE, "what", "well", "well|crashing"}, {0}};
static const rc_part moody = {sizeof moody,          RC_EXPORTER,      "moody",
                              "misbehaves if asked", .options = moods, .write = misbehave};
static const rc_part idle = {sizeof idle, RC_IMPORTER, "idle", "reads nothing", .read = swallow};
static const rc_part mute = {sizeof mute, RC_ANALYZER, "mute", "says nothing", .analyze = shrug};

RC_PLUGIN("unruly", &crashing_part, &exiting_part, &printing_part, &global_part, &silent_part,
          &refusing_part, &misspelling_part, &open_part, &dot_part, &moody, &idle, &mute);

/* A sound module whose parts do, on request, all that the runtime has to cope with. */
#include <railconv/plugin.h>

#include <string.h>

/* Reports an error on each of 150 lines, the last line first. */
static rc_status read_flood(rc_job *job, const rc_input *input, rc_model *model)
{
    (void)model;
    for (uint32_t line = 150; line > 0; line--) {
        RC_FAIL(job, ((rc_source){input->name, line, 1}), "bad\033name");
    }
    return RC_OK;
}

static rc_status write_twins(rc_job *job, const rc_model *model, rc_text *out)
{
    (void)model;
    rc_text_printf(out, "%s\n", rc_job_option(job, "word"));
    rc_text_printf(rc_job_companion(job, "twin"), "second\n");
    if (rc_job_flag(job, "lossy")) {
        rc_job_report(job, RC_SEVERITY_LOSS, RC_NOWHERE, "times are lost");
    }
    return RC_OK;
}

/* Answers with facts that no bundled analyzer has, some under keys that they use otherwise. */
static void tell(rc_result *result)
{
    rc_tree *facts = rc_result_facts(result);
    rc_tree *row = rc_tree_add_map(rc_tree_add_list(facts, "sleepers"), NULL);
    rc_tree_add_text(row, "wood", "oak");
    rc_tree_add_count(row, "laid", 12);
    rc_tree_add_flag(facts, "well_kept", true);
    rc_tree_add_text(facts, "timetable", "lost");
    rc_tree_add_text(rc_tree_add_map(rc_tree_add_list(facts, "trace"), NULL), "event", "whistle");
    rc_result_conclude(result, RC_HOLDS, "the sleepers are sound");
}

static rc_status spin(rc_job *job, const rc_model *model, rc_result *result)
{
    const char *mode = rc_job_option(job, "mode");
    size_t megabyte = (size_t)1 << 20;
    (void)model;
    rc_job_report(job, RC_SEVERITY_NOTE, RC_NOWHERE, "spinning");
    if (strcmp(mode, "tell") == 0) {
        tell(result);
        return RC_OK;
    }
    if (strcmp(mode, "exhaust") == 0) {
        rc_result_conclude(result, RC_HOLDS, "half an answer");
        (void)RC_NEW(rc_job_arena(job), char, SIZE_MAX);
    }
    while (!rc_job_stopped(job) || strcmp(mode, "deaf") == 0) {
        rc_job_progress(job, "still going");
        if (strcmp(mode, "hog") == 0) {
            memset(RC_NEW(rc_job_arena(job), char, megabyte), 1, megabyte);
        }
    }
    return RC_OK;
}

static const rc_option twin_options[] = {{"word", RC_OPTION_TEXT, "what to write", "first", NULL},
                                         {"lossy", RC_OPTION_FLAG, "lose times", "no", NULL},
                                         {0}};
static const rc_option spin_options[] = {
    {"mode", RC_OPTION_CHOICE, "how to spin", "wait", "wait|deaf|hog|exhaust|tell"}, {0}};

static const rc_part flood = {sizeof flood, RC_IMPORTER,         "flood",
                              "errors",     .extensions = "fld", .read = read_flood};

/* As if built against a release whose rc_part ended before `analyze`. */
static const rc_part twins = {offsetof(rc_part, analyze), RC_EXPORTER,         "twins", "two files",
                              .options = twin_options,    .write = write_twins};
static const rc_part spinner = {sizeof spinner,          RC_ANALYZER,    "spin", "never ends",
                                .options = spin_options, .analyze = spin};

RC_PLUGIN("trial", &flood, &twins, &spinner);

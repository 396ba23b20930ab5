#include "answer.h"

rc_status answer_begin(rc_job *job, const rc_model *model, answer *found)
{
    const char *name = rc_job_option(job, "minimize");
    *found = (answer){
        .lower_bound = rc_number_of(0),
        .minimized = rc_model_at(model, RC_PARAMETER, rc_model_find(model, RC_PARAMETER, name))};
    if (name && !found->minimized) {
        const char *nearest = rc_model_nearest(model, RC_PARAMETER, name);
        RC_FAIL(job, RC_NOWHERE, "there is no parameter '%s' to minimize%s", name,
                nearest ? rc_arena_format(rc_job_arena(job), "; did you mean '%s'?", nearest) : "");
    } else if (name && !parameter_is_open(found->minimized)) {
        RC_FAIL(job, found->minimized->is.source,
                "parameter '%s' has a value, so it cannot be minimized", name);
    }
    return formula_check_model(job, model);
}

/* Writes the terms whose factor has a sign, without that sign. Tells whether there were any. */
static bool write_terms(rc_arena *arena, rc_text *text, const rc_model *model,
                        const inequality *rule, int sign)
{
    bool any = false;
    for (rc_id id = 0; id < rc_model_count(model, RC_PARAMETER); id++) {
        rc_number size = rc_number_multiply(rule->factors[id], rc_number_of(sign));
        if (size.numerator > 0) {
            bool is_one = size.numerator == size.denominator;
            rc_text_printf(text, "%s%s%s%s", any ? " + " : "",
                           is_one ? "" : rc_number_format(arena, size), is_one ? "" : "*",
                           rc_model_name_of(model, RC_PARAMETER, id));
            any = true;
        }
    }
    return any;
}

/* Writes `J - p >= 28` as "J >= p + 28". */
static void write_inequality(rc_arena *arena, rc_text *text, const rc_model *model,
                             const inequality *rule)
{
    if (!write_terms(arena, text, model, rule, 1)) {
        rc_text_printf(text, "0");
    }
    rc_text_printf(text, " %s ", rc_relation_symbol(rule->relation));
    rc_number size = rule->bound;
    size.numerator = size.numerator < 0 ? -size.numerator : size.numerator;
    if (!write_terms(arena, text, model, rule, -1)) {
        rc_text_printf(text, "%s", rc_number_format(arena, rule->bound));
    } else if (size.numerator > 0) {
        rc_text_printf(text, " %c %s", rule->bound.numerator < 0 ? '-' : '+',
                       rc_number_format(arena, size));
    }
}

static const char *in_words(rc_arena *arena, const rc_model *model, const answer *found)
{
    rc_text *text = rc_text_new(arena);
    for (size_t r = 0; r < found->regions.count; r++) {
        const region *each = &found->regions.at[r];
        bool bracketed = found->regions.count > 1 && each->count > 1;
        rc_text_printf(text, "%s%s%s", r ? " or " : "", bracketed ? "(" : "",
                       each->count ? "" : "true");
        for (size_t i = 0; i < each->count; i++) {
            rc_text_printf(text, "%s", i ? " and " : "");
            write_inequality(arena, text, model, &each->at[i]);
        }
        rc_text_printf(text, "%s", bracketed ? ")" : "");
    }
    return found->regions.count ? rc_text_string(text) : "false";
}

static void add_regions(const rc_model *model, const answer *found, rc_tree *facts)
{
    rc_tree *regions = rc_tree_add_list(facts, "regions");
    for (size_t r = 0; r < found->regions.count; r++) {
        rc_tree *all = rc_tree_add_list(regions, NULL);
        for (size_t i = 0; i < found->regions.at[r].count; i++) {
            const inequality *rule = &found->regions.at[r].at[i];
            rc_tree *row = rc_tree_add_map(all, NULL);
            rc_tree *terms = rc_tree_add_map(row, "terms");
            for (rc_id id = 0; id < rc_model_count(model, RC_PARAMETER); id++) {
                if (rule->factors[id].numerator != 0) {
                    rc_tree_add_number(terms, rc_model_name_of(model, RC_PARAMETER, id),
                                       rule->factors[id]);
                }
            }
            rc_tree_add_text(row, "op", rc_relation_symbol(rule->relation));
            rc_tree_add_number(row, "bound", rule->bound);
        }
    }
    rc_tree_omit_from_text(regions);
}

static void values_report(const rc_model *model, const rc_number *values, rc_tree *parent)
{
    rc_tree *map = rc_tree_add_map(parent, "values");
    for (rc_id id = 0; id < rc_model_count(model, RC_PARAMETER); id++) {
        const rc_parameter *parameter = rc_model_at(model, RC_PARAMETER, id);
        rc_tree_add_number(map, parameter->is.name,
                           parameter_is_open(parameter) ? values[id] : parameter->value);
    }
}

static void add_minimum(const answer *found, rc_tree *facts)
{
    rc_tree *minimum = rc_tree_add_map(facts, "minimum");
    rc_tree_add_text(minimum, "parameter", found->minimized->is.name);
    if (found->example) {
        rc_tree_add_number(minimum, "best", found->best);
        rc_tree_add_flag(minimum, "attained", found->attained);
    }
    rc_tree_add_number(minimum, "lower_bound", found->lower_bound);
    rc_tree_add_flag(minimum, "optimal", found->example && !found->stopped);
}

static void conclude(rc_arena *arena, const answer *found, const char *text, bool any_open,
                     rc_result *result)
{
    if (found->stopped) {
        rc_result_conclude(result, RC_UNKNOWN, "the search did not finish: %s%s%s", found->stopped,
                           found->example ? "; a schedule exists at least if " : "",
                           found->example ? text : "");
    } else if (!found->example) {
        rc_result_conclude(result, RC_FAILS, "no schedule exists%s",
                           any_open ? " for any values of the parameters" : "");
    } else if (found->minimized) {
        rc_result_conclude(result, RC_HOLDS,
                           found->attained ? "the least %s is %s"
                                           : "%s can be as near to %s as you like, but no less",
                           found->minimized->is.name, rc_number_format(arena, found->best));
    } else if (found->regions.at[0].count == 0) {
        rc_result_conclude(result, RC_HOLDS, "a schedule exists%s",
                           any_open ? " for all values of the parameters" : "");
    } else {
        rc_result_conclude(result, RC_HOLDS, "a schedule exists just if %s", text);
    }
}

rc_status answer_report(rc_job *job, const rc_model *model, const answer *found, rc_result *result)
{
    rc_arena *arena = rc_job_arena(job);
    rc_tree *facts = rc_result_facts(result);
    const char *text = in_words(arena, model, found);
    bool any_open = false;
    for (rc_id id = 0; id < rc_model_count(model, RC_PARAMETER); id++) {
        any_open |= parameter_is_open(rc_model_at(model, RC_PARAMETER, id));
    }
    conclude(arena, found, text, any_open, result);
    rc_tree_add_flag(facts, "exact", found->exact);
    rc_tree_add_text(facts, "text", text);
    rc_tree_omit_from_text(rc_tree_find(facts, "text"));
    add_regions(model, found, facts);
    if (found->minimized && (found->example || found->stopped)) {
        add_minimum(found, facts);
    }
    if (found->example) {
        rc_tree *example = rc_tree_add_map(facts, "example");
        values_report(model, found->example->values, example);
        const char *fault = schedule_report(job, found->example, example);
        if (fault) {
            rc_result_conclude(result, RC_UNKNOWN, "a schedule was found but not confirmed: %s",
                               fault);
        }
    }
    return rc_job_status(job);
}

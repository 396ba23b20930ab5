/* Trains that take segments keep only segments to themselves, and a layout may ask for more. */
#include "station/lay.h"

bool lay_has_segment_trains(const rc_model *model)
{
    return rc_model_count(model, RC_UNIT) > 0 && rc_model_working(model) == RC_BY_SEGMENT;
}

static void warn(rc_job *job, const rc_element *first, size_t count, const char *noun)
{
    if (first) {
        rc_job_report(
            job, RC_SEVERITY_WARNING, first->source,
            "trains that have a connection hold only segments, so two may be in %s '%s'%s at "
            "once; to keep them apart, run them under signals, with 'enters' and 'leaves'",
            noun, first->name,
            count > 1 ? rc_arena_format(rc_job_arena(job), " (and %zu more)", count - 1) : "");
    }
}

static void warn_of_third_units(rc_job *job, const rc_model *model)
{
    rc_id *ports = RC_NEW(rc_job_arena(job), rc_id, rc_model_count(model, RC_NODE));
    const rc_unit *unit;
    for (rc_id id = 0; (unit = rc_model_at(model, RC_UNIT, id)); id++) {
        for (size_t i = 0; i < unit->connectors.count; i++) {
            if (++ports[unit->connectors.at[i]] > 2) {
                rc_job_report(job, RC_SEVERITY_WARNING, unit->is.source,
                              "no train passes into unit '%s' at '%s', where two others meet "
                              "already; tracks part only at a switch",
                              unit->is.name,
                              rc_model_name_of(model, RC_NODE, unit->connectors.at[i]));
            }
        }
    }
}

void lay_warn_segment_trains(rc_job *job, const rc_model *model)
{
    const rc_element *first = NULL;
    size_t count = 0;
    const rc_unit *unit;
    for (rc_id id = 0; (unit = rc_model_at(model, RC_UNIT, id)); id++) {
        if (unit->shape != RC_LINEAR && unit->shape != RC_SWITCH && count++ == 0) {
            first = &unit->is;
        }
    }
    warn(job, first, count, "the crossing or slip");

    const rc_ids *units = rc_model_group(rc_job_arena(job), model, RC_UNIT, "section");
    first = NULL;
    count = 0;
    for (rc_id id = 0; id < rc_model_count(model, RC_SECTION); id++) {
        if (units[id].count > 1 && count++ == 0) {
            first = rc_model_at(model, RC_SECTION, id);
        }
    }
    warn(job, first, count, "the track circuit");
    warn_of_third_units(job, model);
}

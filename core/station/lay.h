#ifndef RAILCONV_CORE_STATION_LAY_H
#define RAILCONV_CORE_STATION_LAY_H

#include <railconv/job.h>
#include <railconv/model.h>

/*
 * Gives each unit that has none yet its section, segments and passages, so that a model of units is
 * also a graph. The model must be valid.
 */
void lay_units(rc_arena *scratch, rc_model *model);

/* Tells whether trains that take segments run on units. */
bool lay_has_segment_trains(const rc_model *model);

/* Warns where such trains do not keep to what the units say. */
void lay_warn_segment_trains(rc_job *job, const rc_model *model);

#endif

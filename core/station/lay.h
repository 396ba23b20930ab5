#ifndef RAILCONV_CORE_STATION_LAY_H
#define RAILCONV_CORE_STATION_LAY_H

#include <railconv/model.h>

/*
 * Gives each unit that has none yet its section, segments and passages, so that a model of units is
 * also a graph. The model must be valid.
 */
void lay_units(rc_arena *scratch, rc_model *model);

#endif

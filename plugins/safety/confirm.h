/* From a hazard of the coarse net to one of the exact net, with no search of all of that. */
#ifndef RAILCONV_SAFETY_CONFIRM_H
#define RAILCONV_SAFETY_CONFIRM_H

#include <railconv/run.h>

/*
 * Looks for a hazard in which trains keep to the routes of the coarse run, all but one train at
 * most. Returns a search that found one, or NULL, which proves nothing.
 */
const rc_search *confirm_hazard(rc_job *job, const rc_net *coarse, const rc_run *suspected,
                                const rc_net *exact);

#endif

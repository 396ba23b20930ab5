/* Statistics of each train's waits and throughput time over many walks. */
#ifndef SIMULATE_FIGURES_H
#define SIMULATE_FIGURES_H

#include "walk.h"

typedef struct figures figures;

figures *figures_new(const walker *walk);

/* Counts in the walk that has just finished. */
void figures_record(figures *all);

/* Adds a map from each train's name to its figures. At least one walk must have been recorded. */
void figures_report(const figures *all, rc_tree *parent, const char *key);

#endif

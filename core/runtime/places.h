/* Where modules lie. */
#ifndef RAILCONV_CORE_PLACES_H
#define RAILCONV_CORE_PLACES_H

#include "runtime/words.h"

typedef struct bundle {
    const char *folder;
    word_list index; /* entries of the form MODULE:ROLE:NAME */
} bundle;

/* Finds the modules that came with this library, whether it is installed or not. */
bundle places_bundle(rc_arena *arena);

/* Returns the paths of the modules in a folder, sorted. A missing folder has none. */
word_list places_modules(rc_job *job, const char *folder);

#endif

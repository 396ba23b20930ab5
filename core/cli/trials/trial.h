/* One try of one part of a module, in a process of its own, so that a crash is only a finding. */
#ifndef RAILCONV_CLI_TRIAL_H
#define RAILCONV_CLI_TRIAL_H

#include <railconv/railconv.h>

typedef struct trial {
    const char *module;
    const rc_part *part;
    const char *name; /* of the input */
    const char *bytes;
    size_t size;
    const char *option; /* to be set to `value`; or NULL */
    const char *value;

    /* For the try itself to use. */
    rc_context *context;
    size_t messages;
    char misuse[400]; /* what the library said of the part's conduct, if anything */
} trial;

enum { TRIAL_SECONDS = 20 };

/* Returns what the part got wrong, or NULL. */
typedef const char *trial_step(trial *given);

/* Runs a step, and returns what was wrong with it or with the way that it ended; or NULL. */
const char *trial_run(rc_arena *arena, trial given, trial_step *step);

#endif

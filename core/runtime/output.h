/* Files made in memory. */
#ifndef RAILCONV_CORE_OUTPUT_H
#define RAILCONV_CORE_OUTPUT_H

#include <railconv/railconv.h>

typedef struct output_file {
    const char *extension; /* NULL for the main file, which is the first */
    rc_text *text;
} output_file;

struct rc_output {
    rc_arena *arena;
    RC_LIST(output_file) files;
};

typedef rc_status output_writer(rc_job *job, const void *subject, rc_text *out);

/* Runs a writer in a job of its own. Returns NULL after an error. */
rc_output *output_make(rc_context *context, const rc_part *part, output_writer *writer,
                       const void *subject);

#endif

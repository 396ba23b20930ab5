/* The examples that the build embeds in the command. */
#ifndef RAILCONV_CLI_ASSETS_H
#define RAILCONV_CLI_ASSETS_H

#include <railconv/text.h>

/* Appends a file of `trial_examples`, named from the folder `formats`. */
void asset_write(rc_text *out, const char *name);

#endif

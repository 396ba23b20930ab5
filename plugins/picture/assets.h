/* The pages' scripts and styles, which the build embeds. */
#ifndef RAILCONV_PICTURE_ASSETS_H
#define RAILCONV_PICTURE_ASSETS_H

#include <railconv/text.h>

/* Appends a file of `picture_assets`, named from this folder: "page/report.js". */
void asset_write(rc_text *out, const char *name);

#endif

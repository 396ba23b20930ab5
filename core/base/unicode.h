/* UTF-8 as a terminal shows it. */
#ifndef RAILCONV_CORE_UNICODE_H
#define RAILCONV_CORE_UNICODE_H

#include <railconv/base.h>

/* Reads a character of a string, and steps past it. An invalid byte is read as U+FFFD. */
uint32_t unicode_next(const char **text);

/* Returns how many of the bytes, from the start, are valid UTF-8. */
size_t unicode_valid_length(const char *bytes, size_t size);

/* Copies text, with U+FFFD for each byte that is not valid UTF-8. */
const char *unicode_mend(rc_arena *arena, const char *text);

/* Copies text, with escapes such as \n and \x1b for control characters and invalid bytes. */
const char *unicode_visible(rc_arena *arena, const char *text);

/* Returns the number of terminal columns that visible text takes. */
size_t unicode_width(const char *text);

#endif

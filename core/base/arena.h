/* What the core, but no plugin, may do with arenas. */
#ifndef RAILCONV_CORE_ARENA_H
#define RAILCONV_CORE_ARENA_H

#include <railconv/text.h>

#include <setjmp.h>
#include <stdarg.h>

/* Makes an arena that has no parent. Returns NULL if memory runs out. */
rc_arena *arena_new_root(void);

/*
 * Names the place to which a root arena and its children jump when memory runs out, and returns the
 * previous one. With NULL, running out aborts the process.
 */
jmp_buf *arena_set_escape(rc_arena *root, jmp_buf *escape);

/* Copies a string; NULL stays NULL. */
char *arena_copy(rc_arena *arena, const char *string);

void text_vprintf(rc_text *text, const char *format, va_list arguments) RC_PRINTF(2, 0);

#endif

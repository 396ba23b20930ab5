/* What exporters to other tools have in common. */
#ifndef RAILCONV_TARGET_H
#define RAILCONV_TARGET_H

#include <railconv/base.h>

/**
 * A scope of identifiers, made from any text. It lives as long as its arena, and so do they.
 *
 * An identifier is an ASCII letter, then letters, digits and single underscores, 64 characters at
 * most. Text of that form stays as it is. In other text, Latin letters lose their accents, other
 * scripts are spelt by code point, and the rest becomes underscores: `Zürich HB` is `Zurich_HB`.
 * One that is taken or reserved gets a number: `Zurich_HB_2`. The same calls give the same names.
 */
typedef struct rc_names rc_names;

/** Makes an empty scope. It also keeps clear of all that `outer` holds, unless that is NULL. */
RC_API RC_NEVER_NULL rc_names *rc_names_new(rc_arena *arena, const rc_names *outer);

/** Keeps a scope clear of some words, which are separated by spaces. Case matters. */
RC_API void rc_names_reserve(rc_names *names, const char *words);

/** Returns a new identifier for a text, even if the scope has seen the same text before. */
RC_API RC_NEVER_NULL const char *rc_names_add(rc_names *names, const char *text);

/**
 * Replaces each text by a new identifier. Those that can stay as they are go first, so that `a-b`
 * never takes the name of `a_b`.
 */
RC_API void rc_names_add_all(rc_names *names, const char **texts, size_t count);

/**
 * Returns a text that stays on one line, and is valid UTF-8: a line feed becomes `\u000A`, and so
 * on for all that controls the display. The caller still has to defuse its comment marks.
 */
RC_API RC_NEVER_NULL const char *rc_one_line(rc_arena *arena, const char *text);

#endif

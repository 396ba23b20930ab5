/* Identifiers, made from users' text. */
#include "base/unicode.h"

#include <railconv/target.h>
#include <railconv/text.h>

#include <stdio.h>
#include <string.h>

enum {
    LONGEST = 64,
    LONGEST_STEM = LONGEST - 11 /* leaves room for an underscore and any rc_id */
};

struct rc_names {
    rc_arena *arena;
    const rc_names *outer;
    rc_map *taken;
    rc_map *stems;  /* to an index of `numbers` */
    rc_ids numbers; /* the last one tried with each stem, so that none is tried twice */
};

typedef struct identifier {
    char at[LONGEST + 1];
    size_t length;
} identifier;

/* The plain letter for each code point from U+00C0, and from U+1E00. A dot stands for none. */
static const char latin[] = "AAAAAA.CEEEEIIIIDNOOOOO.OUUUUY..aaaaaa.ceeeeiiiidnooooo.ouuuuy.y"
                            "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi..JjKkkLlLlLlL"
                            "lLlNnNnNnnNnOoOoOo..RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
                            "b..............E..f....I........Oo.............Uu..............."
                            ".............AaIiOoUuUuUuUuUu.AaAa....GgKkOoOo..j...Gg..NnAa...."
                            "AaAaEeEeIiIiOoOoRrRrUuUuSsTt..Hh";
static const char latin_additional[] =
    "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
    "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
    "WwWwWwWwWwXxXxYyZzZzZzhtwy......AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
    "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy";

static const struct {
    uint32_t code;
    const char *letters;
} ligatures[] = {{0xC6, "AE"},  {0xDE, "Th"},  {0xDF, "ss"},  {0xE6, "ae"},  {0xFE, "th"},
                 {0x132, "IJ"}, {0x133, "ij"}, {0x152, "OE"}, {0x153, "oe"}, {0x1E9E, "SS"}};

static bool within(uint32_t code, uint32_t first, uint32_t last)
{
    return first <= code && code <= last;
}

static bool is_letter(uint32_t code)
{
    return within(code, 'a', 'z') || within(code, 'A', 'Z');
}

/* Blanks, punctuation and arrows. */
static bool parts_words(uint32_t code)
{
    return (code < 0xC0 && !is_letter(code) && !within(code, '0', '9')) || code == 0xD7 ||
           code == 0xF7 || within(code, 0x2000, 0x206F) || within(code, 0x2190, 0x21FF) ||
           within(code, 0x3000, 0x3002);
}

/* Returns the ASCII letter or digit that stands for a character, or a dot. */
static char plain_letter(uint32_t code)
{
    if (code < 0x80) {
        return (char)code;
    }
    if (code - 0xC0 < sizeof latin - 1) {
        return latin[code - 0xC0];
    }
    if (code - 0x1E00 < sizeof latin_additional - 1) {
        return latin_additional[code - 0x1E00];
    }
    return '.';
}

/* Appends as much as fits. */
static void append(identifier *name, const char *letters)
{
    while (*letters && name->length < LONGEST) {
        name->at[name->length++] = *letters++;
    }
}

static void append_character(identifier *name, uint32_t code)
{
    for (size_t i = 0; i < sizeof ligatures / sizeof *ligatures; i++) {
        if (ligatures[i].code == code) {
            append(name, ligatures[i].letters);
            return;
        }
    }
    char letters[16] = {plain_letter(code)};
    if (letters[0] == '.') {
        (void)snprintf(letters, sizeof letters, "u%04X", (unsigned)code);
    }
    append(name, letters);
}

static identifier spell(const char *text)
{
    identifier name = {0};
    bool parted = false;
    uint32_t code = 0;
    while (*text && name.length < LONGEST) {
        code = unicode_next(&text);
        if (parts_words(code)) {
            parted = name.length > 0;
        } else if (!within(code, 0x300, 0x36F)) { /* an accent that follows its letter */
            append(&name, parted ? "_" : "");
            append(&name, name.length == 0 && within(code, '0', '9') ? "n" : "");
            append_character(&name, code);
            parted = false;
        }
    }
    append(&name, parted && code == '_' ? "_" : "");
    append(&name, name.length == 0 ? "unnamed" : "");
    return name;
}

/* Takes an identifier if it is free, and returns a copy of it; or else NULL. */
static const char *take(rc_names *names, const identifier *name)
{
    for (const rc_names *scope = names; scope; scope = scope->outer) {
        if (rc_map_get(scope->taken, name->at, name->length) != RC_NONE) {
            return NULL;
        }
    }
    rc_map_add(names->taken, name->at, name->length, 0);
    return memcpy(RC_NEW(names->arena, char, name->length + 1), name->at, name->length);
}

static const char *take_numbered(rc_names *names, identifier name)
{
    size_t stem = name.length < LONGEST_STEM ? name.length : LONGEST_STEM;
    stem -= name.at[stem - 1] == '_';
    rc_id index = rc_map_add(names->stems, name.at, stem, (rc_id)names->numbers.count);
    if (index == names->numbers.count) {
        RC_PUSH(names->arena, names->numbers, 1);
    }
    const char *taken = NULL;
    while (!taken) {
        unsigned number = ++names->numbers.at[index];
        name.length = stem + (size_t)snprintf(name.at + stem, sizeof name.at - stem, "_%u", number);
        taken = take(names, &name);
    }
    return taken;
}

rc_names *rc_names_new(rc_arena *arena, const rc_names *outer)
{
    rc_names *names = RC_NEW(arena, rc_names, 1);
    names->arena = arena;
    names->outer = outer;
    names->taken = rc_map_new(arena);
    names->stems = rc_map_new(arena);
    return names;
}

void rc_names_reserve(rc_names *names, const char *words)
{
    while (*words) {
        size_t length = strcspn(words, " ");
        rc_map_add(names->taken, words, length, 0);
        words += length + strspn(words + length, " ");
    }
}

const char *rc_names_add(rc_names *names, const char *text)
{
    identifier name = spell(text);
    const char *taken = take(names, &name);
    return taken ? taken : take_numbered(names, name);
}

void rc_names_add_all(rc_names *names, const char **texts, size_t count)
{
    bool *kept = RC_NEW(names->arena, bool, count);
    for (size_t i = 0; i < count; i++) {
        identifier name = spell(texts[i]);
        const char *taken = strcmp(name.at, texts[i]) == 0 ? take(names, &name) : NULL;
        if (taken) {
            texts[i] = taken;
            kept[i] = true;
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (!kept[i]) {
            texts[i] = rc_names_add(names, texts[i]);
        }
    }
}

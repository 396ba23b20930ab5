/* Users' text in other tools' files. */
#include "base/unicode.h"

#include <railconv/target.h>

/* Control characters, line separators, changes of direction, and what XML forbids. */
static bool is_unprintable(uint32_t code)
{
    return code < ' ' || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069) || (code >= 0xFFFD && code <= 0xFFFF);
}

static const char *xml_entity(uint32_t code)
{
    static const char *const entities[] = {
        ['\t'] = "&#9;", ['\n'] = "&#10;", ['\r'] = "&#13;", ['"'] = "&quot;",
        ['&'] = "&amp;", ['\''] = "&#39;", ['<'] = "&lt;",   ['>'] = "&gt;"};
    return code < sizeof entities / sizeof *entities ? entities[code] : NULL;
}

static const char *escape(rc_arena *arena, const char *text, bool for_xml)
{
    rc_text *escaped = rc_text_new(arena);
    while (*text) {
        const char *start = text;
        uint32_t code = unicode_next(&text);
        bool xml_holds_it = code >= ' ' && code < 0xFFFD;
        if (for_xml && xml_entity(code)) {
            rc_text_printf(escaped, "%s", xml_entity(code));
        } else if (is_unprintable(code) && !(for_xml && xml_holds_it)) {
            rc_text_printf(escaped, "\\u%04X", (unsigned)code);
        } else {
            rc_text_append(escaped, start, (size_t)(text - start));
        }
    }
    return rc_text_string(escaped);
}

const char *rc_one_line(rc_arena *arena, const char *text)
{
    return escape(arena, text, false);
}

const char *rc_xml_text(rc_arena *arena, const char *text)
{
    return escape(arena, text, true);
}

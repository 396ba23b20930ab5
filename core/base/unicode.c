#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier): for wcwidth */

#include "base/unicode.h"

#include <railconv/text.h>

#include <locale.h>
#include <string.h>
#include <wchar.h>

/* Reads the first character, and returns its length in bytes, or 0 if it is not valid. */
static size_t next_character(const char *bytes, size_t size, uint32_t *code)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char lead = (unsigned char)bytes[0];
    *code = lead;
    if (lead < 0x80) {
        return 1;
    }
    size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead > 0xF4 || length > size) {
        return 0;
    }
    *code = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3FU);
    }
    bool is_surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code < least[length] || *code > 0x10FFFF || is_surrogate ? 0 : length;
}

uint32_t unicode_next(const char **text)
{
    uint32_t code;
    size_t length = next_character(*text, strnlen(*text, 4), &code);
    *text += length > 0 ? length : 1;
    return length > 0 ? code : 0xFFFD;
}

size_t unicode_valid_length(const char *bytes, size_t size)
{
    size_t done = 0;
    uint32_t code;
    for (size_t length = 1; done < size && length > 0; done += length) {
        length = (unsigned char)bytes[done] < 0x80
                     ? 1
                     : next_character(bytes + done, size - done, &code);
    }
    return done;
}

const char *unicode_mend(rc_arena *arena, const char *text)
{
    size_t left = strlen(text);
    if (unicode_valid_length(text, left) == left) {
        return memcpy(RC_NEW(arena, char, left + 1), text, left + 1);
    }
    rc_text *mended = rc_text_new(arena);
    while (left > 0) {
        size_t valid = unicode_valid_length(text, left);
        rc_text_append(mended, valid > 0 ? text : "\xEF\xBF\xBD", valid > 0 ? valid : 3);
        text += valid > 0 ? valid : 1;
        left -= valid > 0 ? valid : 1;
    }
    return rc_text_string(mended);
}

/* Beyond ASCII: the C1 controls, the line separators, and the marks that reverse a line. */
static bool steers_terminal(uint32_t code)
{
    return (code >= 0x80 && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2066 && code <= 0x2069);
}

const char *unicode_visible(rc_arena *arena, const char *text)
{
    rc_text *shown = rc_text_new(arena);
    for (const char *end = text + strlen(text); text < end;) {
        uint32_t code;
        size_t length = next_character(text, (size_t)(end - text), &code);
        if (*text == '\n' || *text == '\t') {
            rc_text_append(shown, *text == '\n' ? "\\n" : "\\t", 2);
        } else if (length == 0 || code < ' ' || code == 0x7F) {
            rc_text_printf(shown, "\\x%02x", (unsigned char)*text);
        } else if (steers_terminal(code)) {
            rc_text_printf(shown, "\\u%04x", (unsigned)code);
        } else {
            rc_text_append(shown, text, length);
        }
        text += length > 0 ? length : 1;
    }
    return rc_text_string(shown);
}

size_t unicode_width(const char *text)
{
    size_t size = strlen(text);
    size_t width = 0;
    while (width < size && (unsigned char)text[width] < 0x80) {
        width++;
    }
    /* wcwidth knows nothing beyond ASCII in the C locale, and the caller's is not ours to rely on.
     */
    locale_t utf8 = width < size ? newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0) : (locale_t)0;
    locale_t before = uselocale(utf8);
    for (size_t at = width; at < size;) {
        uint32_t code;
        size_t length = next_character(text + at, size - at, &code);
        int columns = length > 0 ? wcwidth((wchar_t)code) : 1;
        width += columns < 0 ? 1 : (size_t)columns;
        at += length > 0 ? length : 1;
    }
    if (utf8) {
        uselocale(before);
        freelocale(utf8);
    }
    return width;
}

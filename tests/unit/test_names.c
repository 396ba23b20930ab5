#include "unit.h"

#include <railconv/target.h>

#include <regex.h>
#include <string.h>

static const char *const spellings[][2] = {
    {"up", "up"},
    {"P1_2", "P1_2"},
    {"p_", "p_"},
    {"Zürich HB", "Zurich_HB"},
    {"Zu\xCC\x88rich", "Zurich"},
    {"Łódź–Gießen", "Lodz_Giessen"},
    {"Ærø", "AEro"},
    {"Timișoara", "Timisoara"},
    {"Hà Nội", "Ha_Noi"},
    {"東京", "u6771u4EAC"},
    {"🚂", "u1F682"},
    {"a<b&c", "a_b_c"},
    {"__a___b (c)", "a_b_c"},
    {"1", "n1"},
    {"*)", "unnamed"},
    {"", "unnamed"},
    {"a\xE2\x82", "auFFFDuFFFD"},
};

TEST_EACH(text_is_spelt_readably, COUNT(spellings))
{
    rc_names *names = rc_names_new(unit_arena(), NULL);
    ck_assert_str_eq(rc_names_add(names, spellings[_i][0]), spellings[_i][1]);
}

TEST(a_taken_or_reserved_name_gets_a_number)
{
    rc_names *names = rc_names_new(unit_arena(), NULL);
    rc_names_reserve(names, "clock  E E_ E_2");
    ck_assert_str_eq(rc_names_add(names, "clock"), "clock_2");
    ck_assert_str_eq(rc_names_add(names, "Clock"), "Clock");
    ck_assert_str_eq(rc_names_add(names, "E"), "E_3");
    ck_assert_str_eq(rc_names_add(names, "E_"), "E_4");
    ck_assert_str_eq(rc_names_add(names, "clock_2"), "clock_2_2");
}

TEST(scopes_avoid_the_outer_one_but_not_each_other)
{
    rc_names *outer = rc_names_new(unit_arena(), NULL);
    rc_names_add(outer, "a");
    for (int i = 0; i < 2; i++) {
        rc_names *inner = rc_names_new(unit_arena(), outer);
        ck_assert_str_eq(rc_names_add(inner, "a"), "a_2");
        ck_assert_str_eq(rc_names_add(inner, "b"), "b");
    }
}

TEST(legal_names_go_first)
{
    const char *texts[] = {"a-b", "a_b", "a_b_2", "a_b"};
    rc_names_add_all(rc_names_new(unit_arena(), NULL), texts, COUNT(texts));
    ck_assert_str_eq(texts[0], "a_b_3");
    ck_assert_str_eq(texts[1], "a_b");
    ck_assert_str_eq(texts[2], "a_b_2");
    ck_assert_str_eq(texts[3], "a_b_4");
}

TEST(any_bytes_give_legal_and_unique_names)
{
    static const char bytes[] = "ab2__- \xC3\xBC\xE6\xF0\x9F";
    regex_t legal;
    ck_assert_int_eq(regcomp(&legal, "^[A-Za-z](_?[A-Za-z0-9])*_?$", REG_EXTENDED | REG_NOSUB), 0);
    rc_names *names = rc_names_new(unit_arena(), NULL);
    rc_map *seen = rc_map_new(unit_arena());
    uint32_t seed = 1;
    for (rc_id id = 0; id < 2000; id++) {
        char text[100] = "";
        for (size_t i = 0; i < id % sizeof text; i++) {
            seed = seed * 1664525 + 1013904223;
            text[i] = bytes[(seed >> 16) % (sizeof bytes - 1)];
        }
        for (rc_id copy = 2 * id; copy < 2 * id + 2; copy++) {
            const char *name = rc_names_add(names, text);
            ck_assert_msg(strlen(name) <= 64 && regexec(&legal, name, 0, NULL, 0) == 0, "%s", name);
            ck_assert_uint_eq(rc_map_add(seen, name, strlen(name), copy), copy);
        }
    }
    regfree(&legal);
}

TEST(long_names_that_differ_late_are_numbered_in_turn)
{
    rc_names *names = rc_names_new(unit_arena(), NULL);
    const char *name = NULL;
    for (int i = 0; i < 100000; i++) {
        name = rc_names_add(names, rc_arena_format(unit_arena(), "a%080d", i));
    }
    ck_assert_str_eq(strchr(name, '_'), "_100000");
}

TEST(a_comment_stays_on_one_line)
{
    ck_assert_str_eq(rc_one_line(unit_arena(), "Zürich <東京>"), "Zürich <東京>");
    ck_assert_str_eq(rc_one_line(unit_arena(), "a\r\nb\x1B\xC2\x85\xE2\x80\xA8"),
                     "a\\u000D\\u000Ab\\u001B\\u0085\\u2028");
    ck_assert_str_eq(rc_one_line(unit_arena(), "\xFF\xED\xA0\x80"), "\\uFFFD\\uFFFD\\uFFFD\\uFFFD");
}

#include "unit.h"

#include <railconv/text.h>

static const char *const words[] = {"stations",  NULL, "segments", "segment",
                                    "pair_time", "P1", "E"};

static const struct {
    const char *written;
    const char *meant;
} slips[] = {
    {"statons", "stations"},
    {"stationns", "stations"},
    {"stetions", "stations"},
    {"sattoins", "stations"},
    {"STATIONS", "stations"},
    {"segmnt", "segment"},
    {"pair-time", "pair_time"},
    {"P2", "P1"},
    {"e", "E"},
    {"W", NULL},
    {"trains", NULL},
    {"", NULL},
};

TEST_EACH(a_slip_finds_its_word_and_a_stranger_none, COUNT(slips))
{
    ck_assert_pstr_eq(rc_nearest_word(slips[_i].written, words, COUNT(words)), slips[_i].meant);
}

TEST(the_first_of_equally_near_words_wins)
{
    const char *const platforms[] = {"P1", "P2"};
    ck_assert_pstr_eq(rc_nearest_word("P3", platforms, COUNT(platforms)), "P1");
    ck_assert_pstr_eq(rc_nearest_word("P3", platforms, 0), NULL);
}

TEST(very_long_words_are_passed_over)
{
    const char *const candidates[] = {rc_arena_format(unit_arena(), "%0500d", 1), "01"};
    ck_assert_pstr_eq(rc_nearest_word("02", candidates, 2), "01");
    ck_assert_pstr_eq(rc_nearest_word(rc_arena_format(unit_arena(), "%0500d", 2), candidates, 2),
                      NULL);
}

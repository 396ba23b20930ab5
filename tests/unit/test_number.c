#include "unit.h"

#include <railconv/number.h>

#include <string.h>

static rc_number number(const char *text)
{
    rc_number parsed;
    ck_assert_pstr_eq(rc_number_parse(text, &parsed), NULL);
    return parsed;
}

static const char *written(rc_number value)
{
    return rc_number_format(unit_arena(), value);
}

static const struct {
    const char *text;
    rc_number value;
    const char *written;
} readings[] = {
    {"8", {8, 1}, "8"},
    {" +08\t", {8, 1}, "8"},
    {"-0", {0, 1}, "0"},
    {"-0.45", {-9, 20}, "-0.45"},
    {".05", {1, 20}, "0.05"},
    {"3.", {3, 1}, "3"},
    {"1.50000000000000000000000000", {3, 2}, "1.5"},
    {"2 / 6", {1, 3}, "1/3"},
    {"-7/2", {-7, 2}, "-3.5"},
    {"0.5/1.5", {1, 3}, "1/3"},
    {"2.5e3", {2500, 1}, "2500"},
    {"25E-3", {1, 40}, "0.025"},
    {"1e-12", {1, 1000000000000}, "0.000000000001"},
    {"1e-13", {1, 10000000000000}, "1/10000000000000"},
    {"9223372036854775807", {INT64_MAX, 1}, "9223372036854775807"},
};

TEST_EACH(numbers_are_read_and_written_exactly, COUNT(readings))
{
    rc_number value = number(readings[_i].text);
    ck_assert_int_eq(value.numerator, readings[_i].value.numerator);
    ck_assert_int_eq(value.denominator, readings[_i].value.denominator);
    ck_assert_str_eq(written(value), readings[_i].written);
    ck_assert_int_eq(rc_number_compare(number(written(value)), value), 0);
}

static const struct {
    const char *text;
    const char *cause;
} refusals[] = {
    {"", "not a number"},
    {".", "not a number"},
    {"--1", "not a number"},
    {"1 2", "not a number"},
    {"1e", "not a number"},
    {"1/", "not a number"},
    {"1/2/3", "not a number"},
    {"0x10", "not a number"},
    {"5min", "not a number"},
    {"1,5", "comma"},
    {"1/0", "divides by zero"},
    {"0/0.0", "divides by zero"},
    {"9223372036854775808", "too many digits"},
    {"0.00000000000000000001", "too many digits"},
    {"1e99999999999999999999", "too many digits"},
    {"1/1e30", "too many digits"},
};

TEST_EACH(a_refusal_gives_its_cause, COUNT(refusals))
{
    rc_number value = rc_number_of(1);
    const char *cause = rc_number_parse(refusals[_i].text, &value);
    ck_assert_msg(cause && strstr(cause, refusals[_i].cause), "'%s' %s", refusals[_i].text,
                  cause ? cause : "was read");
    ck_assert(!rc_number_is_valid(value));
}

TEST(arithmetic_is_exact)
{
    ck_assert_str_eq(written(rc_number_add(number("0.1"), number("0.2"))), "0.3");
    ck_assert_str_eq(written(rc_number_subtract(number("1/6"), number("1/2"))), "-1/3");
    ck_assert_str_eq(written(rc_number_multiply(number("2/3"), number("-3/2"))), "-1");
    ck_assert_str_eq(written(rc_number_divide(number("1"), number("-3"))), "-1/3");
}

TEST(only_the_result_must_fit_in_64_bits)
{
    rc_number half = {INT64_MAX, 2};
    ck_assert_int_eq(rc_number_add(half, half).numerator, INT64_MAX);
    ck_assert_str_eq(written(rc_number_divide(half, half)), "1");
    ck_assert(!rc_number_is_valid(rc_number_multiply(half, rc_number_of(4))));
    ck_assert(!rc_number_is_valid(rc_number_subtract(rc_number_of(-INT64_MAX), rc_number_of(1))));
    ck_assert(!rc_number_is_valid(rc_number_divide((rc_number){1, INT64_MAX}, rc_number_of(2))));
}

static rc_number (*const operations[])(rc_number, rc_number) = {
    rc_number_add, rc_number_subtract, rc_number_multiply, rc_number_divide};

TEST_EACH(the_invalid_number_spreads, COUNT(operations))
{
    rc_number invalid = rc_number_divide(rc_number_of(1), rc_number_of(0));
    ck_assert(!rc_number_is_valid(operations[_i](invalid, rc_number_of(1))));
    ck_assert(!rc_number_is_valid(operations[_i](rc_number_of(0), invalid)));
}

TEST(close_fractions_are_told_apart)
{
    rc_number larger = {INT64_MAX - 1, INT64_MAX};
    rc_number smaller = {INT64_MAX - 2, INT64_MAX - 1};
    ck_assert_int_eq(rc_number_compare(larger, smaller), 1);
    ck_assert_int_eq(rc_number_compare(smaller, larger), -1);
}

TEST_EACH(a_relation_means_what_its_symbol_says, RC_GREATER + 1)
{
    rc_relation relation = (rc_relation)_i;
    const char *symbol = rc_relation_symbol(relation);
    rc_number third = number("1/3");
    ck_assert(rc_number_holds(number("0.33"), relation, third) == (strchr(symbol, '<') != NULL));
    ck_assert(rc_number_holds(number("2/6"), relation, third) == (strchr(symbol, '=') != NULL));
    ck_assert(rc_number_holds(number("0.34"), relation, third) == (strchr(symbol, '>') != NULL));
    ck_assert(!rc_number_holds((rc_number){0, 0}, relation, third));
}

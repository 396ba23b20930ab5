/*
 * What a file of unit tests includes. Each file is a Check suite, named after it, and its tests
 * enlist themselves:
 *
 *     TEST(halves_add_up)
 *     {
 *         ck_assert(...);
 *     }
 */
#ifndef RAILCONV_TESTS_UNIT_H
#define RAILCONV_TESTS_UNIT_H

#include <railconv/base.h>

#include <check.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* Defines a test that runs once for each `_i` from 0 up to, but without, `rounds`. */
#define TEST_EACH(name, rounds)                                                                    \
    static const TTest *name; /* NOLINT(bugprone-macro-parentheses): it is being declared */       \
    __attribute__((constructor)) static void name##_enlist(void)                                   \
    {                                                                                              \
        unit_enlist(name, (int)(rounds));                                                          \
    }                                                                                              \
    START_TEST(name)

#define TEST(name) TEST_EACH(name, 1)

void unit_enlist(const TTest *test, int rounds);

/* Returns an arena that is freed when the running test ends. */
rc_arena *unit_arena(void);

#endif

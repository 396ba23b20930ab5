/* Runs every suite. CK_RUN_SUITE=number picks the one in test_number.c. */
#include "unit.h"

#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

/* Long enough for a sanitized build on a busy machine; it only stops a test that hangs. */
enum { TIMEOUT_SECONDS = 120 };

static SRunner *runner;
static rc_arena *suite_names;
static rc_arena *arena;

rc_arena *unit_arena(void)
{
    return arena;
}

static void set_up(void)
{
    arena = arena_new_root();
    ck_assert_ptr_nonnull(arena);
}

static void tear_down(void)
{
    rc_arena_free(arena);
}

static TCase *add_suite(const char *file)
{
    if (!runner) {
        runner = srunner_create(NULL);
        suite_names = arena_new_root();
    }
    const char *slash = strrchr(file, '/');
    const char *stem = (slash ? slash + 1 : file) + strlen("test_");
    const char *name = rc_arena_format(suite_names, "%.*s", (int)strcspn(stem, "."), stem);
    Suite *suite = suite_create(name);
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    suite_add_tcase(suite, tests);
    srunner_add_suite(runner, suite);
    return tests;
}

void unit_enlist(const TTest *test, int rounds)
{
    static const char *file;
    static TCase *tests;
    if (!file || strcmp(file, test->file) != 0) {
        file = test->file;
        tests = add_suite(file);
    }
    tcase_add_loop_test(tests, test, 0, rounds);
}

int main(void)
{
    srunner_run_all(runner, CK_ENV);
    /* A TAP log already tells of each failure, and an exit status would count as one more. */
    bool failed = srunner_ntests_failed(runner) > 0 && !srunner_has_tap(runner);
    srunner_free(runner);
    rc_arena_free(suite_names);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

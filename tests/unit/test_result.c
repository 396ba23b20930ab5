#include "unit.h"

#include "base/arena.h"
#include "result/tree.h"

#include <string.h>

/* Frees the result. */
static const char *render(rc_result *result, rc_form form)
{
    rc_context *context = rc_context_new(NULL, NULL);
    rc_output *output = rc_result_render(context, result, form);
    const char *text = arena_copy(unit_arena(), rc_text_string(rc_output_file(output, 0, NULL)));
    rc_output_free(output);
    rc_result_free(result);
    rc_context_free(context);
    return text;
}

static rc_result *sample(void)
{
    static const char *const nodes[] = {"東京", "Zürich", "a\nb"};
    rc_result *result = result_new(arena_new_root(), "sample");
    rc_tree *visits = rc_tree_add_list(rc_tree_add_map(result->facts, "timetable"), "up");
    for (size_t i = 0; i < COUNT(nodes); i++) {
        rc_tree *visit = rc_tree_add_map(visits, NULL);
        rc_tree_add_text(visit, "node", nodes[i]);
        rc_tree_add_number(visit, "at", (rc_number){(int64_t)i + 1, i < 2 ? 3 : 1});
    }
    rc_tree_add_count(result->stats, "states", 7);
    rc_result_conclude(result, RC_HOLDS, "it works");
    return result;
}

TEST(tables_are_aligned_by_display_width)
{
    ck_assert_str_eq(render(sample(), RC_FORM_TEXT), "holds: it works\n\ntimetable:\n"
                                                     "      node     at\n"
                                                     "  up  東京    1/3\n"
                                                     "      Zürich  2/3\n"
                                                     "      a\\nb      3\n"
                                                     "\nstats: states = 7\n");
}

TEST(json_has_times_as_strings_and_counts_as_numbers)
{
    const char *json = render(sample(), RC_FORM_JSON);
    ck_assert_ptr_nonnull(strstr(json, "\"at\": \"1/3\""));
    ck_assert_ptr_nonnull(strstr(json, "\"states\": 7"));
}

TEST(an_invalid_number_is_a_fault)
{
    rc_result *result = sample();
    rc_tree_add_number(result->facts, "late", (rc_number){0, 0});
    ck_assert_ptr_nonnull(result->fault);
    rc_result_free(result);
}

TEST(no_fact_can_replace_the_verdict)
{
    rc_result *result = sample();
    rc_tree_add_text(result->facts, "verdict", "fails");
    ck_assert_ptr_nonnull(result->fault);
    rc_result_free(result);
}

TEST(a_large_map_finds_every_key)
{
    rc_result *result = sample();
    for (int i = 0; i < 40; i++) {
        const char *key = rc_arena_format(unit_arena(), "%d", i);
        rc_tree_add_count(result->facts, key, i);
        ck_assert_str_eq(rc_tree_text(rc_tree_find(result->facts, key)), key);
        ck_assert_ptr_nonnull(rc_tree_find(result->facts, "timetable"));
    }
    rc_result_free(result);
}

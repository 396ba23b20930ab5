#include "unit.h"

#include <railconv/railconv.h>
#include <railconv/schema.h>

static void *add(rc_model *model, rc_kind kind, const char *name)
{
    return rc_model_add(model, kind, name, RC_NOWHERE);
}

TEST(an_empty_model_has_nothing_to_find)
{
    rc_model *model = rc_model_new();
    ck_assert_ptr_null(rc_model_name(model));
    ck_assert_uint_eq(rc_model_count(model, RC_NODE), 0);
    ck_assert_uint_eq(rc_model_find(model, RC_NODE, "W"), RC_NONE);
    ck_assert_ptr_null(rc_model_at(model, RC_NODE, 0));
    ck_assert_ptr_null(rc_model_name_of(model, RC_NODE, RC_NONE));
    ck_assert_ptr_null(rc_model_nearest(model, RC_NODE, "W"));
    rc_model_free(model);
}

TEST(names_are_copied_and_unique_within_a_kind)
{
    rc_model *model = rc_model_new();
    char name[] = "North";
    rc_model_set_name(model, name);
    const rc_node *node = rc_model_add(model, RC_NODE, name, (rc_source){"line.yaml", 3, 5});
    name[0] = 'F';
    ck_assert_str_eq(rc_model_name(model), "North");
    ck_assert_str_eq(node->is.name, "North");
    ck_assert_uint_eq(node->is.source.line, 3);
    ck_assert_ptr_null(add(model, RC_NODE, "North"));
    ck_assert_uint_eq(rc_model_count(model, RC_NODE), 1);
    ck_assert_ptr_nonnull(add(model, RC_TRAIN, "North"));
    ck_assert_uint_eq(rc_model_find(model, RC_NODE, "north"), RC_NONE);
    ck_assert_pstr_eq(rc_model_nearest(model, RC_NODE, "north"), "North");
    rc_model_free(model);
}

TEST(elements_stay_in_place_as_the_model_grows)
{
    rc_model *model = rc_model_new();
    const rc_node *first = add(model, RC_NODE, "first");
    for (int i = 1; i <= 5000; i++) {
        add(model, RC_NODE, rc_arena_format(unit_arena(), "n%d", i));
    }
    ck_assert_ptr_eq(rc_model_at(model, RC_NODE, 0), first);
    ck_assert_uint_eq(rc_model_find(model, RC_NODE, "n4321"), 4321);
    ck_assert_str_eq(rc_model_name_of(model, RC_NODE, 5000), "n5000");
    rc_model_free(model);
}

TEST(a_new_element_refers_to_nothing)
{
    rc_model *model = rc_model_new();
    const rc_segment *segment = add(model, RC_SEGMENT, "a");
    const rc_passage *passage = add(model, RC_PASSAGE, NULL);
    const rc_constraint *constraint = add(model, RC_CONSTRAINT, NULL);
    ck_assert(segment->nodes[0] == RC_NONE && segment->nodes[1] == RC_NONE);
    ck_assert(!rc_time_is_given(segment->time) && !rc_number_is_valid(segment->length));
    ck_assert(passage->from.segment == RC_NONE && passage->to.segment == RC_NONE);
    ck_assert(constraint->first.node == RC_NONE && constraint->second.train == RC_NONE);
    rc_model_free(model);
}

TEST(a_kind_from_a_later_release_is_empty)
{
    rc_model *model = rc_model_new();
    rc_kind later = (rc_kind)1000;
    ck_assert_ptr_null(rc_schema_of(later));
    ck_assert_ptr_null(rc_schema_field(later, 0));
    ck_assert_ptr_null(add(model, later, "x"));
    ck_assert_uint_eq(rc_model_count(model, later), 0);
    ck_assert_uint_eq(rc_model_find(model, later, "x"), RC_NONE);
    rc_model_free(model);
}

TEST(each_field_has_its_own_name_and_place)
{
    for (rc_kind kind = 0; rc_schema_of(kind); kind++) {
        const rc_field *field;
        for (size_t i = 0; (field = rc_schema_field(kind, i)); i++) {
            ck_assert_uint_ge(field->offset, sizeof(rc_element));
            ck_assert_uint_lt(field->offset, rc_schema_of(kind)->size);
            ck_assert(field->type != RC_FIELD_CHOICE || field->words);
            for (size_t j = 0; j < i; j++) {
                ck_assert_str_ne(rc_schema_field(kind, j)->name, field->name);
                ck_assert_uint_ne(rc_schema_field(kind, j)->offset, field->offset);
            }
        }
    }
}

static const struct {
    rc_measure measure;
    const char *node;
    const char *parameter;
    const char *text;
} constraints[] = {
    {RC_ORDER, "E", NULL, "arrival(up, E) <= departure(up, E)"},
    {RC_MOMENT, "E", "J", "arrival(up, E) <= J"},
    {RC_TRANSFER, "1", NULL, "transfer(arrival(up, 1), departure(up, 1)) <= -1/3"},
    {RC_WAIT, "Zürich HB", "2nd", "wait(up, \"Zürich HB\") <= \"2nd\""},
    {RC_WAIT, "a\"b\\", "J", "wait(up, \"a\\\"b\\\\\") <= J"},
};

TEST_EACH(a_constraint_is_written_as_users_do, COUNT(constraints))
{
    rc_model *model = rc_model_new();
    add(model, RC_TRAIN, "up");
    add(model, RC_NODE, constraints[_i].node);
    rc_constraint *constraint = add(model, RC_CONSTRAINT, NULL);
    constraint->measure = constraints[_i].measure;
    constraint->first = (rc_visit){0, 0, RC_ARRIVAL};
    constraint->second = (rc_visit){0, 0, RC_DEPARTURE};
    constraint->relation = RC_AT_MOST;
    constraint->bound.low = constraint->bound.high = (rc_number){-1, 3};
    if (constraints[_i].parameter) {
        constraint->bound.parameter = add(model, RC_PARAMETER, constraints[_i].parameter);
    }
    ck_assert_str_eq(rc_constraint_format(unit_arena(), model, constraint), constraints[_i].text);
    rc_model_free(model);
}

#include "unit.h"

TEST(an_empty_map_knows_no_key)
{
    rc_map *map = rc_map_new(unit_arena());
    ck_assert_uint_eq(rc_map_get(map, "a", 1), RC_NONE);
    ck_assert_uint_eq(rc_map_get(map, NULL, 0), RC_NONE);
}

TEST(the_first_index_under_a_key_stays)
{
    rc_map *map = rc_map_new(unit_arena());
    ck_assert_uint_eq(rc_map_add(map, "up", 2, 7), 7);
    ck_assert_uint_eq(rc_map_add(map, "up", 2, 8), 7);
    ck_assert_uint_eq(rc_map_get(map, "up", 2), 7);
}

TEST(keys_are_copied)
{
    rc_map *map = rc_map_new(unit_arena());
    char key[] = "west";
    rc_map_add(map, key, 4, 1);
    key[0] = 'b';
    ck_assert_uint_eq(rc_map_get(map, "west", 4), 1);
    ck_assert_uint_eq(rc_map_get(map, key, 4), RC_NONE);
}

TEST(keys_of_zero_bytes_differ_by_length)
{
    static const char zeros[20];
    rc_map *map = rc_map_new(unit_arena());
    for (rc_id size = 0; size <= sizeof zeros; size++) {
        ck_assert_uint_eq(rc_map_add(map, zeros, size, size), size);
    }
    for (rc_id size = 0; size <= sizeof zeros; size++) {
        ck_assert_uint_eq(rc_map_get(map, zeros, size), size);
    }
}

TEST(growth_keeps_every_key)
{
    enum { KEYS = 3000 };
    rc_map *map = rc_map_new(unit_arena());
    for (rc_id id = 0; id < KEYS; id++) {
        uint64_t key = (uint64_t)id << 40;
        rc_map_add(map, &key, sizeof key, id);
    }
    for (rc_id id = 0; id < 2 * KEYS; id++) {
        uint64_t key = (uint64_t)id << 40;
        ck_assert_uint_eq(rc_map_get(map, &key, sizeof key), id < KEYS ? id : RC_NONE);
    }
}

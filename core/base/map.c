#include <railconv/base.h>

#include <string.h>

typedef struct entry {
    size_t size;
    rc_id id;
    unsigned char key[];
} entry;

typedef struct slot {
    uint64_t hash;
    entry *entry;
} slot;

/* Open addressing with linear probing. At most half of the slots are taken. */
struct rc_map {
    rc_arena *arena;
    rc_arena *slot_arena; /* of a large table, so that each one that it outgrows is freed */
    slot *slots;
    size_t mask;
    size_t count;
};

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ (hash >> 29);
}

static uint64_t hash_of(const unsigned char *key, size_t size)
{
    uint64_t hash = size;
    uint64_t word;
    for (; size >= sizeof word; key += sizeof word, size -= sizeof word) {
        memcpy(&word, key, sizeof word);
        hash = mix(hash, word);
    }
    for (word = 0; size > 0; size--) {
        word = word << 8 | key[size - 1];
    }
    return mix(mix(hash, word), 0);
}

static slot *locate(const rc_map *map, uint64_t hash, const void *key, size_t size)
{
    for (size_t i = hash & map->mask;; i = (i + 1) & map->mask) {
        slot *at = &map->slots[i];
        if (!at->entry || (at->hash == hash && at->entry->size == size &&
                           (size == 0 || memcmp(at->entry->key, key, size) == 0))) {
            return at;
        }
    }
}

static void grow(rc_map *map)
{
    size_t mask = map->mask * 2 + 1;
    enum { LARGE = 4096 };
    rc_arena *own = mask >= LARGE ? rc_arena_new(map->arena) : NULL;
    slot *slots = RC_NEW(own ? own : map->arena, slot, mask + 1);
    for (size_t i = 0; i <= map->mask; i++) {
        if (map->slots[i].entry) {
            size_t to = map->slots[i].hash & mask;
            while (slots[to].entry) {
                to = (to + 1) & mask;
            }
            slots[to] = map->slots[i];
        }
    }
    rc_arena_free(map->slot_arena);
    map->slot_arena = own;
    map->slots = slots;
    map->mask = mask;
}

rc_map *rc_map_new(rc_arena *arena)
{
    rc_map *map = RC_NEW(arena, rc_map, 1);
    map->arena = arena;
    map->mask = 7;
    map->slots = RC_NEW(arena, slot, map->mask + 1);
    return map;
}

rc_id rc_map_get(const rc_map *map, const void *key, size_t size)
{
    const slot *at = locate(map, hash_of(key, size), key, size);
    return at->entry ? at->entry->id : RC_NONE;
}

rc_id rc_map_add(rc_map *map, const void *key, size_t size, rc_id id)
{
    uint64_t hash = hash_of(key, size);
    slot *at = locate(map, hash, key, size);
    if (at->entry) {
        return at->entry->id;
    }
    entry *added = rc_arena_alloc(map->arena, 1, offsetof(entry, key) + size);
    added->size = size;
    added->id = id;
    if (size > 0) {
        memcpy(added->key, key, size);
    }
    *at = (slot){hash, added};
    if (++map->count * 2 > map->mask) {
        grow(map);
    }
    return id;
}

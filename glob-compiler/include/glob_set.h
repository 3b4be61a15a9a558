/*
 * glob_set.h: matches paths against a set that glob-compiler has packed.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * C99, with no allocation, recursion, global state or libc. A block may lie at any address.
 *
 *     glob_set set;
 *     uint32_t ids[16];
 *     if (glob_set_open(&set, block, size) == GLOB_SET_OK) {
 *         size_t count = glob_set_rules_utf8(&set, path, length, 0, ids, 16);
 *     }
 *
 * The block must stay in place, unchanged, while the set is in use: a driver copies it out of user
 * memory before opening it. Any number of threads may then match at once.
 *
 * Names that start with glob_set_impl are private.
 */
#ifndef GLOB_SET_H
#define GLOB_SET_H

#include <stddef.h>
#include <stdint.h>

typedef enum glob_set_status {
    GLOB_SET_OK = 0,
    GLOB_SET_NOT_A_SET = 1,       /* the magic number is wrong */
    GLOB_SET_UNKNOWN_VERSION = 2, /* the block needs a later copy of this header */
    GLOB_SET_WRONG_SIZE = 3,      /* the block is cut short, or has bytes after it */
    GLOB_SET_DAMAGED = 4          /* the checksum is wrong, or a table is out of bounds */
} glob_set_status;

/* Filled in by glob_set_open. Only rule_count is public. */
typedef struct glob_set {
    uint32_t rule_count;
    uint32_t roots[6];
    const unsigned char *separators, *states, *edges, *links, *exclusions;
} glob_set;

/* Validates a block. If that fails, the set has no rules and matches nothing. */
static inline glob_set_status glob_set_open(glob_set *set, const void *block, size_t size);

/* Whether some rule matches the path, and the last that does is no exclusion. Lengths are in code
 * units. What isn't valid UTF-8 or UTF-16 matches as U+FFFD. */
static inline int glob_set_is_match_utf8(const glob_set *set, const char *path, size_t length);
static inline int glob_set_is_match_utf16(const glob_set *set, const uint16_t *path, size_t length);

/* Stores the ids of the rules that match, exclusions too, ascending from the id `first`, and returns
 * how many it stored. If that is `capacity`, there may be more: call again from the last id + 1. */
static inline size_t glob_set_rules_utf8(const glob_set *set, const char *path, size_t length,
                                         uint32_t first, uint32_t *ids, size_t capacity);
static inline size_t glob_set_rules_utf16(const glob_set *set, const uint16_t *path, size_t length,
                                          uint32_t first, uint32_t *ids, size_t capacity);

static inline int glob_set_is_exclusion(const glob_set *set, uint32_t id);

/* Validation */

#define GLOB_SET_IMPL_NONE 0xFFFFFFFFu
#define GLOB_SET_IMPL_HEADER_SIZE 76u

enum { GLOB_SET_IMPL_AT_END, GLOB_SET_IMPL_IN_LAST_NAME, GLOB_SET_IMPL_ALWAYS, GLOB_SET_IMPL_FORK };

static inline uint32_t glob_set_impl_word(const unsigned char *table, size_t index) {
    const unsigned char *at = table + 4 * index;
    return (uint32_t)at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
}

static inline uint32_t glob_set_impl_crc32(const unsigned char *bytes, size_t size) {
    uint32_t crc = 0xFFFFFFFFu;
    for (size_t at = 0; at < size; at++) {
        crc ^= bytes[at];
        for (int bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ ((crc & 1u) ? 0xEDB88320u : 0u);
    }
    return ~crc;
}

/* Whether every index in the tables is in bounds, which is all that matching relies on. */
static inline int glob_set_impl_is_sound(const glob_set *set, const unsigned char *block) {
    const uint32_t rules = glob_set_impl_word(block, 5), states = glob_set_impl_word(block, 6);
    const uint32_t edges = glob_set_impl_word(block, 7), links = glob_set_impl_word(block, 8);
    for (size_t root = 9; root < 15; root++) {
        const uint32_t state = glob_set_impl_word(block, root);
        if (state >= states && state != GLOB_SET_IMPL_NONE) return 0;
    }
    for (size_t at = 0; at < 2 * (size_t)states; at++) {
        if (glob_set_impl_word(set->states, at) > glob_set_impl_word(set->states, at + 2)) return 0;
    }
    if (glob_set_impl_word(set->states, 2 * (size_t)states) != edges) return 0;
    if (glob_set_impl_word(set->states, 2 * (size_t)states + 1) != links) return 0;
    for (size_t edge = 0; edge < edges; edge++) {
        if (glob_set_impl_word(set->edges, 3 * edge + 2) >= states) return 0;
    }
    for (size_t at = 0; at < links; at++) {
        const uint32_t link = glob_set_impl_word(set->links, at);
        if (link >> 2 >= ((link & 3u) == GLOB_SET_IMPL_FORK ? states : rules)) return 0;
    }
    return 1;
}

static inline glob_set_status glob_set_open(glob_set *set, const void *block, size_t size) {
    const unsigned char *bytes = (const unsigned char *)block;
    uint64_t states, edges, links, exclusions;
    set->rule_count = 0;
    set->separators = set->states = set->edges = set->links = set->exclusions = bytes;

    if (bytes == NULL || size < 12) return GLOB_SET_WRONG_SIZE;
    if (glob_set_impl_word(bytes, 0) != 0x424F4C47u || glob_set_impl_word(bytes, 1) != 0x00544553u)
        return GLOB_SET_NOT_A_SET;
    if (glob_set_impl_word(bytes, 2) != 1) return GLOB_SET_UNKNOWN_VERSION;
    if (size < GLOB_SET_IMPL_HEADER_SIZE || glob_set_impl_word(bytes, 3) != size)
        return GLOB_SET_WRONG_SIZE;
    if (glob_set_impl_word(bytes, 4) != glob_set_impl_crc32(bytes + 20, size - 20))
        return GLOB_SET_DAMAGED;

    /* The size of each table in bytes. Sums of these can't overflow 64 bits. */
    states = 8 * ((uint64_t)glob_set_impl_word(bytes, 6) + 1);
    edges = 12 * (uint64_t)glob_set_impl_word(bytes, 7);
    links = 4 * (uint64_t)glob_set_impl_word(bytes, 8);
    exclusions = 4 * (((uint64_t)glob_set_impl_word(bytes, 5) + 31) >> 5);
    if (GLOB_SET_IMPL_HEADER_SIZE + states + edges + links + exclusions != size)
        return GLOB_SET_DAMAGED;
    set->separators = bytes + 60;
    set->states = bytes + GLOB_SET_IMPL_HEADER_SIZE;
    set->edges = set->states + (size_t)states;
    set->links = set->edges + (size_t)edges;
    set->exclusions = set->links + (size_t)links;
    if (!glob_set_impl_is_sound(set, bytes)) return GLOB_SET_DAMAGED;

    set->rule_count = glob_set_impl_word(bytes, 5);
    for (size_t root = 0; root < 6; root++) set->roots[root] = glob_set_impl_word(bytes, 9 + root);
    return GLOB_SET_OK;
}

/* Matching */

/* One path being matched. Exactly one of utf8 and utf16 is read. */
typedef struct glob_set_impl_run {
    const glob_set *set;
    const unsigned char *utf8;
    const uint16_t *utf16;
    size_t length, last_name;
    uint32_t first, *ids;
    size_t capacity, count;
    uint32_t after_last; /* one more than the greatest id reported, or 0 */
} glob_set_impl_run;

static inline uint32_t glob_set_impl_unit(const glob_set_impl_run *run, size_t at) {
    return run->utf16 ? (uint32_t)run->utf16[at] : (uint32_t)run->utf8[at];
}

/* Where the component that ends at `end` starts. */
static inline size_t glob_set_impl_name_start(const glob_set_impl_run *run, size_t end) {
    for (; end > 0; end--) {
        const uint32_t unit = glob_set_impl_unit(run, end - 1);
        if (unit < 128 && (run->set->separators[unit >> 3] >> (unit & 7) & 1)) break;
    }
    return end;
}

/* Reads one character. An invalid sequence is as long as its valid start, and at least one unit. */
static inline uint32_t glob_set_impl_decode(const glob_set_impl_run *run, size_t *at) {
    uint32_t point = glob_set_impl_unit(run, (*at)++), low = 0x80, high = 0xBF;
    int more;
    if (point < 0x80) return point;
    if (run->utf16) {
        if (point < 0xD800 || point > 0xDFFF) return point;
        if (point > 0xDBFF || *at == run->length || run->utf16[*at] >> 10 != 0x37) return 0xFFFD;
        return 0x10000 + ((point & 0x3FF) << 10 | (run->utf16[(*at)++] & 0x3FFu));
    }
    if (point < 0xC2 || point > 0xF4) return 0xFFFD;
    more = point < 0xE0 ? 1 : point < 0xF0 ? 2 : 3;
    /* The second byte rules out overlong forms, surrogates and what lies past U+10FFFF. */
    if (point == 0xE0) low = 0xA0;
    if (point == 0xF0) low = 0x90;
    if (point == 0xED) high = 0x9F;
    if (point == 0xF4) high = 0x8F;
    for (point &= 0x3Fu >> more; more > 0; more--, low = 0x80, high = 0xBF) {
        if (*at == run->length || run->utf8[*at] < low || run->utf8[*at] > high) return 0xFFFD;
        point = point << 6 | (run->utf8[(*at)++] & 0x3Fu);
    }
    return point;
}

/* Keeps the lowest ids, sorted and each once. */
static inline void glob_set_impl_keep(glob_set_impl_run *run, uint32_t id) {
    size_t place = run->count;
    if (id >= run->after_last) run->after_last = id + 1;
    if (id < run->first) return;
    while (place > 0 && run->ids[place - 1] > id) place--;
    if (place == run->capacity || (place > 0 && run->ids[place - 1] == id)) return;
    if (run->count < run->capacity) run->ids[run->count++] = id;
    for (; place < run->count; place++) {
        const uint32_t moved = run->ids[place];
        run->ids[place] = id;
        id = moved;
    }
}

/* Reports the rules of `state` that hold at `at`, then reads a character and gives the next state. */
static inline uint32_t glob_set_impl_step(glob_set_impl_run *run, uint32_t state, size_t *at) {
    const glob_set *set = run->set;
    const size_t row = 2 * (size_t)state, last_link = glob_set_impl_word(set->states, row + 3);
    size_t low = glob_set_impl_word(set->states, row), high = glob_set_impl_word(set->states, row + 2);
    uint32_t point;
    for (size_t index = glob_set_impl_word(set->states, row + 1); index < last_link; index++) {
        const uint32_t link = glob_set_impl_word(set->links, index), kind = link & 3u;
        if (kind == GLOB_SET_IMPL_ALWAYS || (kind == GLOB_SET_IMPL_AT_END && *at == run->length) ||
            (kind == GLOB_SET_IMPL_IN_LAST_NAME && *at >= run->last_name))
            glob_set_impl_keep(run, link >> 2);
    }
    if (*at == run->length) return GLOB_SET_IMPL_NONE;
    point = glob_set_impl_decode(run, at);
    while (low < high) {
        const size_t edge = low + (high - low) / 2;
        if (point < glob_set_impl_word(set->edges, 3 * edge)) high = edge;
        else if (point > glob_set_impl_word(set->edges, 3 * edge + 1)) low = edge + 1;
        else return glob_set_impl_word(set->edges, 3 * edge + 2);
    }
    return GLOB_SET_IMPL_NONE;
}

/* Follows the path from a root, and from each fork on the way. A fork's own forks are ignored. */
static inline void glob_set_impl_enter(glob_set_impl_run *run, uint32_t state, size_t at) {
    const glob_set *set = run->set;
    while (state != GLOB_SET_IMPL_NONE) {
        const size_t row = 2 * (size_t)state, last_link = glob_set_impl_word(set->states, row + 3);
        for (size_t index = glob_set_impl_word(set->states, row + 1); index < last_link; index++) {
            const uint32_t link = glob_set_impl_word(set->links, index);
            uint32_t forked = (link & 3u) == GLOB_SET_IMPL_FORK ? link >> 2 : GLOB_SET_IMPL_NONE;
            size_t forked_at = at;
            while (forked != GLOB_SET_IMPL_NONE) forked = glob_set_impl_step(run, forked, &forked_at);
        }
        state = glob_set_impl_step(run, state, &at);
    }
}

static inline void glob_set_impl_match(glob_set_impl_run *run, const glob_set *set, const char *utf8,
                                       const uint16_t *utf16, size_t length) {
    run->set = set;
    run->utf8 = (const unsigned char *)utf8;
    run->utf16 = utf16;
    run->length = length;
    run->count = run->after_last = 0;
    if (set->rule_count == 0) return;
    run->last_name = glob_set_impl_name_start(run, length);
    glob_set_impl_enter(run, set->roots[0], 0);
    for (size_t at = length; at > 0 && set->roots[1] != GLOB_SET_IMPL_NONE; at--) {
        if (glob_set_impl_unit(run, at - 1) != '.') continue;
        glob_set_impl_enter(run, set->roots[1], at - 1);
        break;
    }
    for (size_t start = run->last_name, from_the_end = 0;; from_the_end++) {
        glob_set_impl_enter(run, set->roots[2], start);
        if (from_the_end < 3) glob_set_impl_enter(run, set->roots[3 + from_the_end], start);
        if (start == 0) break;
        start = glob_set_impl_name_start(run, start - 1);
    }
}

static inline int glob_set_impl_is_match(const glob_set *set, const char *utf8, const uint16_t *utf16,
                                         size_t length) {
    glob_set_impl_run run;
    run.first = GLOB_SET_IMPL_NONE;
    run.ids = NULL;
    run.capacity = 0;
    glob_set_impl_match(&run, set, utf8, utf16, length);
    return run.after_last > 0 && !glob_set_is_exclusion(set, run.after_last - 1);
}

static inline size_t glob_set_impl_rules(const glob_set *set, const char *utf8, const uint16_t *utf16,
                                         size_t length, uint32_t first, uint32_t *ids, size_t capacity) {
    glob_set_impl_run run;
    run.first = first;
    run.ids = ids;
    run.capacity = capacity;
    glob_set_impl_match(&run, set, utf8, utf16, length);
    return run.count;
}

static inline int glob_set_is_match_utf8(const glob_set *set, const char *path, size_t length) {
    return glob_set_impl_is_match(set, path, NULL, length);
}

static inline int glob_set_is_match_utf16(const glob_set *set, const uint16_t *path, size_t length) {
    return glob_set_impl_is_match(set, NULL, path, length);
}

static inline size_t glob_set_rules_utf8(const glob_set *set, const char *path, size_t length,
                                         uint32_t first, uint32_t *ids, size_t capacity) {
    return glob_set_impl_rules(set, path, NULL, length, first, ids, capacity);
}

static inline size_t glob_set_rules_utf16(const glob_set *set, const uint16_t *path, size_t length,
                                          uint32_t first, uint32_t *ids, size_t capacity) {
    return glob_set_impl_rules(set, NULL, path, length, first, ids, capacity);
}

static inline int glob_set_is_exclusion(const glob_set *set, uint32_t id) {
    return id < set->rule_count && (set->exclusions[id >> 3] >> (id & 7) & 1);
}

#endif /* GLOB_SET_H */

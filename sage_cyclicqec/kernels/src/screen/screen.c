#include <stdlib.h>

#include "light_word.h"

typedef struct {
    const block_t *block;
    const sweep_t *sweep;
    watch_t *watch;
    finder_t finder;
    uint8_t first[2 * MAX_SCREEN_LENGTH], second[2 * MAX_SCREEN_LENGTH];
    uint8_t digits[2 * MAX_SCREEN_LENGTH];
    uint8_t *basis;
    uint64_t passed, random;
} walk_t;

ALWAYS_INLINE void add_basis_row(walk_t *walk, int index) {
    const int size = 2 * walk->block->length;
    const uint8_t p = (uint8_t)walk->block->p, *restrict row = walk->basis + index * size;
    uint8_t *restrict first = walk->first;
    for (int i = 0; i < size; i++) {
        uint8_t sum = first[i] + row[i], less = sum - p;
        first[i] = LESSER(sum, less);
    }
}

/* A digit that wraps round has had its row added p times, which undoes it. */
ALWAYS_INLINE void advance(walk_t *walk) {
    for (int i = 0; i < walk->block->dimension; i++) {
        add_basis_row(walk, i);
        if (++walk->digits[i] < walk->block->p) return;
        walk->digits[i] = 0;
    }
}

ALWAYS_INLINE bool image_is_less(const walk_t *walk, const int p, int multiplier, int scale,
                                 int shear) {
    const int length = walk->block->length;
    const uint8_t *b = walk->first + length;
    for (int i = 0, source = 0; i < length; i++) {
        int image = (scale * b[source] + shear * (unsigned)walk->block->translation[i]) % p;
        if (image != b[i]) return image < b[i];
        source += source + multiplier < length ? multiplier : multiplier - length;
    }
    return false;
}

ALWAYS_INLINE bool is_least_of_orbit(const walk_t *walk, const int p) {
    const block_t *block = walk->block;
    for (int i = 0; i < block->multiplier_count; i++)
        for (int scale = 1; scale < p; scale++)
            for (int shear = block->multipliers[i] == 1 && scale == 1; shear < p; shear++)
                if (image_is_less(walk, p, (int)block->multipliers[i], scale, shear)) return false;
    return true;
}

/* Write the first `count` shifts of a row. */
ALWAYS_INLINE void write_shifts(const field_t field, const int words, uint64_t *rows,
                                const uint8_t *row, int length, int count) {
    if (!count) return;
    const int step = 2 * field.width, last = (length - 1) * step % 64;
    row_clear(rows, words);
    for (int i = 0; i < length; i++)
        row_put(&field, rows, 2 * i, row[i] | (uint64_t)row[length + i] << field.width);
    for (int made = 1; made < count; made++, rows += words) {
        uint64_t *next = rows + words;
        next[0] = rows[0] << step | rows[words - 1] >> last;
        for (int i = 1; i < words; i++) next[i] = rows[i] << step | rows[i - 1] >> (64 - step);
        next[words - 1] &= low_bits(last + step);
    }
}

ALWAYS_INLINE outcome_t walk_through(walk_t *walk, const field_t field, const int words) {
    const block_t *block = walk->block;
    const int length = block->length, p = (int)field.p;
    finder_t *finder = &walk->finder;
    for (; walk->passed < walk->sweep->count; walk->passed++, advance(walk)) {
        if (watch_spend(walk->watch, length + p * p)) return SWEEP_STOPPED;
        if (!is_least_of_orbit(walk, p)) continue;
        write_shifts(field, words, finder->stabilizer, walk->first, length, block->shifts[0]);
        write_shifts(field, words, finder->stabilizer + block->shifts[0] * words, walk->second,
                     length, block->shifts[1]);
        finder->rank = block->shifts[0] + block->shifts[1];
        for (int tries = 1; !shows_light_word(finder, field, words); tries++) {
            if (tries >= walk->sweep->tries) return SWEEP_SURVIVOR;
            if (watch_spend(walk->watch, length * length * words)) return SWEEP_STOPPED;
            random_permutation(&walk->random, finder->order, length);
        }
        walk->watch->work += length * length * words;
    }
    return SWEEP_DONE;
}

ALWAYS_INLINE outcome_t walk_by_size(walk_t *walk) {
    const field_t field = field_for_rows(walk->block->p);
    const int words = row_words(&field, 2 * walk->block->length);
    if (field.p == 2 && words == 1) return walk_through(walk, field_for_rows(2), 1);
    if (field.p == 2 && words == 2) return walk_through(walk, field_for_rows(2), 2);
    if (field.p == 2) return walk_through(walk, field_for_rows(2), words);
    if (field.p == 3 && words == 3) return walk_through(walk, field_for_rows(3), 3);
    if (field.p == 3 && words == 4) return walk_through(walk, field_for_rows(3), 4);
    if (field.p == 3) return walk_through(walk, field_for_rows(3), words);
    return walk_through(walk, field, words);
}

static outcome_t walk_portable(walk_t *walk) { return walk_by_size(walk); }

TARGET_AVX2 static outcome_t walk_avx2(walk_t *walk) { return walk_by_size(walk); }

static void start_walk(walk_t *walk) {
    const block_t *block = walk->block;
    const int size = 2 * block->length;
    for (int i = 0; i < block->dimension * size; i++) walk->basis[i] = (uint8_t)block->basis[i];
    for (int i = 0; i < size; i++) {
        walk->first[i] = (uint8_t)block->first[i];
        walk->second[i] = (uint8_t)block->second[i];
    }
    for (int i = 0; i < block->dimension; i++)
        for (walk->digits[i] = 0; walk->digits[i] < walk->sweep->digits[i]; walk->digits[i]++)
            add_basis_row(walk, i);
    walk->finder.length = block->length;
    walk->finder.weight = walk->sweep->weight;
    walk->passed = walk->random = 0;
    random_permutation(&walk->random, walk->finder.order, block->length);
}

outcome_t screen_block(const block_t *block, const sweep_t *sweep, watch_t *watch, uint64_t *passed) {
    const field_t field = field_for_rows(block->p);
    const size_t length = block->length, words = row_words(&field, 2 * block->length);
    const size_t rows = length + block->p + (2 + MAX_MULTIPLES) * length + 1;
    walk_t *walk = malloc(sizeof *walk + sizeof(uint64_t) * rows * words + 2 * length * block->dimension);
    if (!walk) return SWEEP_NO_MEMORY;
    walk->block = block;
    walk->sweep = sweep;
    walk->watch = watch;
    walk->finder.stabilizer = (uint64_t *)(walk + 1);
    walk->finder.multiples = walk->finder.stabilizer + length * words;
    walk->finder.listed = walk->finder.multiples + block->p * words;
    walk->basis = (uint8_t *)(walk->finder.stabilizer + rows * words);
    start_walk(walk);
    outcome_t outcome = !sweep->portable && cpu_has_avx2() ? walk_avx2(walk) : walk_portable(walk);
    *passed = walk->passed;
    free(walk);
    return outcome;
}

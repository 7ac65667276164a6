/* The search for one light logical operator of a small code, by random information sets.
 *
 * A row holds a and b of each position in adjacent lanes. The callers pass `field` and `words` as
 * constants where they can, so that each common size gets its own straight-line code. */
#ifndef SCREEN_LIGHT_WORD_H
#define SCREEN_LIGHT_WORD_H

#include "field.h"
#include "random.h"
#include "screen.h"

/* Of the p - 1 multiples of a word, this many are tried in sums. */
enum { MAX_MULTIPLES = 4, MAX_WORDS = 2 * MAX_SCREEN_LENGTH / 8 };

typedef struct {
    int length, rank, weight;
    int order[MAX_SCREEN_LENGTH], pivots[MAX_SCREEN_LENGTH];
    bool is_pivot[2 * MAX_SCREEN_LENGTH];
    uint64_t *stabilizer; /* `rank` independent rows */
    uint64_t *multiples;  /* room for p rows */
    uint64_t *listed;     /* room for 2 + MAX_MULTIPLES rows a position */
    int listed_count;
} finder_t;

ALWAYS_INLINE void add_rows(const field_t field, uint64_t *sum, const uint64_t *x, const uint64_t *y,
                            const int words) {
    for (int i = 0; i < words; i++) sum[i] = lanes_add(&field, x[i], y[i]);
}

/* Make the digit of row `pivot` in this column 1, and that of all other rows 0. */
ALWAYS_INLINE void clear_column(finder_t *finder, const field_t field, const int words, int pivot,
                                int column) {
    uint64_t *restrict rows = finder->stabilizer, *restrict multiples = finder->multiples;
    uint64_t *own = rows + pivot * words;
    const int rank = finder->rank, p = (int)field.p;
    if (p == 2) {
        uint64_t kept[MAX_WORDS];
        row_copy(kept, own, words);
        for (uint64_t *row = rows; row < rows + rank * words; row += words) {
            uint64_t mask = -(row[words == 1 ? 0 : column >> 6] >> (column & 63) & 1);
            for (int i = 0; i < words; i++) row[i] ^= kept[i] & mask;
        }
        row_copy(own, kept, words);
        return;
    }
    /* Row d of the table cancels the digit d, which spares an unpredictable branch. */
    row_normalize(&field, own, words, column);
    row_clear(multiples, words);
    row_copy(multiples + (p - 1) * words, own, words);
    for (int d = p - 2; d; d--)
        add_rows(field, multiples + d * words, multiples + (d + 1) * words, own, words);
    for (uint64_t *row = rows; row < rows + rank * words; row += words)
        add_rows(field, row, row, multiples + row_get(&field, row, column) * words, words);
    row_copy(own, multiples + (p - 1) * words, words);
}

/* Reduce the stabilizer, with pivots as early in the order of positions as they can be. */
ALWAYS_INLINE void eliminate(finder_t *finder, const field_t field, const int words) {
    uint64_t *rows = finder->stabilizer;
    int done = 0;
    memset(finder->is_pivot, 0, 2 * finder->length);
    for (int step = 0; step < 2 * finder->length && done < finder->rank; step++) {
        int column = 2 * finder->order[step / 2] + step % 2, r = done;
        while (r < finder->rank && !row_get(&field, rows + r * words, column)) r++;
        if (r == finder->rank) continue;
        for (int i = 0; i < words; i++) {
            uint64_t other = rows[done * words + i];
            rows[done * words + i] = rows[r * words + i];
            rows[r * words + i] = other;
        }
        clear_column(finder, field, words, done, column);
        finder->is_pivot[column] = true;
        finder->pivots[done++] = column;
    }
    finder->rank = done;
}

/* The word of the normalizer that belongs to a column without a pivot. It is the usual kernel
 * vector v, turned by (a, b) -> (-b, a) since the product is symplectic. */
ALWAYS_INLINE void normalizer_word(const finder_t *finder, const field_t field, const int words,
                                   uint64_t *restrict word, int column) {
    uint64_t negated[MAX_WORDS];
    row_clear(word, words);
    row_clear(negated, words);
    row_put(&field, negated, column ^ 1, 1);
    for (int r = 0; r < finder->rank; r++)
        row_put(&field, word, finder->pivots[r] ^ 1,
                row_get(&field, finder->stabilizer + r * words, column));
    const uint64_t a_lanes = lane_ones(2 * field.width) * low_bits(field.width);
    for (int i = 0; i < words; i++) {
        uint64_t minus_v = lanes_add(&field, word[i], lanes_negate(&field, negated[i]));
        word[i] = (minus_v & a_lanes) | (lanes_negate(&field, minus_v) & ~a_lanes);
    }
}

/* For a non-zero word of the normalizer, which it may overwrite. With k = 0 every such word counts. */
ALWAYS_INLINE bool is_logical(const finder_t *finder, const field_t field, const int words,
                              uint64_t *word) {
    if (finder->rank == finder->length) return true;
    for (int r = 0; r < finder->rank; r++)
        row_cancel(&field, word, finder->stabilizer + r * words, words, finder->pivots[r]);
    return row_next(&field, word, words, 0) >= 0;
}

/* Try the next listed word alone, and its multiples with each of the first `partners` words. */
ALWAYS_INLINE bool try_word(finder_t *finder, const field_t field, const int words, int partners) {
    const scale_t scale = scale_for(&field, 2);
    const uint64_t *listed = finder->listed, *word = listed + finder->listed_count++ * words;
    const int limit = finder->weight;
    uint64_t multiple[MAX_WORDS], sum[MAX_WORDS];
    row_clear(multiple, words);
    for (int factor = 1; factor <= LESSER((int)field.p - 1, MAX_MULTIPLES); factor++) {
        add_rows(field, multiple, multiple, word, words);
        /* The list starts with the zero word. */
        for (const uint64_t *other = listed; other < listed + partners * words; other += words) {
            int weight = 0;
            for (int i = 0; i < words; i++)
                weight += scale_weigh(scale, lanes_add(&field, multiple[i], other[i]));
            if (UNLIKELY(weight <= limit)) {
                add_rows(field, sum, multiple, other, words);
                if (is_logical(finder, field, words, sum)) return true;
            }
        }
    }
    return false;
}

/* Whether a light logical operator has at most two non-zero symbols off the pivots. */
ALWAYS_INLINE bool shows_light_word(finder_t *finder, const field_t field, const int words) {
    eliminate(finder, field, words);
    row_clear(finder->listed, words);
    finder->listed_count = 1;
    for (int step = finder->length - 1; step >= 0; step--) {
        const int partners = finder->listed_count;
        uint64_t *own = finder->listed + partners * words;
        for (int column = 2 * finder->order[step], end = column + 2; column < end; column++) {
            if (finder->is_pivot[column]) continue;
            normalizer_word(finder, field, words, finder->listed + finder->listed_count * words, column);
            if (try_word(finder, field, words, partners)) return true;
        }
        if (finder->listed_count < partners + 2) continue;
        for (int factor = 1; factor <= LESSER((int)field.p - 1, MAX_MULTIPLES); factor++) {
            add_rows(field, own + (factor + 1) * words, own + factor * words, own, words);
            if (try_word(finder, field, words, partners)) return true;
        }
    }
    return false;
}

#endif

/* Finding a light error with a given syndrome, by meeting in the middle of a window.
 *
 * A syndrome is a vector of `words` machine words: one bit an entry for p = 2, else one byte. Its
 * first 2 * tail entries are the error on the last `tail` positions, from the last one back, once
 * the error on the window before them is taken off. The other entries, the checks, are then zero.
 * A symbol is a position times p^2 - 1, plus a + pb - 1 for the error (a, b) there. */
#ifndef CYCLICQEC_LOOKUP_H
#define CYCLICQEC_LOOKUP_H

#include <stddef.h>

#include "runner.h"

enum { MAX_LOOKUP_PRIME = 13, MAX_WINDOW_WEIGHT = 64 };

typedef struct {
    int p, length, words, tail;
    const uint64_t *columns; /* the syndrome of each symbol */
    const uint64_t *shift;   /* for each entry, the syndrome after a cyclic shift of the error */
    const uint64_t *checks;  /* the mask of the checks */
} window_t;

/* All errors of one weight on the window, in buckets by their checks, latest start first. */
typedef struct {
    int weight, hash_bits;
    uint32_t *starts;   /* where each bucket begins */
    uint64_t *vectors;  /* for each error, its syndrome */
    uint32_t *patterns; /* and its symbols */
} table_t;

/* `count` is the number of such errors. False if out of memory, or if the watch has stopped. */
bool table_build(table_t *table, const window_t *window, int weight, size_t count, watch_t *watch);
void table_free(table_t *table);

typedef struct {
    const window_t *window;
    const table_t *tables; /* of the weights 0..depth */
    int depth, weight;
    watch_t *watch;
    uint64_t *scratch; /* (MAX_WINDOW_WEIGHT + 3) * words */
} query_t;

/* Write a row (a | b) of at most the query's weight with this syndrome, if there is one.
 * No lighter one may exist, and `error` starts as zero. False too once the watch has stopped. */
bool find_error(query_t *query, const uint64_t *syndrome, uint8_t *error);

#endif

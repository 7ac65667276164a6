/* The hot loops of CWS codes: overlaps of error balls, and heavy cliques of word orbits. */
#ifndef CYCLICQEC_CWS_H
#define CYCLICQEC_CWS_H

#include <stddef.h>

#include "runner.h"

typedef enum { OUTCOME_DONE, OUTCOME_STOPPED, OUTCOME_NO_MEMORY } outcome_t;

/* A vector over GF(p), in lanes of tight_width(p) bits. */
typedef struct {
    uint64_t low, high;
} packed_t;

typedef struct {
    const packed_t *images;  /* for each position, the syndromes of its `symbols` errors */
    const packed_t *centres;
    int positions, symbols;
    uint32_t count; /* of centres */
    uint64_t p;
} balls_t;

typedef struct {
    uint64_t low, high;
    uint32_t owner; /* one more than the index of a centre; zero in a free slot */
} slot_t;

/* Find two centres that an error of the given weight joins, if none of less weight does. The
 * table gets `slots` slots, and the balls of radius weight / 2 must leave some of them free.
 * `pair` is left alone if there are no such centres. */
outcome_t find_overlap(const balls_t *balls, int weight, uint64_t slots, int64_t pair[2],
                       watch_t *watch);

/* A graph with positive weights. Its rows are `stride` words of bits, symmetric, without loops. */
typedef struct {
    const uint64_t *adjacency;
    const int64_t *weights;
    int order, stride;
} graph_t;

/* The heaviest clique so far. A search only records one that weighs more than `weight`, and ends
 * as soon as it reaches `ceiling`. */
typedef struct {
    int *members, size;
    int64_t weight, ceiling;
} record_t;

/* Join two orbits (rows of `width` words) if no difference between them is forbidden. */
outcome_t join_orbits(uint64_t *adjacency, const uint32_t *orbits, int order, int width,
                      const uint8_t *forbidden, watch_t *watch);

/* Tabu search, for so many moves. */
outcome_t improve_clique(const graph_t *graph, record_t *record, uint64_t moves, uint64_t seed,
                         watch_t *watch);

/* Branch and bound, which is OUTCOME_DONE if it needs at most so many nodes. */
outcome_t prove_clique(const graph_t *graph, record_t *record, uint64_t nodes, watch_t *watch);

static inline const uint64_t *neighbours(const graph_t *graph, int vertex) {
    return graph->adjacency + (size_t)vertex * graph->stride;
}

static inline bool has_bit(const uint64_t *set, int i) { return set[i / 64] >> i % 64 & 1; }

static inline void flip_bit(uint64_t *set, int i) { set[i / 64] ^= UINT64_C(1) << i % 64; }

#endif

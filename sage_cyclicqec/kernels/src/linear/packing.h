/* What the elimination needs from a way of packing rows. */
#ifndef LINEAR_PACKING_H
#define LINEAR_PACKING_H

#include <stddef.h>

#include "field.h"
#include "runner.h"

enum {
    SOURCES = 32,          /* rows that are subtracted in one go, and stay in the cache for it */
    TABLE_BYTES = 1 << 19, /* for the Four-Russians tables: half of a common second-level cache */
    TABLE_TARGETS = 128,   /* rows from which those tables repay their making */
};

typedef struct {
    void *entries;
    size_t pivot;
    uint32_t factors; /* over GF(2), a bit for each source that is to be added */
} row_t;

typedef struct {
    size_t columns;
    uint64_t p, reciprocal; /* 2^64 / p, rounded down */
    bool avx2;
    const struct packing *packing;
    void *tables; /* there if p = 2 and at least TABLE_TARGETS rows */
    watch_t *watch;
} job_t;

typedef struct packing {
    int bits; /* of one entry */
    /* Returns whether all entries are residues. */
    bool (*pack)(const job_t *job, void *to, const int64_t *from);
    void (*unpack)(const job_t *job, int64_t *to, const void *from);
    /* Find the pivot and make it 1. Returns false for a zero row. */
    bool (*normalize)(const job_t *job, row_t *row);
    /* Clear the pivot columns of up to SOURCES reduced rows. None has a pivot before `first`. */
    void (*clear)(job_t *job, row_t *targets, size_t target_count, const row_t *sources,
                  int source_count, size_t first);
} packing_t;

extern const packing_t packing_1, packing_8, packing_16, packing_32;

#endif

/* From the power sums of a classical error to its positions and values.
 *
 * An error with the value e_i at position i has the sums S_j = sum of e_i c^i x^(ij), j < 2t.
 * A field element is the integer whose base-p digits are its coefficients. */
#ifndef CYCLICQEC_SOLVER_H
#define CYCLICQEC_SOLVER_H

#include <stddef.h>

#include "runner.h"

enum { MAX_BINARY_DEGREE = 63, MAX_ODD_ORDER = 1 << 21, MAX_ODD_DEGREE = 13 };

typedef struct {
    int degree;
    uint64_t p, order;
    uint64_t modulus, reciprocal;  /* p = 2: f, and X^(2 degree) / f for Barrett's reduction */
    uint32_t *logs, *powers, *zech; /* odd p: see zech.c */
} field_t;

typedef struct solver solver_t;

/* One word's share of the arrays of a batch. */
typedef struct {
    const uint64_t *sums; /* 2t */
    uint64_t *locator;    /* t + 1, from the constant term up, and zero to begin with */
    const uint8_t *marks; /* n, zero wherever the locator vanishes; or NULL to try every position */
    int64_t *positions;   /* t */
    uint64_t *values;     /* t */
    uint64_t *scratch;    /* SCRATCH_ROWS times t + 1 */
    watch_t *watch;       /* after a stop, a step fails */
} word_t;
enum { SCRATCH_ROWS = 7 };

/* The steps, compiled once for each kind of field arithmetic. */
typedef struct {
    /* Turn an integer into the arithmetic's own form. */
    uint64_t (*load)(const field_t *, uint64_t);
    /* Write the locator, up to a factor. Return its degree, or -1 if that exceeds t. */
    int (*find_locator)(const solver_t *, const word_t *);
    /* Write the positions and values. Return false unless the locator has `degree` roots. */
    bool (*find_errors)(const solver_t *, const word_t *, int degree);
} steps_t;

struct solver {
    field_t field;
    const steps_t *steps;
    int length, radius;
    const uint64_t *points, *scales; /* x^(-i) and c^(-i), in the arithmetic's own form */
};

extern const steps_t portable_steps, zech_steps;

/* The steps that use the processor's carry-less product, or NULL if it has none. */
const steps_t *carryless_steps(void);

void binary_field(field_t *field, uint64_t modulus);

/* Row i of `generator` holds the digits of X^i times a primitive element. False if out of memory.
 * The tables are incomplete if the watch has stopped. */
bool odd_field(field_t *field, uint64_t p, int degree, const int64_t *generator, watch_t *watch);

void field_free(field_t *field);

#endif

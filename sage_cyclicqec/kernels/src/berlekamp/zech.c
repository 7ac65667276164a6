/* Small fields of odd order, by Zech's logarithms.
 *
 * With g primitive, g^k is held as k + 1. `logs` takes an integer to that form, `powers` takes it
 * back, and zech[k] is 1 + g^k. */
#include <stdlib.h>

#include "cpu.h"
#include "solver.h"

#define STEP static inline

typedef uint64_t wide_t;

STEP uint64_t load(const field_t *field, uint64_t x) {
    return x < field->order ? field->logs[x] : 0;
}

STEP uint64_t store(const field_t *field, uint64_t x) { return field->powers[x]; }

/* x times g^exponent, for x not zero. */
STEP uint64_t turn(const field_t *field, uint64_t x, uint64_t exponent) {
    x += exponent;
    return x < field->order ? x : x - (field->order - 1);
}

STEP uint64_t negate(const field_t *field, uint64_t x) {
    return x ? turn(field, x, field->order / 2) : 0;
}

STEP uint64_t invert(const field_t *field, uint64_t x) { return turn(field, 1, field->order - x); }

STEP wide_t wide_zero(void) { return 0; }

STEP wide_t add_product(const field_t *field, wide_t total, uint64_t a, uint64_t b) {
    if (!a || !b) return total;
    uint64_t term = turn(field, a, b - 1);
    if (!total) return term;
    uint64_t low = LESSER(total, term), factor = field->zech[GREATER(total, term) - low];
    return factor ? turn(field, low, factor - 1) : 0;
}

STEP uint64_t reduce(const field_t *field, wide_t x) { return (void)field, x; }

#include "steps.h"

const steps_t zech_steps = {load, find_locator, find_errors};

bool odd_field(field_t *field, uint64_t p, int degree, const int64_t *generator, watch_t *watch) {
    uint64_t order = 1;
    for (int i = 0; i < degree; i++) order *= p;
    uint32_t *tables = calloc(3 * order, sizeof *tables);
    if (!tables) return false;
    *field = (field_t){.degree = degree, .p = p, .order = order,
                       .logs = tables, .powers = tables + order, .zech = tables + 2 * order};

    uint64_t digits[MAX_ODD_DEGREE] = {1};
    for (uint64_t x = 1; x < order && !watch_spend(watch, degree * degree); x++) {
        uint64_t number = 0, next[MAX_ODD_DEGREE] = {0};
        for (int i = degree - 1; i >= 0; i--) {
            number = number * p + digits[i];
            for (int j = 0; j < degree; j++) next[j] += digits[i] * generator[i * degree + j];
        }
        for (int j = 0; j < degree; j++) digits[j] = next[j] % p;
        field->powers[x] = (uint32_t)number;
        field->logs[number] = (uint32_t)x;
    }
    for (uint64_t x = 1; x < order; x++) {
        uint64_t number = field->powers[x];
        field->zech[x - 1] = field->logs[number % p == p - 1 ? number + 1 - p : number + 1];
    }
    return true;
}

void field_free(field_t *field) { free(field->logs); }

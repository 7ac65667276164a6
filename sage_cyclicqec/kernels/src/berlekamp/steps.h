/* Berlekamp-Massey, the root search and Forney's formula, for any field arithmetic.
 *
 * The including file defines STEP (the attributes of a function), a type wide_t for sums of
 * products, and load, store, negate, invert, wide_zero, add_product and reduce. In every
 * arithmetic's own form, zero is 0 and one is 1. */
#include <string.h>

STEP uint64_t times(const field_t *field, uint64_t a, uint64_t b) {
    return reduce(field, add_product(field, wide_zero(), a, b));
}

/* The coefficient of z^k in the product of the locator and the sums. */
STEP uint64_t convolve(const field_t *field, const uint64_t *locator, int degree,
                       const uint64_t *sums, int k) {
    wide_t total = wide_zero();
    for (int j = 0; j <= LESSER(degree, k); j++)
        total = add_product(field, total, locator[j], sums[k - j]);
    return reduce(field, total);
}

/* Massey's algorithm, scaling the locator instead of dividing by the discrepancy. */
STEP int find_locator(const solver_t *solver, const word_t *word) {
    const field_t copy = solver->field, *field = &copy;
    int t = solver->radius, degree = 0, earlier_degree = 0, gap = 1;
    uint64_t *locator = word->locator, *sums = word->scratch;
    uint64_t *earlier = sums + 2 * t, *spare = earlier + t + 1, scale = 1;
    for (int k = 0; k < 2 * t; k++) sums[k] = load(field, word->sums[k]);
    locator[0] = earlier[0] = 1;

    for (int k = 0; k < 2 * t; k++, gap++) {
        if (watch_spend(word->watch, degree + 1)) return -1;
        uint64_t discrepancy = convolve(field, locator, degree, sums, k);
        if (!discrepancy) continue;
        int next_degree = GREATER(degree, k + 1 - degree);
        if (next_degree > t) return -1;
        uint64_t factor = negate(field, discrepancy);
        for (int j = 0; j <= next_degree; j++) {
            wide_t term = add_product(field, wide_zero(), scale, spare[j] = locator[j]);
            if (j >= gap && j - gap <= earlier_degree)
                term = add_product(field, term, factor, earlier[j - gap]);
            locator[j] = reduce(field, term);
        }
        if (next_degree > degree) {
            uint64_t *free_row = earlier;
            earlier = spare, spare = free_row;
            earlier_degree = degree, degree = next_degree;
            scale = discrepancy, gap = 0;
        }
    }
    for (int j = 0; j <= degree; j++) locator[j] = store(field, locator[j]);
    return degree;
}

/* The value at x^(-position) of the terms first, first + stride, ... up to `last`. */
STEP uint64_t evaluate(const solver_t *solver, const uint64_t *terms, int first, int stride,
                       int last, int position) {
    int n = solver->length, power = first * position, step = stride * position;
    if (step >= n) step -= n;
    wide_t total = wide_zero();
    for (int j = first; j <= last; j += stride) {
        total = add_product(&solver->field, total, terms[j], solver->points[power]);
        power += step;
        if (power >= n) power -= n;
    }
    return reduce(&solver->field, total);
}

STEP bool find_positions(const solver_t *solver, const word_t *word, const uint64_t *locator,
                         int degree) {
    int n = solver->length, found = 0;
    for (int i = 0; i < n && found < degree; i++) {
        if (word->marks) {
            const uint8_t *mark = memchr(word->marks + i, 0, n - i);
            if (!mark) break;
            i = (int)(mark - word->marks);
        }
        if (watch_spend(word->watch, degree)) return false;
        if (!evaluate(solver, locator, 0, 1, degree, i)) word->positions[found++] = i;
    }
    return found == degree;
}

STEP bool find_errors(const solver_t *solver, const word_t *word, int degree) {
    const field_t *field = &solver->field;
    int row = solver->radius + 1;
    uint64_t *locator = word->scratch, *sums = locator + row, *evaluator = sums + row;
    uint64_t *slope = evaluator + row, *divisors = slope + row, *products = divisors + row;
    for (int j = 0; j <= degree; j++) locator[j] = load(field, word->locator[j]);
    if (!find_positions(solver, word, locator, degree)) return false;

    /* `slope` is z times the derivative, which in characteristic 2 is just the odd terms. */
    bool binary = field->p == 2;
    for (int j = 0; j < degree; j++) {
        if (watch_spend(word->watch, j)) return false;
        sums[j] = load(field, word->sums[j]);
        evaluator[j] = convolve(field, locator, degree, sums, j);
        if (!binary) slope[j + 1] = times(field, load(field, (j + 1) % field->p), locator[j + 1]);
    }
    /* One inversion serves all divisors, through their running products. */
    products[0] = 1;
    for (int k = 0; k < degree; k++) {
        if (watch_spend(word->watch, degree)) return false;
        int position = (int)word->positions[k];
        divisors[k] = evaluate(solver, binary ? locator : slope, 1, 1 + binary, degree, position);
        products[k + 1] = times(field, products[k], divisors[k]);
    }
    if (!products[degree]) return false;
    uint64_t inverse = negate(field, invert(field, products[degree]));
    for (int k = degree - 1; k >= 0; k--) {
        if (watch_spend(word->watch, degree)) return false;
        int position = (int)word->positions[k];
        uint64_t value = evaluate(solver, evaluator, 0, 1, degree - 1, position);
        value = times(field, value, solver->scales[position]);
        word->values[k] = store(field, times(field, value, times(field, inverse, products[k])));
        inverse = times(field, inverse, divisors[k]);
    }
    return true;
}

/* From generators to spaces, with the symmetries that the methods may rely on. */
#include "space.h"

/* Apply (a, b) -> (m0 a + m1 b, m2 a + m3 b) at every position. */
static void map_symbols(const matrix_t *matrix, uint64_t *to, const uint64_t *from,
                        const uint64_t map[4]) {
    const field_t *field = &matrix->field;
    bool split = field->width == 64; /* then a and b lie in two words */
    int shift = split ? 0 : field->width;
    uint64_t mask = split ? UINT64_MAX : (matrix->scale.tops >> (2 * shift - 1)) * low_bits(shift);
    for (int i = 0; i < matrix->words; i += 1 + split) {
        uint64_t a = from[i] & mask, b = from[i + split] >> shift & mask;
        uint64_t c = lanes_add(field, lanes_scale(field, a, map[0]), lanes_scale(field, b, map[1]));
        uint64_t d = lanes_add(field, lanes_scale(field, a, map[2]), lanes_scale(field, b, map[3]));
        to[i + split] = 0;
        to[i] = c;
        to[i + split] |= d << shift;
    }
}

/* (a, b) -> (-b, a), which turns the symplectic product into the dot product. */
static matrix_t twisted(arena_t *arena, const matrix_t *matrix) {
    const uint64_t map[4] = {0, matrix->field.p - 1, 1, 0};
    matrix_t result = matrix_like(arena, matrix, matrix->rows);
    for (int r = 0; r < matrix->rows; r++)
        map_symbols(matrix, matrix_row(&result, r), matrix_row(matrix, r), map);
    return result;
}

static matrix_t half_of(arena_t *arena, const matrix_t *matrix, int half, watch_t *watch) {
    const field_t *field = &matrix->field;
    matrix_t result = matrix_new(arena, field, matrix->rows, matrix->length, 1);
    int count = 0;
    for (int r = 0; r < matrix->rows && !watch_spend(watch, matrix->length); r++) {
        const uint64_t *row = matrix_row(matrix, r);
        uint64_t *part = matrix_row(&result, count);
        FOR_EACH_NONZERO(column, field, row, matrix->words)
            if (column % 2 == half) row_put(field, part, column / 2, row_get(field, row, column));
        count += row_next(field, part, result.words, 0) >= 0;
    }
    result.rows = count;
    return result;
}

/* The reduced echelon form is unique, so for a CSS code it is the union of those of its halves. */
static bool is_css(const matrix_t *stabilizer) {
    for (int r = 0; r < stabilizer->rows; r++)
        FOR_EACH_NONZERO(column, &stabilizer->field, matrix_row(stabilizer, r), stabilizer->words)
            if ((column ^ stabilizer->pivot[r]) & 1) return false;
    return true;
}

static bool is_cyclic(const matrix_t *stabilizer, arena_t *arena, watch_t *watch) {
    uint64_t *shifted = TAKE(arena, uint64_t, 2 * stabilizer->words);
    for (int r = 0; r < stabilizer->rows; r++) {
        if (watch_spend(watch, matrix_size(stabilizer))) return false;
        matrix_shift_word(stabilizer, shifted, matrix_row(stabilizer, r));
        if (!matrix_contains(stabilizer, shifted, shifted + stabilizer->words)) return false;
    }
    return true;
}

static bool is_preserved(const matrix_t *stabilizer, const uint64_t map[4], uint64_t *scratch,
                         watch_t *watch) {
    for (int r = 0; r < stabilizer->rows; r++) {
        if (watch_spend(watch, matrix_size(stabilizer))) return false;
        map_symbols(stabilizer, scratch, matrix_row(stabilizer, r), map);
        if (!matrix_contains(stabilizer, scratch, scratch + stabilizer->words)) return false;
    }
    return true;
}

/* Whether a copy of GF(p^2), acting on the symbols, preserves the stabilizer. Each copy holds one
 * matrix (0, x; 1, y), and that has no eigenvalue: t^2 - y t - x has no root. */
static bool is_linear(const matrix_t *stabilizer, arena_t *arena, watch_t *watch) {
    uint64_t p = stabilizer->field.p, *scratch = TAKE(arena, uint64_t, 2 * stabilizer->words);
    if (p > MAX_LISTED_PRIME) return false;
    for (uint64_t x = 1; x < p; x++)
        for (uint64_t y = 0; y < p; y++) {
            bool irreducible = p == 2 ? y == 1 : field_power(p, (y * y + 4 * x) % p, p / 2) > 1;
            if (irreducible && is_preserved(stabilizer, (uint64_t[4]){0, x, 1, y}, scratch, watch))
                return true;
        }
    return false;
}

static bool weights_divisible(const matrix_t *matrix, int divisor) {
    for (int r = 0; r < matrix->rows; r++)
        if (matrix_weigh(matrix, matrix_row(matrix, r)) % divisor) return false;
    return true;
}

/* The weights of words from the first one or two non-trivial cosets that the basis meets. */
static void coset_weights(const space_t *space, int count, int weights[2], arena_t *arena) {
    int words = space->basis.words, found = 0;
    uint64_t *first = TAKE(arena, uint64_t, 2 * words);
    for (int r = 0; r < space->basis.rows && found < count; r++) {
        uint64_t *remainder = first + found * words;
        if (matrix_contains(&space->trivial, matrix_row(&space->basis, r), remainder)) continue;
        if (found && !memcmp(first, remainder, sizeof *first * words)) continue;
        weights[found++] = matrix_weigh(&space->basis, remainder);
    }
}

/* Over GF(2), weights add modulo `step` when the two words are orthogonal: modulo 2 under the
 * symplectic product, modulo 4 under the dot product. Plain binary words always add modulo 2.
 * `isotropic` says that all words are orthogonal, and `self_dual` that the stabilizer's are
 * orthogonal to all words under the dot product. */
static void find_step(space_t *space, bool isotropic, bool self_dual, arena_t *arena) {
    const matrix_t *basis = &space->basis;
    space->step = 1;
    if (basis->field.p != 2) return;
    for (int step = self_dual ? 4 : 2; step > 1 && space->step == 1; step /= 2) {
        bool additive = isotropic || (basis->digits == 1 && step == 2);
        if (additive && weights_divisible(basis, step)) {
            space->step = step;
        } else if (!isotropic && space->trivial.rows &&
                   basis->rows - space->trivial.rows == basis->digits &&
                   weights_divisible(&space->trivial, step)) {
            /* k = 1. Two odd logical operators anticommute, so their product is odd too. */
            int weights[2] = {0, 0};
            coset_weights(space, basis->digits, weights, arena);
            if (basis->digits == 2 && !(weights[0] & weights[1] & 1)) continue;
            space->step = step;
            space->residue = weights[0] % step;
        }
    }
}

static bool same_rows(const matrix_t *x, const matrix_t *y) {
    return x->rows == y->rows && !memcmp(x->data, y->data, sizeof *x->data * x->rows * x->words);
}

static int css_spaces(space_t spaces[2], space_t model, const matrix_t *generators,
                      const matrix_t *stabilizer, target_t target, arena_t *arena, watch_t *watch) {
    matrix_t halves[2];
    for (int half = 0; half < 2; half++) {
        halves[half] = half_of(arena, stabilizer, half, watch);
        if (!matrix_eliminate(&halves[half], NULL, watch)) return 0;
    }
    bool twins = same_rows(&halves[0], &halves[1]), inside = target == TARGET_STABILIZER;
    int count = 0;
    for (int half = 0; half < (twins ? 1 : 2); half++) {
        const matrix_t *own = &halves[half];
        space_t space = model;
        space.half = half;
        space.basis = inside ? *own : matrix_kernel(arena, &halves[!half]);
        space.trivial = target == TARGET_LOGICAL ? *own : matrix_like(arena, own, 0);
        space.checks = inside && stabilizer->rows < stabilizer->length
                           ? matrix_kernel(arena, own)
                           : half_of(arena, generators, !half, watch);
        if (space.basis.rows <= space.trivial.rows) continue;
        find_step(&space, inside, twins, arena);
        spaces[count++] = space;
    }
    return count;
}

static bool commute(const matrix_t *matrix, const uint64_t *x, const uint64_t *y) {
    const field_t *field = &matrix->field;
    unsigned __int128 sums[2] = {0, 0}; /* a.d and b.c */
    FOR_EACH_NONZERO(column, field, x, matrix->words) {
        uint64_t partner = row_get(field, y, column ^ 1);
        if (partner) sums[column & 1] += field_product(field->p, row_get(field, x, column), partner);
    }
    return sums[0] % field->p == sums[1] % field->p;
}

bool code_has_word(const code_t *code, const uint64_t *word, uint64_t *scratch) {
    const matrix_t *stabilizer = &code->stabilizer;
    if (matrix_contains(stabilizer, word, scratch))
        return code->target != TARGET_LOGICAL && matrix_weigh(stabilizer, word);
    if (code->target == TARGET_STABILIZER) return false;
    for (int r = 0; r < stabilizer->rows; r++)
        if (!commute(stabilizer, word, matrix_row(stabilizer, r))) return false;
    return true;
}

int spaces_of_code(space_t spaces[2], code_t *code, const matrix_t *generators, target_t target,
                   arena_t *arena, watch_t *watch) {
    matrix_t stabilizer = matrix_copy(arena, generators);
    if (!matrix_eliminate(&stabilizer, NULL, watch)) return 0;
    bool maximal = stabilizer.rows >= stabilizer.length;
    if (maximal) target = TARGET_STABILIZER;
    *code = (code_t){stabilizer, target};
    space_t space = {.cyclic = is_cyclic(&stabilizer, arena, watch)};
    if (watch_stopped(watch)) return 0;
    if (is_css(&stabilizer))
        return css_spaces(spaces, space, generators, &stabilizer, target, arena, watch);

    bool inside = target == TARGET_STABILIZER;
    matrix_t dual = matrix_kernel(arena, &stabilizer);
    space.linear = is_linear(&stabilizer, arena, watch);
    space.basis = inside ? stabilizer : twisted(arena, &dual);
    space.trivial = target == TARGET_LOGICAL ? stabilizer : matrix_like(arena, &stabilizer, 0);
    space.checks = inside && !maximal ? dual : twisted(arena, generators);
    find_step(&space, inside, false, arena);
    spaces[0] = space;
    return 1;
}

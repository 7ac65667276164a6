#include <string.h>

#include "lookup.h"
#include "vector.h"

/* The search of one shift of the syndrome, for errors with one weight on the window. */
typedef struct {
    query_t *query;
    const table_t *table;
    int listed, tail_weight;            /* how many symbols are listed, and may be in the tail */
    uint32_t pattern[MAX_WINDOW_WEIGHT]; /* the listed symbols, then those from the table */
    uint64_t *rest;                      /* the syndrome less each prefix of the pattern */
} pass_t;

/* Look for the rest of the error in the table, from `first_symbol` on. On success `rest` is left
 * as the error on the tail. */
ALWAYS_INLINE bool complete(pass_t *pass, uint64_t *rest, uint32_t first_symbol, const field_t field,
                            int words) {
    const table_t *table = pass->table;
    const uint64_t *checks = pass->query->window->checks;
    const uint32_t *bucket = table->starts + bucket_of(rest, checks, words, table->hash_bits);
    for (size_t index = bucket[0]; index < bucket[1]; index++) {
        const uint64_t *vector = table->vectors + index * words;
        uint64_t mismatch = 0;
        for (int i = 0; i < words; i++) mismatch |= (rest[i] ^ vector[i]) & checks[i];
        if (mismatch) continue;
        const uint32_t *pattern = table->patterns + index * table->weight;
        if (table->weight && pattern[0] < first_symbol) break;
        pass->query->watch->work += STEP_WORK * words;
        int weight = 0;
        for (int i = 0; i < words; i++)
            weight += scale_weigh(scale_for(&field, 2), lanes_subtract(&field, rest[i], vector[i]));
        if (weight > pass->tail_weight) continue;
        for (int i = 0; i < words; i++) rest[i] = lanes_subtract(&field, rest[i], vector[i]);
        memcpy(pass->pattern + pass->listed, pattern, table->weight * sizeof *pattern);
        return true;
    }
    return false;
}

static bool extend(pass_t *pass, int level, int first_position);

ALWAYS_INLINE bool try_symbols(pass_t *pass, int level, int first_position, const field_t field,
                               int words) {
    if (level == pass->listed) return complete(pass, pass->rest, 0, field, words);
    const window_t *window = pass->query->window;
    int symbols = (int)(field.p * field.p) - 1, later = pass->listed - level - 1;
    int end = window->length - window->tail - pass->table->weight - later;
    uint64_t *rest = pass->rest + (size_t)level * words, *next = rest + words;
    for (int position = first_position; position < end; position++) {
        int following = (position + 1) * symbols;
        for (int symbol = position * symbols; symbol < following; symbol++) {
            const uint64_t *column = window->columns + (size_t)symbol * words;
            for (int i = 0; i < words; i++) next[i] = lanes_subtract(&field, rest[i], column[i]);
            if (later ? extend(pass, level + 1, position + 1)
                      : complete(pass, next, following, field, words)) {
                pass->pattern[level] = symbol;
                return true;
            }
        }
        if (watch_spend(pass->query->watch, STEP_WORK * symbols * words)) break;
    }
    return false;
}

/* List the symbols of the pattern from number `level` on. */
static bool extend(pass_t *pass, int level, int first_position) {
    int p = pass->query->window->p, words = pass->query->window->words;
    if (p != 2) return try_symbols(pass, level, first_position, syndrome_field(p), words);
    if (words == 1) return try_symbols(pass, level, first_position, syndrome_field(2), 1);
    return try_symbols(pass, level, first_position, syndrome_field(2), words);
}

/* Write out the error that was found, shifted back by `turns`. */
static void write_error(const pass_t *pass, int turns, uint8_t *error) {
    const window_t *window = pass->query->window;
    int p = window->p, n = window->length, symbols = p * p - 1;
    for (int i = 0; i < pass->listed + pass->table->weight; i++) {
        int position = (pass->pattern[i] / symbols + n - turns) % n;
        int value = pass->pattern[i] % symbols + 1;
        error[position] = value % p;
        error[n + position] = value / p;
    }
    const field_t field = syndrome_field(p);
    const uint64_t *tail = pass->rest + (size_t)pass->listed * window->words;
    for (int i = 0; i < 2 * window->tail; i++)
        error[i % 2 * n + (2 * n - 1 - i / 2 - turns) % n] = row_get(&field, tail, i);
}

static void shift_syndrome(const window_t *window, const uint64_t *syndrome, uint64_t *shifted) {
    const field_t field = syndrome_field(window->p);
    int words = window->words, bits = field.width;
    memset(shifted, 0, words * sizeof *shifted);
    for (int word = 0; word < words; word++)
        for (uint64_t left = syndrome[word]; left;) {
            int entry = lowest_bit(left) / bits;
            left -= UINT64_C(1) << entry * bits;
            const uint64_t *row = window->shift + (size_t)(word * 64 / bits + entry) * words;
            for (int i = 0; i < words; i++) shifted[i] = lanes_add(&field, shifted[i], row[i]);
        }
}

/* Some shift of the error has no more than its share of the weight on the window. */
bool find_error(query_t *query, const uint64_t *syndrome, uint8_t *error) {
    const window_t *window = query->window;
    int n = window->length, words = window->words;
    int share = (int)((int64_t)query->weight * (n - window->tail) / n);
    uint64_t *shifted = query->scratch, *spare = shifted + words;
    memcpy(shifted, syndrome, words * sizeof *shifted);
    pass_t pass = {.query = query, .rest = spare + words};
    for (int turns = 0; turns < (window->tail ? n : 1); turns++) {
        if (turns) {
            shift_syndrome(window, shifted, spare);
            memcpy(shifted, spare, words * sizeof *shifted);
        }
        for (int inside = GREATER(0, query->weight - window->tail); inside <= share; inside++) {
            pass.table = &query->tables[LESSER(inside, query->depth)];
            pass.listed = inside - pass.table->weight;
            pass.tail_weight = query->weight - inside;
            memcpy(pass.rest, shifted, words * sizeof *shifted);
            if (extend(&pass, 0, 0)) {
                write_error(&pass, turns, error);
                return true;
            }
        }
        if (watch_spend(query->watch, (uint64_t)STEP_WORK * n * words)) break;
    }
    return false;
}

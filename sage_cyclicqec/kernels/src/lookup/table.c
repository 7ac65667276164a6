#include <stdlib.h>
#include <string.h>

#include "lookup.h"
#include "vector.h"

typedef struct {
    table_t *table;
    const window_t *window;
    field_t field;
    watch_t *watch;
    uint64_t *sums; /* the syndromes of the pattern's prefixes */
    uint32_t pattern[MAX_WINDOW_WEIGHT];
    bool placing;
} builder_t;

/* The first pass counts each bucket. The second fills it from its end. */
static void record(builder_t *builder, const uint64_t *vector) {
    table_t *table = builder->table;
    size_t words = builder->window->words, weight = table->weight;
    uint32_t *start = table->starts;
    start += bucket_of(vector, builder->window->checks, (int)words, table->hash_bits);
    if (!builder->placing) {
        ++*start;
        return;
    }
    size_t index = --*start;
    memcpy(table->vectors + index * words, vector, words * sizeof *vector);
    memcpy(table->patterns + index * weight, builder->pattern, weight * sizeof(uint32_t));
}

static void list_patterns(builder_t *builder, int level, int first_position) {
    const window_t *window = builder->window;
    int symbols = window->p * window->p - 1, words = window->words;
    uint64_t *sum = builder->sums + (size_t)level * words;
    if (level == builder->table->weight) {
        record(builder, sum);
        return;
    }
    int end = window->length - window->tail - (builder->table->weight - level - 1);
    uint64_t steps = (uint64_t)(end - first_position) * symbols * words;
    if (watch_spend(builder->watch, STEP_WORK * steps)) return;
    const field_t field = builder->field;
    for (int symbol = first_position * symbols; symbol < end * symbols; symbol++) {
        const uint64_t *column = window->columns + (size_t)symbol * words;
        for (int i = 0; i < words; i++) sum[words + i] = lanes_add(&field, sum[i], column[i]);
        builder->pattern[level] = symbol;
        list_patterns(builder, level + 1, symbol / symbols + 1);
    }
}

bool table_build(table_t *table, const window_t *window, int weight, size_t count, watch_t *watch) {
    size_t words = window->words;
    int hash_bits = bit_length(count) + 1;
    size_t buckets = (size_t)1 << hash_bits;
    *table = (table_t){.weight = weight, .hash_bits = hash_bits,
                       .starts = calloc(buckets + 1, sizeof(uint32_t)),
                       .vectors = calloc(count * words + 1, sizeof(uint64_t)),
                       .patterns = calloc(count * weight + 1, sizeof(uint32_t))};
    builder_t builder = {table, window, syndrome_field(window->p), watch,
                         .sums = calloc((weight + 1) * words, sizeof(uint64_t))};
    bool allocated = table->starts && table->vectors && table->patterns && builder.sums;
    if (allocated) list_patterns(&builder, 0, 0);
    if (allocated && !watch_stopped(watch)) {
        for (size_t i = 0; i < buckets; i++) table->starts[i + 1] += table->starts[i];
        builder.placing = true;
        list_patterns(&builder, 0, 0);
    }
    free(builder.sums);
    if (allocated && !watch_stopped(watch)) return true;
    table_free(table);
    return false;
}

void table_free(table_t *table) {
    free(table->starts);
    free(table->vectors);
    free(table->patterns);
    *table = (table_t){0};
}

/* Each line holds one word whose last non-zero coefficient is 1: a row plus a word of the span of
 * the rows before it. That span is a stored block, from the first rows, moved about by the others.
 */
#include "weights.h"

enum { BLOCK_WORDS = 1024, TALLIES = 4 };

typedef struct {
    uint64_t *word,
        *tallies; /* several tallies, so that equal weights need not wait on each other */
} counter_t;

typedef struct {
    matrix_t rows, block;
    int block_rows; /* the block is the span of this many rows */
    int leader;     /* the row with coefficient 1 */
    uint64_t size;  /* of the part of the block in use */
    uint64_t moves, moves_per_task;
    counter_t *counters;
    const settings_t *settings;
    watch_t watch;
} census_t;

/* For qubits the rows are kept with all a before all b, so one count of bits weighs 64 positions.
 */
static matrix_t in_planes(arena_t *arena, const matrix_t *rows) {
    int half = (rows->length + 63) / 64;
    matrix_t planes = matrix_new(arena, &rows->field, rows->rows, 64 * half, 2);
    for (int r = 0; r < rows->rows; r++)
        FOR_EACH_NONZERO(column, &rows->field, matrix_row(rows, r), rows->words)
            row_put(&rows->field, matrix_row(&planes, r), column % 2 * 64 * half + column / 2, 1);
    return planes;
}

ALWAYS_INLINE void tally_planes(const census_t *census, counter_t counter, const int half) {
    const uint64_t *restrict word = counter.word, *restrict other = census->block.data;
    uint64_t *restrict tallies = counter.tallies;
#pragma GCC unroll 4
    for (uint64_t i = 0, size = census->size; i < size; i++, other += 2 * half) {
        int weight = 0;
        for (int j = 0; j < half; j++)
            weight += count_bits((word[j] ^ other[j]) | (word[half + j] ^ other[half + j]));
        tallies[weight * TALLIES + i % TALLIES]++;
    }
}

/* The block is closed under negation, so it is enough to see where two words differ. */
ALWAYS_INLINE void tally_lanes(const census_t *census, counter_t counter) {
    const matrix_t block = census->block;
    const uint64_t *restrict word = counter.word, *restrict other = block.data;
    for (uint64_t i = 0, size = census->size; i < size; i++, other += block.words) {
        int weight = 0;
        if (block.field.width == 64)
            for (int j = 0; j < block.words; j += 2)
                weight += word[j] != other[j] || word[j + 1] != other[j + 1];
        else
            for (int j = 0; j < block.words; j++)
                weight += scale_weigh(block.scale, word[j] ^ other[j]);
        counter.tallies[weight * TALLIES + i % TALLIES]++;
    }
}

/* The moves follow a Gray code: step number i adds the row of the lowest non-zero digit of i. */
ALWAYS_INLINE bool count_task(const census_t *census, int worker, uint64_t task) {
    const matrix_t *rows = &census->rows;
    const field_t *field = &rows->field;
    counter_t counter = census->counters[worker];
    uint64_t p = field->p, move = task * census->moves_per_task;
    uint64_t end = LESSER(census->moves, move + census->moves_per_task);
    row_copy(counter.word, matrix_row(rows, census->leader), rows->words);
    int row = census->block_rows;
    for (uint64_t rest = move; rest; rest /= p)
        row_add(field, counter.word, matrix_row(rows, row++), (rest - rest / p) % p, rows->words);
    for (;;) {
        if (p > 2)
            tally_lanes(census, counter);
        else if (rows->words == 2)
            tally_planes(census, counter, 1);
        else if (rows->words == 4)
            tally_planes(census, counter, 2);
        else
            tally_planes(census, counter, rows->words / 2);
        if (++move == end) return true;
        row = census->block_rows;
        for (uint64_t rest = move; rest % p == 0; rest /= p) row++;
        row_add(field, counter.word, matrix_row(rows, row), 1, rows->words);
    }
}

static bool count_portable(void *context, int worker, uint64_t task) {
    return count_task(context, worker, task);
}

TARGET_AVX2 static bool count_avx2(void *context, int worker, uint64_t task) {
    return count_task(context, worker, task);
}

static void build_block(census_t *census, arena_t *arena) {
    const matrix_t *rows = &census->rows;
    uint64_t p = rows->field.p;
    matrix_t *block = &census->block;
    *block = matrix_like(arena, rows, BLOCK_WORDS);
    int size = 1;
    for (; census->block_rows + 1 < rows->rows && p <= (uint64_t)(BLOCK_WORDS / size); size *= p) {
        const uint64_t *row = matrix_row(rows, census->block_rows++);
        for (int i = size; i < size * (int)p; i++) {
            row_copy(matrix_row(block, i), matrix_row(block, i - size), rows->words);
            row_add(&rows->field, matrix_row(block, i), row, 1, rows->words);
        }
    }
}

static int poll_listener(void *context) {
    census_t *census = context;
    report_t report = {.fraction = watch_fraction(&census->watch)};
    return census->settings->listener(census->settings->context, &report);
}

static status_t take_census(census_t *census, uint64_t *counts, int length, arena_t *arena) {
    const settings_t *settings = census->settings;
    uint64_t p = census->rows.field.p;
    int threads = LESSER(settings->threads, MAX_THREADS);
    build_block(census, arena);
    census->counters = TAKE(arena, counter_t, threads);
    for (int i = 0; i < threads; i++)
        census->counters[i] = (counter_t){TAKE(arena, uint64_t, census->rows.words),
                                          TAKE_ZEROED(arena, uint64_t, (length + 1) * TALLIES)};
    double lines = (pow(p, census->rows.rows) - 1) / (p - 1), done = 0;
    census->size = census->moves = 1;
    for (; census->leader < census->rows.rows; census->leader++) {
        if (census->leader > census->block_rows)
            census->moves *= p;
        else if (census->leader)
            census->size *= p;
        census->moves_per_task = 1 + 500000 / ((census->size + 16) * census->rows.words);
        uint64_t tasks = (census->moves - 1) / census->moves_per_task + 1;
        double share = (double)census->size * (double)census->moves / lines;
        watch_stage(&census->watch, done, share);
        done += share;
        task_t task = !settings->portable && cpu_has_avx2() ? count_avx2 : count_portable;
        int busy = (int)LESSER((uint64_t)threads, tasks);
        if (run_tasks(&census->watch, busy, 0, tasks, task, census) < tasks) return STATUS_STOPPED;
    }
    row_clear(counts, length + 1);
    for (int i = 0; i < threads; i++)
        for (int j = 0; j < (length + 1) * TALLIES; j++)
            counts[j / TALLIES] += census->counters[i].tallies[j];
    return STATUS_DONE;
}

static status_t count_guarded(uint64_t *counts, const int64_t *generators, int count, int length,
                              uint64_t p, const settings_t *settings, arena_t *arena) {
    jmp_buf escape;
    arena->escape = &escape;
    if (setjmp(escape)) return STATUS_NO_MEMORY;
    census_t census = {.settings = settings};
    watch_start(&census.watch, settings->seconds, settings->listener ? poll_listener : NULL,
                &census);
    census.rows = matrix_from_integers(arena, p, generators, count, length, &census.watch);
    if (p == 2) census.rows = in_planes(arena, &census.rows);
    return take_census(&census, counts, length, arena);
}

status_t count_lines(uint64_t *counts, const int64_t *generators, int count, int length, uint64_t p,
                     const settings_t *settings) {
    arena_t arena = {0};
    status_t status = count_guarded(counts, generators, count, length, p, settings, &arena);
    arena_release(&arena, NULL);
    return status;
}

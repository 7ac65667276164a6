/* Reduce each half of the rows, and clear its pivot columns in the other half. Nearly all the work
 * is then the subtraction of many rows from many, which suits tables and delayed remainders. */
#include "echelon.h"

#include <stdlib.h>

#include "packing.h"

/* `share` is the part of the whole elimination that this stands for. */
static void clear(job_t *job, row_t *targets, size_t target_count, const row_t *sources,
                  size_t source_count, double share) {
    double done = job->watch->done;
    for (size_t i = 0; i < source_count && !watch_stopped(job->watch); i += SOURCES) {
        int count = (int)LESSER(source_count - i, SOURCES);
        size_t first = job->columns;
        for (int s = 0; s < count; s++) first = LESSER(first, sources[i + s].pivot);
        if (i) job->watch->done = done + share * (double)i / (double)source_count;
        job->packing->clear(job, targets, target_count, sources + i, count, first);
    }
    job->watch->done = done + share;
}

/* Put the reduced rows first, in any order, and return their number. */
static size_t reduce(job_t *job, row_t *rows, size_t count, double pair_share) {
    if (watch_spend(job->watch, count == 1 ? job->columns : 0)) return 0;
    if (count == 1) return job->packing->normalize(job, rows);
    size_t half = count / 2, rest = count - half;
    double share = pair_share * (double)half * (double)rest;
    size_t upper = reduce(job, rows, half, pair_share);
    if (upper == job->columns) return upper;
    clear(job, rows + half, rest, rows, upper, share);
    size_t lower = reduce(job, rows + half, rest, pair_share);
    clear(job, rows, upper, rows + half, lower, share);
    if (upper < half) memmove(rows + upper, rows + half, lower * sizeof *rows);
    return upper + lower;
}

static int by_pivot(const void *x, const void *y) {
    return ((const row_t *)x)->pivot < ((const row_t *)y)->pivot ? -1 : 1;
}

static ptrdiff_t reduce_packed(job_t *job, int64_t *matrix, row_t *rows, size_t count) {
    const size_t columns = job->columns;
    for (size_t i = 0; i < count; i++) {
        if (!job->packing->pack(job, rows[i].entries, matrix + i * columns)) return NO_RESIDUE;
        if (watch_spend(job->watch, columns)) return STOPPED;
    }
    size_t rank = reduce(job, rows, count, 1 / ((double)count * (double)count));
    qsort(rows, rank, sizeof *rows, by_pivot);
    for (size_t i = 0; i < count; i++) {
        if (watch_spend(job->watch, columns)) return STOPPED;
        if (i < rank)
            job->packing->unpack(job, matrix + i * columns, rows[i].entries);
        else
            memset(matrix + i * columns, 0, columns * sizeof *matrix);
    }
    return (ptrdiff_t)rank;
}

ptrdiff_t reduce_rows(int64_t *matrix, size_t count, size_t columns, int64_t p, bool portable,
                      watch_t *watch) {
    const packing_t *packing = p == 2        ? &packing_1
                               : p < 1 << 7  ? &packing_8
                               : p < 1 << 15 ? &packing_16
                                             : &packing_32;
    size_t row_bytes = (columns * packing->bits + 63) / 64 * 8;
    size_t table_bytes = p == 2 && count >= TABLE_TARGETS ? TABLE_BYTES : 0;
    row_t *rows = malloc(count * (sizeof *rows + row_bytes) + table_bytes);
    if (!rows) return NO_MEMORY;
    char *next = (char *)(rows + count);
    for (size_t i = 0; i < count; i++, next += row_bytes) rows[i].entries = next;
    bool avx2 = !portable && cpu_has_avx2();
    job_t job = {columns, p, UINT64_MAX / p, avx2, packing, next, watch};
    ptrdiff_t rank = reduce_packed(&job, matrix, rows, count);
    free(rows);
    return rank;
}

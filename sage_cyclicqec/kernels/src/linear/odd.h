/* One packing of odd.c, which defines entry_t, and sum_t and wide_t of 2 and 4 times its width. */
#define BITS (8 * (int)sizeof(entry_t))

/* x modulo p. The quotient comes from the reciprocal, and is short by at most 1. */
ALWAYS_INLINE entry_t NAMED(remainder)(sum_t x, sum_t p, sum_t reciprocal) {
    entry_t rest = x - (sum_t)((wide_t)x * reciprocal >> 2 * BITS) * p, less = rest - p;
    return LESSER(rest, less);
}

static bool NAMED(pack)(const job_t *job, void *to, const int64_t *from) {
    entry_t *restrict entries = to;
    uint64_t signs = 0, largest = job->p - 1;
    for (size_t j = 0, columns = job->columns; j < columns; j++) {
        entries[j] = (entry_t)from[j];
        signs |= (uint64_t)from[j] | (largest - (uint64_t)from[j]);
    }
    return !(signs >> 63);
}

static void NAMED(unpack)(const job_t *job, int64_t *restrict to, const void *from) {
    for (size_t j = 0, columns = job->columns; j < columns; j++) to[j] = ((entry_t *)from)[j];
}

static bool NAMED(normalize)(const job_t *job, row_t *row) {
    entry_t *entries = row->entries;
    size_t j = 0, columns = job->columns;
    while (j < columns && !entries[j]) j++;
    row->pivot = j;
    if (j == columns || entries[j] == 1) return j < columns;
    const sum_t p = job->p, reciprocal = job->reciprocal >> (64 - 2 * BITS);
    const sum_t scale = field_inverse(p, entries[j]);
    for (; j < columns; j++) entries[j] = NAMED(remainder)(scale * entries[j], p, reciprocal);
    return true;
}

ALWAYS_INLINE void NAMED(clear_body)(job_t *job, row_t *targets, size_t target_count,
                                     const row_t *sources, int source_count, size_t first) {
    const sum_t p = job->p, reciprocal = job->reciprocal >> (64 - 2 * BITS);
    const entry_t carry = NAMED(remainder)((sum_t)1 << BITS, p, reciprocal);
    const size_t columns = job->columns;
    for (row_t *target = targets; target < targets + target_count; target++) {
        entry_t *to = target->entries, factors[SOURCES + 4];
        const entry_t *from[SOURCES + 4];
        int count = 0;
        for (int s = 0; s < source_count; s++) {
            entry_t entry = to[sources[s].pivot];
            factors[count] = p - entry, from[count] = sources[s].entries;
            count += entry != 0;
        }
        for (int s = count; s < count + 4; s++) factors[s] = 0, from[s] = sources[0].entries;
        for (size_t start = first; count && start < columns; start += TILE) {
            const size_t width = LESSER(columns - start, TILE);
            sum_t sums[TILE];
            for (size_t j = 0; j < width; j++) sums[j] = to[start + j];
            /* Folding the high half of a sum into the low one makes room for four products. */
            for (int s = 0; s < count; s += 4) {
                const entry_t *factor = factors + s, **source = from + s;
                for (size_t j = 0; j < width; j++) {
                    sum_t sum = (sums[j] >> BITS) * carry + (entry_t)sums[j];
                    for (int k = 0; k < 4; k++) sum += (sum_t)factor[k] * source[k][start + j];
                    sums[j] = sum;
                }
            }
            for (size_t j = 0; j < width; j++)
                to[start + j] = NAMED(remainder)(sums[j], p, reciprocal);
        }
        if (watch_spend(job->watch, SOURCES + (count ? columns : 0))) return;
    }
}

TARGET_AVX2 static void NAMED(clear_avx2)(job_t *job, row_t *targets, size_t target_count,
                                          const row_t *sources, int source_count, size_t first) {
    NAMED(clear_body)(job, targets, target_count, sources, source_count, first);
}

static void NAMED(clear)(job_t *job, row_t *targets, size_t target_count, const row_t *sources,
                         int source_count, size_t first) {
    if (job->avx2)
        NAMED(clear_avx2)(job, targets, target_count, sources, source_count, first);
    else
        NAMED(clear_body)(job, targets, target_count, sources, source_count, first);
}

const packing_t NAMED(packing) = {BITS, NAMED(pack), NAMED(unpack), NAMED(normalize), NAMED(clear)};

#undef BITS
#undef NAMED
#undef entry_t
#undef sum_t
#undef wide_t

/* Rows over GF(2), with 64 entries to a word. */
#include "packing.h"

enum { TABLES = SOURCES / 8, TABLE_WORDS = TABLE_BYTES / (TABLES * 256 * sizeof(uint64_t)) };

static size_t words_of(const job_t *job) { return (job->columns + 63) / 64; }

static bool pack(const job_t *job, void *to, const int64_t *from) {
    uint64_t *words = to, all = 0;
    for (size_t j = 0; j < job->columns; j += 64) {
        uint64_t word = 0;
        for (size_t k = LESSER(job->columns, j + 64); k-- > j;) {
            word = 2 * word + (uint64_t)from[k];
            all |= (uint64_t)from[k];
        }
        *words++ = word;
    }
    return all < 2;
}

static void unpack(const job_t *job, int64_t *to, const void *from) {
    const uint64_t *words = from;
    for (size_t j = 0, columns = job->columns; j < columns; j += 64) {
        uint64_t word = *words++;
        for (size_t k = j; k < LESSER(columns, j + 64); k++, word >>= 1) to[k] = word & 1;
    }
}

static bool normalize(const job_t *job, row_t *row) {
    const uint64_t *words = row->entries;
    for (size_t j = 0; j < words_of(job); j++)
        if (words[j]) {
            row->pivot = 64 * j + lowest_bit(words[j]);
            return true;
        }
    return false;
}

/* The method of the Four Russians: add one of the 256 sums of each 8 sources. */
ALWAYS_INLINE void add_from_tables(job_t *job, row_t *targets, size_t target_count,
                                   const row_t *sources, int source_count, size_t start) {
    uint64_t(*tables)[256][TABLE_WORDS] = job->tables;
    size_t words = LESSER(words_of(job) - start, TABLE_WORDS);
    for (int t = 0; t < TABLES; t++) row_clear(tables[t][0], TABLE_WORDS);
    for (int s = 0; s < source_count; s++) {
        const uint64_t *restrict source = (uint64_t *)sources[s].entries + start;
        for (int bit = 1 << s % 8, i = 0; i < bit; i++)
            for (size_t j = 0; j < words; j++)
                tables[s / 8][bit + i][j] = tables[s / 8][i][j] ^ source[j];
    }
    for (row_t *target = targets; target < targets + target_count; target++) {
        uint64_t *restrict to = (uint64_t *)target->entries + start;
        uint32_t factors = target->factors;
        if (!factors) continue;
        for (size_t j = 0; j < words; j++)
            for (int t = 0; t < TABLES; t++) to[j] ^= tables[t][factors >> 8 * t & 255][j];
    }
}

ALWAYS_INLINE void clear_body(job_t *job, row_t *targets, size_t target_count, const row_t *sources,
                              int source_count, size_t first) {
    const size_t words = words_of(job);
    size_t additions = 0;
    for (row_t *target = targets; target < targets + target_count; target++) {
        const uint64_t *entries = target->entries;
        uint32_t factors = 0;
        for (int s = source_count; s--;)
            factors = 2 * factors + (entries[sources[s].pivot / 64] >> sources[s].pivot % 64 & 1);
        target->factors = factors;
        additions += count_bits(factors);
        if (watch_spend(job->watch, SOURCES)) return;
    }
    if (target_count >= TABLE_TARGETS && additions > 2 * TABLES * target_count) {
        for (size_t start = first / 64; start < words; start += TABLE_WORDS) {
            add_from_tables(job, targets, target_count, sources, source_count, start);
            if (watch_spend(job->watch, target_count * TABLE_WORDS)) return;
        }
        return;
    }
    for (row_t *target = targets; target < targets + target_count; target++) {
        uint64_t *restrict to = target->entries;
        for (uint32_t left = target->factors; left; left &= left - 1) {
            const row_t *source = &sources[lowest_bit(left)];
            const uint64_t *restrict from = source->entries;
            for (size_t j = source->pivot / 64; j < words; j++) to[j] ^= from[j];
        }
        if (watch_spend(job->watch, words)) return;
    }
}

TARGET_AVX2 static void clear_avx2(job_t *job, row_t *targets, size_t target_count,
                                   const row_t *sources, int source_count, size_t first) {
    clear_body(job, targets, target_count, sources, source_count, first);
}

static void clear(job_t *job, row_t *targets, size_t target_count, const row_t *sources,
                  int source_count, size_t first) {
    if (job->avx2)
        clear_avx2(job, targets, target_count, sources, source_count, first);
    else
        clear_body(job, targets, target_count, sources, source_count, first);
}

const packing_t packing_1 = {1, pack, unpack, normalize, clear};

/* A word is stored in bit planes, 64 qudits at a time. A sum is zero on the qudits where its last
 * term equals the negated sum of the others, so one XOR and popcount loop serves every prime. */
#include "sums.h"

#include "arena.h"
#include "cpu.h"

enum { WORK_BETWEEN_CHECKS = 1 << 16 };

/* Row i of `planes` and of `residues` is minus the sum of the first i chosen entries. */
typedef struct {
    int32_t *chosen;
    uint64_t *planes;
    uint8_t *residues;
} scratch_t;

typedef struct {
    sums_t *sums;
    watch_t *watch;
    int bits, chunks, stride; /* for each residue; of 64 qudits; words for each entry */
    uint64_t *planes;
    int *next_group; /* the first entry after the group of each entry */
    scratch_t scratch[MAX_THREADS];
    pthread_mutex_t lock;
} job_t;

static void pack(const job_t *job, const uint8_t *row, uint64_t *planes) {
    int n = job->sums->n;
    for (int start = 0; start < n; start += 64) {
        int count = LESSER(64, n - start);
        for (int half = 0; half < 2; half++) {
            const uint8_t *residues = row + half * n + start;
            for (int bit = 0; bit < job->bits; bit++) {
                uint64_t plane = 0;
                for (int i = 0; i < count; i++) plane |= (uint64_t)(residues[i] >> bit & 1) << i;
                *planes++ = plane;
            }
        }
    }
}

static bool has_tag(const sums_t *sums, const int32_t *chosen) {
    for (int column = 2 * sums->n; column < sums->width; column++) {
        int total = 0;
        for (int i = 0; i < sums->terms; i++)
            total += sums->table[(size_t)chosen[i] * sums->width + column];
        if (total % sums->p) return true;
    }
    return false;
}

static void record(job_t *job, const int32_t *chosen, int weight) {
    sums_t *sums = job->sums;
    if (!has_tag(sums, chosen)) return;
    pthread_mutex_lock(&job->lock);
    if (weight < sums->weight) {
        sums->weight = weight;
        sums->count = 0;
    }
    if (weight == sums->weight) {
        if (sums->count < sums->capacity)
            memcpy(sums->found + sums->count * sums->terms, chosen, sums->terms * sizeof *chosen);
        sums->count++;
    }
    pthread_mutex_unlock(&job->lock);
}

/* Fill row `level + 1` of the scratch. */
ALWAYS_INLINE void subtract(const job_t *job, scratch_t *scratch, int level, int stride) {
    const sums_t *sums = job->sums;
    size_t entry = scratch->chosen[level];
    uint64_t *planes = scratch->planes + (size_t)level * stride;
    if (sums->p == 2) {
        for (int j = 0; j < stride; j++)
            planes[stride + j] = planes[j] ^ job->planes[entry * stride + j];
        return;
    }
    int count = 2 * sums->n, p = sums->p;
    const uint8_t *term = sums->table + entry * sums->width;
    uint8_t *before = scratch->residues + (size_t)level * count, *after = before + count;
    for (int j = 0; j < count; j++) after[j] = before[j] - term[j] + (before[j] < term[j] ? p : 0);
    pack(job, after, planes + stride);
}

/* Try the entries first..end-1 as the last term. */
ALWAYS_INLINE void finish(job_t *job, scratch_t *scratch, int first, int end, int depth,
                          int chunks) {
    int last = job->sums->terms - 1, stride = depth * chunks;
    int bound = atomic_load_explicit(&job->sums->weight, memory_order_relaxed);
    const uint64_t *target = scratch->planes + (size_t)last * stride;
    const uint64_t *entry = job->planes + (size_t)first * stride;
    for (int index = first; index < end; index++, entry += stride) {
        int weight = 0;
        for (int start = 0; start < stride && weight <= bound; start += depth) {
            uint64_t support = 0;
            for (int j = start; j < start + depth; j++) support |= entry[j] ^ target[j];
            weight += count_bits(support);
        }
        if (UNLIKELY(weight <= bound)) {
            scratch->chosen[last] = index;
            record(job, scratch->chosen, weight);
        }
    }
}

/* Visit the sums that begin with the entry `first`. */
ALWAYS_INLINE bool visit(job_t *job, scratch_t *scratch, int first, int depth, int chunks) {
    const sums_t *sums = job->sums;
    int32_t *chosen = scratch->chosen;
    int last = sums->terms - 1, entries = sums->entries, level = 0;
    int spare = sums->groups[entries - 1] - last; /* term i needs a group up to spare + i */
    if (!sums->leads[first] || sums->groups[first] > spare) return true;
    if (!last) {
        finish(job, scratch, first, first + 1, depth, chunks);
        return true;
    }
    chosen[0] = first;
    for (size_t work = 0;;) {
        subtract(job, scratch, level, depth * chunks);
        int next = job->next_group[chosen[level]];
        if (level + 1 < last) {
            chosen[++level] = next;
            continue;
        }
        finish(job, scratch, next, entries, depth, chunks);
        while (level && sums->groups[++chosen[level]] > spare + level) level--;
        if (!level) return true;
        if ((work += entries - next) > WORK_BETWEEN_CHECKS) {
            work = 0;
            if (watch_check(job->watch)) return false;
        }
    }
}

ALWAYS_INLINE bool task_body(job_t *job, int worker, int first) {
    scratch_t *scratch = &job->scratch[worker];
    if (job->stride == 2) return visit(job, scratch, first, 2, 1);
    if (job->bits == 1) return visit(job, scratch, first, 2, job->chunks);
    return visit(job, scratch, first, 2 * job->bits, job->chunks);
}

static bool task_portable(void *job, int worker, uint64_t first) {
    return task_body(job, worker, (int)first);
}

TARGET_AVX2 static bool task_avx2(void *job, int worker, uint64_t first) {
    return task_body(job, worker, (int)first);
}

static bool prepare(job_t *job, arena_t *arena) {
    jmp_buf escape;
    arena->escape = &escape;
    if (setjmp(escape)) return false;
    const sums_t *sums = job->sums;
    job->planes = TAKE(arena, uint64_t, (size_t)sums->entries * job->stride);
    job->next_group = TAKE(arena, int, sums->entries);
    for (int i = sums->entries - 1; i >= 0; i--) {
        if (watch_spend(job->watch, 2 * sums->n * job->bits)) break;
        bool is_last = i + 1 == sums->entries || sums->groups[i + 1] != sums->groups[i];
        job->next_group[i] = is_last ? i + 1 : job->next_group[i + 1];
        pack(job, sums->table + (size_t)i * sums->width, job->planes + (size_t)i * job->stride);
    }
    for (int i = 0; i < sums->threads; i++)
        job->scratch[i] = (scratch_t){
            .chosen = TAKE(arena, int32_t, sums->terms),
            .planes = TAKE_ZEROED(arena, uint64_t, (size_t)sums->terms * job->stride),
            .residues = TAKE_ZEROED(arena, uint8_t, (size_t)sums->terms * 2 * sums->n)};
    return true;
}

bool lightest_sums(sums_t *sums, watch_t *watch) {
    job_t job = {.sums = sums, .watch = watch, .bits = bit_length(sums->p - 1),
                 .chunks = (sums->n + 63) / 64, .lock = PTHREAD_MUTEX_INITIALIZER};
    job.stride = 2 * job.bits * job.chunks;
    sums->count = 0;
    arena_t arena = {0};
    bool ready = prepare(&job, &arena);
    if (ready) {
        task_t task = !sums->portable && cpu_has_avx2() ? task_avx2 : task_portable;
        watch_stage(watch, 0, 1);
        run_tasks(watch, sums->threads, 0, sums->entries, task, &job);
    }
    arena_release(&arena, NULL);
    return ready;
}

/* Only metrics are stored; the way back finds each branch again. A stream too long for that is cut
 * into stretches, of which the first metrics are kept and the others computed a second time. */
#include "viterbi.h"

#include <stdlib.h>
#include <string.h>

#include "cpu.h"

/* The least metric is taken off after each frame, so the others stay far below this. */
enum { UNREACHED = 0x7fff };
enum { LONG_FRAME = 1 << 24 }; /* branches, which take some tens of milliseconds */
#define ANY_STATE UINT32_MAX
#define NO_PATH UINT64_MAX

typedef struct {
    const trellis_t *trellis;
    watch_t *watch;
    uint32_t states;
    uint64_t frame_work;
    size_t frames, stretch, stretches;
    const uint32_t *syndromes;
    uint16_t *metrics;     /* stretch + 1 rows */
    uint16_t *checkpoints; /* a row for each stretch */
    const uint16_t *last;  /* the metrics after the last frame, within `metrics` */
    uint64_t taken;        /* what has been taken off them */
    uint64_t *bounds;
    double share; /* of the whole job, for each frame of each pass */
} pass_t;

ALWAYS_INLINE uint32_t group_start(const trellis_t *trellis, uint32_t label) {
    return (label >> trellis->state_bits & (trellis->groups - 1)) * trellis->group_size;
}

/* Compute the metrics of the states first..last after one frame, and return the least. */
ALWAYS_INLINE uint32_t relax(const pass_t *pass, uint32_t syndrome, const uint16_t *before,
                             uint16_t *after, uint32_t first, uint32_t last) {
    const trellis_t *trellis = pass->trellis;
    const uint32_t mask = pass->states - 1, size = trellis->group_size;
    uint32_t least = UNREACHED;
    for (uint32_t state = first; state <= last; state++) {
        uint32_t label = trellis->labels[state] ^ syndrome, best = UNREACHED;
        const uint32_t *offsets = trellis->offsets + group_start(trellis, label);
        const uint16_t *weights = trellis->weights + group_start(trellis, label);
        for (uint32_t i = 0; i < size; i++) {
            uint32_t metric = before[(label ^ offsets[i]) & mask] + weights[i];
            best = LESSER(best, metric);
        }
        after[state] = (uint16_t)best;
        least = LESSER(least, best);
    }
    return least;
}

/* One frame of the largest trellis takes minutes, so it must stop between its states. */
__attribute__((noinline)) static uint32_t relax_watched(pass_t *pass, uint32_t syndrome,
                                                        const uint16_t *before, uint16_t *after) {
    uint32_t least = UNREACHED, size = pass->trellis->group_size;
    for (uint32_t state = 0; state < pass->states && !watch_spend(pass->watch, size); state++) {
        uint32_t metric = relax(pass, syndrome, before, after, state, state);
        least = LESSER(least, metric);
    }
    return least;
}

/* Compute the metrics after one frame, and return what was taken off them. */
static uint32_t step(pass_t *pass, uint32_t syndrome, const uint16_t *before, uint16_t *after) {
    const uint32_t mask = pass->states - 1;
    uint32_t least = pass->frame_work > LONG_FRAME ? relax_watched(pass, syndrome, before, after)
                                                   : relax(pass, syndrome, before, after, 0, mask);
    for (uint32_t state = 0; state <= mask; state++)
        after[state] = (uint16_t)(after[state] == UNREACHED ? UNREACHED : after[state] - least);
    return least;
}

/* Fill the metrics of one stretch from its checkpoint. Returns false when stopped. */
static bool run_stretch(pass_t *pass, size_t stretch) {
    size_t first = stretch * pass->stretch, count = LESSER(pass->stretch, pass->frames - first);
    uint16_t *row = pass->metrics;
    memcpy(row, pass->checkpoints + stretch * pass->states, pass->states * sizeof *row);
    for (size_t t = first; t < first + count; t++, row += pass->states) {
        pass->taken += step(pass, pass->syndromes[t], row, row + pass->states);
        pass->watch->done += pass->share;
        if (watch_spend(pass->watch, pass->frame_work)) return false;
    }
    pass->last = row;
    return true;
}

static bool run_forward(pass_t *pass, uint32_t start) {
    for (uint32_t state = 0; state < pass->states; state++)
        pass->checkpoints[state] = start == ANY_STATE || state == start ? 0 : UNREACHED;
    pass->taken = 0;
    for (size_t stretch = 0; stretch < pass->stretches; stretch++) {
        if (stretch)
            memcpy(pass->checkpoints + stretch * pass->states, pass->last,
                   pass->states * sizeof *pass->last);
        if (!run_stretch(pass, stretch)) return false;
    }
    return true;
}

static uint64_t weight_to(const pass_t *pass, uint32_t state) {
    return pass->last[state] == UNREACHED ? NO_PATH : pass->taken + pass->last[state];
}

static void trace_back(pass_t *pass, uint32_t state, uint32_t *branches) {
    const trellis_t *trellis = pass->trellis;
    const uint32_t mask = pass->states - 1;
    for (size_t stretch = pass->stretches; stretch--;) {
        if (stretch + 1 < pass->stretches && !run_stretch(pass, stretch)) return;
        size_t first = stretch * pass->stretch;
        for (size_t t = LESSER(first + pass->stretch, pass->frames); t-- > first;) {
            const uint16_t *before = pass->metrics + (t - first) * pass->states;
            uint32_t label = trellis->labels[state] ^ pass->syndromes[t];
            uint32_t start = group_start(trellis, label), best = UINT32_MAX, chosen = start;
            for (uint32_t i = start; i < start + trellis->group_size; i++) {
                uint32_t metric = before[(label ^ trellis->offsets[i]) & mask] + trellis->weights[i];
                chosen = metric < best ? i : chosen;
                best = LESSER(best, metric);
            }
            branches[t] = chosen;
            state = (label ^ trellis->offsets[chosen]) & mask;
        }
    }
}

static uint32_t least_bound(const pass_t *pass) {
    uint32_t best = 0;
    for (uint32_t state = 1; state < pass->states; state++)
        if (pass->bounds[state] < pass->bounds[best]) best = state;
    return best;
}

/* The lightest path that ends where it starts. The lightest paths from anywhere bound the weight
 * for each end, so the ends are tried in that order, until none can do better. */
static bool decode_joined(pass_t *pass, uint32_t *branches) {
    uint64_t best = NO_PATH;
    for (uint32_t state; pass->bounds[state = least_bound(pass)] < best;) {
        pass->bounds[state] = NO_PATH;
        if (!run_forward(pass, state)) return false;
        if (weight_to(pass, state) >= best) continue;
        best = weight_to(pass, state);
        trace_back(pass, state, branches);
    }
    return best != NO_PATH;
}

static bool decode_shot(pass_t *pass, ends_t ends, uint32_t last_state, uint32_t *branches) {
    if (!run_forward(pass, ends == ENDS_GIVEN ? 0 : ANY_STATE)) return false;
    for (uint32_t state = 0; state < pass->states; state++)
        pass->bounds[state] = weight_to(pass, state);
    if (ends == ENDS_JOINED) return decode_joined(pass, branches);
    uint32_t state = ends == ENDS_GIVEN ? last_state & (pass->states - 1) : least_bound(pass);
    if (pass->bounds[state] == NO_PATH) return false;
    trace_back(pass, state, branches);
    return true;
}

bool viterbi_decode(const trellis_t *trellis, const viterbi_job_t *job, watch_t *watch) {
    pass_t pass = {.trellis = trellis, .watch = watch, .frames = job->frames};
    pass.states = UINT32_C(1) << trellis->state_bits;
    pass.frame_work = (uint64_t)pass.states * trellis->group_size;
    size_t row_bytes = pass.states * sizeof(uint16_t);
    /* Stretches shorter than the square root of the length would only need more checkpoints. */
    pass.stretch = GREATER(job->memory / row_bytes, 1);
    while (pass.stretch < job->frames / pass.stretch) pass.stretch *= 2;
    pass.stretch = LESSER(pass.stretch, job->frames);
    pass.stretches = (job->frames + pass.stretch - 1) / pass.stretch;
    double passes = (pass.stretches > 1 ? 2 : 1) * (job->ends == ENDS_JOINED ? pass.states + 1. : 1);
    pass.share = 1 / (passes * (double)job->frames * (double)job->shots);

    pass.metrics = malloc((pass.stretch + 1) * row_bytes);
    pass.checkpoints = malloc(pass.stretches * row_bytes);
    pass.bounds = malloc(pass.states * sizeof *pass.bounds);
    bool allocated = pass.metrics && pass.checkpoints && pass.bounds;
    for (size_t shot = 0; allocated && shot < job->shots && !watch_stopped(watch); shot++) {
        watch->done = (double)shot / (double)job->shots;
        pass.syndromes = job->syndromes + shot * job->frames;
        job->found[shot] = decode_shot(&pass, job->ends, job->last_states[shot],
                                       job->branches + shot * job->frames);
    }
    free(pass.metrics);
    free(pass.checkpoints);
    free(pass.bounds);
    return allocated;
}

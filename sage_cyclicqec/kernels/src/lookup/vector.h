/* The packing and the hashing of the syndromes of lookup.h. */
#ifndef CYCLICQEC_VECTOR_H
#define CYCLICQEC_VECTOR_H

#include "field.h"

enum { STEP_WORK = 4 }; /* for watch_spend: each word of a step may miss the cache */

ALWAYS_INLINE field_t syndrome_field(int p) { return field_of_width(p, p == 2 ? 1 : 8); }

/* The bucket of a vector, which depends on its checks alone. */
ALWAYS_INLINE uint32_t bucket_of(const uint64_t *vector, const uint64_t *checks, int words,
                                 int hash_bits) {
    uint64_t hash = 0;
    for (int i = 0; i < words; i++) {
        hash ^= vector[i] & checks[i];
        hash = (hash ^ hash >> 29) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return (uint32_t)(hash >> (64 - hash_bits));
}

#endif

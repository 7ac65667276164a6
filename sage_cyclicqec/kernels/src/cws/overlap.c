/* Meet in the middle: an error of weight w joins two syndromes when the ball of radius
 * floor(w / 2) around one meets the sphere of radius ceil(w / 2) around the other. */
#include <stdlib.h>

#include "cws.h"
#include "field.h"

enum { VISITS_PER_CHECK = 4096 };

typedef struct {
    const balls_t *balls;
    field_t field;
    slot_t *table;
    uint64_t slots, used, visits;
    uint32_t owner;
    bool storing;
    int64_t *pair;
    outcome_t outcome;
    watch_t *watch;
} walk_t;

ALWAYS_INLINE packed_t add(const walk_t *walk, packed_t x, packed_t y) {
    return (packed_t){lanes_add(&walk->field, x.low, y.low),
                      lanes_add(&walk->field, x.high, y.high)};
}

ALWAYS_INLINE uint64_t home_slot(const walk_t *walk, packed_t point) {
    uint64_t x = (point.low ^ point.high * UINT64_C(0x9e3779b97f4a7c15));
    x = (x ^ x >> 31) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 29) * UINT64_C(0x94d049bb133111eb);
    return (uint64_t)((unsigned __int128)x * walk->slots >> 64);
}

/* Look a point up, and store it if the walk does. False ends the walk. */
ALWAYS_INLINE bool visit(walk_t *walk, packed_t point) {
    if (UNLIKELY(++walk->visits % VISITS_PER_CHECK == 0) && watch_check(walk->watch)) {
        walk->outcome = OUTCOME_STOPPED;
        return false;
    }
    uint64_t i = home_slot(walk, point);
    for (; walk->table[i].owner; i = i + 1 < walk->slots ? i + 1 : 0) {
        const slot_t *slot = &walk->table[i];
        if (slot->low != point.low || slot->high != point.high) continue;
        if (slot->owner == walk->owner) return true;
        walk->pair[0] = slot->owner - 1;
        walk->pair[1] = walk->owner - 1;
        return false;
    }
    if (!walk->storing) return true;
    if (++walk->used == walk->slots) {
        walk->outcome = OUTCOME_NO_MEMORY;
        return false;
    }
    walk->table[i] = (slot_t){point.low, point.high, walk->owner};
    return true;
}

/* Visit what errors on exactly `radius` positions, from `first` on, make of a point. */
static bool visit_sphere(walk_t *walk, packed_t point, int first, int radius) {
    const balls_t *balls = walk->balls;
    if (!radius) return visit(walk, point);
    for (int position = first; position <= balls->positions - radius; position++) {
        const packed_t *images = balls->images + (size_t)position * balls->symbols;
        for (int symbol = 0; symbol < balls->symbols; symbol++) {
            packed_t next = add(walk, point, images[symbol]);
            if (radius == 1 ? !visit(walk, next)
                            : !visit_sphere(walk, next, position + 1, radius - 1))
                return false;
        }
    }
    return true;
}

outcome_t find_overlap(const balls_t *balls, int weight, uint64_t slots, int64_t pair[2],
                       watch_t *watch) {
    walk_t walk = {.balls = balls, .slots = slots, .pair = pair, .watch = watch};
    walk.field = field_of_width(balls->p, tight_width(balls->p));
    if (!(walk.table = calloc(slots, sizeof(slot_t)))) return OUTCOME_NO_MEMORY;

    bool going = true;
    int outer = (weight + 1) / 2;
    for (int radius = 0; going && radius <= outer; radius++) {
        walk.storing = radius <= weight / 2;
        for (uint32_t centre = 0; going && centre < balls->count; centre++) {
            if (radius == outer) watch_stage(watch, (double)centre / balls->count, 0);
            walk.owner = centre + 1;
            going = visit_sphere(&walk, balls->centres[centre], 0, radius);
        }
    }
    free(walk.table);
    return walk.outcome;
}

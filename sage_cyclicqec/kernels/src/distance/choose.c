#include "choose.h"

#include "clusters.h"
#include "supports.h"
#include "window.h"

/* Rounds of the look for sparser checks, and the eliminations in one. */
enum { MOST_LIGHTENINGS = 64, MOST_FUTILE_LIGHTENINGS = 8, ELIMINATIONS_PER_LIGHTENING = 5 };

/* That look may cost so many nanoseconds and a part of the work done, up to a part of that ahead. */
#define FREE_LIGHTENING 5e5
enum { DONE_PER_LIGHTENING = 3, AHEAD_PER_LIGHTENING = 10 };

/* Nanoseconds that the best plan so far must cost, for another method to be planned. */
#define WORTH_COLLISION 3e4
#define WORTH_BLOCKS 5e4
#define WORTH_CYCLIC_BLOCKS 2e6
#define WORTH_CLUSTERS 2e6
enum { ELIMINATIONS_PER_RANKING = 2 }; /* which the windows must repay as well */

static void plan_windows(front_t *front, plan_t *plan, double rival, arena_t *arena,
                         watch_t *watch) {
    int which = plan->method == METHOD_BLOCK_WINDOW;
    plan->cost = INFINITY;
    if (front->space.basis.field.p > MAX_LISTED_PRIME) return;
    if (!front->ranked[which])
        front->ranked[which] =
            window_ranks(&front->space, plan->method, front->ranks[which], arena, watch);
    if (!front->ranked[which]) return;
    window_plan(&front->space, front->ranks[which], plan, rival / front->surprise, arena, watch);
    plan->cost *= front->surprise;
}

/* A cluster has about this many ways to grow at each step. */
static double least_branching(const space_t *space) {
    const matrix_t *checks = &space->checks;
    int least = checks->length;
    for (int r = 0; r < checks->rows; r++)
        least = LESSER(least, matrix_weigh(checks, matrix_row(checks, r)));
    return checks->rows ? (least - 1.0) * space_symbols(space) * (1 - 1.0 / checks->field.p) : 0;
}

static double cost_of_clusters(front_t *front, const plan_t *plan, double rival, arena_t *arena,
                               watch_t *watch) {
    if (pow(least_branching(&front->space), plan->weight / 2) > rival) return INFINITY;
    return clusters_cost(&front->space, plan, arena, watch);
}

/* Looks for sparser checks too, while that is cheap beside both the work ahead and the work done.
 */
static void plan_clusters(front_t *front, plan_t *plan, double rival, arena_t *arena,
                          watch_t *watch) {
    space_t *space = &front->space;
    plan->cost = INFINITY;
    if (space->basis.field.p > MAX_LISTED_PRIME) return;
    plan->cost = cost_of_clusters(front, plan, rival, arena, watch);
    /* The tasks of a stopped plan are numbered by the present checks. */
    if (front->pending.weight && front->pending.method == METHOD_CLUSTERS) return;
    double round_cost = ELIMINATIONS_PER_LIGHTENING * matrix_elimination_cost(&space->checks);
    double allowance =
        plan->scramble ? INFINITY : front->spent / DONE_PER_LIGHTENING + FREE_LIGHTENING;
    for (int batch = 1; !watch_stopped(watch); batch *= 2) {
        double ahead = fmin(rival, plan->cost);
        double budget = plan->scramble ? INFINITY : fmin(allowance, ahead / AHEAD_PER_LIGHTENING);
        bool changed = false;
        for (int i = 0; i < batch && front->futile_lightenings < MOST_FUTILE_LIGHTENINGS &&
                        front->lightenings < MOST_LIGHTENINGS &&
                        (front->lightenings + 1) * round_cost < budget;
             i++) {
            bool lighter = lighten_checks(space, front->lightenings, arena, watch);
            if (watch_check(watch)) return;
            front->lightenings++;
            front->futile_lightenings = lighter ? 0 : front->futile_lightenings + 1;
            changed = true;
        }
        if (!changed) return;
        plan->cost = cost_of_clusters(front, plan, rival, arena, watch);
    }
}

static void plan_method(front_t *front, plan_t *plan, double rival, arena_t *arena,
                        watch_t *watch) {
    if (plan->method == METHOD_SUPPORTS)
        plan->cost = supports_cost(&front->space, plan, arena);
    else if (plan->method == METHOD_CLUSTERS)
        plan_clusters(front, plan, rival, arena, watch);
    else
        plan_windows(front, plan, rival, arena, watch);
}

/* Whether consecutive positions are a poor window, so that shuffling may beat the cyclic symmetry.
 */
static bool is_lopsided(const front_t *front) {
    const matrix_t *basis = &front->space.basis;
    int shortest = (basis->rows + basis->digits - 1) / basis->digits;
    return front->surprise > 1 || !front->ranked[0] || front->ranks[0][shortest] + 2 < basis->rows;
}

/* A method is considered only if the best cost so far would repay its planning. */
static bool is_worth_planning(const front_t *front, method_t method, double best) {
    double ranking = ELIMINATIONS_PER_RANKING * matrix_elimination_cost(&front->space.basis);
    bool cyclic = front->space.cyclic;
    switch (method) {
    case METHOD_COLLISION: return cyclic && best > WORTH_COLLISION + ranking;
    case METHOD_BLOCK_WINDOW:
        return best > (cyclic ? WORTH_CYCLIC_BLOCKS : WORTH_BLOCKS) + ranking &&
               (!cyclic || is_lopsided(front));
    case METHOD_CLUSTERS: return best > WORTH_CLUSTERS;
    default: return true;
    }
}

static void plan_cheapest(front_t *front, plan_t *plan, arena_t *arena, watch_t *watch) {
    const method_t methods[] = {METHOD_SUPPORTS, METHOD_COLLISION, METHOD_BLOCK_WINDOW,
                                METHOD_CLUSTERS};
    plan_t best = *plan;
    best.cost = INFINITY;
    for (int i = 0; i < 4 && !watch_stopped(watch); i++) {
        if (!is_worth_planning(front, methods[i], best.cost)) continue;
        plan_t candidate = *plan;
        candidate.method = methods[i];
        plan_method(front, &candidate, best.cost, arena, watch);
        if (candidate.cost < best.cost) best = candidate;
    }
    *plan = best;
}

void choose_plan(front_t *front, plan_t *plan, arena_t *arena, watch_t *watch) {
    if (plan->weight > MAX_WEIGHT || plan->method == METHOD_INFORMATION_SETS)
        plan->cost = INFINITY;
    else if (plan->method == METHOD_AUTOMATIC)
        plan_cheapest(front, plan, arena, watch);
    else
        plan_method(front, plan, INFINITY, arena, watch);
    if (watch_stopped(watch) || !(plan->cost < HOPELESS)) plan->cost = INFINITY;
}

bool follow_plan(hunt_t *hunt, plan_t *plan) {
    if (uses_windows(plan)) return window_run(hunt, plan);
    return plan->method == METHOD_SUPPORTS ? supports_run(hunt, plan) : clusters_run(hunt, plan);
}

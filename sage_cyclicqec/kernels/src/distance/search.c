#include "search.h"

#include "choose.h"
#include "sampling.h"

/* Each weight costs several times the one before, so the last is planned only from this close. */
enum { FARTHEST_LEAP = 16 };

/* Nanoseconds, as all costs are. */
#define CHEAP_LEAP 2e7       /* a plan for the last weight that is followed at once */
#define LONGEST_SAMPLING 1e8 /* one run of information sets */
#define FREE_SAMPLING 2e7    /* beyond LEAST_SAMPLING_SHARE */
#define OPENING_COST 10      /* sampling before any plan, doubled for each unit of weight */
#define LONGEST_OPENING 1e6
#define FREE_OVERRUN 1e6     /* beyond PATIENCE */
#define FIRST_REPLANNING 1e7 /* the work after which the plans are first made again */

/* Ratios of costs. */
#define LEAST_SURPRISE 1.5      /* counted to estimated, from which the estimates are corrected */
#define PATIENCE 3              /* counted to estimated, at which a plan is paused */
#define REPLANNING_GROWTH 4     /* work done to that at the latest planning */
#define WORTH_RESTARTING 0.9    /* a fresh plan to the rest of a stopped one */
#define LEAP_PER_WARY_STEP 10   /* a cheap leap to a step that still comes first */
#define LEAP_PER_STEP 30        /* a leap to the dearest step that comes before it */
#define TIME_PER_LEAP 2         /* the time left to an affordable leap */
#define SAMPLE_PER_OPENING 10   /* the dearest information set to the opening that tries it */
#define MOST_SAMPLING_SHARE 0.1 /* sampling to the proof */
#define LEAST_SAMPLING_SHARE 0.01
#define CALL_PER_SAMPLING 4 /* a call that is too short for the proof to its sampling */

/* A stopped job builds its lists again, so a short call keeps them short. */
#define BYTES_PER_SECOND 4e8
#define SHORT_CALL_BYTES 16e6

/* A set-up that is stopped leaves nothing, so no time limit ends it before this much work. */
#define SET_UP_SECONDS 0.05

struct search {
    arena_t lasting, scratch;
    code_t code;
    front_t fronts[2];
    int front_count, length, upper;
    int64_t *witness;
    report_t report;
};

/* One call. */
typedef struct {
    search_t *search;
    const settings_t *settings;
    plan_t blank;
    plan_t plans[2][2]; /* for each front, the latest for its next weight and for its last */
    double planned_at[2];
    double sampling_seconds;
    watch_t watch;
} session_t;

report_t search_report(const search_t *search) {
    report_t report = search->report;
    report.lower = report.upper = search->upper;
    for (int i = 0; i < search->front_count; i++)
        report.lower = LESSER(report.lower, search->fronts[i].lower);
    report.peak_bytes = search->scratch.peak;
    return report;
}

const int64_t *search_witness(const search_t *search) { return search->witness; }

static int poll_listener(void *context) {
    session_t *session = context;
    report_t report = search_report(session->search);
    report.fraction = fmax(report.fraction, watch_fraction(&session->watch));
    return session->settings->listener(session->settings->context, &report);
}

static void open_session(session_t *session, search_t *search, const settings_t *settings) {
    double memory =
        fmin(settings->memory, fmax(SHORT_CALL_BYTES, settings->seconds * BYTES_PER_SECOND));
    *session = (session_t){.search = search, .settings = settings};
    session->blank =
        (plan_t){.method = settings->method, .memory = memory, .scramble = settings->scramble};
    watch_start(&session->watch, settings->seconds, settings->listener ? poll_listener : NULL,
                session);
}

static void set_witness(search_t *search, const space_t *space, const uint64_t *word) {
    const matrix_t *basis = &space->basis;
    search->upper = matrix_weigh(basis, word);
    memset(search->witness, 0, sizeof(int64_t) * 2 * search->length);
    FOR_EACH_NONZERO(column, &basis->field, word, basis->words) {
        int half = basis->digits == 2 ? column % 2 : space->half;
        search->witness[half * search->length + column / basis->digits] =
            (int64_t)row_get(&basis->field, word, column);
    }
}

static void raise_front(front_t *front, int lower) {
    front->lower = space_weight_from(&front->space, GREATER(front->lower, lower));
    if (front->pending.weight < front->lower) front->pending.weight = 0;
}

void search_raise_lower(search_t *search, int lower) {
    for (int i = 0; i < search->front_count; i++) raise_front(&search->fronts[i], lower);
}

void search_adopt(search_t *search, const search_t *other) {
    search_raise_lower(search, search_report(other).lower);
    if (other->upper >= search->upper) return;
    search->upper = other->upper;
    memcpy(search->witness, other->witness, sizeof(int64_t) * 2 * search->length);
}

static void open_front(search_t *search, front_t *front, const space_t *space, watch_t *watch) {
    const matrix_t *basis = &space->basis;
    uint64_t *scratch = TAKE(&search->lasting, uint64_t, basis->words);
    front->space = *space;
    front->surprise = 1;
    for (int i = 0; i < 2; i++) front->ranks[i] = TAKE(&search->lasting, int, search->length + 1);
    raise_front(front, 1);
    for (int r = 0; r < basis->rows; r++) {
        const uint64_t *word = matrix_row(basis, r);
        if (matrix_weigh(basis, word) < search->upper &&
            !watch_spend(watch, matrix_size(&space->trivial)) &&
            !matrix_contains(&space->trivial, word, scratch))
            set_witness(search, space, word);
    }
    search->report.cyclic = space->cyclic;
    search->report.linear = space->linear;
    search->report.css = basis->digits == 1;
}

typedef struct {
    const settings_t *settings;
    int length;
    double deadline;
    double spared_until; /* on the thread's own clock, which a busy machine does not hurry */
} set_up_t;

static int poll_set_up(void *context) {
    const set_up_t *set_up = context;
    const settings_t *settings = set_up->settings;
    report_t report = {.lower = 1, .upper = set_up->length + 1};
    if (settings->listener && settings->listener(settings->context, &report)) return true;
    return clock_seconds() >= set_up->deadline &&
           seconds_on(CLOCK_THREAD_CPUTIME_ID) >= set_up->spared_until;
}

static status_t set_up(search_t *search, const int64_t *generators, int count, uint64_t p,
                       target_t target, const settings_t *settings) {
    set_up_t limits = {settings, search->length, clock_seconds() + settings->seconds,
                       seconds_on(CLOCK_THREAD_CPUTIME_ID) + SET_UP_SECONDS};
    watch_t watch;
    watch_start(&watch, INFINITY, poll_set_up, &limits);
    arena_t *arena = &search->lasting;
    jmp_buf escape;
    arena->escape = &escape;
    if (setjmp(escape)) return STATUS_NO_MEMORY;

    space_t spaces[2];
    matrix_t given = matrix_from_integers(arena, p, generators, count, search->length, &watch);
    search->witness = TAKE_ZEROED(arena, int64_t, 2 * search->length);
    search->front_count = spaces_of_code(spaces, &search->code, &given, target, arena, &watch);
    for (int i = 0; i < search->front_count; i++)
        open_front(search, &search->fronts[i], &spaces[i], &watch);
    return watch_stopped(&watch) ? STATUS_STOPPED : STATUS_DONE;
}

status_t search_new(search_t **result, const int64_t *generators, int count, int length, uint64_t p,
                    target_t target, const settings_t *settings) {
    search_t *search = calloc(1, sizeof *search);
    if (!search) return STATUS_NO_MEMORY;
    search->length = length;
    search->upper = length + 1;
    status_t status = set_up(search, generators, count, p, target, settings);
    if (status == STATUS_DONE)
        *result = search;
    else
        search_free(search);
    return status;
}

void search_free(search_t *search) {
    if (search) arena_release(&search->lasting, NULL);
    free(search);
}

static void open_hunt(hunt_t *hunt, session_t *session, const front_t *front, int weight) {
    arena_t *arena = &session->search->scratch;
    *hunt = (hunt_t){.space = &front->space,
                     .weight = weight,
                     .threads = session->settings->threads,
                     .avx2 = !session->settings->portable && cpu_has_avx2(),
                     .arena = arena,
                     .watch = &session->watch,
                     .lock = PTHREAD_MUTEX_INITIALIZER,
                     .found_task = NOT_FOUND,
                     .effort_limit = INFINITY,
                     .found = TAKE(arena, uint64_t, front->space.basis.words)};
}

static bool close_hunt(hunt_t *hunt, search_t *search) {
    bool found = hunt_found(hunt);
    if (found) set_witness(search, hunt->space, hunt->found);
    pthread_mutex_destroy(&hunt->lock);
    arena_release(&search->scratch, NULL);
    return found;
}

/* Try as many information sets again as so far, within a total cost. */
static void sample(session_t *session, front_t *front, double budget) {
    double wanted = ceil(budget / sampling_cost(&front->space)) - (double)front->samples;
    double most = fmin((double)front->samples, LONGEST_SAMPLING / sampling_cost(&front->space));
    double start = clock_seconds();
    hunt_t hunt;
    open_hunt(&hunt, session, front, session->search->upper - 1);
    front->samples = sampling_run(&hunt, session->settings->seed, front->samples,
                                  front->samples + (uint64_t)fmax(1, fmin(wanted, most)));
    close_hunt(&hunt, session->search);
    session->sampling_seconds += clock_seconds() - start;
}

static void learn_cost(session_t *session, front_t *front, double factor) {
    if (factor < LEAST_SURPRISE) return;
    front->surprise *= factor;
    front->pending.cost *= factor;
    plan_t *plans = session->plans[front - session->search->fronts];
    plans[0].weight = plans[1].weight = 0;
}

/* Returns whether a word was found. A plan is paused once it takes `patience` times its cost. */
static bool settle(session_t *session, front_t *front, const plan_t *plan, double patience) {
    hunt_t hunt;
    front->pending = *plan;
    open_hunt(&hunt, session, front, plan->weight);
    hunt.effort_limit = patience * plan->cost + FREE_OVERRUN;
    bool cleared = follow_plan(&hunt, &front->pending);
    double effort = (double)atomic_load(&hunt.effort);
    front->spent += fmax(effort, plan->cost * (front->pending.done - plan->done));
    learn_cost(session, front, effort / plan->cost);
    bool found = close_hunt(&hunt, session->search);
    watch_stage(&session->watch, 0, 0);
    if (found)
        front->pending.weight = 0;
    else if (cleared)
        raise_front(front, front->pending.weight + 1);
    return found;
}

static plan_t plan_for(session_t *session, front_t *front, int weight, bool last) {
    plan_t *plans = session->plans[front - session->search->fronts];
    /* More work done allows a longer look for sparse checks, which can change every plan. */
    double *planned_at = &session->planned_at[front - session->search->fronts];
    if (front->spent > REPLANNING_GROWTH * *planned_at + FIRST_REPLANNING) {
        *planned_at = front->spent;
        plans[0].weight = plans[1].weight = 0;
    }
    if (plans[!last].weight == weight) return plans[!last];
    if (plans[last].weight != weight) {
        plans[last] = session->blank;
        plans[last].weight = weight;
        choose_plan(front, &plans[last], &session->search->scratch, &session->watch);
    }
    return plans[last];
}

/* The heaviest word that would still change the answer. */
static int last_weight(const session_t *session, const front_t *front) {
    int below = session->settings->below, upper = session->search->upper;
    return space_weight_up_to(&front->space, (below ? LESSER(below, upper) : upper) - 1);
}

static double last_cost(session_t *session, front_t *front) {
    int weight = last_weight(session, front);
    if (weight < front->lower) return 0;
    if (weight > front->lower + FARTHEST_LEAP) return INFINITY;
    return plan_for(session, front, weight, true).cost;
}

static double cost_left(const plan_t *plan) { return plan->cost * (1 - plan->done); }

static double time_left(const session_t *session) {
    return 1e9 * (session->watch.deadline - clock_seconds());
}

static bool can_resume(const session_t *session, const front_t *front) {
    const plan_t *pending = &front->pending;
    method_t method = session->settings->method;
    return pending->weight && pending->memory <= session->settings->memory &&
           (method == METHOD_AUTOMATIC || method == pending->method);
}

/* Settling a weight settles all below it. The lighter ones are still worth their small cost, for
 * the bounds they give on the way, until the last is cheap or near. Once work has been cut short,
 * the cheapest come first in any case: even planning the last may take longer than a call. */
static plan_t next_plan(session_t *session, front_t *front) {
    int last = last_weight(session, front);
    if (can_resume(session, front) && front->pending.weight <= last) {
        plan_t fresh = plan_for(session, front, front->pending.weight, false);
        bool wasteful = fresh.cost < WORTH_RESTARTING * cost_left(&front->pending);
        return wasteful ? fresh : front->pending;
    }
    front->pending.weight = 0;
    if (front->wary) {
        plan_t step = plan_for(session, front, front->lower, false);
        if (step.cost < fmin(CHEAP_LEAP, time_left(session)) / LEAP_PER_WARY_STEP) return step;
    }
    double leap = last_cost(session, front);
    bool affordable = leap < time_left(session) / TIME_PER_LEAP;
    if (affordable && leap < CHEAP_LEAP) return plan_for(session, front, last, true);
    plan_t step = plan_for(session, front, front->lower, false);
    bool near = step.cost > leap / LEAP_PER_STEP;
    return affordable && near ? plan_for(session, front, last, true) : step;
}

static void announce(session_t *session, front_t *front, const plan_t *plan) {
    search_t *search = session->search;
    report_t *report = &search->report;
    if (report->weight != plan->weight || report->method != plan->method ||
        report->seconds != 1e-9 * plan->cost)
        report->stage++;
    report->method = plan->method;
    report->weight = plan->weight;
    report->fraction = plan->done;
    report->seconds = 1e-9 * plan->cost;
    report->later_seconds = 0;
    if (plan->cost < CHEAP_LEAP) return;
    for (front_t *other = search->fronts; other < search->fronts + search->front_count; other++)
        if (other != front || plan->weight < last_weight(session, front))
            report->later_seconds += 1e-9 * last_cost(session, other);
}

static front_t *weakest_front(session_t *session) {
    search_t *search = session->search;
    front_t *weakest = NULL;
    if (search->upper < session->settings->below) return NULL;
    for (front_t *front = search->fronts; front < search->fronts + search->front_count; front++)
        if (front->lower <= last_weight(session, front) &&
            (!weakest || front->lower < weakest->lower))
            weakest = front;
    return weakest;
}

static front_t *least_sampled_front(search_t *search) {
    front_t *x = &search->fronts[0], *y = &search->fronts[search->front_count - 1];
    if (x->lower >= search->upper || y->lower >= search->upper) return x->lower < y->lower ? x : y;
    return x->samples <= y->samples ? x : y;
}

static double cost_of_samples(const front_t *front) {
    return (double)front->samples * sampling_cost(&front->space);
}

/* A lighter witness would make the proof several times cheaper, so sampling gets a share of its
 * cost. If the proof cannot end within this call, sampling gets a share of the call as well. */
static double sampling_budget(const session_t *session, const front_t *front, const plan_t *plan) {
    const settings_t *settings = session->settings;
    double share = fmin(MOST_SAMPLING_SHARE * plan->cost,
                        LEAST_SAMPLING_SHARE * plan->cost + FREE_SAMPLING) /
                   session->search->front_count;
    if (cost_left(plan) / settings->threads <= time_left(session)) return share;
    double spare = 1e9 * (settings->seconds / CALL_PER_SAMPLING - session->sampling_seconds);
    return fmax(share, cost_of_samples(front) + spare);
}

/* A leap that looked cheap has skipped all lighter weights. If it does not end as planned, drop it
 * this once, so that the lower bound does not stay at 1 for as long as it takes. */
static void grow_wary(front_t *front) {
    plan_t *pending = &front->pending;
    bool looked_cheap = pending->cost < CHEAP_LEAP * front->surprise;
    if (!front->wary && looked_cheap && pending->weight > front->lower) pending->weight = 0;
    front->wary = true;
}

/* Sample and settle weights in turn, until no front could change the answer. */
static status_t narrow(session_t *session, void *unused) {
    (void)unused;
    search_t *search = session->search;
    method_t method = session->settings->method;
    for (front_t *front; (front = weakest_front(session));) {
        if (watch_check(&session->watch)) return STATUS_STOPPED;
        front_t *neglected = least_sampled_front(search);
        /* Planning takes time too, and more for heavier words, so get a fair upper bound first. */
        double opening = fmin(ldexp(OPENING_COST, last_weight(session, front) + 1), LONGEST_OPENING);
        double margin = sampling_cost(&neglected->space) / SAMPLE_PER_OPENING;
        if (cost_of_samples(neglected) + margin < opening) {
            sample(session, neglected, opening);
            continue;
        }
        plan_t plan = next_plan(session, front);
        announce(session, front, &plan);
        if (watch_stopped(&session->watch)) {
            grow_wary(front);
            return STATUS_STOPPED;
        }
        bool forced = method != METHOD_AUTOMATIC && method != METHOD_INFORMATION_SETS;
        if (forced && plan.cost == INFINITY) return STATUS_BEYOND;
        double budget = sampling_budget(session, neglected, &plan);
        if (cost_of_samples(neglected) + sampling_cost(&neglected->space) <= budget)
            sample(session, neglected, budget);
        else
            settle(session, front, &plan, forced ? INFINITY : PATIENCE);
        if (front->pending.weight) grow_wary(front);
    }
    return STATUS_DONE;
}

static status_t guarded(search_t *search, const settings_t *settings,
                        status_t (*work)(session_t *, void *), void *argument) {
    session_t session;
    jmp_buf escape;
    open_session(&session, search, settings);
    search->scratch.escape = &escape;
    if (!setjmp(escape)) return work(&session, argument);
    arena_release(&search->scratch, NULL);
    return STATUS_NO_MEMORY;
}

status_t search_run(search_t *search, const settings_t *settings) {
    return guarded(search, settings, narrow, NULL);
}

static status_t offer(session_t *session, void *row) {
    search_t *search = session->search;
    arena_t *arena = &search->scratch;
    uint64_t p = search->code.stabilizer.field.p;
    space_t line = {.basis = matrix_from_integers(arena, p, row, 1, search->length, &session->watch)};
    const uint64_t *word = line.basis.data;
    int weight = matrix_weigh(&line.basis, word);
    status_t status = STATUS_DONE;
    if (!code_has_word(&search->code, word, TAKE(arena, uint64_t, line.basis.words)))
        status = STATUS_OUTSIDE;
    else if (weight < search_report(search).lower)
        status = STATUS_TOO_LIGHT;
    else if (weight < search->upper)
        set_witness(search, &line, word);
    arena_release(arena, NULL);
    return status;
}

status_t search_offer(search_t *search, const int64_t *row) {
    return guarded(search, &(settings_t){.seconds = INFINITY}, offer, (void *)row);
}

static status_t decide(session_t *session, void *result) {
    search_t *search = session->search;
    int *found = result;
    for (int i = 0; i < search->front_count && !*found; i++) {
        front_t *front = &search->fronts[i];
        int weight = space_weight_up_to(&front->space, session->settings->below - 1);
        if (weight < front->lower) continue;
        bool resuming = can_resume(session, front) && front->pending.weight == weight;
        if (!resuming) front->pending.weight = 0;
        plan_t plan = resuming ? front->pending : plan_for(session, front, weight, true);
        if (watch_stopped(&session->watch)) return STATUS_STOPPED;
        if (plan.cost == INFINITY) return STATUS_BEYOND;
        announce(session, front, &plan);
        *found = settle(session, front, &plan, INFINITY);
        if (!*found && front->lower <= weight) return STATUS_STOPPED;
    }
    return STATUS_DONE;
}

status_t search_decide(search_t *search, const settings_t *settings, int weight, int *found) {
    settings_t own = *settings;
    own.below = LESSER(weight, search->length) + 1;
    *found = false;
    return guarded(search, &own, decide, found);
}

static status_t estimate(session_t *session, void *result) {
    double *seconds = result;
    for (int i = 0; i < session->search->front_count; i++)
        *seconds += 1e-9 * last_cost(session, &session->search->fronts[i]);
    return watch_stopped(&session->watch) ? STATUS_STOPPED : STATUS_DONE;
}

status_t search_estimate(search_t *search, const settings_t *settings, double *seconds) {
    *seconds = 0;
    return guarded(search, settings, estimate, seconds);
}

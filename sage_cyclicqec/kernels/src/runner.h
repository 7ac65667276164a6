/* Numbered tasks on several threads, under a deadline and a caller who may interrupt. */
#ifndef CYCLICQEC_RUNNER_H
#define CYCLICQEC_RUNNER_H

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>

enum { MAX_THREADS = 256 };
#define POLL_SECONDS 0.05
enum { WORK_PER_CHECK = 1 << 18 }; /* in operations on words, of about a nanosecond each */

/* Called now and then on the thread that started the work. A non-zero result stops the work. */
typedef int (*poll_t)(void *context);

typedef struct {
    double deadline, next_poll;
    poll_t poll;
    void *context;
    pthread_t owner;
    atomic_bool stopped;
    /* For progress: the running batch of tasks takes the work from `done` to `done + share`. */
    double done, share;
    uint64_t tasks;
    uint64_t work; /* since watch_spend last read the clock */
    _Alignas(64) _Atomic uint64_t next_task;
} watch_t;

static inline double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static inline double clock_seconds(void) { return seconds_on(CLOCK_MONOTONIC); }

static inline void watch_start(watch_t *watch, double seconds, poll_t poll, void *context) {
    double now = clock_seconds();
    *watch = (watch_t){.deadline = now + seconds,
                       .next_poll = now + POLL_SECONDS,
                       .poll = poll,
                       .context = context,
                       .owner = pthread_self()};
}

/* Whether a stop has been noticed already. */
static inline bool watch_stopped(watch_t *watch) {
    return atomic_load_explicit(&watch->stopped, memory_order_relaxed);
}

/* Whether to stop. It reads the clock, so call it every few microseconds at most. */
static inline bool watch_check(watch_t *watch) {
    if (watch_stopped(watch)) return true;
    double now = clock_seconds();
    bool stop = now >= watch->deadline;
    if (!stop && watch->poll && pthread_equal(pthread_self(), watch->owner) &&
        now >= watch->next_poll) {
        watch->next_poll = now + POLL_SECONDS;
        stop = watch->poll(watch->context);
    }
    if (stop) atomic_store(&watch->stopped, true);
    return stop;
}

/* Count some work, and say whether to stop. Only the thread that started the watch may call it. */
static inline bool watch_spend(watch_t *watch, uint64_t work) {
    if ((watch->work += work) < WORK_PER_CHECK) return watch_stopped(watch);
    watch->work = 0;
    return watch_check(watch);
}

/* Say which part of the whole the next batch of tasks stands for. */
static inline void watch_stage(watch_t *watch, double done, double share) {
    watch->done = done;
    watch->share = share;
    watch->tasks = 0;
}

static inline double watch_fraction(watch_t *watch) {
    uint64_t started = atomic_load(&watch->next_task);
    if (!watch->tasks) return watch->done;
    if (started > watch->tasks) started = watch->tasks;
    return watch->done + watch->share * (double)started / (double)watch->tasks;
}

/* Do one task, as worker 0, 1, ... Returning false leaves it unfinished and ends the batch. */
typedef bool (*task_t)(void *context, int worker, uint64_t task);

typedef struct {
    watch_t *watch;
    task_t run;
    void *context;
    atomic_bool closed;
    atomic_int busy;
} batch_t;

typedef struct {
    batch_t *batch;
    int index;
    uint64_t unfinished;
    pthread_t thread;
} batch_worker_t;

static inline void *batch_work(void *argument) {
    batch_worker_t *worker = argument;
    batch_t *batch = worker->batch;
    while (!atomic_load(&batch->closed) && !watch_check(batch->watch)) {
        uint64_t task = atomic_fetch_add(&batch->watch->next_task, 1);
        if (task >= batch->watch->tasks) break;
        if (!batch->run(batch->context, worker->index, task)) {
            worker->unfinished = task;
            atomic_store(&batch->closed, true);
        }
    }
    atomic_fetch_sub(&batch->busy, 1);
    return NULL;
}

/* Run tasks first..count-1, started in order. Every task below the result has been finished. */
static inline uint64_t run_tasks(watch_t *watch, int threads, uint64_t first, uint64_t count,
                                 task_t run, void *context) {
    batch_t batch = {.watch = watch, .run = run, .context = context, .busy = 1};
    batch_worker_t workers[MAX_THREADS];
    watch->tasks = count;
    atomic_store(&watch->next_task, first);
    workers[0] = (batch_worker_t){.batch = &batch, .unfinished = count};

    int started = 1;
    if (threads > 1) {
        /* Signals must reach the caller's thread, whose handlers expect them. */
        sigset_t all, before;
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &before);
        for (; started < threads && started < MAX_THREADS; started++) {
            batch_worker_t *worker = &workers[started];
            *worker = (batch_worker_t){.batch = &batch, .index = started, .unfinished = count};
            atomic_fetch_add(&batch.busy, 1);
            if (pthread_create(&worker->thread, NULL, batch_work, worker)) {
                atomic_fetch_sub(&batch.busy, 1);
                break;
            }
        }
        pthread_sigmask(SIG_SETMASK, &before, NULL);
    }
    batch_work(&workers[0]);
    while (atomic_load(&batch.busy) && !watch_check(watch))
        nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);

    for (int i = 1; i < started; i++) pthread_join(workers[i].thread, NULL);
    uint64_t reached = atomic_load(&watch->next_task);
    for (int i = 0; i < started; i++)
        if (workers[i].unfinished < reached) reached = workers[i].unfinished;
    return reached;
}

#endif

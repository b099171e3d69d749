#ifdef _WIN32
#include <windows.h>
#else
#define _GNU_SOURCE 1 // NOLINT: the C library's switch for sched_getaffinity()
#include <sched.h>
#include <signal.h>
#include <unistd.h>
#endif

#include "study/team.h"

#include <pthread.h>
#include <time.h>

enum { POLL_NANOSECONDS = 20000000, SECOND = 1000000000 };

// All but the first three fields are guarded by the lock, as is each worker.
typedef struct {
  dn_context *host;
  const dn_task *task;
  bool alone; // The host's thread is the only worker.
  pthread_mutex_t lock;
  pthread_cond_t asked, answered;
  uint32_t next, end, running;
  double done; // Items, with the shares of those begun.
  dn_status failure;
} team;

struct dn_worker {
  team *team;
  pthread_t thread;
  uint32_t item;
  double counted; // The share of its item that is in `done`; 1 between items.
  bool (*errand)(void *data);
  void *data;
};

uint32_t dn_processors(void) {
#ifdef _WIN32
  SYSTEM_INFO system;
  GetSystemInfo(&system);
  return system.dwNumberOfProcessors;
#else
#ifdef CPU_COUNT
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return (uint32_t)CPU_COUNT(&allowed);
  }
#endif
  const long online = sysconf(_SC_NPROCESSORS_ONLN);
  return online > 0 ? (uint32_t)online : 1;
#endif
}

// The host's thread holds the lock, but not while it runs the host's code: the
// errand of `asking`, if any, and then the poll.
static void attend(team *t, dn_worker *asking) {
  const double done = t->done;
  const bool needed = asking != NULL && asking->item < t->end;
  pthread_mutex_unlock(&t->lock);
  const bool refused = needed && !asking->errand(asking->data);
  t->host->progress = done / t->task->items;
  dn_poll(t->host);
  pthread_mutex_lock(&t->lock);
  t->end = t->host->status != DN_OK ? 0
           : refused                ? dn_min(t->end, asking->item)
                                    : t->end;
  if (asking != NULL) {
    asking->errand = NULL;
    pthread_cond_broadcast(&t->answered);
  }
}

static void count_progress(dn_worker *me, double share) {
  me->team->done += share - me->counted;
  me->counted = share;
}

static bool keep_going(void *data, double share) {
  dn_worker *me = data;
  team *t = me->team;
  pthread_mutex_lock(&t->lock);
  count_progress(me, share);
  if (t->alone) {
    attend(t, NULL);
  }
  const bool wanted = me->item < t->end;
  pthread_mutex_unlock(&t->lock);
  return wanted;
}

uint32_t dn_take(dn_worker *me) {
  team *t = me->team;
  pthread_mutex_lock(&t->lock);
  const uint32_t item = t->next < t->end ? t->next++ : t->task->items;
  pthread_mutex_unlock(&t->lock);
  return item;
}

bool dn_begin(dn_worker *me, uint32_t item) {
  team *t = me->team;
  pthread_mutex_lock(&t->lock);
  count_progress(me, 1);
  const bool wanted = item < t->end;
  if (wanted) {
    me->item = item;
    me->counted = 0;
  }
  pthread_mutex_unlock(&t->lock);
  return wanted;
}

void dn_ask_host(dn_worker *me, bool (*errand)(void *data), void *data) {
  team *t = me->team;
  pthread_mutex_lock(&t->lock);
  me->errand = errand;
  me->data = data;
  if (t->alone) {
    attend(t, me);
  }
  pthread_cond_signal(&t->asked);
  while (me->errand != NULL) {
    pthread_cond_wait(&t->answered, &t->lock);
  }
  pthread_mutex_unlock(&t->lock);
}

typedef struct {
  dn_worker worker;
  dn_context ctx; // Until the thread has a copy on its own stack.
} seat;

static void *work(void *data) {
  seat *s = data;
  team *t = s->worker.team;
  dn_context ctx = s->ctx;
  t->task->work(&s->worker, &ctx, t->task->data);
  dn_close(&ctx);
  pthread_mutex_lock(&t->lock);
  // A worker is interrupted only because its item is no longer wanted.
  if (ctx.status != DN_OK && ctx.status != DN_INTERRUPTED) {
    t->failure = ctx.status;
    t->end = 0;
  }
  t->running--;
  pthread_cond_signal(&t->asked);
  pthread_mutex_unlock(&t->lock);
  return NULL;
}

// Returns the number started. Signals are left to the host's thread.
static uint32_t start_threads(seat *seats, uint32_t count, size_t stack_bytes) {
  pthread_attr_t options;
  if (pthread_attr_init(&options) != 0) {
    return 0;
  }
  if (stack_bytes > 0) {
    (void)pthread_attr_setstacksize(&options, stack_bytes);
  }
#ifndef _WIN32
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
#endif
  uint32_t started = 0;
  while (started < count &&
         pthread_create(&seats[started].worker.thread, &options, work,
                        seats + started) == 0) {
    started++;
  }
#ifndef _WIN32
  pthread_sigmask(SIG_SETMASK, &before, NULL);
#endif
  pthread_attr_destroy(&options);
  return started;
}

// Runs the workers' errands, and stays awake to Ctrl-C, until they have ended.
static void serve(team *t, seat *seats, uint32_t count) {
  while (t->running > 0) {
    bool idle = true;
    for (uint32_t i = 0; i < count; i++) {
      if (seats[i].worker.errand != NULL) {
        attend(t, &seats[i].worker);
        idle = false;
      }
    }
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + POLL_NANOSECONDS) / SECOND;
    until.tv_nsec = (until.tv_nsec + POLL_NANOSECONDS) % SECOND;
    if (idle && pthread_cond_timedwait(&t->asked, &t->lock, &until) != 0) {
      attend(t, NULL);
    }
  }
}

bool dn_team_run(dn_context *host, const dn_task *task) {
  const uint32_t wanted = dn_max(1, dn_min(task->threads, task->items));
  seat *seats = dn_alloc(host, wanted, sizeof *seats);
  if (seats == NULL) {
    return true;
  }
  team t = {.host = host,
            .task = task,
            .lock = PTHREAD_MUTEX_INITIALIZER,
            .asked = PTHREAD_COND_INITIALIZER,
            .answered = PTHREAD_COND_INITIALIZER,
            .end = task->items};
  for (seat *s = seats; s < seats + wanted; s++) {
    *s = (seat){{.team = &t, .counted = 1}, dn_open(0, 0)};
    s->ctx.scalar = host->scalar;
    s->ctx.failing_request = host->failing_request;
    s->ctx.work_since_poll = host->work_since_poll;
    s->ctx.callback = keep_going;
    s->ctx.callback_data = &s->worker;
  }
  pthread_mutex_lock(&t.lock);
  const uint32_t started =
      wanted > 1 ? start_threads(seats, wanted, task->stack_bytes) : 0;
  t.running = started;
  serve(&t, seats, started);
  pthread_mutex_unlock(&t.lock);
  for (uint32_t i = 0; i < started; i++) {
    pthread_join(seats[i].worker.thread, NULL);
  }
  if (started == 0) {
    t.alone = true;
    t.running = 1;
    work(seats);
  }
  pthread_cond_destroy(&t.asked);
  pthread_cond_destroy(&t.answered);
  pthread_mutex_destroy(&t.lock);
  dn_free(host, seats);
  dn_fail(host, t.failure);
  return wanted == 1 || started == wanted;
}

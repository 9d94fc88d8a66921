// Pausing, cancelling, limits, progress and counts.
#include "check.h"

#include <signal.h>
#include <sys/time.h>

static congrua_cancel *cancel;

// The reference engine, so that a search lasts for many slices.
static congrua_job *slow_count(size_t max_index, const congrua_control *control) {
  congrua_query *asked = query("plactic-3", CONGRUA_RIGHT, max_index);
  congrua_job *job;
  OK(congrua_query_set_engine(asked, "reference", &message));
  OK(congrua_query_count(asked, control, &job, &message));
  congrua_query_free(asked);
  return job;
}

static void pausing(size_t number_of_threads) {
  congrua_control *control = threads(number_of_threads);
  congrua_job *job = slow_count(5, control);
  congrua_control_free(control);
  congrua_count *found;
  GIVES(CONGRUA_PAUSED, congrua_job_run(job, 0, &message));
  INVALID(congrua_job_count(job, &found, &message), "the job has no result");

  uint64_t so_far = 0;
  while (congrua_job_run(job, 0.002, &message) == CONGRUA_PAUSED) {
    congrua_progress *progress;
    char *stage;
    double elapsed;
    OK(congrua_job_progress(job, &progress, &message));
    OK(congrua_progress_stage(progress, &stage, &message));
    OK(congrua_progress_elapsed(progress, &elapsed, &message));
    OK(congrua_progress_found(progress, &found, &message));
    uint64_t now = value(found);
    CHECK(contains(stage, "search") && elapsed > 0 && so_far <= now && now <= 10067);
    so_far = now;
    congrua_progress_free(progress);
  }
  congrua_counts *counts;
  INVALID(congrua_job_counts(job, &counts, &message), "is not a list of counts");
  CHECK(counted(job) == 10067);
}

static void no_estimate_yet(void) {
  congrua_job *job = slow_count(5, NULL);
  congrua_progress *progress;
  double estimate;
  OK(congrua_job_progress(job, &progress, &message));
  congrua_job_free(job);
  GIVES(CONGRUA_NO_VALUE, congrua_progress_share(progress, &estimate, &message));
  GIVES(CONGRUA_NO_VALUE, congrua_progress_time_left(progress, &estimate, &message));
  congrua_progress_free(progress);
}

static void on_alarm(int number) {
  (void)number;
  congrua_cancel_set(cancel);
}

static void cancelling(void) {
  congrua_control *control = threads(2);
  OK(congrua_cancel_new(&cancel, &message));
  OK(congrua_control_set_cancel(control, cancel, &message));

  congrua_job *job = slow_count(5, control);
  GIVES(CONGRUA_PAUSED, congrua_job_run(job, 0, &message));
  congrua_cancel_set(cancel);
  GIVES(CONGRUA_CANCELLED, congrua_job_run(job, CONGRUA_FOREVER, &message));
  congrua_cancel_reset(cancel);
  CHECK(counted(job) == 10067);

  // This search would outlast the universe.
  job = slow_count(60, control);
  signal(SIGALRM, on_alarm);
  CHECK(setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {.tv_usec = 20000}}, NULL) == 0);
  GIVES(CONGRUA_CANCELLED, congrua_job_run(job, CONGRUA_FOREVER, &message));
  congrua_cancel_free(cancel);
  congrua_control_free(control);
  GIVES(CONGRUA_CANCELLED, congrua_job_run(job, CONGRUA_FOREVER, &message));
  congrua_job_free(job);
}

static void limits(void) {
  congrua_control *control = threads(1);
  congrua_count *found;
  OK(congrua_control_set_time_limit(control, 0.01, &message));
  congrua_job *job = slow_count(60, control);
  GIVES(CONGRUA_TIME_LIMIT, congrua_job_run(job, CONGRUA_FOREVER, &message));
  INVALID(congrua_job_count(job, &found, &message), "the job has no result");
  congrua_job_free(job);

  congrua_semigroup *large = semigroup("full-transformation-9");
  OK(congrua_control_set_time_limit(control, CONGRUA_FOREVER, &message));
  OK(congrua_control_set_memory_limit(control, 1 << 20, &message));
  OK(congrua_semigroup_cayley(large, control, &job, &message));
  for (int again = 0; again < 2; again++) {
    FAILS(CONGRUA_ERROR_MEMORY, congrua_job_run(job, CONGRUA_FOREVER, &message), "memory limit");
  }
  congrua_job_free(job);
  congrua_semigroup_free(large);
  congrua_control_free(control);
}

// A right congruence of a chain cuts it into intervals, so a chain of 66 has 2^65.
static void big_counts(void) {
  uint32_t table[66 * 66];
  for (uint32_t i = 0; i < 66 * 66; i++) table[i] = i / 66 < i % 66 ? i / 66 : i % 66;
  congrua_semigroup *chain;
  congrua_query *asked;
  congrua_job *job;
  congrua_count *found;
  OK(congrua_semigroup_from_table(table, 66, NULL, &chain, &message));
  OK(congrua_query_new(chain, CONGRUA_RIGHT, &asked, &message));
  OK(congrua_query_count(asked, NULL, &job, &message));
  FINISH(job, congrua_job_count, &found);

  uint64_t limbs[2];
  size_t length;
  char *decimal;
  FAILS(CONGRUA_ERROR_TOO_LARGE, congrua_count_to_u64(found, limbs, &message), "64 bits");
  FAILS(CONGRUA_ERROR_TOO_LARGE, congrua_count_copy_limbs(found, limbs, 1, &message), "do not fit");
  OK(congrua_count_to_string(found, &decimal, &message));
  OK(congrua_count_limbs(found, &length, &message));
  OK(congrua_count_copy_limbs(found, limbs, 2, &message));
  CHECK(contains(decimal, "36893488147419103232"));
  CHECK(length == 2 && limbs[0] == 0 && limbs[1] == 2);
  congrua_count_free(found);
  congrua_query_free(asked);
  congrua_semigroup_free(chain);
}

int main(void) {
  pausing(1);
  pausing(3);
  no_estimate_yet();
  cancelling();
  limits();
  big_counts();
}

// Checkpoints of a count, a list of principal congruences and a least degree.
// The values are those of tests/corpus/expected.tsv.
#include "check.h"

#include <unistd.h>

static congrua_cancel *cancel;
static congrua_control *control;

// Cancels a job after each slice until that leaves a file, and then abandons it.
static void interrupt(congrua_job *job, const char *path) {
  CHECK(access(path, F_OK) != 0);
  while (access(path, F_OK) != 0) {
    GIVES(CONGRUA_PAUSED, congrua_job_run(job, 0, &message));
    congrua_cancel_set(cancel);
    GIVES(CONGRUA_CANCELLED, congrua_job_run(job, CONGRUA_FOREVER, &message));
    congrua_cancel_reset(cancel);
  }
  congrua_job_free(job);
}

// Runs a job to its end, and counts its slices of work.
static size_t slices(congrua_job *job) {
  size_t number = 1;
  while (congrua_job_run(job, 0, &message) == CONGRUA_PAUSED) number++;
  OK(congrua_job_run(job, 0, &message));
  return number;
}

static void refused(congrua_job *job, const char *text) {
  INVALID(congrua_job_run(job, CONGRUA_FOREVER, &message), text);
  congrua_job_free(job);
}

// The reference engine, so that the search lasts for many slices.
static congrua_job *slow_count(size_t max_index) {
  congrua_query *asked = query("plactic-3", CONGRUA_RIGHT, max_index);
  congrua_job *job;
  OK(congrua_query_set_engine(asked, "reference", &message));
  OK(congrua_query_count(asked, control, &job, &message));
  congrua_query_free(asked);
  return job;
}

static void counts(void) {
  OK(congrua_control_set_checkpoint(control, "count.checkpoint", &message));
  interrupt(slow_count(5), "count.checkpoint");
  refused(slow_count(4), "count.checkpoint");
  CHECK(counted(slow_count(5)) == 10067);

  OK(congrua_control_set_checkpoint(control, "no-such-folder/count.checkpoint", &message));
  congrua_job *job = slow_count(5);
  FAILS(CONGRUA_ERROR_IO, congrua_job_run(job, CONGRUA_FOREVER, &message), "no-such-folder");
  congrua_job_free(job);
}

static congrua_job *list_principal(int32_t side) {
  congrua_semigroup *given = semigroup("full-transformation-4");
  congrua_principal *asked;
  congrua_job *job;
  OK(congrua_principal_new(given, side, &asked, &message));
  OK(congrua_principal_list(asked, control, &job, &message));
  congrua_principal_free(asked);
  congrua_semigroup_free(given);
  return job;
}

// Frees the job.
static size_t listed(congrua_job *job) {
  congrua_principals *list;
  congrua_words *pairs;
  size_t words;
  FINISH(job, congrua_job_principals, &list);
  OK(congrua_principals_pairs(list, &pairs, &message));
  OK(congrua_words_length(pairs, &words, &message));
  congrua_words_free(pairs);
  congrua_principals_free(list);
  return words / 2;
}

static void principal_congruences(void) {
  OK(congrua_control_set_checkpoint(control, "principal.checkpoint", &message));
  interrupt(list_principal(CONGRUA_RIGHT), "principal.checkpoint");
  refused(list_principal(CONGRUA_LEFT), "principal.checkpoint");
  congrua_job *resumed = list_principal(CONGRUA_RIGHT);
  size_t work = slices(resumed);
  CHECK(listed(resumed) == 900);

  // The file now holds the result.
  congrua_job *again = list_principal(CONGRUA_RIGHT);
  CHECK(slices(again) < work);
  CHECK(listed(again) == 900);
}

// Each search is new, so that it knows only what is in the file. It replaces the last.
static congrua_job *least_degree(int32_t actions, congrua_degree **search) {
  congrua_semigroup *given = semigroup("partition-3");
  congrua_job *job;
  congrua_degree_free(*search);
  OK(congrua_degree_new(given, CONGRUA_RIGHT, actions, search, &message));
  OK(congrua_degree_least(*search, control, &job, &message));
  congrua_semigroup_free(given);
  return job;
}

static void least_degrees(void) {
  congrua_degree *search = NULL;
  size_t lower, upper, work[2];
  OK(congrua_control_set_checkpoint(control, "degree.checkpoint", &message));
  interrupt(least_degree(CONGRUA_ONE_ROOT, &search), "degree.checkpoint");
  OK(congrua_degree_bounds(search, &lower, &upper, &message));
  CHECK(lower < 22 && 22 <= upper);
  refused(least_degree(CONGRUA_ANY_ACTION, &search), "degree.checkpoint");

  // The second time, the file holds the result.
  for (int run = 0; run < 2; run++) {
    congrua_job *job = least_degree(CONGRUA_ONE_ROOT, &search);
    work[run] = slices(job);
    congrua_job_free(job);
    OK(congrua_degree_bounds(search, &lower, &upper, &message));
    CHECK(lower == 22 && upper == 22);
  }
  CHECK(work[1] < work[0]);
  congrua_degree_free(search);
}

int main(void) {
  control = threads(1);
  OK(congrua_cancel_new(&cancel, &message));
  OK(congrua_control_set_cancel(control, cancel, &message));
  OK(congrua_control_set_checkpoint_every(control, 3600, &message));
  counts();
  principal_congruences();
  least_degrees();
  congrua_control_free(control);
  congrua_cancel_free(cancel);
}

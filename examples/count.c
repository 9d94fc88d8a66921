// The right congruences of the monoid <a, b | aa = a> with at most three classes.
//
//   cargo build --release
//   cc -Iinclude examples/count.c target/release/libcongrua.a -pthread -ldl -lm -o count
#include <congrua.h>
#include <stdio.h>
#include <stdlib.h>

static char *message;

static void check(congrua_status status) {
  if (status == CONGRUA_OK) return;
  fprintf(stderr, "status %d: %s\n", (int)status, message ? message : "no result");
  exit(EXIT_FAILURE);
}

static void print_counts(const congrua_query *query) {
  congrua_job *job;
  congrua_status status;
  check(congrua_query_count_by_index(query, NULL, &job, &message));
  while ((status = congrua_job_run(job, 10.0, &message)) == CONGRUA_PAUSED) {
    fputs("still counting\n", stderr);
  }
  check(status);

  congrua_counts *counts;
  size_t length;
  check(congrua_job_counts(job, &counts, &message));
  check(congrua_counts_length(counts, &length, &message));
  for (size_t i = 0; i < length; i++) {
    congrua_count *count;
    char *decimal;
    check(congrua_counts_get(counts, i, &count, &message));
    check(congrua_count_to_string(count, &decimal, &message));
    printf("%zu %s\n", i + 1, decimal);
    congrua_string_free(decimal);
    congrua_count_free(count);
  }
  congrua_counts_free(counts);
  congrua_job_free(job);
}

static int32_t has_three_nodes(void *data, const congrua_word_graph *graph) {
  (void)data;
  size_t nodes;
  return congrua_word_graph_nodes(graph, &nodes, NULL) == CONGRUA_OK ? nodes == 3 : -1;
}

static void print_first(const congrua_query *query) {
  congrua_iterator *iterator;
  congrua_word_graph *graph;
  uint32_t t[6];
  check(congrua_query_list(query, CONGRUA_LEXICOGRAPHIC, NULL, &iterator, &message));
  check(congrua_iterator_find(iterator, CONGRUA_FOREVER, has_three_nodes, NULL, &graph, &message));
  check(congrua_word_graph_copy_targets(graph, t, 6, &message));
  printf("the first with 3 classes: [[%u, %u], [%u, %u], [%u, %u]]\n", t[0], t[1], t[2], t[3], t[4],
         t[5]);
  congrua_word_graph_free(graph);
  congrua_iterator_free(iterator);
}

int main(void) {
  congrua_semigroup *monoid;
  congrua_query *query;
  check(congrua_semigroup_parse("monoid <a, b | aa = a>", &monoid, &message));
  check(congrua_query_new(monoid, CONGRUA_RIGHT, &query, &message));
  check(congrua_query_set_max_index(query, 3, &message));
  print_counts(query);
  print_first(query);
  congrua_query_free(query);
  congrua_semigroup_free(monoid);
}

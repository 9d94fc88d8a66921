// Bad input gets a message, and leaves handles and outputs as they were.
#include "check.h"

#include <math.h>

#define TOO_LARGE(call, text) FAILS(CONGRUA_ERROR_TOO_LARGE, call, text)

static void presentations(void) {
  congrua_presentation *made = NULL;
  const char *repeated[] = {"a", "a"}, *missing[] = {"a", NULL}, *latin[] = {"a", "\xe9"};
  INVALID(congrua_presentation_new(3, 2, NULL, &made, &message), "CONGRUA_GROUP, but found 3");
  INVALID(congrua_presentation_new(CONGRUA_MONOID, 2, repeated, &made, &message), "repeats");
  INVALID(congrua_presentation_new(CONGRUA_MONOID, 2, missing, &made, &message),
          "`names[1]` is a null");
  INVALID(congrua_presentation_new(CONGRUA_MONOID, 2, latin, &made, &message), "not UTF-8");
  INVALID(congrua_presentation_new(CONGRUA_MONOID, 2, NULL, NULL, &message), "`out` is a null");
  TOO_LARGE(congrua_presentation_new(CONGRUA_MONOID, SIZE_MAX, NULL, &made, &message), "limit");
  CHECK(congrua_presentation_new(-1, 2, NULL, &made, NULL) == CONGRUA_ERROR_INVALID && !made);

  OK(congrua_presentation_new(CONGRUA_SEMIGROUP, 2, NULL, &made, &message));
  INVALID(congrua_presentation_add_relation(made, WORD(0), WORD(7), &message),
          "relation 1, right side: letter 7 is outside an alphabet of 2");
  INVALID(congrua_presentation_add_relation(made, EMPTY, WORD(0), &message), "no empty word");
  INVALID(congrua_presentation_add_relation(made, NULL, 1, WORD(0), &message), "`u` is a null");
  TOO_LARGE(congrua_presentation_add_relation(made, WORD(0), ARRAY(0), SIZE_MAX, &message), "`v`");
  congrua_words *relations;
  const uint32_t *letters;
  size_t length;
  OK(congrua_presentation_relations(made, &relations, &message));
  INVALID(congrua_words_get(relations, 0, &letters, &length, &message), "outside a list of 0");
  congrua_words_free(relations);
  congrua_presentation_free(made);
}

static void semigroups(void) {
  congrua_semigroup *made;
  congrua_element *x[2] = {NULL, NULL};
  const congrua_element **both = (const congrua_element **)x;
  FAILS(CONGRUA_ERROR_SYNTAX, congrua_semigroup_parse("monoid <a |\nab = a>", &made, &message),
        "line 2, column 2");
  INVALID(congrua_semigroup_parse(NULL, &made, &message), "`input` is a null");
  INVALID(congrua_catalog_semigroup("no-such-4", &made, &message), "no-such");
  INVALID(congrua_element_transformation(WORD(0, 2), x, &message), "not one of the 2 points");
  TOO_LARGE(congrua_element_matrix(2, ARRAY(0), SIZE_MAX, x, &message), "`entries`");
  OK(congrua_element_transformation(WORD(0, 0), &x[0], &message));
  INVALID(congrua_semigroup_generated(CONGRUA_MONOID, both, 2, &made, &message), "`generators[1]`");
  OK(congrua_element_bipartition(ARRAY(0, 0), 1, &x[1], &message));
  INVALID(congrua_semigroup_generated(CONGRUA_MONOID, both, 2, &made, &message), "generator 2");
  congrua_element_free(x[0]);
  congrua_element_free(x[1]);
}

static void queries(void) {
  congrua_semigroup *free_monoid = semigroup("free-monoid-2");
  congrua_query *asked;
  congrua_iterator *iterator;
  congrua_job *job;
  char *text;
  INVALID(congrua_semigroup_word_to_string(free_monoid, WORD(2), &text, &message), "letter 2");
  INVALID(congrua_query_new(free_monoid, 3, &asked, &message), "CONGRUA_TWO_SIDED, but found 3");
  OK(congrua_query_new(free_monoid, CONGRUA_RIGHT, &asked, &message));
  OK(congrua_query_count(asked, NULL, &job, &message));
  INVALID(congrua_job_run(job, NAN, &message), "not a number");
  INVALID(congrua_job_run(job, INFINITY, &message), "infinite");
  congrua_job_free(job);

  OK(congrua_query_set_max_index(asked, 2, &message));
  INVALID(congrua_query_set_max_index(asked, 0, &message), "at least 1");
  INVALID(congrua_query_include(asked, WORD(0), WORD(2), &message), "included pair 1, right side");
  INVALID(congrua_query_exclude(asked, WORD(2), WORD(0), &message), "excluded pair 1, left side");
  INVALID(congrua_query_up_to_conjugacy(asked, &message), "defined for groups");
  INVALID(congrua_query_set_engine(asked, "steam", &message), "reference");
  INVALID(congrua_query_set_cpu(asked, "z80", &message), "portable");
  INVALID(congrua_query_list(asked, 2, NULL, &iterator, &message),
          "CONGRUA_ANY_ORDER, but found 2");
  CHECK(count(asked) == 13);
  congrua_semigroup_free(free_monoid);
}

static void graphs(void) {
  congrua_word_graph *made, *standard;
  uint32_t buffer[1] = {9};
  INVALID(congrua_word_graph_new(0, 1, NULL, &made, &message), "not 0");
  INVALID(congrua_word_graph_new(2, 1, ARRAY(0, 2), &made, &message), "node 1, letter 0: target 2");
  INVALID(congrua_word_graph_new(1, 1, ARRAY(CONGRUA_UNDEFINED), &made, &message), "incomplete");
  INVALID(congrua_word_graph_new(4000000000, 0, NULL, &made, &message), "node 1 cannot be reached");
  TOO_LARGE(congrua_word_graph_new(SIZE_MAX, 2, ARRAY(0), &made, &message), "`targets`");
  made = graph(1, WORD(0, 0));
  INVALID(congrua_word_graph_standardize(made, &standard, &message), "node 1 cannot be reached");
  INVALID(congrua_word_graph_copy_targets(made, NULL, 2, &message), "`buffer` is a null");
  TOO_LARGE(congrua_word_graph_copy_targets(made, buffer, 1, &message), "2 entries do not fit");
  CHECK(buffer[0] == 9);
  congrua_word_graph_free(made);
}

int main(void) {
  presentations();
  semigroups();
  queries();
  graphs();
  congrua_job_free(NULL);
  congrua_string_free(NULL);
  congrua_cancel_set(NULL);
}

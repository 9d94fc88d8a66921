// Words, presentations, word graphs and the helpers on them. Edited rules and right generating
// pairs are as libsemigroups gives them.
#include <sstream>

#include "check.hpp"

using Strings = std::vector<std::string>;
using Pairs = std::vector<relation_type>;

TEST(literals_and_words) {
  using namespace libsemigroups::literals;
  using namespace libsemigroups::words;
  CHECK(0120_w == word_type{0, 1, 2, 0} && "abca"_w == 0120_w && "09"_w == word_type{0, 9});
  CHECK(pow(01_w, 2) + 2_w == 01012_w && pow(std::string("ab"), 0).empty());
  THROWS("all digits or all letters", "a1"_w);
}

TEST(editing_presentations) {
  auto edited = [](Strings rules, auto edit) {
    Presentation<std::string> p;
    p.alphabet("abc").rules = rules;
    edit(p);
    return p.rules;
  };
  Strings rules{"b", "aa", "c", "c", "aa", "b", "ab", "ba", "cc", "a"};
  using namespace presentation;
  CHECK(edited(rules, sort_each_rule<std::string>) ==
        Strings{"aa", "b", "c", "c", "aa", "b", "ba", "ab", "cc", "a"});
  CHECK(edited(rules, sort_rules<std::string>) ==
        Strings{"c", "c", "aa", "b", "b", "aa", "cc", "a", "ab", "ba"});
  CHECK(edited(rules, remove_duplicate_rules<std::string>) ==
        Strings{"b", "aa", "c", "c", "ab", "ba", "cc", "a"});
  CHECK(edited(rules, remove_trivial_rules<std::string>).size() == 8);
  CHECK(edited(rules, reverse<std::string>)[6] == "ba");
  CHECK(edited({}, [](auto& p) { add_identity_rules(p, 'b'); }) ==
        Strings{"ab", "a", "ba", "a", "bb", "b", "cb", "c", "bc", "c"});
  CHECK(edited({}, [](auto& p) { add_inverse_rules(p, "cba"); }) ==
        Strings{"ac", "", "bb", "", "ca", ""});
  CHECK(edited({}, [](auto& p) { add_inverse_rules(p, "cba", 'b'); }) ==
        Strings{"ac", "b", "ca", "b"});
  THROWS("inverse of its inverse", edited({}, [](auto& p) { add_inverse_rules(p, "bca"); }));
  THROWS("expected 3 inverses", edited({}, [](auto& p) { add_inverse_rules(p, "a"); }));
  THROWS("letter 'd'", edited({}, [](auto& p) { add_rule(p, "a", "d"); }));
  THROWS("'a' twice", edited({}, [](auto& p) { p.alphabet("aa"); }));

  Presentation<std::string> p;
  add_rule_no_checks(p, "cb", "");
  add_rule_no_checks(p, "a", "b");
  CHECK(p.alphabet_from_rules().alphabet() == "cba" && p.contains_empty_word() && length(p) == 4);
  auto q = to<Presentation<word_type>>(p);
  CHECK(q == monoid(3, {01_w, ""_w, 2_w, 1_w}) &&
        to<Presentation<std::string>>(q).rules[0] == "ab");
  add_rule(q, {0}, {});
  add_inverse_rules(q, {0, 2, 1});
  CHECK(q.rules.size() == 12 && q.rules[8] == 12_w && q.alphabet({0}).alphabet() == 0_w);
}

TEST(word_graphs) {
  auto partial = make<WordGraph<uint32_t>>(2, {{1, UNDEFINED}});
  std::ostringstream out;
  out << partial;
  CHECK(out.str() == "{2, {{1, UNDEFINED}, {UNDEFINED, UNDEFINED}}}" &&
        partial.number_of_edges() == 1);
  CHECK(partial.target(0, 1) == UNDEFINED && UNDEFINED != partial.target_no_checks(0, 0));
  CHECK(partial.number_of_active_nodes() == 2 && partial.out_degree() == 2 &&
        !word_graph::is_complete(partial));
  Graph padded = make<Graph>(3, {{0, 0}}), plain = graph({{0, 0}});
  CHECK(padded.number_of_nodes() == 3 && padded.number_of_active_nodes() == 1 && padded == plain);
  CHECK(std::hash<Graph>()(padded) == plain.hash_value() && plain < partial &&
        Graph(2, 2) != Graph(3, 2));
  CHECK(Graph(2, 0) != Graph(3, 0) && Graph() < plain && graph({{0}, {0}}) != plain);
  CHECK(graph({{0}, {0}}).number_of_active_nodes(1) == graph({{0}}));
  THROWS("node 2 is outside", partial.target(2, 0));
  THROWS("label 2 is outside", partial.target(0, 2));
  THROWS("node 5 is outside", graph({{5}}));
  THROWS("2 rows for 1 nodes", make<Graph>(1, {{0}, {0}}));
  THROWS("at most", Graph(SIZE_MAX, 2));
}

// The words whose lengths agree modulo n.
template <typename Node = uint32_t>
static WordGraph<Node> cycle(size_t n) {
  WordGraph<Node> made(n, 1);
  for (size_t node = 0; node < n; ++node) made.target(node, 0, (node + 1) % n);
  return made;
}

TEST(joins_and_meets) {
  Joiner join;
  Meeter meet;
  Graph result = cycle(4);
  CHECK(join(cycle(4), cycle(6)) == cycle(2) &&
        meet.call_no_checks(cycle(4), cycle(6)) == cycle(12));
  CHECK(meet(cycle<size_t>(2), cycle<size_t>(3)) == cycle<size_t>(6));
  meet.call_no_checks(result, result, cycle(3));
  CHECK(result == cycle(12));
  Graph tail = graph({{1}, {2}, {1}});
  join(result, tail, 1, cycle(4), 3);
  CHECK(result == cycle(2) && meet(tail, 2, cycle(1), 0) == cycle(2) &&
        meet(tail, cycle(1)) == tail);
  CHECK(join.is_subrelation(cycle(4), cycle(2)) &&
        !meet.is_subrelation_no_checks(cycle(2), cycle(4)));
  CHECK(join.is_subrelation(cycle(2), 0, tail, 1) && !join.is_subrelation(cycle(2), tail));
  CHECK(join(cycle(2).add_nodes(3), cycle(2)) == cycle(2));
  THROWS("root 3", join(tail, 3, tail, 0));
  THROWS("no edge 0", meet(Graph(1, 1), tail));
  THROWS("", join(tail, graph({{0, 0}})));
}

TEST(generating_pairs) {
  auto p = semigroup(2, small_rules);
  Graph found = graph({{1, 2}, {1, 1}, {3, 2}, {3, 3}});
  Pairs all{{00_w, 0_w}, {01_w, 0_w}, {11_w, 1_w}, {100_w, 10_w}, {101_w, 10_w}};
  CHECK(sims::right_generating_pairs(found) == all);
  CHECK(sims::right_generating_pairs_no_checks(p, found) == Pairs{all[0], all[1], all[3], all[4]});
  // On both sides, the last two follow from the first two.
  CHECK(sims::two_sided_generating_pairs(found) == Pairs(all.begin(), all.begin() + 3));
  CHECK(sims::two_sided_generating_pairs(p, found) == Pairs{all[0], all[1]});
  CHECK(Pairs(sims::cbegin_right_generating_pairs(found),
              sims::cend_right_generating_pairs(found)) == all);
  CHECK(std::distance(sims::cbegin_two_sided_generating_pairs_no_checks(p, found),
                      sims::cend_two_sided_generating_pairs_no_checks(p, found)) == 2);
  THROWS("", sims::right_generating_pairs(monoid(1, {0_w, ""_w}), cycle(2)));

  Semigroup jones = jones_4();
  for (Graph const& right : Query(jones, Side::right).list()) {
    CHECK(jones.congruence(Side::right, sims::right_generating_pairs(jones_4(), right)) == right);
    if (!sims::is_two_sided_congruence(jones_4(), right)) continue;
    CHECK(jones.congruence(Side::two_sided, sims::two_sided_generating_pairs(jones_4(), right)) ==
          right);
  }
}

TEST(what_a_graph_defines) {
  auto p = jones_4();
  Sims1 search(p);
  std::vector<Graph> all(search.cbegin(14), search.cend(14));
  BMat<> covers = sims::poset(search.cbegin(14), search.cend(14));
  size_t two_sided = 0, maximal = 0;
  for (size_t i = 0; i < all.size(); ++i) {
    sims::throw_if_not_right_congruence(p, all[i]);
    two_sided += sims::is_two_sided_congruence_no_checks(p, all[i]);
    // The universal congruence comes first.
    CHECK(sims::is_maximal_right_congruence(p, all[i]) == covers(i, 0));
    maximal += covers(i, 0);
  }
  CHECK(covers.number_of_rows() == 79 && two_sided == 9 &&
        Query(p, Side::right).maximal().count() == maximal);

  Graph left_zero = graph({{1, 2}, {1, 1}, {2, 2}});
  CHECK(sims::is_right_congruence(monoid(2, small_rules), left_zero));
  CHECK(!sims::is_right_congruence_of_dual(monoid(2, small_rules), left_zero));
  CHECK(sims::is_maximal_right_congruence(semigroup(2, small_rules), left_zero));
  CHECK(!sims::is_right_congruence(p, left_zero) && !sims::is_right_congruence(p, Graph(1, 3)));
  THROWS("", sims::throw_if_not_two_sided_congruence(monoid(2), graph({{0, 1}, {1, 2}, {1, 1}})));

  std::vector<Graph> cycles{cycle(1), cycle(2), cycle(4)};
  CHECK(sims::poset(cycles.begin(), cycles.end()) == BMat<>({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}));
  CHECK(sims::dot_poset(cycles.begin(), cycles.end()).to_string().find("1 -> 0\n  2 -> 1\n}") !=
        std::string::npos);
}

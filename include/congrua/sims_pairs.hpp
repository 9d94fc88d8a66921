// The sims:: helpers that give generating pairs of a congruence.
//
// Each edge outside the short-lex spanning tree gives a pair. Taking them in order, we leave out
// those that can be deduced from the tree, the rules, and the pairs before.

#ifndef CONGRUA_SIMS_PAIRS_HPP
#define CONGRUA_SIMS_PAIRS_HPP

#include "sims_checks.hpp"

namespace congrua {
namespace detail {

// The edges of a graph that are known to follow from some pairs.
class Deductions {
 public:
  explicit Deductions(Graph const& graph)
      : _graph(graph), _is_known(graph.number_of_nodes() * graph.out_degree()) {}

  bool is_known(size_t node, size_t a) const { return _is_known[node * _graph.out_degree() + a]; }
  void learn(size_t node, size_t a) { _is_known[node * _graph.out_degree() + a] = true; }

  // Where one side of a rule is known, and all of the other but its last edge, so is that edge.
  void close(std::vector<relation_type> const& rules) {
    for (bool has_changed = !rules.empty(); std::exchange(has_changed, false);) {
      for (size_t node = 0; node < _graph.number_of_active_nodes(); ++node) {
        for (auto const& [u, v] : rules) has_changed |= deduce(node, u, v) || deduce(node, v, u);
      }
    }
  }

 private:
  // The end and the length of the known part of a path.
  std::pair<size_t, size_t> follow(size_t node, word_type const& word) const {
    size_t length = 0;
    while (length < word.size() && is_known(node, word[length]))
      node = _graph.target(node, word[length++]);
    return {node, length};
  }

  bool deduce(size_t node, word_type const& u, word_type const& v) {
    auto [end, length] = follow(node, u);
    if (length + 1 != u.size() || follow(node, v).second != v.size()) return false;
    learn(end, u.back());
    return true;
  }

  Graph const& _graph;
  std::vector<bool> _is_known;
};

inline std::vector<relation_type> generating_pairs(Presentation<word_type> const& p,
                                                   Graph const& given, Side side) {
  call(congrua_word_graph_check, to_c(given), to_c(p), code(side));
  Graph const graph = get_graph(congrua_word_graph_standardize, to_c(given));
  Deductions deductions(graph);
  std::vector<word_type> least(1);
  std::vector<std::pair<size_t, size_t>> others;
  for (size_t node = 0; node < graph.number_of_nodes(); ++node) {
    for (size_t a = 0; a < graph.out_degree(); ++a) {
      if (graph.target(node, a) == least.size()) {
        least.push_back(words::operator+(least[node], {a}));
        deductions.learn(node, a);
      } else {
        others.emplace_back(node, a);
      }
    }
  }
  std::vector<relation_type> rules = paired(p.rules), pairs;
  deductions.close(rules);
  for (auto [node, a] : others) {
    if (deductions.is_known(node, a)) continue;
    pairs.emplace_back(words::operator+(least[node], {a}), least[graph.target(node, a)]);
    if (side == Side::two_sided) rules.push_back(pairs.back());
    deductions.learn(node, a);
    deductions.close(rules);
  }
  return pairs;
}

// An iterator that keeps its list alive. Made without a list, it is the end of any.
class PairIterator {
 public:
  using iterator_category = std::forward_iterator_tag;
  using value_type = relation_type;
  using difference_type = std::ptrdiff_t;
  using pointer = relation_type const*;
  using reference = relation_type const&;

  PairIterator() = default;
  explicit PairIterator(std::vector<relation_type> pairs)
      : _pairs(std::make_shared<std::vector<relation_type>>(std::move(pairs))),
        _left(_pairs->size()) {}

  reference operator*() const {
    if (_left == 0) invalid("the iterator is at its end");
    return (*_pairs)[_pairs->size() - _left];
  }
  pointer operator->() const { return &**this; }

  PairIterator& operator++() noexcept {
    _left -= _left > 0;
    return *this;
  }

  PairIterator operator++(int) noexcept {
    PairIterator before = *this;
    ++*this;
    return before;
  }

  bool operator==(PairIterator const& that) const noexcept { return _left == that._left; }
  bool operator!=(PairIterator const& that) const noexcept { return _left != that._left; }

 private:
  std::shared_ptr<std::vector<relation_type> const> _pairs;
  size_t _left = 0;
};

}  // namespace detail

namespace sims {

using const_rcgp_iterator = detail::PairIterator;
using const_cgp_iterator = detail::PairIterator;

// Defines NAME, cbegin_NAME and cend_NAME. Without a presentation, the monoid is free.
#define CONGRUA_GENERATING_PAIRS(name, side)                                                     \
  inline std::vector<relation_type> name(Presentation<word_type> const& p, Graph const& graph) { \
    return detail::generating_pairs(p, graph, side);                                             \
  }                                                                                              \
  inline std::vector<relation_type> name(Graph const& graph) {                                   \
    return name(detail::free_monoid(graph.out_degree()), graph);                                 \
  }                                                                                              \
  template <typename... Arguments>                                                               \
  detail::PairIterator cbegin_##name(Arguments const&... arguments) {                            \
    return detail::PairIterator(name(arguments...));                                             \
  }                                                                                              \
  template <typename... Arguments>                                                               \
  detail::PairIterator cend_##name(Arguments const&...) {                                        \
    return {};                                                                                   \
  }

CONGRUA_GENERATING_PAIRS(right_generating_pairs, Side::right)
CONGRUA_GENERATING_PAIRS(right_generating_pairs_no_checks, Side::right)
CONGRUA_GENERATING_PAIRS(two_sided_generating_pairs, Side::two_sided)
CONGRUA_GENERATING_PAIRS(two_sided_generating_pairs_no_checks, Side::two_sided)
#undef CONGRUA_GENERATING_PAIRS

}  // namespace sims
}  // namespace congrua

#endif  // CONGRUA_SIMS_PAIRS_HPP

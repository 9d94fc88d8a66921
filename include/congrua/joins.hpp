// Joins, meets and containment of the right congruences that rooted word graphs define.

#ifndef CONGRUA_JOINS_HPP
#define CONGRUA_JOINS_HPP

#include "control.hpp"
#include "word_graph.hpp"

namespace congrua {
namespace detail {

// The part that `root` reaches, as a standard graph. It must have all its edges.
template <typename Node>
Owned<congrua_word_graph> rooted(WordGraph<Node> const& graph, size_t root) {
  size_t nodes = graph.number_of_nodes();
  if (root >= nodes) invalid("the root ", root, " is outside a graph of ", nodes, " nodes");
  std::vector<uint32_t> number(nodes, CONGRUA_UNDEFINED), targets;
  std::vector<size_t> reached{root};
  number[root] = 0;
  for (size_t i = 0; i < reached.size(); ++i) {
    for (size_t a = 0; a < graph.out_degree(); ++a) {
      Node t = graph.target_no_checks(reached[i], a);
      if (t >= nodes)
        invalid("the graph must be complete, but node ", reached[i], " has no edge ", a);
      if (number[t] == UNDEFINED) {
        number[t] = narrow(reached.size());
        reached.push_back(t);
      }
      targets.push_back(number[t]);
    }
  }
  return create<congrua_word_graph>(congrua_word_graph_new, reached.size(), graph.out_degree(),
                                    targets.data());
}

template <typename Node>
WordGraph<Node> converted(Graph graph) {
  if constexpr (std::is_same_v<Node, uint32_t>) {
    return graph;
  } else {
    WordGraph<Node> made(graph.number_of_nodes(), graph.out_degree());
    for (size_t s = 0; s < graph.number_of_nodes(); ++s) {
      for (size_t a = 0; a < graph.out_degree(); ++a) made.target(s, a, graph.target(s, a));
    }
    return made;
  }
}

// A root is node 0 unless it is given. The result is standard, and may replace an argument.
template <decltype(congrua_word_graph_join)* operation>
class Combiner {
 public:
  template <typename Node>
  WordGraph<Node> operator()(WordGraph<Node> const& x, size_t x_root, WordGraph<Node> const& y,
                             size_t y_root) const {
    auto job = Run(Control().threads(1)).job(operation, rooted(x, x_root), rooted(y, y_root));
    return converted<Node>(get_graph(congrua_job_word_graph, job));
  }

  template <typename Node>
  WordGraph<Node> operator()(WordGraph<Node> const& x, WordGraph<Node> const& y) const {
    return (*this)(x, 0, y, 0);
  }

  template <typename Node>
  void operator()(WordGraph<Node>& result, WordGraph<Node> const& x, size_t x_root,
                  WordGraph<Node> const& y, size_t y_root) const {
    result = (*this)(x, x_root, y, y_root);
  }

  template <typename Node>
  void operator()(WordGraph<Node>& result, WordGraph<Node> const& x,
                  WordGraph<Node> const& y) const {
    result = (*this)(x, y);
  }

  // Whether each class of x lies in a class of y.
  template <typename Node>
  bool is_subrelation(WordGraph<Node> const& x, size_t x_root, WordGraph<Node> const& y,
                      size_t y_root) const {
    return get<bool>(congrua_word_graph_is_contained_in, rooted(x, x_root), rooted(y, y_root));
  }

  template <typename Node>
  bool is_subrelation(WordGraph<Node> const& x, WordGraph<Node> const& y) const {
    return is_subrelation(x, 0, y, 0);
  }

  template <typename... Arguments>
  auto call_no_checks(Arguments&&... arguments) const {
    return (*this)(arguments...);
  }

  template <typename... Arguments>
  bool is_subrelation_no_checks(Arguments const&... arguments) const {
    return is_subrelation(arguments...);
  }
};

}  // namespace detail

class Joiner : public detail::Combiner<congrua_word_graph_join> {};
class Meeter : public detail::Combiner<congrua_word_graph_meet> {};

inline std::string to_human_readable_repr(Joiner const&) { return "<Joiner of word graphs>"; }
inline std::string to_human_readable_repr(Meeter const&) { return "<Meeter of word graphs>"; }

}  // namespace congrua

#endif  // CONGRUA_JOINS_HPP

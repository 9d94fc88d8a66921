// The sims:: helpers that order a range of congruences by containment.

#ifndef CONGRUA_SIMS_POSET_HPP
#define CONGRUA_SIMS_POSET_HPP

#include "lattice.hpp"
#include "sims_checks.hpp"

namespace congrua {

// A square Boolean matrix. It is a template so that programs may spell it `BMat<>`.
template <size_t = 0>
class BMat {
 public:
  explicit BMat(size_t n = 0) : _rows(n, std::vector<int>(n)) {}
  BMat(std::initializer_list<std::vector<int>> rows) : _rows(rows) {}

  size_t number_of_rows() const noexcept { return _rows.size(); }
  size_t number_of_cols() const noexcept { return _rows.size(); }

  int operator()(size_t i, size_t j) const { return _rows.at(i).at(j); }
  int& operator()(size_t i, size_t j) { return _rows.at(i).at(j); }

  bool operator==(BMat const& that) const { return _rows == that._rows; }
  bool operator!=(BMat const& that) const { return _rows != that._rows; }

 private:
  std::vector<std::vector<int>> _rows;
};

// A picture in Graphviz's language.
class Dot {
 public:
  explicit Dot(std::string source) : _source(std::move(source)) {}
  std::string const& to_string() const noexcept { return _source; }

 private:
  std::string _source;
};

namespace detail {

// Every complete graph is that of a right congruence of the free monoid.
inline std::vector<Lattice::Cover> covers(std::vector<Graph> const& graphs) {
  if (graphs.empty()) return {};
  return Lattice::poset(free_monoid(graphs[0].out_degree()), Side::right, graphs,
                        Control().threads(1))
      .covers();
}

}  // namespace detail

namespace sims {

// Entry (i, j) is 1 if graph j covers graph i. The graphs must be distinct.
template <typename Iterator>
BMat<> poset(Iterator first, Iterator last) {
  std::vector<Graph> graphs(first, last);
  BMat<> matrix(graphs.size());
  for (auto [finer, coarser] : detail::covers(graphs)) matrix(finer, coarser) = 1;
  return matrix;
}

// The Hasse diagram, with each graph named by its position. `Lattice::draw` says more of each.
template <typename Iterator>
Dot dot_poset(Iterator first, Iterator last) {
  std::vector<Graph> graphs(first, last);
  std::string source = "digraph {\n  rankdir=BT\n";
  for (size_t i = 0; i < graphs.size(); ++i) source += detail::concatenate("  ", i, "\n");
  for (auto [finer, coarser] : detail::covers(graphs))
    source += detail::concatenate("  ", finer, " -> ", coarser, "\n");
  return Dot(source + "}\n");
}

}  // namespace sims
}  // namespace congrua

#endif  // CONGRUA_SIMS_POSET_HPP

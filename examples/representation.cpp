// Finds a transformation representation of least degree for the Jones monoid J_4, from a
// presentation. Apart from the two lines below, this is a program for libsemigroups 3.
#include <congrua.hpp>
namespace libsemigroups = congrua;

#include <iostream>

using namespace libsemigroups;

int main() {
  Presentation<word_type> p;
  p.alphabet(3).contains_empty_word(true);
  for (size_t i = 0; i < 3; ++i) {
    presentation::add_rule(p, {i, i}, {i});
    for (size_t j = 0; j < 3; ++j) {
      if (i == j + 1 || j == i + 1) presentation::add_rule(p, {i, j, i}, {i});
      if (i > j + 1) presentation::add_rule(p, {i, j}, {j, i});
    }
  }

  size_t const size = 14;
  std::cout << Sims1(p).number_of_congruences(size) << " right congruences, of which "
            << Sims2(p).number_of_congruences(size) << " are two-sided\n";

  auto action = MinimalRepOrc().presentation(p).target_size(size).word_graph();
  std::cout << "least degree " << action.number_of_nodes() << "\n";
  for (uint32_t letter = 0; letter < action.out_degree(); ++letter) {
    std::cout << "generator " << letter << ":";
    for (uint32_t point = 0; point < action.number_of_nodes(); ++point) {
      std::cout << " " << action.target(point, letter);
    }
    std::cout << "\n";
  }
}

// Counts congruences through the C++ header, as a libsemigroups program does.
// Usage: sims KIND LETTERS SIDE INDEX WORD..., where each two words, such as aba, make a rule.
#include <congrua.hpp>
#include <iostream>

int main(int argc, char** argv) {
  std::vector<std::string> arguments(argv, argv + argc);
  congrua::Presentation<std::string> given;
  given.contains_empty_word(arguments.at(1) == "monoid").alphabet(std::stoul(arguments.at(2)));
  size_t index = std::stoul(arguments.at(4));
  given.rules.assign(arguments.begin() + 5, arguments.end());
  auto p = congrua::to<congrua::Presentation<congrua::word_type>>(given);
  std::cout << (arguments[3] == "right" ? congrua::Sims1(p).number_of_congruences(index)
                                        : congrua::Sims2(p).number_of_congruences(index))
            << "\n";
}

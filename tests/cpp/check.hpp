// What the C++ tests share. They link into one program, which runs each TEST.
#include <congrua.hpp>
#include <cstdio>
#include <cstdlib>

namespace libsemigroups = congrua;
using namespace libsemigroups;

inline std::vector<void (*)()> tests;

#define TEST(name)                                                    \
  static void name();                                                 \
  static bool const name##_is_listed = (tests.push_back(name), true); \
  static void name()

#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

// The statement throws an exception of this type, whose message holds the text.
#define THROWS_AS(Type, text, ...)                                          \
  try {                                                                     \
    __VA_ARGS__;                                                            \
    check(false, "no exception from " #__VA_ARGS__, __FILE__, __LINE__);    \
  } catch (Type const& error) {                                             \
    bool holds = std::string(error.what()).find(text) != std::string::npos; \
    check(holds, error.what(), __FILE__, __LINE__);                         \
  }
#define THROWS(text, ...) THROWS_AS(LibsemigroupsException, text, __VA_ARGS__)

inline void check(bool holds, char const* text, char const* file, int line) {
  if (holds) return;
  std::fprintf(stderr, "%s:%d: %s\n", file, line, text);
  std::exit(EXIT_FAILURE);
}

inline Presentation<word_type> semigroup(size_t letters, std::vector<word_type> rules = {}) {
  Presentation<word_type> p;
  p.alphabet(letters).rules = std::move(rules);
  return p;
}

inline Presentation<word_type> monoid(size_t letters, std::vector<word_type> rules = {}) {
  return semigroup(letters, std::move(rules)).contains_empty_word(true);
}

inline Graph graph(std::vector<std::vector<uint32_t>> const& rows) {
  return make<Graph>(rows.size(), rows);
}

// With aaa = a, bb = b and abab = a, the monoid has the elements 1, a, b and ba.
inline std::vector<word_type> const small_rules{000_w, 0_w, 11_w, 1_w, 0101_w, 0_w};

// The Jones monoid J_4, of size 14.
inline Presentation<word_type> jones_4() {
  return monoid(3, {00_w, 0_w, 11_w, 1_w, 22_w, 2_w, 02_w, 20_w, 010_w, 0_w, 101_w, 1_w, 121_w, 1_w,
                    212_w, 2_w});
}

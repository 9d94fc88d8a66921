// Counts of any size.

#ifndef CONGRUA_COUNT_HPP
#define CONGRUA_COUNT_HPP

#include <ostream>

#include "abi.hpp"

namespace congrua {

class Count {
 public:
  Count(uint64_t number = 0) : _digits(std::to_string(number)), _small(number) {}

  explicit Count(detail::Owned<congrua_count> const& count)
      : _digits(detail::get_string(congrua_count_to_string, count)) {
    uint64_t small = 0;
    if (congrua_count_to_u64(count.get(), &small, nullptr) == CONGRUA_OK) _small = small;
  }

  // Throws if the count is 2^64 or more.
  uint64_t value() const {
    if (!_small)
      throw Error("the count " + _digits + " does not fit in 64 bits", CONGRUA_ERROR_TOO_LARGE);
    return *_small;
  }

  std::string const& to_string() const noexcept { return _digits; }

  friend bool operator==(Count const& x, Count const& y) { return x._digits == y._digits; }
  friend bool operator!=(Count const& x, Count const& y) { return !(x == y); }
  friend bool operator<(Count const& x, Count const& y) {
    return x._digits.size() != y._digits.size() ? x._digits.size() < y._digits.size()
                                                : x._digits < y._digits;
  }
  friend std::ostream& operator<<(std::ostream& out, Count const& count) {
    return out << count._digits;
  }

 private:
  std::string _digits;
  std::optional<uint64_t> _small;
};

namespace detail {

template <typename Function, typename... Arguments>
Count get_count(Function function, Arguments const&... arguments) {
  return Count(create<congrua_count>(function, arguments...));
}

}  // namespace detail
}  // namespace congrua

#endif  // CONGRUA_COUNT_HPP

// Relative Green's classes of a finite semigroup: R for the right, L for the left, J for both.

#ifndef CONGRUA_GREENS_HPP
#define CONGRUA_GREENS_HPP

#include "semigroup.hpp"

namespace congrua {

// The classes, in a fixed order. A member is one word, or two for a class of pairs.
class GreensClasses {
 public:
  // Modulo the submonoid that these words generate.
  static GreensClasses submonoid(Semigroup const& semigroup, Side side,
                                 std::vector<word_type> const& generators,
                                 Control const& control = {}) {
    return {control, congrua_greens_submonoid, semigroup, side, detail::to_c(generators)};
  }

  // The same for a semigroup and a submonoid that are given by elements.
  static GreensClasses submonoid_of_elements(Semigroup const& semigroup, Side side,
                                             std::vector<Element> const& generators,
                                             Control const& control = {}) {
    return {control, congrua_greens_submonoid_of_elements, semigroup,
            side,    detail::to_c(generators).data(),      generators.size()};
  }

  // Of ordered pairs of elements, modulo the diagonal.
  static GreensClasses pairs(Semigroup const& semigroup, Side side, Control const& control = {}) {
    return {control, congrua_greens_pairs, semigroup, side};
  }

  size_t size() const { return detail::get<size_t>(congrua_classes_length, _handle); }

  std::vector<word_type> representative(size_t position) const {
    return detail::get_words(congrua_classes_representative, _handle, position);
  }

  Count class_size(size_t position) const {
    return detail::get_count(congrua_classes_size, _handle, position);
  }

  size_t class_of(std::vector<word_type> const& member) const {
    return detail::get<size_t>(congrua_classes_class_of, _handle, detail::to_c(member));
  }

 private:
  template <typename Function, typename... Arguments>
  GreensClasses(Control const& control, Function function, Semigroup const& semigroup, Side side,
                Arguments const&... arguments) {
    auto greens = detail::create<congrua_greens>(function, semigroup.handle(), detail::code(side),
                                                 arguments...);
    auto job = detail::Run(control).job(congrua_greens_classes, greens);
    _handle = detail::create<congrua_classes>(congrua_job_classes, job);
  }

  detail::Shared<congrua_classes> _handle;
};

}  // namespace congrua

#endif  // CONGRUA_GREENS_HPP

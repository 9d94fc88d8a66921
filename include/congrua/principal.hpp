// The congruences of a finite semigroup that one pair of distinct elements generates.

#ifndef CONGRUA_PRINCIPAL_HPP
#define CONGRUA_PRINCIPAL_HPP

#include "semigroup.hpp"

namespace congrua {

// `Semigroup::congruence` makes its graph from the pair.
struct PrincipalCongruence {
  relation_type pair;
  size_t index;
  // Which of the pairs given to `Principal::among` generates it.
  std::optional<size_t> position;
};

class Principal {
 public:
  Principal(Semigroup semigroup, Side side) : _semigroup(std::move(semigroup)), _side(side) {}

  // Keeps those that one of these pairs generates.
  Principal& among(std::vector<relation_type> pairs) {
    _pairs = std::move(pairs);
    return *this;
  }

  // Keeps those that contain no other.
  Principal& minimal() {
    _is_minimal = true;
    return *this;
  }

  Count count(Control const& control = {}) const {
    return detail::get_count(congrua_job_count, job(congrua_principal_count, control));
  }

  std::vector<PrincipalCongruence> list(Control const& control = {}) const {
    auto made = detail::create<congrua_principals>(congrua_job_principals,
                                                   job(congrua_principal_list, control));
    std::vector<PrincipalCongruence> list;
    for (auto& pair : detail::paired(detail::get_words(congrua_principals_pairs, made))) {
      list.push_back(
          {std::move(pair), detail::get<size_t>(congrua_principals_index, made, list.size()),
           detail::get_optional<size_t>(congrua_principals_given_pair, made, list.size())});
    }
    return list;
  }

 private:
  detail::Owned<congrua_job> job(decltype(congrua_principal_count)* function,
                                 Control const& control) const {
    auto made = detail::create<congrua_principal>(congrua_principal_new, _semigroup.handle(),
                                                  detail::code(_side));
    if (_pairs) detail::call(congrua_principal_among, made, detail::to_c(*_pairs));
    if (_is_minimal) detail::call(congrua_principal_minimal, made);
    return detail::Run(control).job(function, made);
  }

  Semigroup _semigroup;
  Side _side;
  std::optional<std::vector<relation_type>> _pairs;
  bool _is_minimal = false;
};

}  // namespace congrua

#endif  // CONGRUA_PRINCIPAL_HPP

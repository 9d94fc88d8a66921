// Reports on standard error, in the manner of libsemigroups. They are off without a ReportGuard.

#ifndef CONGRUA_REPORT_HPP
#define CONGRUA_REPORT_HPP

#include <atomic>
#include <cstdio>

#include "control.hpp"

namespace congrua {
namespace detail {
inline std::atomic<bool> is_reporting{false};
}

inline bool reporting_enabled() noexcept { return detail::is_reporting; }

// Turns reports on or off for as long as it lives.
class ReportGuard {
 public:
  explicit ReportGuard(bool is_on = true) : _was_on(detail::is_reporting.exchange(is_on)) {}
  ReportGuard(ReportGuard const&) = delete;
  ReportGuard& operator=(ReportGuard const&) = delete;
  ~ReportGuard() { detail::is_reporting = _was_on; }

 private:
  bool _was_on;
};

class Reporter {
 public:
  using time_point = std::chrono::high_resolution_clock::time_point;
  using nanoseconds = std::chrono::nanoseconds;

  Reporter& init() { return *this = Reporter(); }

  nanoseconds report_every() const noexcept { return _every; }

  template <typename Duration>
  Reporter& report_every(Duration every) noexcept {
    _every = std::chrono::duration_cast<nanoseconds>(every);
    return *this;
  }

  std::string const& report_prefix() const noexcept { return _prefix; }

  Reporter& report_prefix(std::string const& prefix) {
    _prefix = prefix;
    return *this;
  }

  // Whether a report is due. If so, it counts as made.
  bool report() const {
    bool is_due = now() - _last_report > _every;
    if (is_due) reset_last_report();
    return is_due;
  }

  time_point start_time() const noexcept { return _start_time; }
  time_point last_report() const noexcept { return _last_report; }

  Reporter const& reset_start_time() const {
    _start_time = now();
    return reset_last_report();
  }

  Reporter const& reset_last_report() const {
    _last_report = now();
    return *this;
  }

 protected:
  // The control of a search that starts now.
  Control control(size_t threads) const {
    Control control;
    auto print = [prefix = _prefix](Progress const& progress) {
      std::fprintf(stderr, "%s: %s, %s found in %.1f s\n", prefix.c_str(), progress.stage.c_str(),
                   progress.found.to_string().c_str(), progress.elapsed);
    };
    if (reporting_enabled()) control.on_progress(print, _every);
    return control.threads(threads);
  }

 private:
  static time_point now() noexcept { return time_point::clock::now(); }

  std::string _prefix = "Congrua";
  nanoseconds _every = std::chrono::seconds(1);
  mutable time_point _start_time = now();
  mutable time_point _last_report = _start_time;
};

}  // namespace congrua

#endif  // CONGRUA_REPORT_HPP

// Threads, limits, cancelling and progress, for every call that may take long.

#ifndef CONGRUA_CONTROL_HPP
#define CONGRUA_CONTROL_HPP

#include <chrono>
#include <functional>

#include "count.hpp"

namespace congrua {
namespace detail {
class Run;
}

// A run was cancelled, or passed its time limit. It has no result.
class Stopped : public Error {
 public:
  explicit Stopped(congrua_status status)
      : Error(status == CONGRUA_CANCELLED ? "the run was cancelled" : "the time limit has passed",
              status) {}
};

// A flag that stops work. Setting it is safe on any thread and in a signal handler.
// Its copies are the same flag.
class Cancel {
 public:
  void set() const noexcept { congrua_cancel_set(_flag.get()); }
  void reset() const noexcept { congrua_cancel_reset(_flag.get()); }

 private:
  friend class Control;
  detail::Shared<congrua_cancel> _flag = detail::create<congrua_cancel>(congrua_cancel_new);
};

// How far a run has come. `found` is not a result.
struct Progress {
  std::string stage;
  std::string plan;
  Count found;
  // In seconds, as is `time_left`.
  double elapsed;
  // Estimates, once a count has run for a second. The share is from 0 to 1.
  std::optional<double> share, time_left;
};

// By default: every core, no time limit, and half of the memory.
class Control {
 public:
  using Seconds = std::chrono::duration<double>;

  // 0 stands for every core. With 1, everything runs on the calling thread.
  Control& threads(size_t threads) {
    _threads = threads;
    return *this;
  }

  Control& time_limit(Seconds limit) {
    _time_limit = limit;
    return *this;
  }

  Control& memory_limit(size_t bytes) {
    _memory_limit = bytes;
    return *this;
  }

  Control& cancel(Cancel const& flag) {
    _cancel = flag._flag;
    return *this;
  }

  // Keeps the state of a count, a search for the least degree or a list of principal congruences
  // in this file, and goes on from it if it exists.
  Control& checkpoint(std::string const& path, Seconds every = Seconds(60)) {
    _checkpoint.emplace(detail::c_string(path), every);
    return *this;
  }

  // `observer` runs on the calling thread. If it throws, the run ends with its exception.
  Control& on_progress(std::function<void(Progress const&)> observer, Seconds every = Seconds(1)) {
    if (!(every.count() >= 0)) detail::invalid("the time between reports must not be negative");
    _observer = std::move(observer);
    _every = every;
    return *this;
  }

 private:
  friend class detail::Run;
  size_t _threads = 0;
  std::optional<Seconds> _time_limit;
  std::optional<size_t> _memory_limit;
  detail::Shared<congrua_cancel> _cancel;
  std::optional<std::pair<std::string, Seconds>> _checkpoint;
  std::function<void(Progress const&)> _observer;
  Seconds _every{1};
};

namespace detail {

// One job or iterator under a control.
class Run {
 public:
  explicit Run(Control control) : _control(std::move(control)) {}

  Trap& trap() noexcept { return _trap; }

  // The job or iterator that `function` starts. It takes the control last.
  template <typename Work, typename Function, typename... Arguments>
  Owned<Work> start(Function function, Arguments const&... arguments) const {
    auto made = create<congrua_control>(congrua_control_new);
    call(congrua_control_set_threads, made, _control._threads);
    if (auto limit = _control._time_limit)
      call(congrua_control_set_time_limit, made, limit->count());
    if (auto limit = _control._memory_limit) call(congrua_control_set_memory_limit, made, *limit);
    if (auto flag = _control._cancel) call(congrua_control_set_cancel, made, flag);
    if (auto const& checkpoint = _control._checkpoint) {
      call(congrua_control_set_checkpoint, made, checkpoint->first.c_str());
      call(congrua_control_set_checkpoint_every, made, checkpoint->second.count());
    }
    return create<Work>(function, arguments..., made);
  }

  // Lets `work` go on for about this long. Throws if it was stopped.
  template <typename Function, typename Work, typename... Arguments>
  congrua_status step(double seconds, Function function, Work const& work,
                      Arguments const&... arguments) {
    congrua_status status = _trap.call(function, work, seconds, arguments...);
    if (status == CONGRUA_CANCELLED || status == CONGRUA_TIME_LIMIT) throw Stopped(status);
    if (_control._observer && Clock::now() - _reported >= _control._every) {
      _control._observer(progress(work));
      _reported = Clock::now();
    }
    return status;
  }

  // Takes steps until one ends otherwise than by a pause.
  template <typename... Arguments>
  congrua_status finish(Arguments const&... arguments) {
    double seconds = _control._observer ? _control._every.count() : CONGRUA_FOREVER;
    congrua_status status = CONGRUA_PAUSED;
    while (status == CONGRUA_PAUSED) status = step(seconds, arguments...);
    return status;
  }

  // The finished job that `function` starts.
  template <typename Function, typename... Arguments>
  Owned<congrua_job> job(Function function, Arguments const&... arguments) {
    auto job = start<congrua_job>(function, arguments...);
    finish(congrua_job_run, job);
    return job;
  }

 private:
  using Clock = std::chrono::steady_clock;

  static Progress progress(Owned<congrua_job> const& job) {
    return read(create<congrua_progress>(congrua_job_progress, job));
  }
  static Progress progress(Owned<congrua_iterator> const& iterator) {
    return read(create<congrua_progress>(congrua_iterator_progress, iterator));
  }
  static Progress read(Owned<congrua_progress> const& made) {
    return {get_string(congrua_progress_stage, made),
            get_string(congrua_progress_plan, made),
            get_count(congrua_progress_found, made),
            get<double>(congrua_progress_elapsed, made),
            get_optional<double>(congrua_progress_share, made),
            get_optional<double>(congrua_progress_time_left, made)};
  }

  Control _control;
  Trap _trap;
  Clock::time_point _reported = Clock::now();
};

}  // namespace detail
}  // namespace congrua

#endif  // CONGRUA_CONTROL_HPP

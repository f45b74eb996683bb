#pragma once

#include <memory>
#include <optional>

#include "presolve/presolve.h"
#include "solve/methods.h"
#include "solve/result.h"

namespace tailbound {

/// The life of a solve: presolve, search, map back, verify. It runs in slices, so that its thread
/// can hear a stop.
///
/// Presolve scales a problem around a reference point, and no good one is known at first. So the
/// solver reviews its best point now and then, on the problem as stated. Where the scaling does not
/// suit that point, or its cost shrinks the box a good deal, the search restarts from there.
class Solver {
 public:
  /// Throws InputError when the options are out of range or the method does not suit the problem.
  Solver(Problem problem, Options options, SearchMaker make = makeSearch);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver() = default;

  /// Searches for about `seconds`. Returns true once the search has ended.
  bool advance(double seconds, const Observer& observer);

  /// Trades news with the solve's other workers, between slices.
  Outbox confer(Inbox inbox);

  /// The verified result so far: kStopped unless the search has ended.
  Result result();

  [[nodiscard]] const Problem& problem() const { return problem_; }

 private:
  friend Box boxAroundOptimum(const Problem& problem);

  /// One search of one reduced problem.
  struct Run {
    Run(const Problem& problem, Reference reference, Options given, Clock::time_point started);

    Presolve presolve;
    Options options;
    SearchState state;
    std::unique_ptr<Search> search;
    /// The incumbent's objective when it was last verified, and at the last review.
    double verifiedAt = kInfinity;
    double reviewedAt = kInfinity;
    std::int64_t nextReview = 0;
  };

  void startRun(Reference reference, View start);
  std::optional<Status> takeStep();
  bool isOutOfWork();
  bool mayRetry();
  [[nodiscard]] bool gapIsTooWide() const;
  void shrinkBox();
  void verifyIncumbent();
  /// The reference to start again from, if that is worth it.
  std::optional<Reference> review(bool hasEnded);
  [[nodiscard]] bool isProved() const;
  [[nodiscard]] double bound() const;
  Progress progress();
  [[nodiscard]] TraceNode toStated(TraceNode node) const;

  Problem problem_;
  Options options_;
  SearchMaker make_;
  Clock::time_point started_ = Clock::now();
  Box box_;  ///< Holds an optimum.
  std::unique_ptr<Run> run_;
  int runs_ = 0;
  int retries_ = 0;
  /// The paper's global methods need a small box, so `auto` runs first until it has one.
  bool isLocating_ = false;
  /// Until a review has passed, an incumbent is verified before the observer hears of it.
  bool isScaledWell_ = false;
  /// Whether workers hold parts of this run, which must then go on; and whether they are done.
  enum class Team { kNone, kAtWork, kGone } team_ = Team::kNone;

  std::optional<Candidate> best_;
  std::optional<Candidate> rejected_;  ///< The run's incumbent, where it failed its check.
  double boundedBelow_ = kInfinity;    ///< The objective by which the box was last shrunk.
  double earlierBound_ = -kInfinity;
  std::int64_t earlierNodes_ = 0;
  std::int64_t earlierWork_ = 0;
  std::optional<Status> ending_;
};

Result solve(Problem problem, Options options = {}, const Observer& observer = {});

/// A finite box that holds an optimum, from a short search. Throws InputError where that finds
/// none.
Box boxAroundOptimum(const Problem& problem);

}  // namespace tailbound

#include "search/lines/line_tree.h"

#include <algorithm>
#include <utility>

namespace tailbound {
namespace {

/// Enough to settle a node in which the bound is exact.
constexpr int kMostCuts = 1000;
/// Elsewhere branching soon gains more than cutting: after this many cuts, or once a cut closes
/// less than this share of what a refutation lacks.
constexpr int kUsualCuts = 12;
constexpr double kLeastProgress = 0.2;

}  // namespace

LineTree::LineTree(Inquiry& inquiry)
    : inquiry_(inquiry),
      state_(inquiry.state()),
      problem_(state_.problem()),
      bound_(state_),
      lp_(inquiry, problem_.g().pieces()) {}

void LineTree::start(const OpenNode& node) {
  open_ = {{node.box.size() > 0 ? node.box : bound_.whole(), {}}};
  isUnsure_ = false;
}

std::optional<OpenNode> LineTree::donate() {
  if (open_.size() < 2) return std::nullopt;
  OpenNode given{TreeChoice::kLines, std::move(open_.front().supplies), {}, {}};
  open_.erase(open_.begin());
  return given;
}

Verdict LineTree::advance(std::int64_t untilWork) {
  while (state_.work() < untilWork) {
    if (open_.empty()) return isUnsure_ ? Verdict::kUnsure : Verdict::kRefuted;
    Node node = std::move(open_.back());
    open_.pop_back();
    state_.countNodes();
    examine(std::move(node));
  }
  return Verdict::kWorking;
}

// More supply never hurts, so slope_p · x + w_p ≤ level will do for the equation.
void LineTree::load(const Node& node) {
  const AffineRandomFunction& g = *problem_.g().asAffine();
  lp_.reset();
  for (int piece = 0; piece < g.pieces(); ++piece) {
    row_.assign(problem_.variables() + piece + 1, 0.0);
    addScaled(row_.data(), 1 / problem_.unit, g.coefficients(0, piece).data(),
              problem_.variables());
    row_.back() = 1;
    lp_.fix(row_, inquiry_.question().level / problem_.unit);
  }
  lp_.load(node.cuts);
}

bool LineTree::setSupplies(Box& box) {
  if (!bound_.assign(box, inquiry_.question().budget.limit())) return false;
  for (int p = 0; p < box.size(); ++p)
    lp_.setLimits(problem_.variables() + p, box.lower[p], box.upper[p]);
  return true;
}

bool LineTree::relax(int mostCuts) {
  const double budget = inquiry_.question().budget.limit();
  for (int cuts = 0;; ++cuts) {
    if (lp_.leastMass() == kInfinity) return false;
    w_.assign(supplies().begin(), supplies().end());
    if (!lp_.isSolved() || cuts == mostCuts) return true;
    lp_.removeSlackCuts(2 * sizeOf(w_) + 4);
    const bool wasOutside = lp_.cutOffIfOutside();
    const double share = mostCuts == kMostCuts ? 0 : kLeastProgress;
    const double enough = lp_.mass() + share * (budget - lp_.mass()) + 1e-10;
    const double constant = bound_.cutAt(w_, budget, slope_);
    const bool cutsOff = dot(slope_.data(), w_.data(), sizeOf(w_)) + constant > enough;
    if (!cutsOff && !wasOutside) return true;
    slope_.insert(slope_.begin(), problem_.variables(), 0.0);
    lp_.addMassCut(slope_, constant);
  }
}

void LineTree::examine(Node node) {
  load(node);
  if (!setSupplies(node.supplies) || !relax(kUsualCuts)) return;
  // A supply that rounding alone leaves short of a demand meets it.
  const auto roundUp = [&] {
    for (double& w : w_) w += 0.3 * kFeasibilityTolerance;
  };
  roundUp();
  LineBound::Split split = bound_.chooseSplit(w_);
  if (split.piece < 0) {
    if (!relax(kMostCuts)) return;
    roundUp();
    split = bound_.chooseSplit(w_);
  }
  const bool fits = inquiry_.question().budget.allows(bound_.massAt(w_));
  const bool hasTightened = (fits || split.piece < 0) && inquiry_.submit(lp_.x());
  lp_.save(node.cuts);
  if (hasTightened) return open_.push_back(std::move(node));
  if (split.piece < 0) {
    isUnsure_ = true;
    return;
  }
  open_.emplace_back(node).supplies.upper[split.piece] = split.below;
  open_.emplace_back(std::move(node)).supplies.lower[split.piece] = split.above;
}

}  // namespace tailbound

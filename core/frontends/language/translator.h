#pragma once

#include <map>
#include <optional>
#include <utility>

#include "frontends/language/model.h"
#include "frontends/language/syntax.h"
#include "problem/scenarios.h"

namespace tailbound {

/// Resolves names and multiplies expressions out. New variables are added to the model.
class Translator {
 public:
  /// The table and the model, whose masses are set, must outlive this object.
  Translator(const Scenarios& table, Model& model);

  /// Columns may stand outside mean, variance and quantile only if `allowsColumns`.
  Expression translate(const Node& node, bool allowsColumns);

  /// The first fault since the last call.
  std::optional<Diagnostic> takeFault() { return std::exchange(fault_, std::nullopt); }

 private:
  Expression of(const Node& node);
  Expression ofKind(const Node& node);
  Expression ofName(const Node& node);
  Expression ofColumn(const Node& node, int column);
  Expression ofProduct(const Node& node);
  Expression ofPower(const Node& node);
  Expression ofCall(const Node& node);
  Expression ofStatistic(const Node& node, const std::string& function);
  Expression fail(Span span, std::string message);

  const Scenarios& table_;
  Model& model_;
  Coefficient probabilities_;
  std::map<int, Coefficient> columns_;
  bool allowsColumns_ = false;
  double numbersMade_ = 0;
  std::optional<Diagnostic> fault_;
};

/// " Did you mean the column X?" where one of the variables looks like a slip; else nothing.
std::string suspectedSlip(const Model& model, const Scenarios& table, const Expression& expression);

}  // namespace tailbound

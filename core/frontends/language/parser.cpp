#include "frontends/language/parser.h"

#include <algorithm>
#include <array>

#include "frontends/language/expression_parser.h"
#include "frontends/language/spelling.h"
#include "problem/input_error.h"
#include "problem/vector.h"

namespace tailbound {
namespace {

constexpr int kMostFaults = 20;

bool isRelation(Symbol symbol) {
  return symbol == Symbol::kAtMost || symbol == Symbol::kAtLeast || symbol == Symbol::kEquals;
}

class ModelParser {
 public:
  explicit ModelParser(std::string_view source) : in_(tokenise(source)) {}

  Syntax run(Diagnostics& faults) {
    while (!in_.atEnd() && sizeOf(faults) < kMostFaults) {
      if (!in_.sees(Symbol::kEndOfLine)) readLine();
      if (const auto fault = in_.finishLine()) faults.push_back(*fault);
    }
    if (!faults.empty()) return {};
    if (!hasObjective_) {
      faults.push_back({{}, "The model is empty. Start with a line such as: minimize 2*a + 3*b"});
    } else if (syntax_.chance.empty()) {
      faults.push_back({hasProbability_ ? syntax_.probability.span : lastStart_,
                        "The model has no chance constraint. End it with the line \"with "
                        "probability 0.9\" and, below that, the constraints that use the table."});
    }
    return std::move(syntax_);
  }

 private:
  [[nodiscard]] std::string word(int ahead = 0) const {
    return in_.peek(ahead).symbol == Symbol::kName ? lowerCase(in_.peek(ahead).text) : "";
  }

  /// Takes the heading's words, and a colon after them.
  bool acceptHeading(std::initializer_list<const char*> words) {
    int ahead = 0;
    for (const char* wanted : words) {
      if (word(ahead++) != wanted) return false;
    }
    while (ahead-- > 0) in_.take();
    in_.accept(Symbol::kColon);
    return true;
  }

  void readLine() {
    lastStart_ = in_.peek().span;
    const bool maximises = acceptHeading({"maximize"}) || acceptHeading({"maximise"});
    if (maximises || acceptHeading({"minimize"}) || acceptHeading({"minimise"})) {
      if (hasObjective_) in_.fail(lastStart_, "A model has one objective. Remove one of them.");
      hasObjective_ = true;
      syntax_.maximises = maximises;
      if (in_.sees(Symbol::kEndOfLine) && !startsHeading(1)) in_.skipLineBreak();
      syntax_.objective = in_.expression();
      return;
    }
    if (!hasObjective_) {
      in_.fail(lastStart_, "A model starts with its objective. Write minimize or maximize first.");
      hasObjective_ = true;
    }
    if (acceptHeading({"subject", "to"}) || acceptHeading({"s.t."})) {
      section_ = &syntax_.certain;
    } else if (acceptHeading({"with", "probability"})) {
      readProbability();
    } else if (startsHeading(0)) {
      in_.fail(spanning(lastStart_, in_.peek(1).span),
               "This is not a heading. Write \"subject to\" or \"with probability 0.9\".");
    }
    if (!in_.sees(Symbol::kEndOfLine)) section_->push_back(readChain());
  }

  /// Two words in a row, of which one looks like part of a heading.
  [[nodiscard]] bool startsHeading(int ahead) const {
    static const std::array<std::string, 3> kWords{"subject", "with", "probability"};
    const auto resembles = [](const std::string& typed) {
      return std::count(kWords.begin(), kWords.end(), typed) > 0 || likelyMeant(typed, kWords);
    };
    return !word(ahead).empty() && !word(ahead + 1).empty() &&
           (resembles(word(ahead)) || resembles(word(ahead + 1)));
  }

  void readProbability() {
    section_ = &syntax_.chance;
    if (hasProbability_) {
      in_.fail(spanning(lastStart_, in_.lastSpan()),
               "A model has one chance constraint, whose lines hold together. Remove this "
               "heading, or state a separate guarantee under \"subject to\", as in: stock >= "
               "quantile(demand, 0.9)");
    }
    hasProbability_ = true;
    in_.accept(Symbol::kAtLeast);
    if (!in_.sees(Symbol::kNumber)) {
      in_.fail(in_.lastSpan(), "The probability is missing. Add a number, such as 0.9 or 90%.");
    }
    const Token number = in_.take();
    syntax_.probability = {Node::Kind::kNumber, number.span, number.text, number.number};
    refuseDecimalComma();
    if (!(number.number > 0 && number.number < 1)) {
      const bool looksLikePercent = number.number > 1 && number.number < 100;
      in_.fail(number.span, "The probability must lie strictly between 0 and 1. Write, say, " +
                                formatNumber(looksLikePercent ? number.number / 100 : 0.99) + ".");
    }
    in_.accept(Symbol::kColon);
  }

  void refuseDecimalComma() {
    if (!in_.sees(Symbol::kComma)) return;
    in_.fail(in_.peek().span,
             "A comma can only list variables, as in 0 <= a, b <= 1. Write numbers as 1250.5, and "
             "each constraint on its own line.");
  }

  std::vector<Node> readSide() {
    std::vector<Node> side;
    do {
      side.push_back(in_.expression());
      if (side.back().kind == Node::Kind::kName) continue;
      refuseDecimalComma();
      if (side.size() > 1) {
        in_.fail(side.back().span, "Only names can be listed. Give this a line of its own.");
      }
    } while (in_.accept(Symbol::kComma));
    return side;
  }

  Chain readChain() {
    Chain chain{in_.peek().span, {readSide()}, {}};
    while (isRelation(in_.peek().symbol)) {
      const Token relation = in_.take();
      if (chain.relations.size() == 2 ||
          (!chain.relations.empty() && relation.symbol != chain.relations[0])) {
        in_.fail(relation.span,
                 "A line may chain two comparisons of one direction, as in 0 <= a <= 1. Move this "
                 "one to its own line.");
      }
      chain.relations.push_back(relation.symbol);
      chain.sides.push_back(readSide());
      if (chain.sides.back().size() > 1 && chain.sides.rbegin()[1].size() > 1) {
        in_.fail(relation.span, "Two lists cannot be compared. Write a line for each pair.");
      }
    }
    chain.span = spanning(chain.span, in_.lastSpan());
    if (chain.relations.empty() && !in_.sees(Symbol::kClose)) {
      in_.fail(chain.span,
               "This line compares nothing. Add <=, >= or =; or, to continue the line above, end "
               "that one with its operator.");
    }
    return chain;
  }

  ExpressionParser in_;
  Syntax syntax_;
  std::vector<Chain>* section_ = &syntax_.certain;
  Span lastStart_;
  bool hasObjective_ = false;
  bool hasProbability_ = false;
};

}  // namespace

Syntax parse(std::string_view source, Diagnostics& faults) {
  if (source.size() <= kLongestModel) return ModelParser(source).run(faults);
  faults.push_back({{},
                    "The model is longer than " + std::to_string(kLongestModel) +
                        " bytes. Shorten it; data belongs in the table."});
  return {};
}

}  // namespace tailbound

#include "paper/lp_file.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>

#include "paper/big_m.h"
#include "presolve/presolve.h"
#include "problem/input_error.h"

namespace tailbound {
namespace {

// Some readers stop at 255 characters in a name or a line.
constexpr std::size_t kLineWidth = 100;
constexpr std::size_t kLongestName = 24;
constexpr std::size_t kLongestQuote = 160;

/// Digits that read back as the same number.
std::string exact(double value) {
  std::array<char, 32> text{};
  for (const int digits : {15, 17}) {
    std::snprintf(text.data(), text.size(), "%.*g", digits, value + 0.0);
    if (std::strtod(text.data(), nullptr) == value) break;
  }
  return text.data();
}

/// The prefix keeps the name unique, and apart from the format's keywords and numbers.
std::string variableName(int index, const std::string& given) {
  std::string name = "x" + std::to_string(index + 1) + "_";
  for (const char c : given.substr(0, kLongestName)) {
    if ((c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9')) {
      name += c;
    } else if (name.back() != '_') {
      name += '_';
    }
  }
  if (name.back() == '_') name.pop_back();
  return name;
}

/// The text on one short line, so that none of it can leave a comment.
std::string quoted(const std::string& text) {
  std::string line = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    const bool startsCharacter = (byte & 0xC0) != 0x80;
    if (line.size() > kLongestQuote && startsCharacter) return line + "\"...";
    line += byte < 0x20 || byte == 0x7F ? ' ' : c;
  }
  return line + "\"";
}

class Writer {
 public:
  explicit Writer(const Problem& problem)
      : problem_(problem),
        built_(buildBigM(unscaled(problem), BigM::kTightened, MipUnits::kUsers)) {
    for (int i = 0; i < problem.variables(); ++i) {
      columns_.push_back(variableName(i, problem.names[i]));
    }
    columns_.resize(built_.mip.columns.size());
    if (built_.levelColumn) columns_[*built_.levelColumn] = "m";
    for (int s = 0; s < problem.scenarios(); ++s) {
      columns_[built_.firstBinary + s] = "u" + std::to_string(s + 1);
      if (built_.firstRamp) columns_[*built_.firstRamp + s] = "w" + std::to_string(s + 1);
    }
  }

  std::string write() {
    writeLegend();
    writeObjective();
    line("Subject To");
    for (int r = 0; r < sizeOf(built_.mip.rows); ++r) writeRow(r);
    writeColumns();
    line("End");
    return std::move(text_);
  }

 private:
  void line(const std::string& start) {
    text_ += start + "\n";
    lineStart_ = text_.size();
  }

  void word(const std::string& next) {
    if (text_.size() - lineStart_ + next.size() >= kLineWidth) line("");
    text_ += " " + next;
  }

  void writeTerms(const std::string& name, const std::vector<MipModel::Term>& terms) {
    word(name + ":");
    if (terms.empty()) word("0 " + columns_[0]);
    for (const auto& [column, coefficient] : terms) {
      const double size = std::abs(coefficient);
      word((coefficient < 0 ? "- " : "+ ") + (size == 1 ? "" : exact(size) + " ") +
           columns_[column]);
    }
  }

  void writeLegend() {
    line("\\ Problem (8) of Takano and Gotoh, written by Tailbound.");
    line("\\ beta = " + formatNumber(problem_.beta()) + ", alpha = " +
         formatNumber(problem_.alpha) + ", " + std::to_string(problem_.scenarios()) + " scenarios");
    line(built_.levelColumn ? "\\ m is the level: the Value-at-Risk, when alpha = 0."
                            : "\\ The level is " + formatNumber(problem_.level) + ".");
    line("\\ u<s> = 1 lets the loss in scenario s exceed the level.");
    if (built_.firstRamp) line("\\ w<s> is the share of alpha that the loss in scenario s uses.");
    for (int i = 0; i < problem_.variables(); ++i) {
      line("\\ " + columns_[i] + " is " + quoted(problem_.names[i]));
    }
    for (int r = 0; r < built_.firstScenarioRow; ++r) {
      line("\\ " + rowName(r) + " is " + quoted(problem_.region.rows[r].label));
    }
  }

  void writeObjective() {
    const bool maximises = problem_.goal == Goal::kLeastCost && problem_.costIsNegated;
    const double sign = maximises ? -1 : 1;
    std::vector<MipModel::Term> terms;
    for (int j = 0; j < sizeOf(columns_); ++j) {
      const double cost = built_.mip.columns[j].cost;
      if (cost != 0) terms.push_back({j, sign * cost});
    }
    line(maximises ? "Maximize" : "Minimize");
    writeTerms("goal", terms);
    const double offset = sign * built_.mip.costOffset;
    if (offset != 0) word((offset < 0 ? "- " : "+ ") + exact(std::abs(offset)));
    line("");
  }

  [[nodiscard]] std::string rowName(int row) const {
    const int index = row - built_.firstScenarioRow;
    const int pieces = problem_.g().pieces();
    if (index < 0) return "c" + std::to_string(row + 1);
    if (index == problem_.scenarios() * pieces) return "tail";
    return "s" + std::to_string(index / pieces + 1) +
           (pieces > 1 ? "_" + std::to_string(index % pieces + 1) : "");
  }

  /// Readers disagree on rows with two limits, so those become two rows.
  void writeRow(int index) {
    const MipModel::Row& row = built_.mip.rows[index];
    const auto writeSide = [&](const std::string& suffix, const std::string& sign, double limit) {
      writeTerms(rowName(index) + suffix, row.terms);
      word(sign + " " + exact(limit));
      line("");
    };
    if (row.lower == row.upper) return writeSide("", "=", row.lower);
    const bool hasBoth = row.lower > -kInfinity && row.upper < kInfinity;
    if (row.lower > -kInfinity) writeSide(hasBoth ? "_min" : "", ">=", row.lower);
    if (row.upper < kInfinity) writeSide(hasBoth ? "_max" : "", "<=", row.upper);
  }

  void writeColumns() {
    line("Bounds");
    for (int j = 0; j < sizeOf(columns_); ++j) {
      if (j >= built_.firstBinary && j < built_.firstBinary + problem_.scenarios()) continue;
      const MipModel::Column& column = built_.mip.columns[j];
      line(" " + exact(column.lower) + " <= " + columns_[j] + " <= " + exact(column.upper));
    }
    line("Binaries");
    for (int s = 0; s < problem_.scenarios(); ++s) word(columns_[built_.firstBinary + s]);
    line("");
  }

  const Problem& problem_;
  BigMProgram built_;
  std::vector<std::string> columns_;
  std::string text_;
  std::size_t lineStart_ = 0;
};

}  // namespace

std::string lpFile(const Problem& problem) { return Writer(problem).write(); }

}  // namespace tailbound

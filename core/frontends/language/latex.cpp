#include "frontends/language/latex.h"

#include <algorithm>
#include <cctype>

#include "frontends/language/spelling.h"
#include "problem/vector.h"

namespace tailbound {
namespace {

using Kind = Node::Kind;

bool isPlain(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

std::string escaped(const std::string& text) {
  std::string out;
  for (const char c : text) {
    const auto code = static_cast<unsigned char>(c);
    if (isPlain(c) || code >= 0x80) {
      out += c;
    } else {
      out += code <= ' ' || code == 0x7f ? "\\ " : "{\\char" + std::to_string(code) + "}";
    }
  }
  return out;
}

std::string word(const std::string& text) {
  if (text.size() == 1 && isPlain(text[0])) return text;
  const bool isNumber = text.find_first_not_of("0123456789") == std::string::npos;
  return isNumber ? text : "\\textit{" + escaped(text) + "}";
}

/// What follows the first underscore, or else the digits at the end, is a subscript.
std::string name(const std::string& text, bool isRandom) {
  const std::size_t underscore = text.find('_');
  const bool isSplit = underscore > 0 && underscore < text.size() - 1;
  std::size_t end = isSplit ? underscore : text.find_last_not_of("0123456789") + 1;
  if (end == 0) end = text.size();
  const std::string stem = word(text.substr(0, end));
  const std::string index = text.substr(end + (isSplit ? 1 : 0));
  return (isRandom ? (end == 1 ? "\\tilde{" : "\\widetilde{") : "{") + stem + "}" +
         (index.empty() ? "" : "_{" + word(index) + "}");
}

std::string number(const std::string& text) {
  if (text.ends_with('%')) return number(text.substr(0, text.size() - 1)) + "\\%";
  const std::size_t e = text.find_first_of("eE");
  if (e == std::string::npos) return text;
  return text.substr(0, e) + "{\\times}10^{" + text.substr(e + 1) + "}";
}

class Typesetter {
 public:
  explicit Typesetter(std::span<const std::string> columns) : columns_(columns) {}

  [[nodiscard]] std::string of(const Node& node) const {
    switch (node.kind) {
      case Kind::kNumber:
        return number(node.text);
      case Kind::kName:
      case Kind::kColumn:
        return name(node.text, std::count(columns_.begin(), columns_.end(), node.text) > 0);
      case Kind::kBrackets:
        return "\\left(" + of(node.children[0]) + "\\right)";
      case Kind::kNegation:
        return "-" + of(node.children[0]);
      case Kind::kReciprocal:
        return "/" + of(node.children[0]);
      case Kind::kSum:
      case Kind::kProduct:
        return series(node);
      case Kind::kPower:
        return "{" + of(node.children[0]) + "}^{" + of(node.children[1]) + "}";
      case Kind::kCall:
        return call(node);
    }
    return "";
  }

  [[nodiscard]] std::string of(const Chain& chain) const {
    std::string out = list(chain.sides[0]);
    for (int i = 0; i < sizeOf(chain.relations); ++i) {
      const Symbol relation = chain.relations[i];
      out += relation == Symbol::kEquals ? "=" : relation == Symbol::kAtMost ? "\\le " : "\\ge ";
      out += list(chain.sides[i + 1]);
    }
    return out;
  }

 private:
  [[nodiscard]] std::string list(const std::vector<Node>& nodes) const {
    std::string out;
    for (const Node& node : nodes) out += (out.empty() ? "" : ",\\,") + of(node);
    return out;
  }

  [[nodiscard]] std::string series(const Node& node) const {
    std::string out;
    bool followsDivisor = false;
    for (const Node& child : node.children) {
      const std::string next = of(child);
      if (!out.empty() && node.kind == Kind::kSum && next[0] != '-') out += "+";
      if (!out.empty() && node.kind == Kind::kProduct && child.kind != Kind::kReciprocal) {
        // Side by side, 2 3 would read as one number, a −b as a difference, and a/b c as a/(bc).
        const bool needsDot = followsDivisor || child.kind == Kind::kNumber ||
                              child.kind == Kind::kNegation || child.kind == Kind::kPower;
        out += needsDot ? "\\cdot " : "\\,";
      }
      followsDivisor = child.kind == Kind::kReciprocal;
      out += next;
    }
    return out;
  }

  [[nodiscard]] std::string call(const Node& node) const {
    const std::string function = lowerCase(node.text);
    const std::string inside = list(node.children);
    if (function == "abs") return "\\left|" + inside + "\\right|";
    if (function == "norm") return "\\left\\|\\left(" + inside + "\\right)\\right\\|";
    if (function == "mean") return "\\mathbb{E}\\left[" + inside + "\\right]";
    const std::string shown = function == "variance" ? "Var" : escaped(function);
    return "\\operatorname{" + shown + "}\\left(" + inside + "\\right)";
  }

  std::span<const std::string> columns_;
};

}  // namespace

std::string toLatex(const Syntax& syntax, std::span<const std::string> columns) {
  const Typesetter typeset(columns);
  std::string out = "\\begin{aligned}\\text{";
  out += syntax.maximises ? "maximise" : "minimise";
  out += "}\\quad&" + typeset.of(syntax.objective) + "\\\\\\text{subject to}\\quad";
  for (const Chain& chain : syntax.certain) out += "&" + typeset.of(chain) + "\\\\";
  std::string joint;
  for (const Chain& chain : syntax.chance) {
    joint += (joint.empty() ? "{}" : "\\\\{}") + typeset.of(chain);
  }
  return out + "&\\operatorname{Prob}\\left\\{\\begin{array}{l}" + joint +
         "\\end{array}\\right\\}\\ge " + number(syntax.probability.text) + "\\end{aligned}";
}

}  // namespace tailbound

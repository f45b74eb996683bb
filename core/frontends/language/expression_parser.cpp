#include "frontends/language/expression_parser.h"

#include <algorithm>
#include <utility>

namespace tailbound {
namespace {

using Kind = Node::Kind;

/// Every later stage recurses over the tree, so this bounds the stack.
constexpr int kDeepestNesting = 32;

Node wrap(Kind kind, Span span, Node child) {
  Node node{kind, span};
  node.children.push_back(std::move(child));
  return node;
}

/// A sum or product of one member is that member.
Node closeList(Node list) {
  if (list.children.size() == 1) return std::move(list.children[0]);
  list.span = spanning(list.children.front().span, list.children.back().span);
  return list;
}

bool startsOperand(Symbol symbol) {
  return symbol == Symbol::kNumber || symbol == Symbol::kName || symbol == Symbol::kQuotedName ||
         symbol == Symbol::kOpen;
}

}  // namespace

const Token& ExpressionParser::peek(int ahead) const {
  return fault_ ? tokens_.back() : tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
}

Token ExpressionParser::take() {
  Token token = peek();
  if (token.symbol != Symbol::kEndOfLine) ++next_;
  return token;
}

bool ExpressionParser::accept(Symbol symbol) {
  if (!sees(symbol)) return false;
  take();
  return true;
}

void ExpressionParser::skipLineBreak() {
  if (!fault_ && next_ + 1 < tokens_.size()) ++next_;
}

void ExpressionParser::fail(Span span, std::string message) {
  if (fault_) return;
  // A character that could not be read is the likelier cause.
  fault_ = sees(Symbol::kFault) ? Diagnostic{peek().span, peek().text}
                                : Diagnostic{span, std::move(message)};
}

std::optional<Diagnostic> ExpressionParser::finishLine() {
  if (sees(Symbol::kClose)) {
    fail(peek().span, "This bracket was never opened. Remove it, or add ( before it.");
  } else if (!sees(Symbol::kEndOfLine)) {
    fail(peek().span, "The line should end before \"" + peek().text +
                          "\". Remove the rest, or move it to a line of its own.");
  }
  while (tokens_[next_++].symbol != Symbol::kEndOfLine) continue;
  return std::exchange(fault_, std::nullopt);
}

Node ExpressionParser::expression() {
  Node sum = wrap(Kind::kSum, {}, product());
  while (sees(Symbol::kPlus) || sees(Symbol::kMinus)) {
    const Token sign = take();
    Node term = product();
    const Span span = spanning(sign.span, term.span);
    sum.children.push_back(sign.symbol == Symbol::kPlus
                               ? std::move(term)
                               : wrap(Kind::kNegation, span, std::move(term)));
  }
  return closeList(std::move(sum));
}

Node ExpressionParser::product() {
  Node list = wrap(Kind::kProduct, {}, factor());
  while (sees(Symbol::kTimes) || sees(Symbol::kDivide)) {
    const bool divides = take().symbol == Symbol::kDivide;
    Node next = factor();
    const Span span = next.span;
    list.children.push_back(divides ? wrap(Kind::kReciprocal, span, std::move(next))
                                    : std::move(next));
  }
  if (startsOperand(peek().symbol)) {
    fail(peek().span, "An operator is missing before \"" + peek().text +
                          "\". Write products as 2*a, and a column whose name has spaces in "
                          "double quotes.");
  }
  return closeList(std::move(list));
}

Node ExpressionParser::factor() {
  if (++depth_ > kDeepestNesting) {
    fail(peek().span, "This is nested more than " + std::to_string(kDeepestNesting) +
                          " deep. Remove some brackets or signs.");
  }
  const Span start = peek().span;
  Node node;
  if (accept(Symbol::kMinus)) {
    node = wrap(Kind::kNegation, start, factor());
    node.span = spanning(start, lastSpan());
  } else {
    node = accept(Symbol::kPlus) ? factor() : power();
  }
  --depth_;
  return node;
}

Node ExpressionParser::power() {
  Node base = operand();
  if (!sees(Symbol::kPower) && !sees(Symbol::kSquared)) return base;
  const Token sign = take();
  const Span start = base.span;
  Node node = wrap(Kind::kPower, start, std::move(base));
  node.children.push_back(sign.symbol == Symbol::kPower ? factor()
                                                        : Node{Kind::kNumber, sign.span, "2", 2});
  node.span = spanning(start, lastSpan());
  return node;
}

Node ExpressionParser::operand() {
  if (!startsOperand(peek().symbol)) {
    const bool isCutShort = sees(Symbol::kEndOfLine);
    fail(isCutShort ? lastSpan() : peek().span,
         isCutShort ? "The line stops short. Add a number, a name or a bracket after this."
                    : "A number, a name or a bracket should stand before \"" + peek().text +
                          "\". Add one, or remove the sign.");
    return {};
  }
  const Token token = take();
  Node node{Kind::kNumber, token.span, token.text, token.number};
  if (token.symbol == Symbol::kNumber) return node;
  if (token.symbol != Symbol::kOpen) {
    node.kind = token.symbol == Symbol::kName ? Kind::kName : Kind::kColumn;
    if (node.kind == Kind::kColumn || !sees(Symbol::kOpen)) return node;
  }
  node.kind = token.symbol == Symbol::kOpen ? Kind::kBrackets : Kind::kCall;
  const Token open = node.kind == Kind::kCall ? take() : token;
  do node.children.push_back(expression());
  while (node.kind == Kind::kCall && accept(Symbol::kComma));
  close(open);
  node.span = spanning(token.span, lastSpan());
  return node;
}

void ExpressionParser::close(const Token& open) {
  // The closing bracket of a long list may stand on a line of its own.
  if (sees(Symbol::kEndOfLine) && peek(1).symbol == Symbol::kClose) skipLineBreak();
  if (!accept(Symbol::kClose)) {
    fail(open.span, "This bracket is not closed where it should be. Add ) after its contents.");
  }
}

}  // namespace tailbound

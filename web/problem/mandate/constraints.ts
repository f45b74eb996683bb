// Typed linear constraints, such as `AAPL + MSFT <= 30%` or `5% <= Tech - 2 * Energy <= 20%`.
import type { LinearConstraint } from '../problem';
import type { Group } from '../settings';
import { SpanError, tokenize, type Span, type Token } from './tokens';

const MOST_NESTING = 32;
const MOST_CHARACTERS = 100_000;

export interface ConstraintError {
  /** Counted from 1. */
  line: number;
  column: number;
  /** How many characters to mark; 0 where something is missing at the end of the line. */
  length: number;
  message: string;
}

/** `coefficients · weights + constant` */
interface Linear {
  coefficients: number[];
  constant: number;
}

const isConstant = (value: Linear): boolean => value.coefficients.every((c) => c === 0);

const scale = (value: Linear, factor: number): Linear => ({
  coefficients: value.coefficients.map((c) => c * factor),
  constant: value.constant * factor,
});

const add = (a: Linear, b: Linear, sign: 1 | -1): Linear => ({
  coefficients: a.coefficients.map((c, j) => c + sign * b.coefficients[j]!),
  constant: a.constant + sign * b.constant,
});

const joinSpans = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** Recursive descent over one line. */
class LineParser {
  private readonly tokens: Token[];
  private position = 0;

  constructor(
    private readonly line: string,
    private readonly assets: string[],
    private readonly groups: Group[],
  ) {
    this.tokens = tokenize(line, [...assets, ...groups.map((group) => group.name)]);
  }

  constraints(): LinearConstraint[] {
    const constraints: LinearConstraint[] = [];
    while (this.next.kind !== 'end') {
      if (!this.take(';')) constraints.push(...this.chain());
    }
    return constraints;
  }

  private get next(): Token {
    return this.tokens[this.position]!;
  }

  private since(first: Token): Span {
    return joinSpans(first, this.tokens[this.position - 1]!);
  }

  private take(...kinds: Token['kind'][]): Token | undefined {
    return kinds.includes(this.next.kind) ? this.tokens[this.position++] : undefined;
  }

  /** `a <= b <= c` gives one constraint for each comparison. */
  private chain(): LinearConstraint[] {
    const constraints: LinearConstraint[] = [];
    let leftStart = this.next;
    let left = this.sum(0);
    for (let relation; (relation = this.take('<=', '>=', '='));) {
      const rightStart = this.next;
      const right = this.sum(0);
      const difference = isConstant(left) ? add(right, left, -1) : add(left, right, -1);
      const flipped = isConstant(left) && relation.kind !== '=';
      const kind = flipped ? (relation.kind === '<=' ? '>=' : '<=') : relation.kind;
      constraints.push(this.compareWithZero(difference, kind, this.since(leftStart)));
      [left, leftStart] = [right, rightStart];
    }
    if (this.next.kind === ',') {
      throw new SpanError('Write decimals with a point, and put ; between constraints.', this.next);
    }
    if (this.next.kind !== 'end' && this.next.kind !== ';') {
      throw new SpanError('Expected +, -, <=, >= or = here.', this.next);
    }
    if (constraints.length === 0) {
      throw new SpanError('A limit is missing: add one such as <= 30%.', this.next);
    }
    return constraints;
  }

  private compareWithZero(value: Linear, relation: Token['kind'], span: Span): LinearConstraint {
    if (![...value.coefficients, value.constant].every(Number.isFinite)) {
      throw new SpanError('The numbers here are too large.', span);
    }
    if (isConstant(value)) throw new SpanError('This comparison limits no asset.', span);
    return {
      // Adding to zero turns −0 into 0.
      coefficients: value.coefficients.map((c) => 0 + c),
      lower: relation === '<=' ? -Infinity : 0 - value.constant,
      upper: relation === '>=' ? Infinity : 0 - value.constant,
      label: this.line.slice(span.start, span.end),
    };
  }

  private sum(depth: number): Linear {
    let total = this.product(depth);
    for (let sign; (sign = this.take('+', '-'));) {
      total = add(total, this.product(depth), sign.kind === '+' ? 1 : -1);
    }
    return total;
  }

  private product(depth: number): Linear {
    const first = this.next;
    let value = this.factor(depth);
    for (;;) {
      // `2 AAPL` and `2 (A + B)` need no sign.
      const isImplied = isConstant(value) && ['name', '('].includes(this.next.kind);
      const operator = isImplied ? '*' : this.take('*', '/')?.kind;
      if (!operator) return value;
      const other = this.factor(depth);
      if (isConstant(other)) {
        if (operator === '/' && other.constant === 0) {
          throw new SpanError('This divides by zero.', this.since(first));
        }
        value = scale(value, operator === '*' ? other.constant : 1 / other.constant);
      } else if (operator === '*' && isConstant(value)) {
        value = scale(other, value.constant);
      } else {
        const cure = 'For a ratio such as A / B <= 2, write A <= 2 * B.';
        throw new SpanError(
          `Weights may only be multiplied by numbers. ${cure}`,
          this.since(first),
        );
      }
    }
  }

  private factor(depth: number): Linear {
    const token = this.next;
    if (depth > MOST_NESTING) throw new SpanError('This is nested too deeply.', token);
    if (this.take('+', '-')) return scale(this.factor(depth + 1), token.kind === '+' ? 1 : -1);
    if (this.take('(')) {
      const inner = this.sum(depth + 1);
      if (!this.take(')')) throw new SpanError('This bracket is never closed.', token);
      return inner;
    }
    this.take('number', 'name');
    if (token.kind === 'number') {
      return { coefficients: this.assets.map(() => 0), constant: token.value };
    }
    if (token.kind !== 'name') throw new SpanError('Expected an asset or a number here.', token);
    const members = this.groups.find((group) => group.name === token.name)?.assets ?? [token.name];
    return { coefficients: this.assets.map((name) => Number(members.includes(name))), constant: 0 };
  }
}

/** Reads every line. A line with an error gives that error and no constraint. */
export function parseConstraints(
  text: string,
  assets: string[],
  groups: Group[] = [],
): { constraints: LinearConstraint[]; errors: ConstraintError[] } {
  const constraints: LinearConstraint[] = [];
  const errors: ConstraintError[] = [];
  if (text.length > MOST_CHARACTERS) {
    const message = `Constraints are limited to ${MOST_CHARACTERS} characters. Use groups.`;
    return { constraints, errors: [{ line: 1, column: 1, length: 0, message }] };
  }
  for (const [index, line] of text.split(/\r\n|[\r\n]/).entries()) {
    try {
      constraints.push(...new LineParser(line, assets, groups).constraints());
    } catch (error) {
      if (!(error instanceof SpanError)) throw error;
      const { start, end } = error.span;
      const { message } = error;
      errors.push({ line: index + 1, column: start + 1, length: end - start, message });
    }
  }
  return { constraints, errors };
}

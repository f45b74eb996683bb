// Seeded linear models with joint constraints, as text for Tailbound and as a big-M MIP for HiGHS.

/** Uniform draws by the Park–Miller generator, rounded so that text holds them exactly. */
export function dice(seed: number) {
  let state = (seed * 2654435761) % 2147483647;
  return (low: number, high: number) => {
    state = (state * 48271) % 2147483647;
    return Number((low + ((high - low) * state) / 2147483647).toFixed(4));
  };
}

interface Row {
  gains: number[];
  need: number;
}

/** Minimise costs · x over 0 ≤ x ≤ most, where each row's gains · x ≥ need hold together. */
export interface LinearModel {
  costs: number[];
  most: number;
  /** By scenario, then by row. */
  rows: Row[][];
  masses: number[];
  beta: number;
  alpha: number;
}

const list = <Item>(length: number, item: (i: number) => Item) =>
  Array.from({ length }, (_, i) => item(i));

/** A blending model: each ingredient is rich in some needs, and varies by ±40% about its mean. */
export function blend(seed: number, variables: number, rows: number, count: number): LinearModel {
  const draw = dice(seed);
  const means = list(rows, () => list(variables, () => draw(0.3, 3)));
  return {
    costs: list(variables, () => draw(1, 3)),
    most: 20,
    rows: list(count, () =>
      means.map((row) => ({
        gains: row.map((mean) => draw(0.6 * mean, 1.4 * mean)),
        need: draw(7, 13),
      })),
    ),
    masses: list(count, () => 1),
    beta: 0.9,
    alpha: 0,
  };
}

const sum = (coefficients: number[], name: string, times = ' ') =>
  coefficients.map((a, j) => `${a < 0 ? '-' : '+'} ${Math.abs(a)}${times}${name}${j}`).join(' ');

export function asProblem({ costs, most, rows, masses, beta, alpha }: LinearModel) {
  const names = rows[0]!.flatMap((_, r) => [...costs.map((_, j) => `a${r}_${j}`), `need${r}`]);
  const source = [
    `minimize ${sum(costs, 'x', '*')}`,
    `subject to 0 <= ${costs.map((_, j) => `x${j}`).join(', ')} <= ${most}`,
    `with probability ${beta}`,
    ...rows[0]!.map((_, r) => `${costs.map((_, j) => `a${r}_${j}*x${j}`).join(' + ')} >= need${r}`),
  ].join('\n');
  const values = Float64Array.from(rows.flat().flatMap(({ gains, need }) => [...gains, need]));
  const scenarios = { names, count: rows.length, values, probabilities: Float64Array.from(masses) };
  return { kind: 'model' as const, source, scenarios, beta, alpha };
}

/** M from the box alone. */
const boxM = ({ most }: LinearModel, { gains, need }: Row) =>
  need - gains.reduce((least, gain) => least + Math.min(0, gain * most), 0);

/** Scenario s counts c_s towards the tail: either b_s = 1 = c_s, or shortfall ≤ α (c_s − 1). */
export function asMip(model: LinearModel) {
  const { costs, most, rows, masses, beta, alpha } = model;
  const total = masses.reduce((a, b) => a + b);
  const share = (s: number) => (alpha > 0 ? `+ ${alpha} c${s}` : '');
  return [
    `Minimize\n ${sum(costs, 'x')}\nSubject To`,
    ...rows.flatMap((joint, s) => [
      ...joint.map((row) => {
        const big = Math.max(0, boxM(model, row)).toFixed(9);
        return `${sum(row.gains, 'x')} ${share(s)} + ${big} b${s} >= ${row.need + alpha}`;
      }),
      alpha > 0 ? `c${s} - b${s} >= 0` : '',
    ]),
    `${sum(masses, alpha > 0 ? 'c' : 'b')} <= ${(1 - beta + 1e-11) * total}`,
    'Bounds',
    ...costs.map((_, j) => `0 <= x${j} <= ${most}`),
    ...(alpha > 0 ? rows.map((_, s) => `0 <= c${s} <= 1`) : []),
    'Binaries',
    ...rows.map((_, s) => `b${s}`),
    'End',
  ].join('\n');
}

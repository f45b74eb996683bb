import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { parseAssetValues, parseWeights } from '../../web/problem/mandate/asset-values';
import { buildProblem } from '../../web/problem/mandate/build-problem';
import { parseConstraints } from '../../web/problem/mandate/constraints';
import { MANDATE, schemaOf } from '../../web/problem/settings';
import { parseAmount } from '../../web/problem/mandate/tokens';

const ASSETS = ['AAPL', 'MSFT', 'BRK-B', 'S&P 500'];
const TECH = { name: 'Tech', assets: ['AAPL', 'MSFT'] };

function rowsOf(text, assets = ASSETS) {
  const { constraints, errors } = parseConstraints(text, assets, [TECH]);
  expect(errors).toEqual([]);
  return constraints.map(({ coefficients, lower, upper }) => [lower, coefficients, upper]);
}

describe('typed constraints', () => {
  test.each([
    ['AAPL + MSFT <= 30%', -Infinity, [1, 1, 0, 0], 0.3],
    ['AAPL≥1.1 %', 0.011, [1, 0, 0, 0], Infinity],
    ['BRK-B-S&P 500 = -0.1', -0.1, [0, 0, 1, -1], -0.1],
    ['"S&P 500" < 2 * \'BRK-B\' # a comment', -Infinity, [0, 0, -2, 1], 0],
    ['0.5 >= 2(AAPL − MSFT/4) + 0.25', -Infinity, [2, -0.5, 0, 0], 0.25],
    ['AAPL <= 50% Tech', -Infinity, [0.5, -0.5, 0, 0], 0],
    ['1e-1 == -(-MSFT)', 0.1, [0, 1, 0, 0], 0.1],
  ])('%s', (text, ...row) => expect(rowsOf(text)).toEqual([row]));

  test('each comparison of a chain or list is one constraint, in the words typed', () => {
    const { constraints } = parseConstraints('5% <= AAPL <= 9%; MSFT = 0\n\n# none', ASSETS);
    expect(constraints).toMatchObject([
      { label: '5% <= AAPL', lower: 0.05, upper: Infinity },
      { label: 'AAPL <= 9%', lower: -Infinity, upper: 0.09 },
      { label: 'MSFT = 0', lower: 0, upper: 0 },
    ]);
  });

  test.each([
    ['AAPL + msft <= 1', 'msft', 'Did you mean "MSFT"'],
    ['AAPLX <= 1', 'AAPLX', 'no asset "AAPLX"'],
    ['AAPL + MSFT', '', 'limit is missing'],
    ['AAPL <= 0,3', ',', 'with a point'],
    ['AAPL MSFT <= 1', 'MSFT', 'Expected +'],
    ['1 + AAPL / MSFT <= 2', 'AAPL / MSFT', 'A <= 2 * B'],
    ['AAPL * MSFT <= 2', 'AAPL * MSFT', 'only be multiplied'],
    ['AAPL / 0 <= 2', 'AAPL / 0', 'by zero'],
    ['2 (AAPL <= 1', '(', 'never closed'],
    ['"AAPL <= 1', '"AAPL <= 1', 'never closed'],
    ['AAPL - AAPL <= 1', 'AAPL - AAPL <= 1', 'no asset'],
    ['AAPL <= 1e999', '1e999', 'too large'],
    [`${'('.repeat(9000)}AAPL`, '(', 'too deeply'],
  ])('an error marks its place: %#', (text, marked, message) => {
    const { constraints, errors } = parseConstraints(`MSFT <= 1\r\n${text}`, ASSETS);
    const [{ line, column, length }] = errors;
    expect([constraints.length, line, text.substr(column - 1, length)]).toEqual([1, 2, marked]);
    expect(errors[0].message).toContain(message);
  });

  test('a name that is also a number or a formula must be quoted', () => {
    const assets = ['A', 'B', 'A-B', '7203'];
    expect(parseConstraints('A + 7203 <= 1\nA-B <= 1', assets).errors).toHaveLength(2);
    expect(rowsOf('"7203" + "A-B" + A - B <= 07203', assets)).toEqual([
      [-Infinity, [1, -1, 1, 1], 7203],
    ]);
  });

  test('any quoted names and coefficients are read back', () => {
    const name = fc.string({ minLength: 1, unit: 'grapheme' }).filter((n) => n !== 'Tech');
    const term = fc.tuple(fc.oneof(name, fc.string({ minLength: 1 })), fc.integer({ min: 1 }));
    const terms = fc.uniqueArray(term, { minLength: 1, selector: ([asset]) => asset });
    const property = fc.property(terms, (pairs) => {
      const sum = pairs.map(([asset, c]) => `${c} * "${asset.replaceAll('"', '""')}"`).join(' + ');
      const assets = pairs.map(([asset]) => asset);
      expect(rowsOf(`${sum} >= 3`, assets)).toEqual([[3, pairs.map(([, c]) => c), Infinity]]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('any text gives finite constraints, or errors that lie within it', () => {
    const pieces = [...ASSETS, ...'+-*/()=<>,;:%"\'#≤ .e\n0123', '<=', '1e300', 'Tech', ' <= 1'];
    const piece = fc.oneof(
      { weight: 12, arbitrary: fc.constantFrom(...pieces) },
      fc.string({ unit: 'binary', maxLength: 2 }),
    );
    let accepted = 0;
    const property = fc.property(fc.array(piece, { maxLength: 8 }), fc.boolean(), (parts, end) => {
      const text = parts.join('') + (end ? ' + MSFT <= 1' : '');
      const { constraints, errors } = parseConstraints(text, ASSETS, [TECH]);
      accepted += constraints.length;
      for (const { coefficients, lower, upper } of constraints) {
        expect(coefficients.every(Number.isFinite) && lower <= upper).toBe(true);
      }
      for (const { line, column, length } of errors) {
        expect(column - 1 + length).toBeLessThanOrEqual(text.split(/\r\n|[\r\n]/)[line - 1].length);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 10_000 });
    expect(accepted).toBeGreaterThan(500);
  });
});

describe('typed numbers', () => {
  test('amounts', () => {
    expect(['30%', '-.5', ' −1e-2 ', '+2'].map(parseAmount)).toEqual([0.3, -0.5, -0.01, 2]);
    for (const text of ['', '0,3', '1 2', 'NaN', '0x10', '1e999', '--1']) {
      expect(parseAmount(text)).toBeUndefined();
    }
  });

  test('weights in order or by name', () => {
    expect(parseWeights('10 %, 0.2;0.3\n40%', ASSETS)).toEqual([0.1, 0.2, 0.3, 0.4]);
    expect(parseWeights('BRK-B=-20%, AAPL: 1\nMSFT\t20%', ASSETS)).toEqual([1, 0.2, -0.2, 0]);
    expect(parseAssetValues('MSFT=1', ASSETS)).toEqual([undefined, 1, undefined, undefined]);
  });

  test.each([
    ['0.5, 0.5', '2 numbers for 4 assets'],
    ['AAPL=1, AAPL=2', 'twice'],
    ['AAPL=0,5', 'Write pairs'],
    ['IBM=1', 'no asset "IBM"'],
    [' ', 'at least one'],
  ])('%s is refused', (text, message) => expect(() => parseWeights(text, ASSETS)).toThrow(message));
});

describe('a mandate', () => {
  const scenarios = {
    names: ['A', 'B', 'C'],
    count: 2,
    values: Float64Array.of(1, 2, 3, 5, 6, -1),
    probabilities: Float64Array.of(3, 1),
  };
  const build = (mandate) =>
    buildProblem(scenarios, { beta: 0.9, alpha: 0 }, v.parse(schemaOf(MANDATE), mandate));

  test('becomes a problem', () => {
    const problem = build({
      maxWeight: 0.6,
      assets: [
        { name: 'B', minWeight: -0.1, expectedReturn: 7 },
        { name: 'B', maxWeight: 0.9 },
      ],
      groups: [
        { name: 'AB', assets: ['A', 'B'], minWeight: 0.07 },
        { name: 'BC', assets: ['B', 'C'], maxWeight: 0.8 },
      ],
      constraints: 'AB >= BC',
    });
    expect(problem).toMatchObject({
      minWeights: [0, -0.1, 0],
      maxWeights: [0.6, 0.9, 0.6],
      expectedReturns: [NaN, 7, NaN],
      constraints: [
        { coefficients: [1, 1, 0], lower: 0.07, upper: Infinity, label: 'AB >= 7%' },
        { coefficients: [0, 1, 1], lower: -Infinity, upper: 0.8, label: 'BC <= 80%' },
        { coefficients: [1, 0, -1], lower: 0, upper: Infinity, label: 'AB >= BC' },
      ],
    });
  });

  test.each([
    [{ assets: [{ name: 'a' }] }, 'Did you mean "A"'],
    [{ groups: [{ name: 'G', assets: ['D'] }] }, 'Group "G": There is no asset "D"'],
    [{ groups: [{ name: 'A', assets: ['B'] }] }, 'Rename the group'],
    [{ constraints: 'A <= 1\nA + D <= 1' }, 'Constraint 2, column 5'],
    [{ maxweight: 1 }, 'maxweight'],
  ])('%j is refused', (mandate, message) => expect(() => build(mandate)).toThrow(message));
});

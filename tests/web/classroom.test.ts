import { describe, expect, test } from 'vitest';
import { splitRows } from '../../web/studies/holdout';
import { lastStep, momentAt, replayOf } from '../../web/views/watch/replay';
import { cornersOf, feasibleSet } from '../../web/views/watch/shapes';

describe('holding scenarios out', () => {
  const rows = [...Array(100).keys()];
  const table = {
    names: ['a', 'b'],
    count: 100,
    values: Float64Array.from(rows.flatMap((row) => [row, -row])),
    probabilities: Float64Array.from(rows, (row) => row + 1),
  };
  const rowsIn = ({ values }) => [...values].filter((_, cell) => cell % 2 === 0);

  test('the last rows come after all the fitted ones', () => {
    const { fitted, unseen } = splitRows(table, 0.7, 'last');
    expect(rowsIn(fitted)).toEqual(rows.slice(0, 70));
    expect(rowsIn(unseen)).toEqual(rows.slice(70));
  });

  test('spread rows cover the table, share none, and keep their probabilities', () => {
    const { fitted, unseen } = splitRows(table, 0.7, 'spread');
    expect([...rowsIn(fitted), ...rowsIn(unseen)].sort((a, b) => a - b)).toEqual(rows);
    expect(new Set(rowsIn(unseen).map((row) => Math.floor(row / 10))).size).toBe(10);
    expect([...unseen.probabilities]).toEqual(rowsIn(unseen).map((row) => row + 1));
  });

  test('neither part is ever empty', () => {
    expect(splitRows(table, 0.001, 'last').fitted.count).toBe(1);
    expect(splitRows(table, 0.999, 'spread').unseen.count).toBe(1);
  });
});

describe('the feasible set', () => {
  const corners = (polygon) =>
    [...new Set(polygon.map((point) => point.map((x) => Math.round(100 * x) + 0).join()))].sort();
  const limits = { minWeights: [0, 0, 0], maxWeights: [1, 1, 1], constraints: [] };
  const triangle = cornersOf({ floors: [0, 0, 0] });

  test('is cut by caps and by the return floor', () => {
    const problem = { ...limits, maxWeights: [0.6, 1, 1], minReturn: 1.5 };
    expect(corners(feasibleSet(triangle, problem, [2, 1, 1]))).toEqual([
      '50,0,50',
      '50,50,0',
      '60,0,40',
      '60,40,0',
    ]);
  });

  test('is a line under an equality, and empty under a conflict', () => {
    const fixed = (at) => ({
      ...limits,
      constraints: [{ coefficients: [1, 0, 0], lower: at, upper: at }],
    });
    expect(corners(feasibleSet(triangle, fixed(0.3), [0, 0, 0]))).toEqual(['30,0,70', '30,70,0']);
    expect(feasibleSet(triangle, fixed(1.3), [0, 0, 0])).toEqual([]);
  });

  test('reaches into short positions', () => {
    const problem = { minWeights: [-0.5, 0], maxWeights: [1, 1.2], constraints: [] };
    const segment = feasibleSet(cornersOf({ floors: [-0.5, 0] }), problem, [0, 0]);
    expect(corners(segment)).toEqual(['-20,120', '100,0']);
  });
});

test('a replay keeps each tree apart, and ends on the result', () => {
  const node = (id, parent, bound) => ({ id, parent, bound, objective: 9, incumbent: [1] });
  const trace = [node(0, null, 1), node(2, 0, 1), node(1, 0, 2), node(3, null, 5)];
  const replay = replayOf({ trace, objective: 7, bound: 7, solution: { point: [2] } });
  const ids = (nodes) => nodes.map(({ id }) => id);
  expect(momentAt(replay, 0)).toMatchObject({ settled: [], incumbent: null, bound: null });
  expect(ids(momentAt(replay, 2).settled)).toEqual([0, 2]);
  expect(ids(momentAt(replay, 2).tree)).toEqual([0, 2, 1]);
  expect(ids(momentAt(replay, 4).tree)).toEqual([3]);
  expect(momentAt(replay, lastStep(replay))).toMatchObject({ incumbent: [2], bound: 7 });
});

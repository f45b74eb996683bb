import { describe, expect, test } from 'vitest';
import { lastStep, momentAt, replayOf } from '../../web/views/watch/replay';
import { cornersOf, feasibleSet } from '../../web/views/watch/shapes';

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
  const node = (id, parent, bound) => ({
    id,
    parent,
    bound,
    objective: 9,
    incumbent: [1],
    region: { kind: 'box' },
  });
  const trace = [node(0, null, 1), node(2, 0, 1), node(1, 0, 2), node(3, null, 5)];
  const replay = replayOf({ trace, objective: 7, bound: 7, solution: { point: [2] } });
  const ids = (nodes) => nodes.map(({ id }) => id);
  expect(momentAt(replay, 0)).toMatchObject({ settled: [], incumbent: null, bound: null });
  expect(ids(momentAt(replay, 2).settled)).toEqual([0, 2]);
  expect(ids(momentAt(replay, 2).tree)).toEqual([0, 2, 1]);
  expect(ids(momentAt(replay, 4).tree)).toEqual([3]);
  expect(momentAt(replay, lastStep(replay))).toMatchObject({ incumbent: [2], bound: 7 });
});

import { expect, test } from 'vitest';
import { importScenarios, solve } from '../../web/api/index';

const bytes = new TextEncoder().encode('demand,probability\n10,4\n20,3\n30,2\n40,1\n');
const { scenarios } = await importScenarios([{ name: 'days.csv', bytes }], { kind: 'values' });
const model = 'maximize 100 - 2*stock\nstock <= 35\nwith probability 0.7\n  stock >= demand\n';

test('a model is solved at its own probability, or at the one given', async () => {
  expect(await solve(scenarios, { model })).toMatchObject({
    status: 'optimal',
    sense: 'maximize',
    beta: 0.7,
    objective: expect.closeTo(60, 5),
    variables: { stock: expect.closeTo(20, 5) },
    failures: [{ line: 4, scenarios: [3, 4] }],
  });
  const { variables } = await solve(scenarios, { model, beta: 0.9, timeLimit: Infinity });
  expect(variables.stock).toBeCloseTo(30, 5);
});

test.each([
  [{ model: model.replace('demand', 'demnad') }, /line 4, column 12: .*did you mean demand/],
  [{ model, maxWeight: 0.5 }, /at maxWeight: A model has no mandate/],
  [{ beta: 95 }, /beta is 95/],
  [{ maxweight: 0.5 }, /at maxweight: There is no such field/],
])('bad settings are refused: %#', async (settings, message) => {
  await expect(solve(scenarios, settings)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(message),
  });
});

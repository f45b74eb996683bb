import * as v from 'valibot';
import { expect, test } from 'vitest';
import { example, EXAMPLES } from '../../web/state/examples';
import { refit } from '../../web/state/dataset';
import { StateSchema } from '../../web/state/state';

test.each(EXAMPLES)('the state of the example $id survives JSON', ({ id }) => {
  const state = { view: 'solve', views: {}, ...example(id) };
  expect(v.parse(StateSchema, JSON.parse(JSON.stringify(state)))).toEqual(state);
});

test.each([{ beta: 1 }, { alpha: -1 }, { search: { method: 'magic' } }, { bta: 0.9 }])(
  'the settings %j are refused',
  (settings) => {
    expect(v.is(StateSchema, { ...example('paper'), settings })).toBe(false);
  },
);

const data = (unit, ...names) => ({ unit, scenarios: { names } });
const { settings } = v.parse(StateSchema, {
  ...example('paper'),
  settings: {
    alpha: 2,
    mandate: {
      minReturn: 1,
      assets: [
        { name: 'A', maxWeight: 0.3, expectedReturn: 2 },
        { name: 'B', minWeight: 0.1 },
      ],
      groups: [{ name: 'Both', assets: ['A', 'B'], maxWeight: 0.5 }],
    },
  },
});

test('an asset that is left out leaves the mandate, and the rest stays', () => {
  const { alpha, mandate } = refit(settings, data('plain', 'A', 'B'), data('plain', 'A'));
  expect([alpha, mandate.minReturn]).toEqual([2, 1]);
  expect(mandate.assets).toEqual([{ name: 'A', maxWeight: 0.3, expectedReturn: 2 }]);
  expect(mandate.groups).toEqual([{ name: 'Both', assets: ['A'], maxWeight: 0.5 }]);
});

test('a change of unit resets the amounts, but not the limits on weights', () => {
  const { alpha, mandate } = refit(settings, data('plain', 'A'), data('fraction', 'A'));
  expect([alpha, mandate.minReturn]).toEqual([0, undefined]);
  expect(mandate.assets).toEqual([{ name: 'A', maxWeight: 0.3 }]);
});

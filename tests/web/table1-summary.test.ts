import { expect, test } from 'vitest';
import type { Outcome } from '../../web/studies/table1';
import { ROWS } from '../../web/studies/table1-rows';
import { summarise } from '../../web/studies/table1';

function lastLabel(...statuses: string[]) {
  const row = ROWS.at(-1);
  const outcomes = statuses.map((status, seed) => {
    const result = {
      status,
      solution: { var: 4, violationProbability: 0.1 },
      seconds: 1,
      nodes: 9,
    };
    return { row, count: 100, seed, result } as Outcome;
  });
  return summarise(100, outcomes).rows.at(-1)[0];
}

test('Table 1 calls its last row exact only if every seed was proved', () => {
  expect(lastLabel('optimal', 'optimal')).toBe('Exact optimum, by Tailbound');
  expect(lastLabel('optimal', 'time-limit')).toBe('Best found, by Tailbound');
});

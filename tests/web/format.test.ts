import { expect, test } from 'vitest';
import {
  formatAmount,
  formatNumber,
  formatPercent,
  formatRank,
  formatSeconds,
  formatTick,
} from '../../web/ui/charts/format';

test.each([
  [4.4, '4.40'],
  [-0.001234, '−0.00123'],
  [999.7, '1,000'],
  [1234567.8, '1,234,568'],
  [1.5e-7, '1.50e−7'],
  [-0, '0'],
  [null, '–'],
])('%s keeps three significant digits as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('only fractions are shown as percentages', () => {
  expect(formatAmount(0.011234, 'fraction')).toBe('1.12%');
  expect(formatAmount(0.011234, 'plain')).toBe('0.0112');
  expect([formatTick(0.07, 'fraction'), formatTick(2.5e9, 'plain')]).toEqual(['7%', '2.5B']);
});

test('a weight that is zero but for rounding has no sign', () => {
  expect([-1e-17, 1 - 0.975].map((share) => formatPercent(share))).toEqual(['0%', '2.5%']);
});

test('ranks and times read as words do', () => {
  expect([1, 12, 23, 1002].map(formatRank)).toEqual(['1st', '12th', '23rd', '1,002nd']);
  expect([0, 0.0456, 0.9999, 125].map(formatSeconds)).toEqual([
    'under 1 ms',
    '46 ms',
    '1.0 s',
    '125 s',
  ]);
});

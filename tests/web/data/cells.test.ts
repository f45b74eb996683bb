import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readNumber } from '../../../web/import/cells/number-text';
import { read, refusal } from './files';

const column = (cells: string[]) => `A\tB\n${cells.map((cell) => `${cell}\t1`).join('\n')}`;

describe('numbers', () => {
  test.each([
    ['1,234,567.5', 1234567.5],
    ['1.234.567,5', 1234567.5],
    ['1\u202f234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['1,23,456.5', 123456.5],
    ['−1.5', -1.5],
    ['(1.5)', -1.5],
    ['($1,234.50)', -1234.5],
    ['$ (1.5)', -1.5],
    ['-$1.5', -1.5],
    ['1,5 €', 1.5],
    ['CHF 1.5', 1.5],
    ['1.5-', -1.5],
    ['(1.5%)', -0.015],
    ['+1,5 %', 0.015],
    ['-%1,5', -0.015],
    ['1.5E-03', 0.0015],
    ['1,5e3', 1500],
    ['.5', 0.5],
    ['１２．５', 12.5],
    ['="1.5"', 1.5],
    ["'1.5", 1.5],
  ])('%s is %d', async (text, value) => {
    const { scenarios } = await read(column(['0', text, '0']), { kind: 'losses' });
    expect(scenarios.values[2]).toBe(value);
  });

  test.each([
    '1.2.3',
    '1,2,3',
    '0x10',
    '1e999',
    'Infinity',
    '1.5M',
    '--1',
    '1 2',
    '(-1)',
    '12,34.5',
  ])('%s is refused', async (text) => {
    const { message } = await refusal(column(['0.5', text, '0.5']), { kind: 'losses' });
    expect(message).toContain(`row 3, column "A": "${text}" is not a number`);
  });

  test.each(['', '.', '-', '--', 'null', 'N/A', '#N/A', 'ND', 'NA', 'NaN', '-99.99'])(
    '"%s" is a gap, and the note names its row and asset',
    async (text) => {
      const { scenarios, notes } = await read(column(['0.5', text, '0.25']), { kind: 'losses' });
      expect([...scenarios.values]).toEqual([0.5, 1, 0.25, 1]);
      expect(notes.join()).toContain('Left out 1 of 3 rows with no number for A (row 3');
    },
  );

  test('the fast path rounds as Number does', () => {
    const decimals = fc.tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(17));
    fc.assert(
      fc.property(decimals, ([value, digits]) => {
        const text = value.toFixed(digits);
        expect(readNumber(text)?.value).toBe(Number(text));
      }),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe('dates', () => {
  const labelsOf = async (dates: string[]) =>
    (await read(`Date;A\n${dates.map((date) => `${date};0.5`).join('\n')}`, { kind: 'losses' }))
      .labels;

  test.each([
    '2021-03-25',
    '2021/3/25',
    '2021.03.25',
    '20210325',
    '25.03.2021',
    '25.3.21',
    '25/03/2021 00:00',
    '3/25/2021 4:00:00 PM',
    '03/25/21',
    '25-Mar-21',
    '25MAR2021',
    'Mar 25, 2021',
    'Thursday, March 25th, 2021',
    'Thu Mar 25 00:00:00 UTC 2021',
    'Do., 25. März 2021',
    '25 mars 2021',
    '25 de marzo de 2021',
    '25 mrt 2021',
    '25 marca 2021',
    '25 марта 2021 г.',
    '2021年3月25日',
    '2021-03-25T23:00:00.000Z',
    '2021-03-25 00:00:00+09:00',
    '2021-03-25 00:00:00 UTC',
    '1616630400',
    '1616630400000',
    '44280',
  ])('%s', async (text) => {
    expect(await labelsOf([text])).toEqual(['2021-03-25']);
  });

  test.each([
    '2021-04',
    '2021/04',
    '202104',
    '04/2021',
    'Apr-21',
    'avril 2021',
    '2021M04',
    '2021 Q2',
  ])('the period %s counts as its first day', async (text) => {
    expect(await labelsOf([text])).toEqual(['2021-04-01']);
  });

  test('months written like decimals keep October apart from January', async () => {
    const months = ['2021-01-01', '2021-09-01', '2021-10-01'];
    expect(await labelsOf(['2021.10', '2021.09', '2021.01'])).toEqual(months);
    expect(await labelsOf(['10.2021', '09.2021', '01.2021'])).toEqual(months);
  });

  test('two-digit years run on through the turn of a century', async () => {
    expect(await labelsOf(['31-Dec-99', '03-Jan-00'])).toEqual(['1999-12-31', '2000-01-03']);
    expect(await labelsOf(['Dec-49', 'Jan-50'])).toEqual(['1949-12-01', '1950-01-01']);
  });

  test('the sequence settles an order that no single date does', async () => {
    const labels = await labelsOf(['01/11/2020', '01/12/2020', '01/01/2021', '01/02/2021']);
    expect(labels).toEqual(['2020-11-01', '2020-12-01', '2021-01-01', '2021-02-01']);
  });

  test('times within a day are kept, through a change of the clocks', async () => {
    const times = ['01:30:00-04:00', '01:00:00-05:00'].map((time) => `2021-11-07 ${time}`);
    expect(await labelsOf(times)).toEqual(['2021-11-07T05:30:00', '2021-11-07T06:00:00']);
  });
});

// Each file is a publisher's or a program's layout, and must read as its clean twin does.
import { expect, test } from 'vitest';
import { expectLosses, read, refusal, textFile } from './files';

const DAYS = Array.from({ length: 12 }, (_, at) => {
  const day = 11 + at;
  const close = 100 + ((at * 7) % 5);
  const open = close + (at % 2 ? 0.5 : -0.5);
  const time = Date.UTC(2024, 2, day);
  const bar = [open, close + 1, close - 1, close];
  return { at, day, iso: `2024-03-${day}`, time, close, other: 50 - (at % 3), bar };
});
type Day = (typeof DAYS)[number];

/** Newest first, so that dates which are not understood give wrong returns. */
const file = (header: string, row: (day: Day) => unknown) =>
  [header, ...DAYS.toReversed().map(row)].join('\n');
const lossesOf = (...fields: ('close' | 'other')[]) =>
  DAYS.slice(1).map((day, at) => fields.map((field) => 1 - day[field] / DAYS[at][field]));

test.each<[string, string, (day: Day) => unknown]>([
  ['Korean', 'Date', ({ day }) => `2024년 03월 ${day}일`],
  ['of a Japanese era', '基準日', ({ day }) => `令和6年3月${day}日`],
  ['of a Japanese era, in short', '基準日', ({ day }) => `R6.3.${day}`],
  ["as R's names", '', ({ day }) => `X2024.03.${day}`],
  ["as SAS's", 'when', ({ day }) => `${day}MAR2024:00:00:00`],
  ['with points in the time', 'Date', ({ day }) => `${day}/03/2024 16.00.00`],
  ['all in digits', 'Date', ({ day }) => `202403${day} 170000`],
  ['as serials under any heading', 'Handelstag', ({ time }) => time / 864e5 + 25569],
  ['as Unix times under any heading', 'ts', ({ time }) => time / 1000],
  ['as Unix times that change their unit', 'time', ({ time, at }) => time * (at > 5 ? 1000 : 1)],
  [
    'as a year and the name of a month',
    'Year,Month',
    ({ at }) => `2024,${new Date(2024, at).toDateString().slice(4, 7)}`,
  ],
  ['after old row numbers', ',Unnamed: 0,Date', ({ at, iso }) => [at, at, iso]],
  ['before row numbers', 'Date,id', ({ at, iso }) => [iso, at + 1]],
])('dates %s', async (_, heading, date) => {
  const imported = await read(file(`${heading},A,B`, (day) => [date(day), day.close, day.other]));
  expectLosses(imported, lossesOf('close', 'other'));
  expect(imported.dated).toBe(true);
});

test.each([
  ['dates in digits, last', file('A,B,session', (d) => [d.close, d.other, `202403${d.day}`])],
  ['a header as a comment', file('# Date A B', (d) => `${d.iso} ${d.close} ${d.other}`)],
  [
    'the ticker NA',
    file('symbol,date,close', (d) => `A,${d.iso},${d.close}\nNA,${d.iso},${d.other}`),
  ],
  [
    'symbols that look like money',
    file('Date;D1;Value', (d) => `${d.iso};EUR1;${d.close}\n${d.iso};JPY100;${d.other}`),
  ],
  [
    'a long table with codes before its dates',
    file(
      'gvkey,datadate,tic,prccd',
      (d) => `0016,202403${d.day},A,${d.close}\n0121,202403${d.day},B,${d.other}`,
    ),
  ],
])('two assets with %s', async (_, text) => {
  expectLosses(await read(text), lossesOf('close', 'other'));
});

test.each([
  ['candles without a header', file('', (d) => [d.time, d.bar, 9000 + d.at, d.time + 999])],
  [
    'a dividend between its rows',
    file(
      'Date,Open,High,Low,Close*',
      (d) => `${d.at === 4 ? `${d.iso},0.24 Dividend\n` : ''}${[d.iso, d.bar]}`,
    ),
  ],
  [
    "a fund's size beside its value",
    file('As Of,NAV per Share,Shares Outstanding', (d) => [d.iso, d.close, 9000]),
  ],
])('one asset with %s', async (_, text) => {
  expectLosses(await read(text), lossesOf('close'));
});

test.each([
  ['priceColumn', file('Date,Bid,Ask', (d) => [d.iso, d.close, d.close + 0.1])],
  ['priceColumn', file('t,v,o,h,l,c', (d) => [d.iso, 9000, d.bar])],
  ['priceColumn', file('', (d) => [d.iso, d.bar, d.close * 0.9, 9000])],
  ['newestFirst', file('when,A', (d) => [`${d.day} ožujka 2024`, d.close])],
])('a doubtful file asks for %s', async (choice, text) => {
  expect((await refusal(text)).choice).toBe(choice);
});

test('log returns are pointed out where the file names them, and converted when asked', async () => {
  const returns = lossesOf('close').map(([loss]) => Math.log1p(-loss));
  const named = (heading: string, name?: string) =>
    textFile([heading, ...returns].join('\n'), name);
  for (const source of [named('LogReturn'), named('A', 'log_returns.csv')]) {
    expect((await read(source)).notes.join()).toContain('log returns');
    expectLosses(await read(source, { logReturns: true }), lossesOf('close'));
  }
  expect((await read(named('VOD LN Equity'))).notes.join()).not.toContain('log returns');
  expect((await refusal('A\n1.5\n-2.5\n', { logReturns: true })).choice).toBe('percent');
});

import { describe, expect, test } from 'vitest';
import type { ImportChoices } from '../../../web/import/choices';
import { DATA_SETS, RAINFALL } from '../../../web/import/examples/catalogue';
import { expectLosses, read, refusal, textFile } from './files';

const PRICES = 'Date,A,B\n2021-03-15,100,50\n2021-03-16,,45\n2021-03-17,110,40\n2021-03-18,99,50';

describe('the input rules', () => {
  test('returns run between the dates that remain for the chosen assets', async () => {
    expectLosses(await read(PRICES), [
      [-0.1, 0.2],
      [0.1, -0.25],
    ]);
    expectLosses(await read(PRICES, { assets: ['b'] }), [[0.1], [1 / 9], [-0.25]]);
    expect((await read(PRICES, { assets: ['B', 'A'] })).scenarios.names).toEqual(['A', 'B']);
  });

  test('a date range includes both ends, and the preview still shows everything', async () => {
    const imported = await read(PRICES, { assets: ['B'], from: '2021-03-16', to: '2021-03-17' });
    expectLosses(imported, [[1 / 9]]);
    expect(imported.preview.span).toEqual({ from: '2021-03-15', to: '2021-03-18' });
    expect(imported.preview.assets.map(({ count }) => count)).toEqual([3, 4]);
  });

  test('numbers keep their unit, and a % sign or the percent choice divides once', async () => {
    const plain = await read('A\n1.5\n-2.5');
    expectLosses(plain, [[-1.5], [2.5]]);
    expect(plain.fraction).toBe(false);
    for (const text of ['A\n1.5\n-2.5', 'A\n1.5%\n-2.5%']) {
      const imported = await read(text, { percent: true });
      expectLosses(imported, [[-0.015], [0.025]]);
      expect(imported.fraction).toBe(true);
    }
  });

  test('a riskless rate among returns does not make them prices', async () => {
    const text = ',Mkt,RF\n192607,2.5,0.22\n192608,-3.5,0.23\n192609,0.5,0.22';
    expect((await read(text)).kind).toBe('returns');
  });

  test('probabilities stay with their rows, and impossible rows go', async () => {
    const text = 'Date,Probability,A\n2021-03-17,0.75,3\n2021-03-16,0,2\n2021-03-15,0.25,1';
    const { scenarios } = await read(text, { kind: 'losses', percent: false });
    expect([...scenarios.values]).toEqual([1, 3]);
    expect(scenarios.probabilities).toEqual(Float64Array.of(0.25, 0.75));
  });

  test('a model’s table keeps its order, its signs and every named column', async () => {
    const text =
      'date,t,low,high,price\n2021-03-16,1,2,3,4\n2021-03-15,2,-5,6,7\n2021-03-15,3,8,9,0';
    const imported = await read(text, { kind: 'values' });
    expectLosses(imported, [
      [1, 2, 3, 4],
      [2, -5, 6, 7],
      [3, 8, 9, 0],
    ]);
  });

  test.each([
    ['DIA,ROK,MON,T', '10.5,20.5,30.5,40.5', '9.5,21.5,31.5,41.5', '11.5,22.5,32.5,42.5'],
    ['Stock,Fund,Index,X', '1,2,3,4', '1,2,1,0', '-1,2,3,4', '1,2,3,0'],
  ])('assets named %s are not mistaken for labels', async (...rows) => {
    expect((await read(rows.join('\n'), { kind: 'losses' })).scenarios.names.join()).toBe(rows[0]);
  });

  test('a fault in an asset that is not chosen does no harm', async () => {
    expectLosses(await read('A,B\n1,2\n3,oops\n5,6', { kind: 'losses', assets: ['A'] }), [
      [1],
      [3],
      [5],
    ]);
  });

  test.each([
    ['Date,A\nfirst,7.5\n2021-03-15,100\n2021-03-16,110', 'row 2 ("first")'],
    ['Date,A\n2021-03-15,100\n2021-03-16,110\nlatest,7.5', 'row 4 ("latest")'],
    ['Date,A\n2021-03-15,100\n2021-03-15,100\n2021-03-16,110', '1 date came more than once'],
    ['Date,A,Remark\n2021-03-15,100,fine\n2021-03-16,110,', '"Remark"'],
  ])('says what it leaves out of %j', async (text, note) => {
    const imported = await read(text);
    expectLosses(imported, [[-0.1]]);
    expect(imported.notes.join()).toContain(note);
  });

  test('the shipped data sets read', async () => {
    const shapes = [];
    for (const { load, choices } of [...DATA_SETS, RAINFALL]) {
      const { scenarios } = await read(await load(), choices);
      shapes.push([scenarios.names.length, scenarios.count]);
    }
    expect(shapes).toEqual([
      [4, 1859],
      [6, 377],
      [9, 2214],
      [4, 205],
    ]);
  });
});

describe('an ambiguous file asks, and the answer reads it', () => {
  const candles = Array.from({ length: 12 }, (_, at) =>
    at % 2 ? '101,103,99,100' : '100,103,99,101',
  );
  test.each<[keyof ImportChoices, string, string | boolean, number]>([
    ['dateOrder', 'Date,A\n01/02/2021,100\n02/01/2021,125', 'mdy', -0.25],
    ['dateOrder', 'Date,A\n01/02/2021,100\n02/01/2021,125', 'dmy', 0.2],
    ['decimal', 'Tag;A\nx;1.000\ny;900\nz;990', 'comma', 0.1],
    ['separator', '100,5\n201,0', 'semicolon', -1],
    ['repeatedDates', 'Date,A\n2021-03-15,100\n2021-03-16,110\n2021-03-16,120', 'first', -0.1],
    ['repeatedDates', 'Date,A\n2021-03-15,100\n2021-03-16,110\n2021-03-16,120', 'last', -0.2],
    ['repeatedDates', 'Date,A\n2021-03-16,120\n2021-03-16,110\n2021-03-15,100', 'all', -0.1],
    ['header', '7203,6758\n0.5,-0.25\n-0.5,0.25\n0.1,0.2', true, -0.5],
    ['newestFirst', 'Date,A\n16 Ožu 2021,110\n15 Ožu 2021,100', true, -0.1],
    ['kind', 'A\n0.5\n0.1\n0.9\n0.2', 'losses', 0.5],
    ['kind', `A\n${'1.01\n0.98\n1.02\n1.00\n'.repeat(10)}`, 'returns', -1.01],
    ['kind', 'A,B\n100,0.01\n110,-0.02\n99,0.03', 'returns', -100],
    ['priceColumn', `v,w,x,y,z\n${candles.map((bar) => `500,${bar}`).join('\n')}`, 'z', 1 / 101],
    [
      'to',
      'Date,A\n2021-03-15,100\n2021-03-16,110\n2021-03-17,-5\n2021-03-18,105\n2021-03-19,104\n2021-03-22,103\n2021-03-23,104',
      '2021-03-16',
      -0.1,
    ],
  ])('%s in %j', async (choice, text, value, firstLoss) => {
    const question = await refusal(text);
    expect(question.choice).toBe(choice);
    expect(question.options?.map((option) => option.value)).toContain(value);
    expect((await read(text, { [choice]: value })).scenarios.values[0]).toBeCloseTo(firstLoss, 12);
  });

  test('assets with no dates in common are named, and the rest offered', async () => {
    const text = 'Date,Old,New\n2021-03-15,1,\n2021-03-16,1,\n2021-03-17,,100\n2021-03-18,,110';
    const { message, options, preview } = await refusal(text);
    expect(message).toContain('Leave out Old (2021-03-15 to 2021-03-16)');
    expect(options?.[0]?.value).toEqual(['New']);
    expect(preview?.assets).toHaveLength(2);
  });

  test('every option in a preview can be taken', async () => {
    const text = 'Date,Open,Close\n2021-03-15,8,100\n2021-03-16,10,110';
    const guess = (await read(text)).preview.guesses.find(({ choice }) => choice === 'priceColumn');
    expect(guess?.options.map(({ value }) => value)).toEqual(['Open', 'Close', 'all']);
    expectLosses(await read(text, { priceColumn: 'Open' }), [[-0.25]]);
    expectLosses(await read(text, { priceColumn: 'all' }), [[-0.25, -0.1]]);
  });
});

describe('bad input names its place and cause', () => {
  test.each<[string, RegExp, ImportChoices?]>([
    ['', /is empty/],
    ['A,B', /no rows of numbers/],
    ['A,B\n1,2\n3,abc\n5,6', /row 3, column "B": "abc" is not a number/],
    ['A,B\nabc,2\n3,4\n5,6', /row 2, column "A": "abc"/],
    ['A,B\n1,2\n3,4\nabc,6', /row 4, column "A": "abc"/],
    ['A,B\nabc,0.2\n0.3,0.4', /row 2, column "A": "abc"/],
    ['A,B\n1,2\nabc,def\n5,6', /row 3, column "A": "abc"/],
    ['A,B\n1,2\nabc,\n5,6', /row 3, column "A": "abc"/],
    ['A\n1\nabc\n5', /row 3, column "A": "abc"/],
    ['A,B,C\n1,2,3\n4,5\n6,7,8', /row 3 has 2 cells, but the header has 3/],
    ['A,B\n1,2\n4,5,6\n6,7', /row 3 has 3 cells, but the header has 2/],
    ['1,2,3\n4,5\n6,7,8', /row 2 has 2 cells/],
    ['Date,A\n2021-03-15,1,5\n2021-03-16,1,6', /row 2 has 3 cells.*quotation marks/],
    ['A;B\n1,5;2,5\n3,5;4.5', /row 3, column "B": "4.5" does not have a decimal comma/],
    ['A,B\n1,2\n"3,4\n5,6\n7,8', /row 3: a quotation mark is never closed/],
    ['Date,A\n2021-02-28,1\n2021-02-30,2', /row 3, column "Date": "2021-02-30" is not a day/],
    ['Date,A\n2021-02-26,1\nsoon,2\n2021-02-28,1', /row 3, column "Date": "soon" is not a date/],
    ['Date,A\n13/01/2021,1\n01/14/2021,2', /write all dates in one order/],
    ['A\n100\n0\n99', /price 0 in row 3/, { kind: 'prices' }],
    ['A\n100', /at least two/, { kind: 'prices' }],
    ['A,probability\n1,0.5\n2,-0.5', /probability of row 3 .* negative/, { kind: 'losses' }],
    ['symbol,price\nA,1\nA,2\nB,3\nB,4', /no column of dates/],
    ['<!DOCTYPE html><html>1,2', /web page/],
    ['{"A": [1, 2]}', /JSON/],
    [PRICES, /no asset "C"\. Choose from A and B/, { assets: ['C'] }],
    [PRICES, /dates run from 2021-03-15 to 2021-03-18/, { from: '2022-01-01' }],
    [PRICES, /write a date as/, { from: 'March' }],
    [PRICES, /There is no choice "form"/, { form: '2021-03-16' }],
    [PRICES, /no table "2"/, { table: '2' }],
    [PRICES, /not a known encoding/, { encoding: 'morse' }],
    ['Open,Close\n1,2\n3,4', /no column "Bid"/, { priceColumn: 'Bid' }],
  ])('%j', async (text, message, choices) => {
    expect((await refusal(text, choices)).message).toMatch(message);
  });

  test('a file without dates cannot be joined', async () => {
    const { message } = await refusal([textFile(PRICES), textFile('C\n1\n2', 'bare.csv')]);
    expect(message).toContain('bare.csv has no dates');
  });
});

test('probabilities under another name are pointed out', async () => {
  const { notes } = await read('A,p\n1,0.3\n-1,0.7', { kind: 'losses' });
  expect(notes.join()).toMatch(/"p" adds up to 1/);
});

test.each<[ImportChoices, RegExp]>([
  [{ percent: true }, /move as prices do/],
  [{ to: '2021-02-31' }, /not a day of the calendar/],
  [{ from: '2021-03-16', to: '2021-03-15' }, /Swap the dates/],
])('the choice %j does not fit prices from March', async (choices, message) => {
  const prices = 'Date,A\n2021-03-15,100\n2021-03-16,110\n2021-03-17,99';
  expect((await refusal(prices, choices)).message).toMatch(message);
});

test('steady percentages of a few points are interest rates', async () => {
  const { kind, scenarios } = await read('Bill\n4\n4.1\n4.2', { percent: true });
  expect([kind, scenarios.values[0]]).toEqual(['returns', -0.04]);
});

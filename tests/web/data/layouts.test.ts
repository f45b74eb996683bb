// Each file holds the prices 100, 110, 99 and, for a second asset, 50, 40, 50, laid out as some
// publisher or program does.
import { gzipSync, strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { encode, expectLosses, read, textFile, workbook } from './files';

const ONE = [[-0.1], [0.1]];
const TWO = [
  [-0.1, 0.2],
  [0.1, -0.25],
];
const BODY = '2021-03-15,100,50\n2021-03-16,110,40\n2021-03-17,99,50\n';
const PLAIN = `Date,A,B\n${BODY}`;
const lines = (...rows: string[]) => rows.join('\n');
const dated = (separator: string, ...rows: string[]) =>
  lines(...rows.map((row, at) => `2021-03-${String(15 + at)}${separator}${row}`));
const candles = (header: string) =>
  lines(header, dated(';', '7;120;5;100;3', '8;130;6;110;4', '9;140;7;99;5'));

describe('one asset', () => {
  test.each([
    ['English', candles('Date;Open;High;Low;Close;Volume')],
    ['French', candles('date;ouv;haut;bas;clot;vol')],
    ['German', candles('Datum;Eröffnung;Hoch;Tief;Schluss;Stücke')],
    ['Spanish', candles('Fecha;Apertura;Máximo;Mínimo;Último;Vol.')],
    ['Italian', candles('Data;Apertura;Massimo;Minimo;Chiusura;Volumi')],
    ['Polish', candles('Data;Otwarcie;Najwyzszy;Najnizszy;Zamkniecie;Wolumen')],
    ['Japanese', candles('日付;始値;高値;安値;終値;出来高')],
    ['numbered fields', candles('timestamp;1. open;2. high;3. low;4. close;5. volume')],
    [
      'qualified fields',
      candles('Date;Open Price;Prev Close;Last Price;Close Price (INR);No. of Trades'),
    ],
    ['the adjusted close', candles('Date;Open;Close;Adj. Low;Adj. Close;Volume')],
    [
      'a price beside its change',
      lines('Date,Price,Change %', dated(',', '100,1%', '110,10%', '99,-10%')),
    ],
    [
      'dollar signs, newest first',
      lines(
        'Date,Close/Last,Volume,Open,High,Low',
        '03/17/2021,$99.00,7,$1,$1,$1',
        '03/16/2021,$110.00,N/A,$1,$1,$1',
        '03/15/2021,$100.00,9,$1,$1,$1',
      ),
    ],
    [
      'a web address above Unix times and a constant symbol',
      lines(
        'https://example.org',
        'unix,date,symbol,open,close,Volume BTC,Volume USD',
        '1615939200,2021-03-17 00:00:00,BTC/USD,1,99,2,3',
        '1615852800,2021-03-16 00:00:00,BTC/USD,1,110,2,3',
        '1615766400,2021-03-15 00:00:00,BTC/USD,1,100,2,3',
      ),
    ],
    [
      'snapshots with market value',
      lines(
        'snapped_at,price,market_cap,total_volume',
        dated(' 00:00:00 UTC,', '100,1,2', '110,3,4', '99,5,6'),
      ),
    ],
    [
      'a central bank’s notes and flags',
      lines(
        '"";RATE.D;RATE.D_FLAGS',
        '"";Reference rate, daily;',
        'Dezimalstellen;4;',
        'Einheit;USD;',
        'Stand vom;18.03.2021 15:59:01 Uhr;',
        '2021-03-14;.;Kein Wert vorhanden',
        dated(';', '100,0000;', '110,0000;', '99,0000;'),
        '"";Bemerkung: Seit 1999.',
      ),
    ],
    [
      'a time column',
      lines(
        '<DATE>\t<TIME>\t<OPEN>\t<CLOSE>\t<TICKVOL>',
        '2021.03.15\t09:00\t1\t100\t5',
        '2021.03.15\t10:00\t1\t110\t5',
        '2021.03.16\t09:00\t1\t99\t5',
      ),
    ],
    [
      'a statistical office’s attributes',
      lines(
        'TIME_PERIOD,FREQ,CURRENCY,OBS_VALUE,STATUS,DECIMALS',
        dated(',', 'D,USD,100,A,4', 'D,USD,110,A,4', 'D,USD,99,A,4'),
      ),
    ],
    ['one bare column', '100\n110\n99'],
    ['one column with decimal commas', 'Kurs\n100,0\n110,0\n99,0'],
    ['a title straight above one column', 'My fund\nPrice\n100\n110\n99'],
  ])('%s', async (_, text) => {
    expectLosses(await read(text), ONE);
  });
});

describe('two assets', () => {
  const rows = ['100,50', '110,40', '99,50'];
  const fields = dated(',', '1,100,2,50', '3,110,4,40', '5,99,6,50');
  test.each([
    ['a declared separator', `sep=|\n${PLAIN.replaceAll(',', '|')}`],
    ['aligned by spaces', PLAIN.replaceAll(',', '   ')],
    [
      'a Markdown table',
      lines('| Date | A | B |', '|---|---:|---:|', BODY.replace(/,|^(?=.)|(?<=.)$/gm, ' | ')),
    ],
    ['comments', `# prices, daily, 2021\n# by us\n${PLAIN}# end`],
    ['a comment between rows', PLAIN.replace('\n2021-03-17', '\n# checked, twice\n2021-03-17')],
    ['a repeated header', PLAIN.replace('\n2021-03-17', '\n\nDate,A,B\n2021-03-17')],
    ['a row of units', `Date,A,B\n,USD,EUR\n${BODY}`],
    [
      'facts above, totals below',
      `Level:,Price\nBase,100\nAs of,2021-03-18\n\n${PLAIN}\nMean,103,46.7\n© 2021`,
    ],
    ['a table away from the corner', `,,,\n${PLAIN.replace(/^(?=.)/gm, ',')}`],
    ['a summary above', `Asset,Mean,Risk\nA,1.5,2.5\nB,3.5,4.5\n\n${PLAIN}`],
    [
      'pandas’ index',
      lines(
        ',Date,A,B',
        ...BODY.trim()
          .split('\n')
          .map((row, at) => `${String(at)},${row}`),
      ),
    ],
    ['R’s write.table', lines('"A" "B"', '"1" 100 50', '"2" 110 40', '"3" 99 50')],
    ['R’s dates as row names', `A,B\n${BODY}`],
    ['R’s decimal time', lines('time,A,B', '1991.496,100,50', '1991.5,110,40', '1991.504,99,50')],
    ['falling row numbers', lines('No.,A,B', '3,99,50', '2,110,40', '1,100,50')],
    [
      'year and month apart',
      lines('Year,Month,A,B', '2021,1,99,50', '2020,12,110,40', '2020,11,100,50'),
    ],
    [
      'the date last',
      lines('A,B,Date', '99,50,2021-03-17', '110,40,2021-03-16', '100,50,2021-03-15'),
    ],
    [
      'dates across the top',
      lines('Asset,2021-03-15,2021-03-16,2021-03-17', 'A,100,110,99', 'B,50,40,50'),
    ],
    ['fields after the ticker', lines('Index,A.Open,A.Adjusted,B.Open,B.Adjusted', fields)],
    ['fields before the ticker', lines('Date,Close_A,Adj Close_A,Close_B,Adj Close_B', fields)],
    ['volumes beside the prices', lines('Date,A Volume,A,B Volume,B', fields)],
    [
      'tickers above fields',
      lines('Ticker,A,A,B,B', 'Price,Open,Close,Open,Close', 'Date,,,,', fields),
    ],
    ['merged tickers', lines(',A,,B,', 'Date,Open,Close,Open,Close', fields)],
    [
      'merged fields',
      lines(',Close,,Open,', 'Date,A,B,A,B', dated(',', ...rows.map((row) => `${row},1,2`))),
    ],
    ['tickers above one field', lines(',A,B', 'Dates,PX_LAST,PX_LAST', BODY)],
    [
      'side by side, each with its own dates',
      lines(
        'A,,,B,',
        'Date,PX_LAST,,Date,PX_LAST',
        '2021-03-15,100,,2021-03-12,7',
        '2021-03-16,110,,2021-03-15,50',
        '2021-03-17,99,,2021-03-16,40',
        ',,,2021-03-17,50',
      ),
    ],
    [
      'long, with fields',
      lines(
        'date,open,close,sector,Name',
        dated(',', '1,100,x,A', '2,110,x,A', '3,99,x,A'),
        dated(',', '1,50,y,B', '2,40,y,B', '3,50,y,B'),
      ),
    ],
    [
      'long, with unnamed dimensions',
      lines(
        '"Cube";"rates"',
        '"Published";"2021-04-01 14:30"',
        '',
        'Date;D0;D1;Value',
        dated(';', 'M0;A;100', 'M0;A;110', 'M0;A;99'),
        dated(';', 'M0;B;50', 'M0;B;40', 'M0;B;50'),
      ),
    ],
  ])('%s', async (_, text) => {
    const imported = await read(text);
    expect(imported.scenarios.names).toEqual(['A', 'B']);
    expectLosses(imported, TWO);
  });

  test.each([
    [`Date,7203,0700\n${BODY}`, ['7203', '0700']],
    [`Date,0.5,10\n${BODY}`, ['0.5', '10']],
    [`Date,LOW,OPEN\n${BODY}`, ['LOW', 'OPEN']],
    [`Date,High Yield,Low Vol\n${BODY}`, ['High Yield', 'Low Vol']],
    [`Date,Gold Price,Oil Price\n${BODY}`, ['Gold Price', 'Oil Price']],
    [`Date,A,A\n${BODY}`, ['A', 'A (2)']],
    [`Date,__proto__,"<b>=1,""2"""\n${BODY}`, ['__proto__', '<b>=1,"2"']],
    [`Date,NA,3M\n${BODY}`, ['NA', '3M']],
    [lines('Index,Fund', ...rows), ['Index', 'Fund']],
    [lines(',0,1', '0,100,50', '1,110,40', '2,99,50'), ['0', '1']],
    [lines(...rows).replaceAll(',', ';'), ['Column A', 'Column B']],
    [
      lines(
        'PERMNO,date,PRC',
        ...[
          [14593, 100, 110, 99],
          [10107, 50, 40, 50],
        ].flatMap(([id, ...prices]) =>
          prices.map((price, at) => [id, 20210315 + at, price].join()),
        ),
      ),
      ['14593', '10107'],
    ],
  ])('keeps the names of %j', async (text, names) => {
    const imported = await read(text);
    expect(imported.scenarios.names).toEqual(names);
    expectLosses(imported, TWO);
  });

  test.each([
    ['windows-1252', ['Société Générale', 'Zürich €']],
    ['windows-1251', ['Газпром', 'Сбербанк']],
    ['shift_jis', ['日経平均', 'ドル円']],
    ['utf-16be', ['Nestlé', '日経']],
  ])('decodes %s', async (encoding, names) => {
    const bytes = encode(`Date,${names.join()}\n${BODY}`, encoding);
    expect((await read({ name: 'a.csv', bytes })).scenarios.names).toEqual(names);
  });
});

describe('several files', () => {
  const a = lines('Date,Open,Close', '2021-03-12,1,7', dated(',', '1,100', '2,110', '3,99'));
  const b = lines('Datum;Kurs', '17.03.2021;50,0', '16.03.2021;40,0', '15.03.2021;50,0');

  test('are joined by date and named after the files', async () => {
    const imported = await read([textFile(a, 'A.csv'), textFile(b, 'B.txt')]);
    expect(imported.scenarios.names).toEqual(['A', 'B']);
    expect(imported.labels).toEqual(['2021-03-16', '2021-03-17']);
    expect(imported.notes).toContain('Left out 1 of 4 dates with no price for B (2021-03-12).');
    expectLosses(imported, TWO);
  });

  test('may come in a zip, among other things', async () => {
    const bytes = zipSync({
      'README.txt': strToU8('Prices of two funds.'),
      '__MACOSX/._A.csv': Uint8Array.of(0, 5, 22, 7),
      'prices/A.csv.gz': gzipSync(strToU8(a)),
      'prices/B.csv': strToU8(b),
    });
    expectLosses(await read({ name: 'all.zip', bytes }), TWO);
  });

  test('that cover different periods are put end to end', async () => {
    const [early, late] = [PLAIN.replace(/.*\n$/, ''), 'Date,A,B\n2021-03-17,99,50'];
    expectLosses(await read([textFile(late, 'late.csv'), textFile(early, 'early.csv')]), TWO);
  });
});

describe('a workbook', () => {
  const day = (date: number) => new Date(Date.UTC(2021, 2, date));
  const book = workbook({
    About: [['Made up in', 2021]],
    Prices: [
      ['Fund prices'],
      [],
      ['Date', 'A', 'B'],
      [day(15), 100, 50, null, 0.5],
      [day(16), '110', 40],
      [day(17), 99, 50],
    ],
    Returns: [['C'], [0.25], [-0.5]],
  });

  test('gives its first real table, without the notes beside it', async () => {
    expectLosses(await read(book), TWO);
  });

  test.each(['returns', '3'])('gives the sheet %s when asked', async (table) => {
    expectLosses(await read(book, { table }), [[-0.25], [0.5]]);
  });
});

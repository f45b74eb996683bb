// The ways in which programs write the same sheet.
import { expect, test } from 'vitest';
import { expectLosses, read, refusal, workbook } from './files';

const PRICES = [100, 110, 99];
const text = (held: string) => `<c t="inlineStr"><is><t>${held}</t></is></c>`;
const serial = (first: number) => (at: number) => `<c s="1"><v>${String(first + at)}</v></c>`;

/** Neither rows nor cells have addresses. */
function sheet(dateCell = serial(44270), name = text('A')) {
  const rows = PRICES.map(
    (price, at) => `<row>${dateCell(at)}<c><v>${String(price)}</v></c></row>`,
  );
  return `<row>${text('When')}${name}</row>${rows.join('')}`;
}

const replacing =
  (path: string, old: string | RegExp, fresh: string) => (parts: Record<string, string>) => {
    parts[path] = parts[path].replace(old, fresh);
  };
const formatted = (code: string) =>
  replacing(
    'xl/styles.xml',
    '<cellXfs>',
    `<numFmts><numFmt numFmtId="14" formatCode="${code}"/></numFmts><cellXfs>`,
  );

test.each([
  ['no addresses', sheet(), undefined],
  [
    'dates from 1904',
    sheet(serial(42808)),
    replacing('xl/workbook.xml', '<sheets>', '<workbookPr date1904="true"/><sheets>'),
  ],
  [
    'ISO dates',
    sheet((at) => `<c t="d"><v>2021-03-${String(15 + at)}T00:00:00</v></c>`),
    undefined,
  ],
  ['a compact date format', sheet(), formatted('yyyymmdd')],
  [
    'a date format with words',
    sheet(),
    formatted('[$-407]d\\. mmmm yyyy &quot;um 0&quot; hh:mm:ss.00;@'),
  ],
  [
    'a sheet that is a chart',
    sheet(),
    replacing('xl/workbook.xml', '<sheets>', '<sheets><sheet name="Chart" r:id="c"/>'),
  ],
  ['prefixed elements', sheet(), replacing('xl/s1.xml', /<(\/?)/g, '<$1x:')],
  ['a formula', sheet(serial(44270), '<c t="str"><f>T(Z9)</f><v>A</v></c>'), undefined],
  [
    'a shared text in runs, with a phonetic guide',
    sheet(serial(44270), '<c t="s"><v>1</v></c>'),
    (parts: Record<string, string>) => {
      parts['xl/sharedStrings.xml'] =
        '<sst><si><t/></si><si><r><t>_x0041_</t></r><r><t> </t></r><rPh><t>ei</t></rPh></si></sst>';
    },
  ],
])('a workbook with %s is read', async (_, rows, edit) => {
  const imported = await read(workbook({ A: rows }, 'book.xlsx', edit));
  expectLosses(imported, [[-0.1], [0.1]]);
  expect([imported.scenarios.names, imported.labels]).toEqual([
    ['A'],
    ['2021-03-16', '2021-03-17'],
  ]);
});

test.each(['General', '0.00 &quot;days&quot;', '[Red]#,##0_);\\D\\M 0', '0.0E+00'])(
  'the format %s is no date',
  async (code) => {
    const { scenarios } = await read(workbook({ A: sheet() }, 'book.xlsx', formatted(code)), {
      kind: 'values',
    });
    expect(scenarios.values[0]).toBe(44270);
  },
);

test('a sheet of many pieces loses no digit between them', async () => {
  const losses = Array.from({ length: 20_000 }, (_, row) => Math.sin(row + 1));
  const book = workbook({ Long: [['A'], ...losses.map((loss) => [loss])] });
  expect([...(await read(book, { kind: 'losses' })).scenarios.values]).toEqual(losses);
});

test.each([
  ['cut short', sheet().slice(0, -20)],
  ['out of order', `${sheet()}<row r="2"><c><v>1</v></c></row>`],
  ['missing a shared text', sheet(serial(44270), '<c t="s"><v>7</v></c>')],
  ['one endless tag', `<row a="${'x'.repeat(5e6)}"/>`],
])('a sheet that is %s is refused', async (_, rows) => {
  expect((await refusal(workbook({ A: rows }))).message).toContain('save it again');
});

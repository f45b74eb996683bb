import { format, type Locale } from 'date-fns';
import { de, enUS, es, fr, it, nl, pt } from 'date-fns/locale';
import fc from 'fast-check';
import { gzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { encode, expectLosses, read, workbook } from './files';

const DATE_FORMS: [string, Locale][] = [
  ...[
    'yyyy-MM-dd',
    'yyyyMMdd',
    'dd/MM/yyyy',
    'M/d/yyyy',
    'dd.MM.yy',
    'yyyy/MM/dd HH:mm',
    'MMM d, yyyy',
    'dd-MMM-yy',
  ].map((form): [string, Locale] => [form, enUS]),
  ...[de, es, fr, it, nl, pt].flatMap((locale) =>
    ['d MMM yyyy', 'PPPP'].map((form): [string, Locale] => [form, locale]),
  ),
];
const FIELDS = [
  ['Open', 'High', 'Low', 'Close'],
  ['Erster', 'Hoch', 'Tief', 'Schlusskurs'],
  ['Ouverture', 'Plus haut', 'Plus bas', 'Clôture'],
  ['Apertura', 'Máximo', 'Mínimo', 'Cierre'],
];
const NAMES = ['Nestlé', 'S&P 500', 'Acme, Inc.', 'BRK-B'];

const forms = fc.record({
  kind: fc.constantFrom('prices', 'returns'),
  shape: fc.constantFrom('wide', 'long', 'two-header-rows', 'file-per-asset'),
  container: fc.constantFrom('text', 'text', 'gzip', 'zip', 'xlsx'),
  encoding: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
  bom: fc.boolean(),
  separator: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r', '\r\r\n'),
  marks: fc.constantFrom('.', ',', '.,', ',.', ',\u00a0', ".'"),
  currency: fc.constantFrom('#', '$#', '# €'),
  negative: fc.constantFrom('-#', '−#', '(#)'),
  missing: fc.constantFrom('', '.', '-', '--', 'null', 'N/A', '#N/A', 'ND'),
  date: fc.nat(DATE_FORMS.length - 1),
  fields: fc.constantFrom(...FIELDS),
  quoteAll: fc.boolean(),
  padded: fc.boolean(),
  title: fc.boolean(),
  footer: fc.boolean(),
  secondTable: fc.boolean(),
  blankRow: fc.boolean(),
  rowNumbers: fc.boolean(),
  trailingSeparator: fc.boolean(),
  newestFirst: fc.boolean(),
  repeatedRow: fc.boolean(),
});
type Form = typeof forms extends fc.Arbitrary<infer Value> ? Value : never;

/** Moves in hundredths of a per cent, and the one cell that has no number. */
const tables = fc.record({
  start: fc.nat(9000),
  moves: fc.integer({ min: 2, max: 4 }).chain((assets) =>
    fc.array(fc.array(fc.integer({ min: 1, max: 400 }), { minLength: assets, maxLength: assets }), {
      minLength: 24,
      maxLength: 30,
    }),
  ),
  gap: fc.nat(23),
});

function writeNumber(hundredths: number, form: Form) {
  const [decimal = '', thousands = ''] = form.marks;
  const [whole = '', cents = ''] = (Math.abs(hundredths) / 100).toFixed(2).split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, thousands) + decimal + cents;
  const text = form.kind === 'returns' ? `${digits}%` : form.currency.split('#').join(digits);
  const negative =
    form.encoding === 'windows-1252' ? form.negative.replace('−', '-') : form.negative;
  return hundredths < 0 ? negative.split('#').join(text) : text;
}

function arrange(
  names: string[],
  rows: string[][],
  form: Form,
): { head: string[][]; body: string[][] }[] {
  const candle = (close: string) => ['7', '9', '6', close];
  switch (form.shape === 'two-header-rows' && form.kind === 'returns' ? 'wide' : form.shape) {
    case 'wide':
      return [{ head: [['Date', ...names]], body: rows }];
    case 'long': {
      const body = rows.flatMap(([date = '', ...cells]) =>
        cells.map((cell, at) => [date, names[at] ?? '', cell]),
      );
      return [{ head: [['Date', 'Symbol', 'Value']], body }];
    }
    case 'two-header-rows': {
      const head = [
        ['', ...names.flatMap((name) => [name, name, name, name])],
        ['Date', ...names.flatMap(() => form.fields)],
      ];
      return [
        { head, body: rows.map(([date = '', ...cells]) => [date, ...cells.flatMap(candle)]) },
      ];
    }
    case 'file-per-asset':
      return names.map((name, at) => ({
        head: [['Date', name]],
        body: rows.map(([date = '', ...cells]) => [date, cells[at] ?? '']),
      }));
  }
}

function decorate({ head, body }: ReturnType<typeof arrange>[number], form: Form) {
  if (form.repeatedRow) body = body.toSpliced(5, 0, body[5] ?? []);
  if (form.newestFirst) body = body.toReversed();
  if (form.rowNumbers) {
    head = head.map((row) => ['', ...row]);
    body = body.map((row, at) => [String(at + 1), ...row]);
  }
  return [
    ...(form.title ? [['Daily history, 2nd edition'], ['Rows', String(body.length)], []] : []),
    ...head,
    ...(form.blankRow ? body.toSpliced(9, 0, []) : body),
    ...(form.secondTable ? [[], ['The same, in brief'], ...head, ...body.slice(0, 3)] : []),
    ...(form.footer ? [[], ['Source: made up; © 2024']] : []),
  ];
}

function save(rows: string[][], name: string, form: Form) {
  if (form.container === 'xlsx') return workbook({ Sheet1: rows }, name);
  const written = (cell: string) =>
    form.quoteAll || cell.includes(form.separator) ? `"${cell}"` : form.padded ? ` ${cell} ` : cell;
  const text = rows
    .map((row) =>
      [...row.map(written), ...(form.trailingSeparator ? [''] : [])].join(form.separator),
    )
    .join(form.lineEnd);
  const bytes = encode(
    (form.bom && form.encoding.startsWith('utf') ? '\ufeff' : '') + text,
    form.encoding,
  );
  if (form.container === 'text') return { name, bytes };
  return { name, bytes: form.container === 'gzip' ? gzipSync(bytes) : zipSync({ [name]: bytes }) };
}

test('one table reads back the same in any combination of forms', async () => {
  const property = fc.asyncProperty(tables, forms, async ({ start, moves, gap }, form) => {
    const names = NAMES.slice(0, moves[0]?.length);
    const [dateForm, locale] = DATE_FORMS[form.date] ?? ['', enUS];
    const days = moves.map((_, at) => new Date(2000, 0, 1 + start + at));
    const numbers = moves.map((row, at) =>
      row.map((move, asset) => {
        const signed = (at + asset) % 2 ? move : -move;
        return form.kind === 'returns' ? signed : 99_900 * (asset + 1) + 7 * signed;
      }),
    );
    const rows = numbers.map((row, at) => [
      format(days[at] ?? 0, dateForm, { locale }),
      ...row.map((value, asset) =>
        at === gap && asset === 1 ? form.missing : writeNumber(value, form),
      ),
    ]);
    const files = arrange(names, rows, form).map((table, at) =>
      save(decorate(table, form), `file${String(at)}`, form),
    );

    const imported = await read(files);
    const kept = numbers.toSpliced(gap, 1);
    const losses =
      form.kind === 'returns'
        ? kept.map((row) => row.map((value) => -value / 1e4))
        : kept
            .slice(1)
            .map((row, at) => row.map((price, asset) => 1 - price / (kept[at]?.[asset] ?? NaN)));
    // Assets stand in the file's order, which a long table shows last first when it is reversed.
    const reversed = form.shape === 'long' && form.newestFirst;
    expect(imported.scenarios.names).toEqual(reversed ? names.toReversed() : names);
    expectLosses(imported, reversed ? losses.map((row) => row.toReversed()) : losses);
    const dates = days.toSpliced(gap, 1).map((day) => format(day, 'yyyy-MM-dd'));
    expect(imported.labels).toEqual(dates.slice(-losses.length));
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 2008),
    numRuns: Number(process.env.RUNS ?? 600),
  });
});

import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import type { ImportChoices } from '../../../web/import/choices';
import type { InputFile } from '../../../web/import/imported';
import { InputError } from '../../../web/problem/input-error';
import { read, textFile, workbook } from './files';

const RUNS = { seed: Number(process.env.SEED ?? 1987), numRuns: Number(process.env.RUNS ?? 1500) };
const CELLS = [
  ...'Date Close Open High Low Symbol probability Year Month Total A B A.Close __proto__ # " % ( N/A'.split(
    ' ',
  ),
  ...'0 1 2 3 -1 1.5 1,5 1.000 1e308 1e-320 5% -99.99 0700 1999 202103 20210315 44280 1616630400'.split(
    ' ',
  ),
  ...'2021-03-15 2021-03-16 01/02/03 02/01/2021 2021-02-30 9999-W99 Mar-21 09:30'.split(' '),
  ...['', '', ' ', '\0', '9999-12-31 99:00'],
];
const choices: fc.Arbitrary<ImportChoices> = fc.oneof(
  fc.constant({}),
  fc.record({ kind: fc.constantFrom('prices', 'returns', 'losses', 'values') }),
  fc.record(
    {
      kind: fc.constantFrom('prices', 'losses', 'values'),
      header: fc.boolean(),
      rowLabels: fc.boolean(),
      from: fc.constantFrom('2021-03-16', '2021-02-31'),
      priceColumn: fc.constantFrom('all', 'Close'),
      repeatedDates: fc.constantFrom('first', 'all'),
      decimal: fc.constantFrom('point', 'comma'),
    },
    { requiredKeys: [] },
  ),
);

/** Either a table that the solver can take, or a refusal in words. */
async function expectSoundOutcome(files: InputFile[], chosen: ImportChoices) {
  const outcome = await read(files, chosen).catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
  if (outcome instanceof InputError) {
    expect(outcome.message).not.toMatch(/undefined|NaN|\[object/);
    return;
  }
  const { names, count, values, probabilities = [] } = outcome.scenarios;
  expect(values.length).toBeGreaterThan(0);
  expect(values).toHaveLength(count * names.length);
  expect(new Set(names).size).toBe(names.length);
  expect(names).not.toContain('');
  expect(values.every(Number.isFinite)).toBe(true);
  expect([...probabilities].every((probability) => probability > 0)).toBe(true);
  expect(outcome.labels?.length ?? count).toBe(count);
}

test('tables of awkward cells are read or refused', async () => {
  const cell = fc.constantFrom(...CELLS);
  // Each column favours a few cells, or hardly any table would get past its first rows.
  const table = fc
    .array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 5 })
    .chain((columns) => {
      const row = fc.tuple(...columns.map((own) => fc.constantFrom(...own)));
      const anyRow = fc.tuple(...columns.map(() => cell));
      const mixed = fc.oneof(
        { arbitrary: row, weight: 12 },
        anyRow,
        fc.array(cell, { maxLength: 3 }),
      );
      return fc.tuple(anyRow, fc.array(mixed, { maxLength: 8 }), fc.constantFrom(',', ';', '\t'));
    });
  const file = table.map(([head, rows, separator]) =>
    textFile([head, ...rows].map((row) => row.join(separator)).join('\n')),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(file, { minLength: 1, maxLength: 2 }), choices, expectSoundOutcome),
    RUNS,
  );
});

test('damaged files are read or refused', async () => {
  const text = strToU8(
    'Date,A,B\n2021-03-15,"1,000.5",50\n2021-03-16,1100,40\n2021-03-17,990,50\n',
  );
  const book = workbook({
    Prices: [
      ['Date', 'A'],
      [new Date(0), 100],
      [new Date(864e5), 110],
    ],
  });
  const originals = [
    text,
    gzipSync(text, { mtime: 0 }),
    zipSync({ 'a.csv': text }, { mtime: '2021-03-18' }),
    book.bytes,
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const damaged = fc
    .tuple(fc.constantFrom(...originals), edits, fc.option(fc.nat(900), { freq: 2 }))
    .map(([original, changes, end]) => {
      const bytes = original.slice(0, end ?? undefined);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return [{ name: 'damaged', bytes }];
    });
  await fc.assert(fc.asyncProperty(damaged, choices, expectSoundOutcome), RUNS);
});

// Checksums stop most damage to a workbook's bytes, so this damage is done before it is packed.
test('workbooks with damaged parts are read or refused', async () => {
  const rows = [
    ['Date', 'A'],
    [new Date(0), 100],
    [new Date(864e5), 110],
  ];
  const scraps = [
    '',
    '<',
    '>',
    '"',
    '&',
    '-',
    '9',
    '99999999',
    'Z',
    ' t="s"',
    ' s="1"',
    '<c/>',
    '<row/>',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(3), fc.constantFrom(...scraps)), {
    maxLength: 3,
  });
  const damaged = edits.map((changes) => [
    workbook({ Prices: rows }, 'book.xlsx', (parts) => {
      const paths = Object.keys(parts);
      for (const [part, place, length, scrap] of changes) {
        // Half of the changes go to the sheet, which is the last part.
        const path = paths[part % (2 * paths.length)] ?? paths.at(-1);
        const at = place % parts[path].length;
        parts[path] = parts[path].slice(0, at) + scrap + parts[path].slice(at + length);
      }
    }),
  ]);
  await fc.assert(fc.asyncProperty(damaged, choices, expectSoundOutcome), {
    ...RUNS,
    numRuns: RUNS.numRuns / 3,
  });
});

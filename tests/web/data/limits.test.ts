import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { read, refusal, workbook } from './files';

const wide = (assets: number) =>
  [0, 1]
    .map((row) =>
      Array.from({ length: assets }, (_, at) => (row ? '0.5' : `A${String(at)}`)).join(),
    )
    .join('\n');

test('500 assets are read, and 501 only if fewer are chosen', async () => {
  expect((await read(wide(500), { kind: 'losses' })).scenarios.names).toHaveLength(500);
  expect((await refusal(wide(501), { kind: 'losses' })).message).toContain('limit of 500 assets');
  expect((await read(wide(501), { kind: 'losses', assets: ['A500'] })).scenarios.count).toBe(1);
});

test('a million scenarios are read, and one more is not', async () => {
  const text = `A\n${'7\n'.repeat(1_000_001)}`;
  expect((await read(text, { kind: 'prices' })).scenarios.count).toBe(1_000_000);
  expect((await refusal(text, { kind: 'losses' })).message).toContain(
    'limit of 1,000,000 scenarios',
  );
});

test('too many cells are refused', async () => {
  const { message } = await refusal(`${'1,'.repeat(399)}1\n`.repeat(60_000));
  expect(message).toContain('limit of 20,000,000 cells');
});

test('too many rows are refused before they are read, unless they may be a long table', async () => {
  // Reading would stop at the quotation mark, with another message.
  const rows = (row: string) => `${row.repeat(40_000)}"open\n${row.repeat(1_200_000)}`;
  expect((await refusal(rows('0.5,0.25,1.5\n'))).message).toContain('limit of 1,000,000 scenarios');
  expect((await refusal(rows('2021-03-15,A,1.5\n'))).message).toContain('never closed');
});

test('commas in quotation marks and runs of spaces do not count towards the limit', async () => {
  const count = async (text: string) => (await read(text, { kind: 'losses' })).scenarios.count;
  expect(await count(`Note,A\n${`"${','.repeat(1000)}",0.5\n`.repeat(25_000)}`)).toBe(25_000);
  expect(await count(`A B\n${`0.5${' '.repeat(1000)}0.5\n`.repeat(25_000)}`)).toBe(25_000);
});

test('too many columns are refused', async () => {
  expect((await refusal(wide(16_385))).message).toContain('limit of 16,384 columns');
});

test('a row without end is refused', async () => {
  expect((await refusal(`A,B\n1,2\n"${'3,4\n'.repeat(1e6)}`)).message).toMatch(
    /row 3.*never closed/,
  );
});

describe('an archive', () => {
  const table = strToU8(`A,B\n${'0.25,0.75\n'.repeat(50)}`);

  /** A zip whose one member is the deflate stream of `gzip`, with any size declared. */
  function zipOf(gzip: Buffer, path: string, declared: number) {
    const zip = Buffer.from(zipSync({ [path]: gzip.subarray(10, -8) }, { level: 0 }));
    for (const method of [8, zip.lastIndexOf('PK\x01\x02') + 10]) {
      zip.writeUInt16LE(8, method);
      zip.writeUInt32LE(declared, method + 14);
    }
    return zip;
  }

  test('that inflates past 300 MB is refused, whatever size it declares', async () => {
    const zeros = gzipSync(Buffer.alloc(301e6));
    for (const bytes of [
      zeros,
      zipOf(zeros, 'xl/workbook.xml', 301e6),
      zipOf(zeros, 'a.csv', 100),
    ]) {
      expect((await refusal({ name: 'large', bytes })).message).toContain('limit of 300 MB');
    }
  });

  test('that is cut short or understates its size is not half read', async () => {
    const gzip = gzipSync(table);
    for (const bytes of [gzip.subarray(0, -12), zipOf(gzip, 'a.csv', 104)]) {
      expect((await refusal({ name: 'a', bytes }, { kind: 'losses' })).message).toContain(
        'damaged',
      );
    }
  });

  test('with one digit changed is refused', async () => {
    for (const packed of [
      gzipSync(table, { level: 0 }),
      zipSync({ 'a.csv': table }, { level: 0 }),
    ]) {
      const bytes = Buffer.from(packed);
      expect((await read({ name: 'a', bytes }, { kind: 'losses' })).scenarios.count).toBe(50);
      bytes.write('9', bytes.indexOf('0.25') + 2);
      expect((await refusal({ name: 'a', bytes }, { kind: 'losses' })).message).toContain(
        'damaged',
      );
    }
  });

  test('of gzips end to end is read, wherever the first one ends', async () => {
    for (let padding = 16_340; padding < 16_370; padding++) {
      const first = gzipSync(`A,B${' '.repeat(padding)}\n`, { level: 0 });
      const bytes = Buffer.concat([first, gzipSync(table.subarray(4))]);
      expect((await read({ name: 'a', bytes }, { kind: 'losses' })).scenarios.count).toBe(50);
    }
  });

  test('in archives without end is refused', async () => {
    const bytes = [1, 2, 3, 4].reduce((inner) => gzipSync(inner), Buffer.from(table));
    expect((await refusal({ name: 'a', bytes })).message).toContain('inside archives');
  });
});

const farCell = (row: number) => `<row r="${String(row + 1)}"><c r="XFD1"><v>1</v></c></row>`;

test.each([
  ['20,000,000 cells', Array.from({ length: 2000 }, (_, row) => farCell(row)).join('')],
  ['20,000,000 cells', farCell(2e9)],
  ['16,384 columns', '<row r="1"><c r="ZZZZZZZ1"><v>1</v></c></row>'],
])('a small workbook that spans more than %s is refused', async (limit, rows) => {
  expect((await refusal(workbook({ Far: rows }))).message).toContain(`limit of ${limit}`);
});

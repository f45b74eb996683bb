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

  test('in archives without end is refused', async () => {
    const bytes = [1, 2, 3, 4].reduce((inner) => gzipSync(inner), Buffer.from(table));
    expect((await refusal({ name: 'a', bytes })).message).toContain('inside archives');
  });
});

test.each([
  '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
  '<row r="2000000000"/>',
  '<row r="1"><c r="ZZZZZZZ1"><v>1</v></c></row>',
  '<row r="1048576"><c r="XFD1"><v>1</v></c></row>',
])('a small workbook that spans too many cells is refused: %s', async (rows) => {
  expect((await refusal(workbook({ Far: rows }))).message).toContain('limit of 20,000,000 cells');
});

// Builds input files in memory, with made-up numbers.
import { strToU8, zipSync } from 'fflate';
import { expect } from 'vitest';
import type { ChoiceError } from '../../../web/import/imported';
import type { ImportChoices } from '../../../web/import/choices';
import { importScenarios } from '../../../web/import/import';
import type { Imported, InputFile } from '../../../web/import/imported';
import { columnLetters } from '../../../web/import/wording';
import { InputError } from '../../../web/problem/input-error';

type Source = string | InputFile | InputFile[];
export type Cell = string | number | Date | null;

export function textFile(text: string, name = 'data.csv'): InputFile {
  return { name, bytes: strToU8(text) };
}

export function read(source: Source, choices: ImportChoices = {}) {
  return importScenarios(
    typeof source === 'string' ? [textFile(source)] : [source].flat(),
    choices,
  );
}

export async function refusal(source: Source, choices: ImportChoices = {}) {
  const outcome = await read(source, choices).catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(InputError);
  return outcome as InputError & Partial<ChoiceError>;
}

export function expectLosses({ scenarios }: Imported, losses: number[][]) {
  expect([scenarios.count, scenarios.names.length]).toEqual([losses.length, losses[0]?.length]);
  losses.flat().forEach((loss, at) => {
    expect(scenarios.values[at]).toBeCloseTo(loss, 12);
  });
}

/** Encodes by searching the platform's decoder, which has no encoder to match. */
export function encode(text: string, encoding: string): Uint8Array {
  if (encoding === 'utf-8') return strToU8(text);
  if (encoding === 'utf-16le') return Buffer.from(text, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(text, 'utf16le').swap16();
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes: number[]) => {
    const letter = decoder.decode(Uint8Array.from(bytes), { stream: true });
    decoder.decode();
    if (!table.has(letter)) table.set(letter, bytes);
  };
  for (let byte = 0; byte < 256; byte++) learn(byte);
  const lastLead = encoding === 'shift_jis' ? 0x98 : /^(?:gbk|big5|euc)/.test(encoding) ? 0xf7 : 0;
  for (let lead = 0x81; lead <= lastLead; lead++) {
    for (let trail = 0x40; trail < 0xff; trail++) learn(lead, trail);
  }
  return Uint8Array.from(Array.from(text).flatMap((letter) => table.get(letter) ?? [0x3f]));
}

function cellXml(cell: Cell, address: string) {
  if (cell === null || cell === '') return '';
  if (cell instanceof Date) {
    return `<c r="${address}" s="1"><v>${String(cell.getTime() / 864e5 + 25569)}</v></c>`;
  }
  if (typeof cell === 'number') return `<c r="${address}"><v>${String(cell)}</v></c>`;
  const text = cell.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<c r="${address}" t="inlineStr"><is><t>${text}</t></is></c>`;
}

function rowsXml(rows: Cell[][]) {
  const xml = rows.map((cells, row) => {
    const number = String(row + 1);
    const inner = cells.map((cell, column) => cellXml(cell, columnLetters(column) + number));
    return `<row r="${number}">${inner.join('')}</row>`;
  });
  return xml.join('');
}

/** A sheet is its rows, or the XML of its rows. `edit` changes the parts before they are packed. */
export function workbook(
  sheets: Record<string, Cell[][] | string>,
  name = 'book.xlsx',
  edit?: (parts: Record<string, string>) => void,
): InputFile {
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const entries = Object.entries(sheets).map(([title, rows], at) => ({
    title,
    rows,
    id: String(at + 1),
  }));
  const each = (xml: (entry: (typeof entries)[number]) => string) => entries.map(xml).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${each(
      ({ title, id }) => `<sheet name="${title}" sheetId="${id}" r:id="r${id}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      ({ id }) => `<Relationship Id="r${id}" Type="${relations}/worksheet" Target="s${id}.xml"/>`,
    )}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      entries.map(({ id, rows }) => [
        `xl/s${id}.xml`,
        `<worksheet><sheetData>${typeof rows === 'string' ? rows : rowsXml(rows)}</sheetData></worksheet>`,
      ]),
    ),
  };
  edit?.(parts);
  const bytes = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)] as const);
  return { name, bytes: zipSync(Object.fromEntries(bytes)) };
}

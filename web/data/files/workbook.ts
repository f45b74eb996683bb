import { zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../solver/input-error';
import { isoMoment } from '../cells/date-text';
import { Grid } from '../cells/grid';
import type { Allowance } from '../limits';
import type { Sheet } from './sheet';

const ADDRESS = /<(?:\w+:)?(c|row)\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Z]*)([^"'<>]*)[^<>]*>/g;

/** The library fills the rectangle out to the farthest cell, however few cells a sheet holds. */
function cellsWhenFilled(part: Uint8Array): number {
  let [lastRow, lastFilledRow, lastColumn] = [0, 0, 0];
  const addresses = new TextDecoder().decode(part).matchAll(ADDRESS);
  for (const [tag, element, letters = '', digits = ''] of addresses) {
    if (!/^\d+$/.test(digits)) return Infinity;
    lastRow = Math.max(lastRow, Number(digits));
    if (element === 'row' || tag.endsWith('/>')) continue;
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
    lastColumn = Math.max(lastColumn, column);
    lastFilledRow = lastRow;
  }
  return Math.max(lastRow, lastFilledRow * lastColumn);
}

function asCell(value: unknown): string | number {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!(value instanceof Date)) return '';
  // Serial dates are fractions of a day, so they miss the second by a little.
  const time = Math.round(value.getTime() / 1000) * 1000;
  if (Number.isNaN(time)) return '#NUM!';
  // A time of day on its own counts from the last days of 1899.
  const timeAlone = time >= Date.UTC(1899, 11, 30) && time < Date.UTC(1900, 0, 1);
  return timeAlone ? new Date(time).toISOString().slice(11, 19) : isoMoment(time);
}

export async function readWorkbook(
  file: string,
  parts: Record<string, Uint8Array>,
  allowance: Allowance,
): Promise<Sheet[]> {
  const xml = Object.entries(parts).filter(([path]) => /\.xml(?:\.rels)?$/.test(path));
  allowance.checkCells(
    file,
    xml.reduce((cells, [, part]) => cells + cellsWhenFilled(part), 0),
  );
  // Given compressed parts, the library would inflate them again, in workers made from blobs.
  const stored = zipSync(Object.fromEntries(xml), { level: 0 });
  const sheets = await readXlsxFile(stored.buffer).catch(() => {
    throw new InputError(
      `${file} cannot be read as a workbook. Open it and save it again, as xlsx or CSV.`,
    );
  });
  return sheets.map(({ sheet, data }) => {
    const grid = new Grid();
    for (const row of data) {
      allowance.spendRow(file, row.length);
      grid.addRow(row.map(asCell));
    }
    return { file, name: sheet, separator: null, grid };
  });
}

import { InputError } from '../../problem/input-error';
import { CellType } from '../cells/grid';
import type { Sheet } from '../files/sheet';
import { PREVIEW_ROWS, type Reading } from '../reading';
import { count, list, quote, rowName, shorten } from '../wording';
import { findBlocks, rowOfDates, type Block } from './blocks';
import { checkUnseen, turnUnseen, uncalculatedSheets } from './unseen';

export interface Table extends Sheet, Block {
  /** The file and sheet, as messages name them. */
  place: string;
}

/** A table with fewer rows than this gives way to a longer one below it. */
const SUBSTANTIAL_ROWS = 20;
const MOST_TABLES = 500;

function tablesOf(sheet: Sheet): Table[] {
  const place = sheet.name === null ? sheet.file : `${sheet.file}, sheet ${quote(sheet.name)}`;
  return findBlocks(sheet.grid).flatMap((block) => {
    const dateRow = rowOfDates(sheet.grid, block);
    if (dateRow === undefined) return [{ ...sheet, ...block, place }];
    const rows = [dateRow, ...block.rows];
    const grid = sheet.grid.transposed(rows, sheet.grid.width(dateRow));
    const unseen = sheet.unseen && turnUnseen(sheet.unseen, rows);
    const turned = `${place} (turned so that its dates run down)`;
    return findBlocks(grid).map((upright) => ({
      ...sheet,
      ...upright,
      grid,
      unseen,
      place: turned,
    }));
  });
}

function titleOf({ grid, name, above, rows }: Table, aloneInSheet: boolean): string {
  if (name !== null && aloneInSheet) return name;
  const row = above.findLast((at) => grid.width(at) === 1 && grid.type(at, 0) === CellType.text);
  const title = row === undefined ? `From ${rowName(rows[0] ?? 0)}` : shorten(grid.text(row, 0));
  return name === null ? title : `${name}: ${title}`;
}

function pick(file: string, tables: Table[], reading: Reading): Table | undefined {
  const chosen = reading.choices.table;
  const titles = tables.map((table, at) =>
    titleOf(table, tables[at - 1]?.name !== table.name && tables[at + 1]?.name !== table.name),
  );
  const options = tables.map(({ rows, unseen }, at) => ({
    value: String(at + 1),
    label: `${titles[at] ?? ''} (${count(rows.length, 'row')}${unseen?.hiddenSheet ? ', hidden' : ''})`,
  }));
  // A number is a position before it is a name, since that is what the options hold.
  let at = options.findIndex(({ value }) => value === chosen);
  const isChosen = (name: string | null): boolean => name?.toLowerCase() === chosen?.toLowerCase();
  if (chosen === undefined) {
    // Hidden sheets keep their numbers, but come last.
    const shown = tables.filter(({ unseen }) => reading.rules === 1 || !unseen?.hiddenSheet);
    const pool = shown.length > 0 ? shown : tables;
    const enough = Math.min(SUBSTANTIAL_ROWS, Math.max(...pool.map(({ rows }) => rows.length)));
    at = tables.findIndex((table) => pool.includes(table) && table.rows.length >= enough);
  } else if (at < 0) {
    at = tables.findIndex(({ name }, index) => isChosen(titles[index] ?? null) || isChosen(name));
  }
  if (at < 0) {
    const message = `${file} has no table ${quote(chosen ?? '')}. It has ${list(titles)}.`;
    throw reading.question(message, 'table', options);
  }
  if (tables.length > 1) {
    reading.decide('table', String(at + 1), options);
    const title = quote(titles[at] ?? '');
    reading.note(`${file} holds ${count(tables.length, 'table')}; ${title} was read.`);
  }
  return tables[at];
}

/** The table to read from one file's sheets, or the error that says there is none. */
export function chooseTable(
  file: string,
  sheets: Sheet[],
  reading: Reading,
  onlyFile: boolean,
): Table | InputError {
  const tables = sheets.flatMap(tablesOf);
  if (tables.length > MOST_TABLES) {
    return new InputError(
      `${file} breaks into ${count(tables.length, 'table')}. Remove the text between its rows.`,
    );
  }
  // Among several files, the choice is for those that have something to choose from.
  const open = tables.length > 1 || (onlyFile && tables.length === 1);
  const table = open ? pick(file, tables, reading) : tables[0];
  const idle = uncalculatedSheets(
    sheets.filter(({ name }) => !tables.some((it) => it.name === name)),
  );
  if (idle && !table) return new InputError(`${file} has no numbers: ${idle}`);
  if (idle) reading.note(`${file}: ${idle}`);
  if (!table) {
    return new InputError(
      `${file} has no rows of numbers. Bring a table with one column per asset and one row per ` +
        'date or scenario, separated by commas, semicolons or tabs.',
    );
  }
  if (reading.preview.rows.length === 0) {
    const { grid, above, rows, pattern } = table;
    reading.preview.columns = grid.rowTexts(above.at(-1) ?? -1, pattern.length);
    reading.preview.rows = rows
      .slice(0, PREVIEW_ROWS)
      .map((row) => grid.rowTexts(row, pattern.length));
  }
  checkUnseen(table, reading);
  return table;
}

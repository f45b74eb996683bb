const NUMBERS = new Intl.NumberFormat('en-US');

/** "1 row", "1,200 rows". */
export function count(amount: number, noun: string): string {
  return `${NUMBERS.format(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function shorten(text: string, length = 60): string {
  const line = text.slice(0, length + 1).replace(/\p{Cc}/gu, ' ');
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}

export function quote(text: string): string {
  return `"${shorten(text)}"`;
}

/** "A, B and C", or "A, B and 7 more". */
export function list(items: readonly string[], most = 6): string {
  const shown = items.slice(0, most).map((item) => shorten(item, 90));
  if (items.length > most) shown.push(`${NUMBERS.format(items.length - most)} more`);
  const last = shown.pop() ?? '';
  return shown.length > 0 ? `${shown.join(', ')} and ${last}` : last;
}

/** A row as a spreadsheet numbers it. */
export function rowName(row: number): string {
  return `row ${String(row + 1)}`;
}

/** A column as a spreadsheet names it: A, B, … Z, AA. */
export function columnLetters(column: number): string {
  const before = column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1);
  return before + String.fromCharCode(65 + (column % 26));
}

import { InputError } from '../problem/input-error';

export const EXIT = { noSolution: 1, badInput: 2 } as const;

/** Names come from files, and a terminal would obey the control characters in them. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

/** The result, on standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** JSON leaves some control characters as they are; escaping them keeps the names exact. */
export function printJson(value: unknown): void {
  const escape = (control: string): string => `\\u00${control.charCodeAt(0).toString(16)}`;
  print(JSON.stringify(value).replace(/\p{Cc}/gu, escape));
}

/** A message, on standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** One line on standard error that is rewritten in place. Only a terminal gets it. */
export function showStatus(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (columns || 80) - 1)}`);
}

/** Pads every column but the last to one width. */
export function alignColumns(rows: string[][]): string {
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const widths = rows[0]?.map((_, column) => width(column)) ?? [];
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]!))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

const SYSTEM_ERRORS: Record<string, string> = {
  EACCES: 'permission is denied',
  EADDRINUSE: 'it is in use; choose another with --port',
  EISDIR: 'it is a folder, not a file',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
};

/** For `catch`: turns the operating system's refusal into a message about `action`. */
export function refusedTo(action: string): (error: NodeJS.ErrnoException) => never {
  return (error) => {
    throw new InputError(`Cannot ${action}: ${SYSTEM_ERRORS[error.code ?? ''] ?? error.message}.`);
  };
}

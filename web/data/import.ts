import Papa from 'papaparse';
import { InputError } from '../solver/input-error';
import type { ImportChoices } from './choices';
import type { Imported, InputFile } from './imported';

/** Reads files into scenarios. Rejects with an `InputError`, or a `ChoiceError` that asks. */
export async function importScenarios(
  files: InputFile[],
  choices: ImportChoices = {},
): Promise<Imported> {
  const text = await new Blob([files[0]?.bytes.slice() ?? '']).text();
  const [header, ...body] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
  if (!header || body.length < 2) throw new InputError('The file needs names and rows of numbers.');
  const labelled = Number.isNaN(Number(body[0]?.[0])) || header[0] === 'rownames';
  const weightAt = header.indexOf('probability');
  const isAsset = (_: unknown, at: number): boolean => at !== weightAt && !(labelled && at === 0);
  const names = header.filter(isAsset);
  const rows = body.map((row) => row.filter(isAsset).map(Number));
  const bad = rows.findIndex((row) => row.length !== names.length || !row.every(Number.isFinite));
  if (bad >= 0) throw new InputError(`Row ${String(bad + 2)} needs one number per asset.`);
  const kind = choices.kind ?? (rows.flat().every((value) => value > 0) ? 'prices' : 'returns');
  const losses =
    kind === 'prices'
      ? rows.slice(1).map((row, s) => row.map((price, j) => 1 - price / (rows[s]?.[j] ?? NaN)))
      : rows.map((row) => row.map((value) => (kind === 'returns' ? -value : value)));
  return {
    scenarios: {
      names,
      count: losses.length,
      values: Float64Array.from(losses.flat()),
      ...(weightAt >= 0 && { probabilities: Float64Array.from(body, (r) => Number(r[weightAt])) }),
    },
    labels: null,
    dated: false,
    kind,
    fraction: kind === 'prices',
    notes: [],
    preview: { columns: header, rows: body.slice(0, 8), guesses: [], assets: [], span: null },
  };
}

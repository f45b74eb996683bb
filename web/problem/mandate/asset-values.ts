// One typed number for each asset: `0.2, 0.3, 0.5` in the assets' order, or `AAPL=20%, MSFT=80%`.
import { InputError } from '../input-error';
import { parseAmount, tokenize } from './tokens';

function parseNamed(text: string, assets: string[]): (number | undefined)[] {
  const values = new Map<string, number>();
  const tokens = text
    .split(/[\r\n]+/)
    .flatMap((line) => tokenize(line, assets))
    .filter(({ kind }) => ![',', ';', ':', '=', '+', 'end'].includes(kind));
  for (let token; (token = tokens.shift());) {
    const isNegative = tokens[0]?.kind === '-' && tokens.shift() !== undefined;
    const amount = tokens.shift();
    if (token.kind !== 'name' || amount?.kind !== 'number') {
      throw new InputError(`Write pairs such as "${assets[0]}"=20%, or one number for each asset.`);
    }
    if (values.has(token.name)) throw new InputError(`"${token.name}" is given twice.`);
    values.set(token.name, isNegative ? -amount.value : amount.value);
  }
  return assets.map((name) => values.get(name));
}

/** The numbers of a list without names, or undefined if it is no such list. */
export function parsePlainList(text: string): number[] | undefined {
  const items = text
    .replace(/\s+%/g, '%')
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .map(parseAmount);
  return items.every((item) => item !== undefined) ? items : undefined;
}

/** In the order of `assets`; undefined for an asset that is not named. */
export function parseAssetValues(text: string, assets: string[]): (number | undefined)[] {
  const list = parsePlainList(text);
  if (list && list.length !== assets.length) {
    throw new InputError(
      `There are ${list.length} numbers for ${assets.length} assets. ` +
        `Give one for each, or name them: "${assets[0]}"=20%.`,
    );
  }
  return list ?? parseNamed(text, assets);
}

/** Weights to evaluate. An asset that is not named has the weight 0. */
export function parseWeights(text: string, assets: string[]): number[] {
  if (text.trim() === '') throw new InputError('Give at least one weight.');
  return parseAssetValues(text, assets).map((weight) => weight ?? 0);
}

/** The sum of typed weights, or `null` where it is 1 as nearly as the verifier asks. */
export function strayTotal(weights: number[]): number | null {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return Math.abs(total - 1) > 1e-9 ? Number(total.toPrecision(10)) : null;
}

import { isoDay } from '../cells/date-text';
import type { AvailableAsset, DateSpan } from '../imported';
import { LIMITS } from '../limits';
import type { Reading } from '../reading';
import { count, list, quote } from '../wording';
import type { Series } from './series';

/** An asset's numbers, from one file or from several that each cover some of its dates. */
export interface Asset extends AvailableAsset {
  parts: Series[];
}

function spanOf(spans: (DateSpan | null)[]): DateSpan | null {
  const days = spans.flatMap((span) => (span ? [span.from, span.to] : [])).sort();
  const [from, to] = [days[0], days.at(-1)];
  return from && to ? { from, to } : null;
}

export function assetOf(series: Series): Asset {
  const { name, values, axis } = series;
  let [numbers, first, last] = [0, Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (Number.isNaN(values[at])) continue;
    numbers++;
    const time = axis.times?.[at] ?? NaN;
    if (time < first) first = time;
    if (time > last) last = time;
  }
  const span = first <= last ? { from: isoDay(first), to: isoDay(last) } : null;
  return { name, count: numbers, span, aside: series.aside !== undefined, parts: [series] };
}

/** Whether `next` carries `asset` on, as one year's file does the last one's. */
function continues(asset: Asset, next: Asset): boolean {
  const [a, b] = [asset.span, next.span];
  const files = new Set([...asset.parts, ...next.parts].map(({ axis }) => axis.file));
  const named = [...asset.parts, ...next.parts].every((part) => part.named);
  return named && files.size > 1 && a !== null && b !== null && (a.to <= b.from || b.to <= a.from);
}

/** Gives each asset a name of its own, and shows them all in the preview. */
export function listAssets(series: Series[], reading: Reading): Asset[] {
  const assets = new Map<string, Asset>();
  const written = new Set(series.map(({ name }) => name));
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  for (const next of series.map(assetOf)) {
    const twin = assets.get(next.name);
    if (next.count === 0 && !next.parts[0]?.fault) {
      reading.note(`${quote(next.name)} has no numbers and was left out.`);
    } else if (!twin) {
      assets.set(next.name, next);
    } else if (continues(twin, next)) {
      twin.parts.push(...next.parts);
      twin.count += next.count;
      twin.span = spanOf([twin.span, next.span]);
      reading.note('Columns of the same name in files of different periods were put end to end.');
    } else {
      let [copy, name] = [copies.get(next.name) ?? 1, next.name];
      while (written.has(name)) name = `${next.name} (${String(++copy)})`;
      copies.set(next.name, copy);
      assets.set(name, { ...next, name });
      renamed.push(quote(name));
    }
  }
  if (renamed.length > 0) reading.note(`Repeated names were numbered: ${list(renamed)}.`);
  const all = [...assets.values()];
  reading.preview.assets = all.map(({ parts, ...shown }) => shown);
  reading.preview.span = spanOf(all.map(({ span }) => span));
  return all;
}

export function chooseAssets(all: Asset[], reading: Reading): Asset[] {
  const names = all.map(({ name }) => name);
  const wanted = reading.choices.assets?.map((asked) => {
    const alike = names.filter((name) => name.toLowerCase() === asked.trim().toLowerCase());
    const name = names.includes(asked) ? asked : alike.length === 1 ? alike[0] : undefined;
    if (name !== undefined) return name;
    const message = `There is no asset ${quote(asked)}. Choose from ${list(names, 20)}.`;
    throw reading.question(message, 'assets', []);
  });
  const chosen = all.filter(({ name, aside }) => wanted?.includes(name) ?? !aside);
  for (const { name, parts } of wanted ? [] : all.filter(({ aside }) => aside)) {
    reading.note(
      `${quote(name)} seems to be ${parts[0]?.aside}, and was left out. Choose it among the assets to keep it.`,
    );
  }
  if (chosen.length === 0) throw reading.question('Choose at least one asset.', 'assets', []);
  if (chosen.length > LIMITS.assets) {
    const limit = count(LIMITS.assets, 'asset');
    throw reading.question(
      `${count(chosen.length, 'asset')} go past the limit of ${limit}. Choose fewer. ` +
        'If each row is an asset, turn the table so that each column is.',
      'assets',
      [
        {
          value: chosen.slice(0, LIMITS.assets).map(({ name }) => name),
          label: `The first ${limit}`,
        },
      ],
    );
  }
  return chosen;
}

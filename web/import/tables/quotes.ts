// Tables that spend several columns on one asset: open, high, low, close, volume and the like.

import { CellType } from '../cells/grid';
import type { ChoiceOption } from '../imported';
import { distance } from '../median';
import type { Reading } from '../reading';
import { list, quote } from '../wording';
import { findCandles, type History } from './candles';
import { nameOf, type Column, type Layout } from './columns';
import {
  fieldOf,
  FIELDS,
  isGeneric,
  namesVolume,
  returnRank,
  splitHeading,
  type Field,
} from './headings';
import { evenSample } from './runs';

export interface AssetColumn {
  column: Column;
  /** `null` where the heading does not say whose numbers they are. */
  name: string | null;
  /** Whether its heading shows it to be a price. */
  price: boolean;
  /** Where `column` holds returns: the unadjusted prices beside them. */
  rawPrices?: Column;
}

interface Member {
  column: Column;
  heading: string;
  field: Field | undefined;
}

/** The value of `priceColumn` that reads each column as an asset of its own. */
export const EVERY_COLUMN = 'all';

const rankOf = ({ field }: Member): number => (field ? FIELDS.indexOf(field) : FIELDS.length);
const isClosing = (member: Member): boolean => rankOf(member) <= FIELDS.indexOf('price');
const memberOf = (column: Column, heading = nameOf(column)): Member => ({
  column,
  heading,
  field: fieldOf(heading),
});

/** One price with other fields beside it. Tickers such as LOW and OPEN alone do not make one. */
function isQuote(members: Member[]): boolean {
  const known = members.filter(({ field }) => field);
  const fields = new Set(known.map(({ field }) => field));
  const ranged = fields.has('open') && fields.has('high') && fields.has('low');
  if (ranged && known.length >= members.length / 3) return true;
  if (members.some(({ heading }) => /^bid$/i.test(heading)) && known.length === members.length) {
    return members.length > 1;
  }
  if (!members.some(isClosing) || fields.size < 2) return false;
  return known.length > members.length / 2 || fields.has('close') || fields.has('adjusted');
}

/** An open, a high or a low lies near its close. One that does not is a ticker, such as LOW. */
function withoutTickers({ grid, rows }: Layout, members: Member[]): Member[] {
  const close = members.find(({ field }) => field === 'close' || field === 'price');
  const ranges = members.filter(
    ({ field }) => field === 'open' || field === 'high' || field === 'low',
  );
  if (grid.rules === 1 || !close || rows.length < 10 || ranges.length > 2) return members;
  const sample = evenSample(rows, 200);
  const numbers = ({ column }: Member): number[] =>
    sample.map((row) => grid.number(row, column.index));
  const isTicker = (member: Member): boolean =>
    ranges.includes(member) &&
    member.heading === member.heading.toUpperCase() &&
    distance(numbers(member), numbers(close), 0) > 0.1;
  return members.map((member) => (isTicker(member) ? { ...member, field: undefined } : member));
}

/** Splits and dividends are in an asset's return, and not in its price unless that is adjusted. */
function trueReturn(members: Member[], { rules, choices }: Reading): Member | undefined {
  const { kind = 'returns' } = choices;
  if (rules === 1 || kind !== 'returns') return undefined;
  if (!choices.kind && members.some(({ field }) => field === 'adjusted')) return undefined;
  const returns = members.filter(({ heading }) => returnRank(heading) >= 0);
  return returns.sort((a, b) => returnRank(a.heading) - returnRank(b.heading))[0];
}

function bestPrice(members: Member[]): Member | undefined {
  return members.filter(isClosing).sort((a, b) => rankOf(a) - rankOf(b))[0];
}

function optionsFor(members: Member[]): ChoiceOption[] {
  const headings = [...new Set(members.map(({ heading }) => heading))];
  return [
    ...headings.map((heading) => ({ value: heading, label: heading })),
    { value: EVERY_COLUMN, label: 'Every column, as an asset of its own' },
  ];
}

function pickField(layout: Layout, members: Member[], reading: Reading): Member {
  const chosen = reading.choices.priceColumn;
  const options = optionsFor(members);
  const headings = list(members.map(({ heading }) => quote(heading)));
  const best = trueReturn(members, reading) ?? bestPrice(members);
  const generic = members.filter(({ heading }) => isGeneric(heading));
  const member =
    chosen === undefined
      ? (best ?? (generic.length === 1 ? generic[0] : undefined))
      : (members.find(({ heading }) => heading.toLowerCase() === chosen.toLowerCase()) ??
        members.find(({ field }) => field && field !== 'other' && field === fieldOf(chosen)));
  if (!member) {
    const cause =
      chosen === undefined
        ? `${headings} seem to describe the same asset, and none is known as its close`
        : `there is no column ${quote(chosen)} among ${headings}`;
    throw reading.question(
      `${layout.place}: ${cause}. Choose the price column.`,
      'priceColumn',
      options,
    );
  }
  reading.decide('priceColumn', member.heading, options);
  reading.note(`Of each asset's columns, ${quote(member.heading)} was read.`);
  return member;
}

function asAsset(column: Column): AssetColumn {
  const name = [column.owner, nameOf(column)].filter(Boolean).join(' ');
  return { column, name, price: false };
}

function withoutVolumes(columns: Column[], reading: Reading): Column[] {
  const volumes = columns.filter(({ heading }) => namesVolume(heading));
  if (volumes.length === 0 || volumes.length > columns.length / 2) return columns;
  if ((reading.choices.kind ?? 'prices') !== 'prices') return columns;
  reading.note(
    `Left out as trading volume: ${list(volumes.map(({ heading }) => quote(heading)))}.`,
  );
  return columns.filter((column) => !volumes.includes(column));
}

function groupByAsset({ grid }: Layout, columns: Column[]): Map<string, Member[]> {
  const groups = new Map<string, Member[]>();
  const splits = columns.map(({ owner, heading }) =>
    owner || fieldOf(heading) ? [] : splitHeading(heading),
  );
  // Either half of "Low_OPEN" may be the field. It is on the side where the closes are.
  const side = splits.flat().find(({ field }) => fieldOf(field) === 'close')?.fieldFirst;
  for (const [at, column] of columns.entries()) {
    const ways = splits[at] ?? [];
    const split = ways.find(({ fieldFirst }) => grid.rules > 1 && fieldFirst === side) ?? ways[0];
    const asset = split?.asset ?? column.owner;
    const members = groups.get(asset) ?? [];
    members.push(memberOf(column, split?.field));
    groups.set(asset, members);
  }
  return groups;
}

/** The assets that the headings name, but that have no number in any of their columns. */
export function emptyAssets(layout: Layout): string[] {
  return [...groupByAsset(layout, layout.columns)]
    .filter(
      ([asset, members]) => asset && members.every(({ column }) => column.type === CellType.empty),
    )
    .map(([asset]) => asset);
}

/** Picks one column for each asset. In a long table all the columns describe one asset. */
export function assetColumns(
  layout: Layout,
  columns: Column[],
  long: boolean,
  history: History,
  reading: Reading,
): AssetColumn[] {
  const { kind, priceColumn } = reading.choices;
  const owned = columns.some(({ owner }) => owner);
  const groups = groupByAsset(layout, columns);
  if (priceColumn === EVERY_COLUMN) {
    reading.decide('priceColumn', EVERY_COLUMN, optionsFor([...groups.values()].flat()));
    return columns.map(asAsset);
  }
  if (kind === 'values' && !long && !owned && priceColumn === undefined)
    return columns.map(asAsset);
  const pick = (members: Member[], name: string): AssetColumn => {
    const member =
      members.length === 1 && members[0] ? members[0] : pickField(layout, members, reading);
    return {
      column: member.column,
      name: name || null,
      price: rankOf(member) < FIELDS.indexOf('other'),
      rawPrices:
        priceColumn === undefined && member === trueReturn(members, reading)
          ? bestPrice(members)?.column
          : undefined,
    };
  };

  const candles = (kind ?? 'prices') === 'prices' ? findCandles(layout, columns, history) : null;
  const all = columns.map((column) => memberOf(column));
  const unknownClose = all.some(isClosing)
    ? undefined
    : all.find(({ column }) => column === candles?.close);
  if (unknownClose && !owned) unknownClose.field = 'close';
  // Statistical offices put one value among many columns of attributes, some of them numbers.
  const attributed = layout.columns.filter(({ type }) => type === CellType.text).length >= 3;
  const generic = all.filter(({ heading }) => isGeneric(heading));
  const lone = generic.length === 1 && (all.length === 1 || attributed);
  const unowned = withoutTickers(layout, groups.get('') ?? []);
  const paired = unowned.length === 2 && trueReturn(unowned, reading) && unowned.some(isClosing);
  if (!owned && (long || lone || paired || isQuote(unowned))) {
    const repeated = all.filter(({ field }) => field === 'close').length > 1;
    if (long || !repeated) return [pick(all, '')];
    // Several quote tables side by side, with nothing to say whose each is.
    const { heading } = pickField(layout, all, reading);
    return columns.filter((column) => column.heading === heading).map(asAsset);
  }
  const quoted = [...groups].filter(([asset, members]) => asset && (owned || isQuote(members)));
  if (quoted.length > 0) {
    const taken = new Set(quoted.flatMap(([, members]) => members.map(({ column }) => column)));
    return [
      ...quoted.map(([asset, members]) => pick(members, asset)),
      ...columns.filter((column) => !taken.has(column)).map(asAsset),
    ].sort((a, b) => a.column.index - b.column.index);
  }
  const named = all.some(({ heading }) => heading.toLowerCase() === priceColumn?.toLowerCase());
  return candles || named ? [pick(all, '')] : withoutVolumes(columns, reading).map(asAsset);
}

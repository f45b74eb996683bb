// Made-up markets, and the tables that they are laid out in.
export const DAY = 86_400_000;

/** Uniform on (0, 1). */
export function randomFrom(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) >>> 1 || 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function makeReturns(seed: number, length = 120, deviation = 0.012) {
  const random = randomFrom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  return Array.from({ length }, () => Number((deviation * normal()).toFixed(6)));
}

export function makePrices(seed: number, length = 120, deviation = 0.012) {
  let price = 60 + 17 * (seed % 9);
  return makeReturns(seed, length, deviation).map((it) => Number((price *= 1 + it).toFixed(2)));
}

/** Midnights from Monday to Friday. */
export function tradingDays(length = 120, first = Date.UTC(2021, 2, 1)) {
  const days = Array.from({ length: 2 * length + 2 }, (_, at) => first + at * DAY);
  return days.filter((day) => new Date(day).getUTCDay() % 6 !== 0).slice(0, length);
}

export const iso = (time: number) => new Date(time).toISOString().slice(0, 10);
export const utc = (time: number) => new Date(time).toISOString().replace('.000', '');

type Columns = Record<string, readonly (string | number)[]>;

export function rowsOf(columns: Columns) {
  const all = Object.values(columns);
  return [Object.keys(columns), ...all[0].map((_, row) => all.map((column) => column[row]))];
}

export const csv = (columns: Columns) => rowsOf(columns).join('\n');

export function newestFirst(text: string) {
  const [header, ...rows] = text.split('\n');
  return [header, ...rows.reverse()].join('\n');
}

/** The rows of losses that these columns of prices give. */
export const lossesOf = (...prices: number[][]) =>
  prices[0].slice(1).map((_, row) => prices.map((column) => 1 - column[row + 1] / column[row]));

/** A day opens near the close before it, and its high and low enclose both. */
export function makeCandles(close: number[], seed = 99) {
  const gaps = makeReturns(seed, close.length, 0.003);
  const cents = (price: number) => Number(price.toFixed(2));
  const open = gaps.map((gap, at) => cents(close[Math.max(0, at - 1)] * (1 + gap)));
  const high = open.map((price, at) => cents(1.004 * Math.max(price, close[at])));
  const low = open.map((price, at) => cents(0.996 * Math.min(price, close[at])));
  return { open, high, low, close };
}

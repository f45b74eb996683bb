// Made-up prices, and their optima by enumeration.

/** Made-up daily prices, a row for each day, from a fixed generator. */
export function makePrices(assets: number, days: number, seed = 1) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647 - 0.5;
  let row = Array<number>(assets).fill(100);
  return Array.from({ length: days }, () => {
    const market = random();
    const moved = (price: number, j: number) =>
      Number((price * (1 + 0.01 * market + (0.04 + j / 500) * random() + j / 5000)).toFixed(4));
    return (row = row.map(moved));
  });
}

export const dateOf = (day: number) =>
  new Date(Date.UTC(2020, 0, 1 + day)).toISOString().slice(0, 10);

export function priceTable(prices: number[][], names = prices[0].map((_, j) => `S${j + 1}`)) {
  return [['Date', ...names], ...prices.map((row, day) => [dateOf(day), ...row])].join('\n');
}

export const lossesOf = (prices: number[][]) =>
  prices.slice(1).map((row, day) => row.map((price, j) => 1 - price / prices[day][j]));

/** The `rank`-th worst loss of a portfolio. */
export function rankedLoss(losses: number[][], weights: number[], rank: number) {
  const own = losses.map((row) => row.reduce((sum, loss, j) => sum + loss * weights[j], 0));
  return own.sort((a, b) => b - a)[rank - 1];
}

/** For two assets the optimum is at an end, or where two scenarios' losses cross. */
export function leastRankedLoss(losses: number[][], rank: number) {
  const crossings = losses.flatMap(([a, b], s) =>
    losses.slice(0, s).map(([c, d]) => (d - b) / (a - b - c + d)),
  );
  const shares = [0, 1, ...crossings.filter((x) => x > 0 && x < 1)];
  return Math.min(...shares.map((x) => rankedLoss(losses, [x, 1 - x], rank)));
}

// Made-up histories of losses, as rows and as the API takes them.
import { lossesOf, makePrices } from './prices';

export const historyOf = (assets: number, periods: number, seed = 1) =>
  lossesOf(makePrices(assets, periods + 1, seed));

export const tableOf = (rows: number[][], probabilities?: number[]) => ({
  names: rows[0].map((_, j) => `S${j + 1}`),
  count: rows.length,
  values: Float64Array.from(rows.flat()),
  probabilities: probabilities && Float64Array.from(probabilities),
});

export const dot = (a: number[], b: number[]) => a.reduce((sum, it, j) => sum + it * b[j], 0);

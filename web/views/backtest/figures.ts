// A backtest's figures, as the page words them.
import { mean } from 'd3-array';
import type { BacktestResult } from '../../api/tailbound';
import { hasHeld } from '../../studies/backtest';
import {
  formatAmount,
  formatCount,
  formatNumber,
  formatPercent,
  type Unit,
} from '../../ui/charts/format';
import type { Ended } from './runs';

export function verdictOf(record: BacktestResult, beta: number): string {
  if (hasHeld(record)) return 'Held';
  return record.breachRate > 1 - beta ? 'Breached too often' : 'Too cautious';
}

type Writer = (value: number, unit: Unit) => string;
const count: Writer = (value) => formatCount(value);
const percent: Writer = (value) => formatPercent(value, 1);
const chance: Writer = (value) => (value < 0.001 ? '< 0.001' : value.toFixed(3));
const plain: Writer = (value) => formatNumber(value);

type Row = [name: string, of: (record: BacktestResult) => number | string | null, write?: Writer];

const ROWS: Row[] = [
  ['Periods tested', (it) => it.periods, count],
  ['Breaches', (it) => it.breaches, count],
  ['Breach rate', (it) => it.breachRate, percent],
  ['Kupiec’s p-value', (it) => it.kupiec.pValue, chance],
  ['Christoffersen’s p-value', (it) => it.christoffersen.pValue, chance],
  ['Basel zone', (it) => it.zone],
  ['Mean promised level', (it) => mean(it.fits, ({ level }) => level)!, formatAmount],
  ['Later VaR', (it) => it.realisedVar, formatAmount],
  ['Later CVaR', (it) => it.realisedCvar, formatAmount],
  ['Mean return', (it) => it.meanReturn, formatAmount],
  ['Turnover at a refit', (it) => it.turnover, percent],
  ['What 1 grew to', (it) => it.growth, plain],
  ['Worst drawdown', (it) => it.maxDrawdown, percent],
  ['Costs paid', (it) => it.costs, percent],
];

/** Losses that are no fractions have no growth, and so no rows for it. */
export function figureRows(runs: Ended[], unit: Unit): string[][] {
  const rows = ROWS.filter(([, of]) => runs.some(({ backtest }) => of(backtest.record) !== null));
  return rows.map(([name, of, write]) => [
    name,
    ...runs.map(({ backtest }) => {
      const value = of(backtest.record);
      return typeof value === 'number' ? write!(value, unit) : (value ?? '–');
    }),
  ]);
}

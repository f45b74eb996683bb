import type { ImportChoices } from '../choices';
import type { InputFile } from '../imported';

/** Real data that ships with Tailbound. Read it as `importScenarios([await load()], choices)`. */
export interface DataSet {
  /** Links store this, so it never changes, and neither do the numbers behind it. */
  id: string;
  title: string;
  story: string;
  credit: string;
  choices: ImportChoices;
  load: () => Promise<InputFile>;
}

async function asFile(name: string, text: Promise<{ default: string }>): Promise<InputFile> {
  return { name, bytes: new TextEncoder().encode((await text).default) };
}

/** Market data, for portfolios. */
export const DATA_SETS: readonly DataSet[] = [
  {
    id: 'european-indices',
    title: 'Four European indices, 1991–1998',
    story: 'Daily closes of the DAX, SMI, CAC and FTSE: markets that tend to fall together.',
    credit: 'EuStockMarkets, from R’s datasets package (GPL); provided by Erste Bank AG, Vienna.',
    choices: { kind: 'prices' },
    load: () => asFile('european-indices.csv', import('./european-indices.csv?raw')),
  },
  {
    id: 'swiss-pension',
    title: 'A Swiss pension fund’s asset classes, 2005–2007',
    story: 'Daily returns of the six indices behind the LPP 2005 benchmark, in a calm period.',
    credit: 'LPP2005REC, from the R package timeSeries (GPL), by Diethelm Würtz and Rmetrics.',
    choices: { kind: 'returns', percent: false },
    load: () => asFile('swiss-pension.csv', import('./swiss-pension.csv?raw')),
  },
  {
    id: 'swiss-sectors',
    title: 'Nine Swiss sectors, 2000–2008',
    story: 'Daily sector indices from the dot-com crash to the banking crisis of October 2008.',
    credit: 'SPISECTOR, from the R package fPortfolio (GPL), by Diethelm Würtz and Rmetrics.',
    choices: { kind: 'prices' },
    load: () => asFile('swiss-sectors.csv', import('./swiss-sectors.csv?raw')),
  },
];

/** For general models. Columns `rain1` to `rain4`; a row starts each week, so rows overlap. */
export const RAINFALL: DataSet = {
  id: 'seattle-rainfall',
  title: 'Rainfall in Seattle, 2012–2015',
  story: 'Millimetres of rain in each of four weeks in a row, through wet winters and dry summers.',
  credit: 'NOAA daily observations (public domain), through vega-datasets; summed by week.',
  choices: { kind: 'values' },
  load: () => asFile('seattle-rainfall.csv', import('./seattle-rainfall.csv?raw')),
};

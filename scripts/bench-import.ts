// Times the importer on CSV files of prices: `npx tsx scripts/bench-import.ts [ROWSxASSETS...]`.
// Each size runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, appendFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importScenarios } from '../web/import/import';

const SIZES = ['10000x20', '30000x20', '100000x20', '1000000x20', '40000x500'];

interface Measure {
  cells: number;
  /** Processor time, which other programs disturb less than the clock. */
  seconds: number;
  /** How far the peak rose above that of the loaded modules and the file's bytes. */
  megabytes: number;
}

function writePrices(path: string, scenarios: number, assets: number): void {
  const names = Array.from({ length: assets }, (_, asset) => `Asset ${String(asset)}`);
  let text = `Date,${names.join()}\n`;
  for (let row = 0; row <= scenarios; row++) {
    const minute = new Date(Date.UTC(2020, 0, 1, 0, row)).toISOString().slice(0, 16);
    const prices = names.map((_, asset) => (100 + 9 * Math.sin(row / (7 + asset))).toFixed(4));
    text += `${minute},${prices.join()}\n`;
    if (text.length < 1e6 && row < scenarios) continue;
    appendFileSync(path, text);
    text = '';
  }
}

async function measure(path: string): Promise<Measure> {
  const bytes = readFileSync(path);
  const before = process.resourceUsage();
  const { scenarios } = await importScenarios([{ name: 'prices.csv', bytes }]);
  const after = process.resourceUsage();
  return {
    cells: scenarios.values.length,
    seconds:
      (after.userCPUTime + after.systemCPUTime - before.userCPUTime - before.systemCPUTime) / 1e6,
    megabytes: (after.maxRSS - before.maxRSS) / 1000,
  };
}

function report(sizes: string[]): void {
  const folder = mkdtempSync(join(tmpdir(), 'tailbound-'));
  try {
    const rows = sizes.map((size) => {
      const [scenarios = 0, assets = 0] = size.split('x').map(Number);
      const path = join(folder, `${size}.csv`);
      writePrices(path, scenarios, assets);
      const child = [...process.execArgv, process.argv[1] ?? '', '--measure', path];
      const output = execFileSync(process.execPath, child, { encoding: 'utf8' });
      const { cells, seconds, megabytes } = JSON.parse(output) as Measure;
      return {
        size,
        seconds: Number(seconds.toFixed(2)),
        'µs a cell': Number(((seconds * 1e6) / cells).toFixed(2)),
        'peak MB': Math.round(megabytes),
        'bytes a cell': Math.round((megabytes * 1e6) / cells),
      };
    });
    console.table(rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const sizes = process.argv.slice(2);
if (sizes[0] === '--measure') console.log(JSON.stringify(await measure(sizes[1] ?? '')));
else report(sizes.length > 0 ? sizes : SIZES);

import type { Unit } from '../charts/format';
import { DATA_SETS } from '../data/examples/catalogue';
import { importInWorker } from '../data/import-client';
import type { Imported } from '../data/imported';
import type { GeneratorSpec } from '../solver/generator';
import { InputError } from '../solver/input-error';
import type { AssetSummary } from '../solver/loss-charts';
import { PAPER_GENERATOR } from '../solver/paper-example';
import type { Scenarios } from '../solver/problem';
import { PAPER_EXAMPLE } from './examples';
import { solver } from './solver';
import type { Source, TableSource } from './state';
import { readUpload } from './uploads';

/** The scenarios of a source, with what is known about them. */
export interface Dataset {
  scenarios: Scenarios;
  unit: Unit;
  summary: AssetSummary;
  /** One per scenario: its date, or its label in the file. */
  labels: string[] | null;
  /** What drew the scenarios, where they were generated. */
  generator: GeneratorSpec | null;
  /** What was read, before any bootstrap, where they come from a table. */
  imported: Imported | null;
}

function generatorOf(source: Source): GeneratorSpec | null {
  if (source.kind === 'generator') return source.spec;
  return source.kind === 'example' && source.id === PAPER_EXAMPLE.id ? PAPER_GENERATOR : null;
}

async function readTable(source: TableSource, signal: AbortSignal): Promise<Imported> {
  if (source.kind === 'files') {
    return importInWorker(source.files.map(readUpload), source.choices, { signal });
  }
  const set = DATA_SETS.find(({ id }) => id === source.id);
  if (!set) throw new InputError(`There is no example "${source.id}". Choose another.`);
  return importInWorker([await set.load()], { ...set.choices, ...source.choices }, { signal });
}

async function loadScenarios(
  source: Source,
  signal: AbortSignal,
): Promise<Omit<Dataset, 'summary'>> {
  if (source.kind === 'generator') {
    const generator = source.spec;
    const scenarios = await solver.call('generate', generator, 0);
    return { scenarios, unit: 'plain', labels: null, generator, imported: null };
  }
  const imported = await readTable(source, signal);
  const { bootstrap } = source;
  const { scenarios, labels, fraction } = imported;
  return {
    scenarios: bootstrap ? await solver.call('bootstrap', scenarios, bootstrap) : scenarios,
    unit: fraction ? 'fraction' : 'plain',
    labels: bootstrap ? null : labels,
    generator: null,
    imported,
  };
}

export async function loadDataset(source: Source, signal: AbortSignal): Promise<Dataset> {
  const spec = generatorOf(source);
  const loaded = await loadScenarios(spec ? { kind: 'generator', spec } : source, signal);
  return { ...loaded, summary: await solver.call('summariseAssets', loaded.scenarios) };
}

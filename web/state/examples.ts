import { DATA_SETS } from '../import/examples/catalogue';
import { DEFAULT_MANDATE } from '../problem/settings';
import { PAPER_GENERATOR, PAPER_SETTINGS } from '../problem/paper-example';
import { DEFAULT_SETTINGS, type Settings, type Source } from './state';

export const PAPER_EXAMPLE = {
  id: 'paper',
  title: 'The paper’s five assets',
  story: 'Two assets lose little but have wild Cauchy tails; three are wide, but bounded.',
  credit: 'Problem (14) of Takano and Gotoh, with scenarios drawn here.',
};

export const EXAMPLES = [PAPER_EXAMPLE, ...DATA_SETS];

function paperSettings(): Settings {
  const { beta, expectedReturns, ...limits } = PAPER_SETTINGS;
  const assets = PAPER_GENERATOR.assets.map(({ name }, j) => ({
    name,
    expectedReturn: expectedReturns[j],
  }));
  return { ...DEFAULT_SETTINGS, beta, mandate: { ...DEFAULT_MANDATE, ...limits, assets } };
}

/** An example with the settings that it opens with. */
export function example(id: string): { source: Source; settings: Settings } {
  return {
    source: { kind: 'example', id, choices: {} },
    settings: id === PAPER_EXAMPLE.id ? paperSettings() : DEFAULT_SETTINGS,
  };
}

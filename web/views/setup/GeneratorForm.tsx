import { useState } from 'preact/hooks';
import * as v from 'valibot';
import {
  BootstrapSchema,
  GeneratorSchema,
  leastCorrelation,
  type Bootstrap,
  type Distribution,
  type GeneratorSpec,
} from '../../problem/generator';
import { PAPER_GENERATOR } from '../../problem/paper-example';
import type { Scenarios } from '../../problem/problem';
import { sizeFault } from '../../problem/table-size';
import { ownWork } from '../../state/own-work';
import type { TableSource } from '../../state/state';
import { dataset, freshSettings, model, open, source } from '../../state/store';
import { formatCount } from '../../ui/charts/format';
import { optionsOf, Select, TextInput } from '../../ui/controls/fields';
import { Fault } from '../../ui/controls/notices';
import { NumberField } from '../../ui/controls/NumberInput';
import { Slider } from '../../ui/controls/Slider';
import { unusedName } from './AssetPicker';

type Kind = Distribution['kind'];
type Parameter = { [K in Kind]: Exclude<keyof Extract<Distribution, { kind: K }>, 'kind'> }[Kind];

const KINDS = optionsOf<Kind>({
  normal: 'Normal',
  'student-t': 'Student t',
  cauchy: 'Cauchy',
  uniform: 'Uniform',
  default: 'Default or not',
});

const FIRST_GUESS: { [K in Kind]: Extract<Distribution, { kind: K }> } = {
  normal: { kind: 'normal', mean: 0, deviation: 5 },
  'student-t': { kind: 'student-t', location: 0, scale: 3, degrees: 4 },
  cauchy: { kind: 'cauchy', location: 0, scale: 2 },
  uniform: { kind: 'uniform', low: -10, high: 10 },
  default: { kind: 'default', probability: 0.04, loss: 60, otherwise: -3 },
};

const PARAMETER_NAMES: Record<Parameter, string> = {
  mean: 'Mean loss',
  deviation: 'Deviation',
  location: 'Central loss',
  scale: 'Scale',
  degrees: 'Degrees of freedom',
  low: 'Least loss',
  high: 'Largest loss',
  probability: 'Probability',
  loss: 'Loss on default',
  otherwise: 'Loss otherwise',
};

/** A model's columns need not be losses. */
const COLUMN_NAMES: Partial<Record<Parameter, string>> = {
  mean: 'Mean',
  location: 'Centre',
  low: 'Least',
  high: 'Largest',
  loss: 'Value on default',
  otherwise: 'Value otherwise',
};

interface DistributionFieldsProps {
  distribution: Distribution;
  onChange: (distribution: Distribution) => void;
}

function DistributionFields({ distribution, onChange }: DistributionFieldsProps) {
  const { kind, ...parameters } = distribution;
  return (
    <>
      <Select
        name="Distribution"
        value={kind}
        options={KINDS}
        onChange={(chosen) => onChange(FIRST_GUESS[chosen])}
      />
      {(Object.entries(parameters) as [Parameter, number][]).map(([parameter, value]) => (
        <NumberField
          key={parameter}
          name={(model.value && COLUMN_NAMES[parameter]) ?? PARAMETER_NAMES[parameter]}
          value={value}
          unit={parameter === 'probability' ? 'fraction' : 'plain'}
          onChange={(typed) => onChange({ ...distribution, [parameter]: typed })}
        />
      ))}
    </>
  );
}

function DrawFields({ draw, onChange }: { draw: Bootstrap; onChange: (draw: Bootstrap) => void }) {
  return (['count', 'seed'] as const).map((key) => (
    <NumberField
      key={key}
      name={key === 'count' ? 'Number of scenarios' : 'Seed'}
      value={draw[key]}
      check={(value) => v.safeParse(BootstrapSchema.entries[key], value).issues?.[0].message}
      onChange={(value) => onChange({ seed: draw.seed, count: draw.count, [key]: value })}
    />
  ));
}

function BootstrapForm({ table, read }: { table: TableSource; read: Scenarios }) {
  const rows = read.count;
  const [draw, setDraw] = useState(table.bootstrap ?? { seed: 1, count: rows });
  const fault = sizeFault(read.names.length, draw.count);
  const use = (bootstrap?: Bootstrap) => open({ source: { ...table, bootstrap } });
  return (
    <section class="stack" aria-label="Bootstrap">
      <h3>From your table</h3>
      <p class="hint">
        A bootstrap draws from its {formatCount(rows, 'row')} at random, with replacement. See how
        far the answer moves with the seed.
      </p>
      <div class="fields">
        <DrawFields draw={draw} onChange={setDraw} />
      </div>
      {fault && <Fault title="This cannot be drawn." message={fault} />}
      <div class="row">
        <button class="primary" disabled={fault !== undefined} onClick={() => use(draw)}>
          Draw a bootstrap
        </button>
        {table.bootstrap && <button onClick={() => use()}>Use the table as it is</button>}
      </div>
      <h3>Or from distributions</h3>
    </section>
  );
}

function firstSpec(): GeneratorSpec {
  const earlier = ownWork.peek().generator?.source;
  const fallback = earlier?.kind === 'generator' ? earlier.spec : PAPER_GENERATOR;
  return dataset.peek()?.generator ?? fallback;
}

function faultOf(spec: GeneratorSpec): string | undefined {
  const issue = v.safeParse(GeneratorSchema, spec).issues?.[0];
  if (!issue) return sizeFault(spec.assets.length, spec.count);
  const asset = spec.assets[Number(issue.path?.[1]?.key)];
  return asset?.name ? `${asset.name}: ${issue.message}` : issue.message;
}

export function GeneratorForm() {
  const [spec, setSpec] = useState(firstSpec);
  const [shown, data] = [source.value, dataset.value];
  const { assets } = spec;
  const fault = faultOf(spec);
  const generate = (from: GeneratorSpec) =>
    open({
      source: { kind: 'generator', spec: from },
      ...(!data?.generator && { settings: freshSettings() }),
    });
  function change(part: Partial<GeneratorSpec>): void {
    const next = { ...spec, ...part };
    setSpec(next);
    // A table on screen is replaced only at the press of a button.
    if (data?.generator && !faultOf(next)) void generate(next);
  }
  const added = { name: unusedName('A', assets), distribution: FIRST_GUESS.normal };
  return (
    <>
      {data?.imported && shown.kind !== 'generator' && (
        <BootstrapForm table={shown} read={data.imported.scenarios} />
      )}
      <p class="hint">
        {model.value
          ? 'Each column has its own distribution, and the model uses it by name.'
          : 'Each asset’s loss has its own distribution; a gain is a negative loss.'}{' '}
        The same seed always gives the same scenarios.
      </p>
      <div class="fields">
        <DrawFields draw={spec} onChange={change} />
        <Slider
          name="Correlation"
          value={spec.correlation}
          range={{ min: Math.ceil(20 * leastCorrelation(assets.length)) / 20, max: 1, step: 0.05 }}
          onChange={(correlation) => change({ correlation })}
        />
      </div>
      {assets.map((asset, j) => (
        <fieldset key={j} class="entry" aria-label={`Asset ${j + 1}`}>
          <label class="field">
            Name
            <TextInput
              name={`Name of asset ${j + 1}`}
              value={asset.name}
              onChange={(name) => change({ assets: assets.with(j, { ...asset, name }) })}
            />
          </label>
          <DistributionFields
            distribution={asset.distribution}
            onChange={(distribution) =>
              change({ assets: assets.with(j, { ...asset, distribution }) })
            }
          />
          <button
            class="quiet"
            aria-label={`Remove ${asset.name}`}
            disabled={assets.length === 1}
            onClick={() => change({ assets: assets.toSpliced(j, 1) })}
          >
            Remove
          </button>
        </fieldset>
      ))}
      {fault && <Fault title="Nothing was drawn." message={fault} />}
      <div class="row">
        <button onClick={() => change({ assets: [...assets, added] })}>
          Add {model.value ? 'a column' : 'an asset'}
        </button>
        {!data?.generator && (
          <button class="primary" disabled={fault !== undefined} onClick={() => generate(spec)}>
            Generate these scenarios
          </button>
        )}
      </div>
    </>
  );
}

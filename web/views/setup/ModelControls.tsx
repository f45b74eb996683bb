import { formatCount, formatPercent } from '../../ui/charts/format';
import type { Dataset } from '../../state/dataset';
import { modelCheck, modelExample } from '../../state/subject';
import { MODEL_EXAMPLES, openingOf } from '../../state/model-examples';
import { ownWork } from '../../state/own-work';
import { dataset, open, settings } from '../../state/store';
import { Governed } from './Governed';
import { Select } from '../../ui/controls/fields';
import { DataButtons } from './DataControls';
import { editor } from './Editor';
import { RiskControls } from './ProblemControls';

const OWN = 'own';
const MOST_NAMED = 12;

function describeTable({ scenarios: { names, count }, generator }: Dataset): string {
  const rest = names.length - MOST_NAMED;
  const columns = names.slice(0, MOST_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
  const drawn = generator ? `, drawn with seed ${generator.seed},` : '';
  return `${formatCount(count, 'scenario')}${drawn} of ${columns}.`;
}

function choose(id: string): void {
  const example = MODEL_EXAMPLES.find((one) => one.id === id);
  editor.value = null;
  void open(example ? openingOf(example) : ownWork.peek().model!);
}

/** The workbench's controls while the problem is a model. */
export function ModelControls() {
  const data = dataset.value;
  const options = MODEL_EXAMPLES.map(({ id, title }) => ({ value: id, label: title }));
  if (ownWork.value.model) options.unshift({ value: OWN, label: 'Your model' });
  return (
    <>
      <Governed control="data">
        <section class="stack">
          <h2>Model and scenarios</h2>
          <Select
            name="Example"
            nameHidden
            value={modelExample.value?.id ?? OWN}
            options={options}
            onChange={choose}
          />
          <p class="hint reading-notes" data-testid="data" role="status">
            {data ? describeTable(data) : 'Reading…'} {data?.imported?.notes.join(' ')}
          </p>
          <DataButtons />
        </section>
      </Governed>
      <section class="stack">
        <h2>Chance constraint</h2>
        <RiskControls
          hint={`It may fail with probability ${formatPercent(1 - settings.value.beta, 4)}.`}
          scale={modelCheck.value?.outline?.scale ?? 1}
        />
      </section>
    </>
  );
}

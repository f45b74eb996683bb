import { useEffect } from 'preact/hooks';
import { modelCheck, modelExample } from '../../state/subject';
import { MODEL_EXAMPLES, openingOf } from '../../state/model-examples';
import { model } from '../../state/store';
import { DataTable } from '../../ui/charts/DataTable';
import { ProblemSwitch } from '../setup/DataFault';
import { MethodControls } from '../setup/MethodControls';
import { Workbench } from '../setup/Workbench';
import { followModel } from '../../state/model-answer';
import { ModelEditor } from './ModelEditor';
import { ModelLead } from './ModelLead';
import { ModelResults } from './ModelResults';
import { Typeset } from './Typeset';
import './model.css';

const ENTRIES = [
  ['minimize …, maximize …', 'The objective comes first.'],
  ['subject to', 'The lines below always hold. A line such as 0 <= a, b <= 1 limits variables.'],
  ['with probability 0.9', 'The lines below hold together, with at least this probability.'],
  ['demand, "rain (mm)"', 'A column of the table is random. Any other name is a decision.'],
  ['+ - * / ^2 <= >= =', 'A line that ends in one of these runs on. # starts a comment.'],
  ['abs(a), max(a, b), norm(a, b)', 'Convex: minimise them, or put them on the smaller side.'],
  ['min(a, b)', 'Concave: maximise it, or put it on the larger side.'],
  ['mean(…), variance(…)', 'Over the scenarios, for use outside the chance constraint.'],
  ['quantile(demand, 0.9)', 'A number, for a guarantee that stands by itself.'],
];

function Cheatsheet() {
  return (
    <details class="cheatsheet">
      <summary>The language in brief</summary>
      <DataTable
        label="The model language"
        columns={['Write', 'Meaning']}
        rows={ENTRIES.map(([form, meaning]) => [<code key="form">{form}</code>, meaning])}
      />
    </details>
  );
}

const INVITATION =
  'Type a convex objective, the constraints that always hold, and those that must hold together ' +
  'with a given probability. No binaries and no big M are needed.';

function Statement() {
  const example = modelExample.value;
  return (
    <section class="stack">
      <h2>{example?.title ?? 'Your model'}</h2>
      <p class="story">{example?.story ?? INVITATION}</p>
      <div class="statement">
        <ModelEditor />
        <Typeset latex={modelCheck.value?.latex ?? ''} />
      </div>
      <p class="hint">
        Edit the text, and the answer follows. A name under a tilde is a column of the table, and so
        is random; the others are decisions.
      </p>
      <Cheatsheet />
    </section>
  );
}

function OpenModel() {
  useEffect(followModel, []);
  return (
    <Workbench lead={<ModelLead />} controls={<MethodControls />}>
      <Statement />
      <ModelResults />
    </Workbench>
  );
}

export function Model() {
  return model.value ? (
    <OpenModel />
  ) : (
    <ProblemSwitch to="model" first={openingOf(MODEL_EXAMPLES[0])} />
  );
}

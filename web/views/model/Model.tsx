import { useEffect } from 'preact/hooks';
import { modelCheck, modelExample } from '../../state/model';
import { MODEL_EXAMPLES, openingOf } from '../../state/model-examples';
import { model } from '../../state/store';
import { ProblemSwitch } from '../setup/ProblemSwitch';
import { Workbench } from '../setup/Workbench';
import { MethodControls } from '../solve/MethodControls';
import { Cheatsheet } from './Cheatsheet';
import { followModel } from './model-answer';
import { ModelEditor } from './ModelEditor';
import { ModelLead } from './ModelLead';
import { ModelResults } from './ModelResults';
import { Typeset } from './Typeset';
import './model.css';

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

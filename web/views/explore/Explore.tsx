import { explore, type StudyName } from '../../state/explore-state';
import { modelCheck, modelOutline } from '../../state/model';
import { solver } from '../../state/solver';
import { anyProblem, dataset, model, problem } from '../../state/store';
import { useStudy } from '../../state/study';
import type { PortfolioProblem } from '../../problem/problem';
import { Fault } from '../../ui/controls/Fault';
import { Governed } from '../../ui/controls/Governed';
import { optionsOf } from '../../ui/controls/Select';
import { Slider } from '../../ui/controls/Slider';
import { Workbench } from '../setup/Workbench';
import { inPageWords } from '../solve/core-words';
import { AlphaSweep } from './AlphaSweep';
import { BetaSweep } from './BetaSweep';
import { CurrentWeights, useCurrent } from './CurrentWeights';
import './explore.css';
import { Frontier } from './Frontier';
import { modelSubject, portfolioSubject, seekingLeastVar, type Subject } from './subject';
import { Unseen } from './Unseen';

const STUDIES = optionsOf<StudyName>({
  alpha: 'α sweep',
  beta: 'β sweep',
  frontier: 'Frontier',
  unseen: 'Unseen scenarios',
});

/** A model has no return, and so no frontier. */
const suits = (study: StudyName): boolean => !model.value || study !== 'frontier';
const shownStudy = (): StudyName => (suits(explore.value.study) ? explore.value.study : 'alpha');

function StudyPicker() {
  return (
    <nav class="study-picker" aria-label="Studies">
      {STUDIES.filter(({ value }) => suits(value)).map(({ value, label }) => (
        <button
          key={value}
          aria-current={value === shownStudy()}
          onClick={() => (explore.value = { ...explore.value, study: value })}
        >
          {label}
        </button>
      ))}
    </nav>
  );
}

function EffortControls() {
  return (
    <section class="stack">
      <h2>Search</h2>
      <Slider
        name="Seconds for each point"
        value={explore.value.timeLimit}
        range={{ min: 1, max: 60, step: 1 }}
        check={(seconds) => (seconds > 0 ? undefined : 'The time must be above 0.')}
        onChange={(timeLimit) => (explore.value = { ...explore.value, timeLimit })}
      />
    </section>
  );
}

function ConflictNotice({ asked }: { asked: PortfolioProblem }) {
  const { findings, error } = useStudy(asked, (it) => [solver.call('findConflict', it)]);
  const conflict = error ? undefined : findings?.points[0];
  return conflict ? (
    <Fault title="No portfolio meets these limits." message={inPageWords(conflict.message)} />
  ) : null;
}

function WeightsNow({ subject }: { subject: Subject }) {
  return (
    <CurrentWeights current={useCurrent(subject)}>
      The portfolio at the α and β in the controls, which the shaded band marks in the other charts.
    </CurrentWeights>
  );
}

function PortfolioStudy({ subject }: { subject: Subject<PortfolioProblem> }) {
  switch (explore.value.study) {
    case 'alpha':
      return (
        <AlphaSweep subject={subject}>
          <WeightsNow subject={subject} />
        </AlphaSweep>
      );
    case 'beta': {
      // The least probability of a loss does not depend on β.
      const ignoresBeta = subject.problem.goal.kind === 'least-probability';
      const swept = ignoresBeta ? seekingLeastVar(subject) : subject;
      return (
        <BetaSweep subject={swept}>
          <WeightsNow subject={swept} />
        </BetaSweep>
      );
    }
    case 'frontier':
      return <Frontier subject={seekingLeastVar(subject)} />;
    case 'unseen':
      return <Unseen subject={subject} />;
  }
}

function ModelStudy({ subject }: { subject: Subject }) {
  const study = shownStudy();
  if (study === 'unseen') return <Unseen subject={subject} />;
  return study === 'beta' ? <BetaSweep subject={subject} /> : <AlphaSweep subject={subject} />;
}

function CurrentStudy() {
  const [asked, data, outline] = [anyProblem.value, dataset.value, modelOutline.value];
  const { timeLimit } = explore.value;
  if (!asked || !data) return null;
  if (asked.kind === 'portfolio')
    return <PortfolioStudy subject={portfolioSubject(asked, data, timeLimit)} />;
  if (outline) return <ModelStudy subject={modelSubject(asked, data, outline, timeLimit)} />;
  const error = modelCheck.value?.errors[0];
  return error ? (
    <Fault title="The model cannot be read." message={`Line ${error.line}: ${error.message}`} />
  ) : null;
}

export function Explore() {
  const asked = problem.value;
  return (
    <Workbench
      lead={
        <>
          <Governed control="view">
            <StudyPicker />
          </Governed>
          {asked && <ConflictNotice asked={asked} />}
        </>
      }
      controls={<EffortControls />}
    >
      <CurrentStudy />
    </Workbench>
  );
}

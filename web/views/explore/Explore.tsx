import { solver } from '../../session/solver';
import { dataset, problem } from '../../session/store';
import { useStudy } from '../../session/study';
import type { PortfolioProblem } from '../../solver/problem';
import { Fault } from '../controls/Fault';
import { optionsOf } from '../controls/Select';
import { Slider } from '../controls/Slider';
import { Workbench } from '../setup/Workbench';
import { Governed } from '../share/Governed';
import { AlphaSweep } from './AlphaSweep';
import { BetaSweep } from './BetaSweep';
import { CurrentWeights, useCurrent } from './CurrentWeights';
import { explore, type StudyName } from './explore-state';
import './explore.css';
import { Frontier } from './Frontier';
import { portfolioSubject, seekingLeastVar, type Subject } from './subject';
import { Unseen } from './Unseen';

const STUDIES = optionsOf<StudyName>({
  alpha: 'α sweep',
  beta: 'β sweep',
  frontier: 'Frontier',
  unseen: 'Unseen scenarios',
});

function StudyPicker() {
  return (
    <nav class="study-picker" aria-label="Studies">
      {STUDIES.map(({ value, label }) => (
        <button
          key={value}
          aria-current={value === explore.value.study}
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
    <Fault title="No portfolio meets these limits." message={conflict.message} />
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

export function Explore() {
  const [asked, data] = [problem.value, dataset.value];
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
      {asked && data && (
        <PortfolioStudy subject={portfolioSubject(asked, data, explore.value.timeLimit)} />
      )}
    </Workbench>
  );
}

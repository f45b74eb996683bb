import { useEffect } from 'preact/hooks';
import { example, PAPER_EXAMPLE } from '../../state/examples';
import { answer, failure, followProblem } from '../../state/live';
import { attempt, model, problem } from '../../state/store';
import { ProblemSwitch } from '../setup/ProblemSwitch';
import { Workbench } from '../setup/Workbench';
import { Charts } from './Charts';
import { Exports } from './Exports';
import { Headline } from './Headline';
import { MethodControls } from './MethodControls';
import { BreakNotice } from './Mishaps';
import { Notes } from './Notes';
import { SearchFault } from './SearchFault';
import { SearchStatus } from './SearchStatus';
import { SideBySide } from './SideBySide';
import { SizeNotice } from './SizeNotice';

function Lead() {
  const shown = answer.value;
  const isStuck = failure.value ?? attempt.value?.error;
  const isOutdated = attempt.value?.error === null || shown?.problem !== problem.value;
  return (
    <>
      <section class={isOutdated ? 'headline outdated' : 'headline'} aria-label="Answer">
        {shown ? (
          <Headline answer={shown} />
        ) : (
          <p class="claim">{isStuck ? 'There is no answer yet.' : 'Searching for a portfolio…'}</p>
        )}
      </section>
      <SearchStatus />
      {problem.value && <SearchFault />}
      {shown && <BreakNotice result={shown.result} />}
      {shown && <SizeNotice answer={shown} />}
    </>
  );
}

function Details() {
  const shown = answer.value;
  return (
    shown && (
      <>
        <SideBySide answer={shown} />
        <Exports answer={shown} />
        <Notes answer={shown} />
      </>
    )
  );
}

function OpenPortfolio() {
  useEffect(followProblem, []);
  return (
    <Workbench lead={<Lead />} answer={answer.value} controls={<MethodControls />}>
      <Charts />
      <Details />
    </Workbench>
  );
}

export function Solve() {
  return model.value ? (
    <ProblemSwitch to="portfolio" first={example(PAPER_EXAMPLE.id)} />
  ) : (
    <OpenPortfolio />
  );
}

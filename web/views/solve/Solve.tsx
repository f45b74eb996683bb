import { useEffect, useState } from 'preact/hooks';
import { isGlobal } from '../../problem/problem';
import { REPORT } from '../../problem/settings';
import {
  answer,
  answerCourse,
  failure,
  followPortfolio,
  searchAgain,
  searching,
  stopSearches,
  type Answer,
} from '../../state/portfolio-answer';
import { example, PAPER_EXAMPLE } from '../../state/examples';
import type { Settings } from '../../state/state';
import { subject } from '../../state/subject';
import { attempt, changeWorth, dataset, mandate, model, settings } from '../../state/store';
import { tuning, tuningRefusal } from '../../state/tuning';
import { formatCount } from '../../ui/charts/format';
import { Fault, lazy } from '../../ui/controls/notices';
import { AnswerLead, SearchError } from '../answer/AnswerLead';
import { ProblemSwitch } from '../setup/DataFault';
import { Workbench } from '../setup/Workbench';
import { Charts } from './Charts';
import { inPageWords } from '../answer/core-words';
import { Exports } from './Exports';
import { Headline } from './Headline';
import { MethodControls } from '../setup/MethodControls';
import { Notes } from '../answer/remarks';
import { SettingField } from '../setup/SettingField';
import { PrintButton, ReportHead, ReportLink } from './Report';
import { SideBySide } from './SideBySide';
import { isProofUnlikely } from './size-limits';

/** Why the newest search gave no portfolio. */
function SearchFault() {
  const failed = failure.value;
  if (!failed) return null;
  if (failed instanceof Error) return <SearchError error={failed} />;
  const isInfeasible = failed.status === 'infeasible';
  const loosen =
    mandate.value.goal.kind === 'best-return'
      ? 'None stays within the VaR limit. Raise it, or lower β or α.'
      : 'Loosen a limit.';
  const cure = isInfeasible ? loosen : 'Search again, with more time or looser limits.';
  return (
    <Fault
      title={isInfeasible ? 'No portfolio meets these limits.' : 'No portfolio was found.'}
      message={inPageWords(failed.notes.join(' ')) || cure}
    />
  );
}

function SizeNotice({ answer }: { answer: Answer }) {
  const assets = answer.problem.scenarios.names.length;
  const { var: valueAtRisk, varRank, violations } = answer.best.evaluation;
  const tail = answer.problem.goal.kind === 'least-probability' ? violations : varRank - 1;
  const isLarge = isProofUnlikely(assets, tail, answer.problem.alpha, valueAtRisk);
  if (!isLarge || !isGlobal(answer) || answer.result?.status === 'optimal') return null;
  return (
    <p class="notice">
      <strong>A proof is unlikely at this size:</strong> {formatCount(assets, 'asset')}, with{' '}
      {formatCount(tail, 'scenario')} in the tail. Expect a good portfolio and a valid bound. For a
      proof, choose fewer assets or dates, or a higher β.
    </p>
  );
}

function Lead() {
  const shown = answer.value;
  const isStuck =
    failure.value ?? attempt.value?.error ?? tuningRefusal.value ?? tuning.error.value;
  return (
    <>
      <ReportHead answer={shown} />
      <AnswerLead
        course={answerCourse.value}
        figures={shown?.best.evaluation}
        isSearching={searching.value}
        hasFailed={failure.value !== null}
        onStop={stopSearches}
        onResume={searchAgain}
      >
        {shown ? (
          <Headline answer={shown} />
        ) : (
          <p class="claim">{isStuck ? 'There is no answer yet.' : 'Searching for a portfolio…'}</p>
        )}
      </AnswerLead>
      {subject.value && <SearchFault />}
      {shown && <SizeNotice answer={shown} />}
    </>
  );
}

const RiskSources = lazy(async () => (await import('./RiskSources')).RiskSources);

function Details() {
  const shown = answer.value;
  const [isOpen, setOpen] = useState(false);
  return (
    shown && (
      <>
        <SideBySide answer={shown} />
        <details
          class="risk-details"
          open={isOpen}
          onToggle={(it) => setOpen(it.currentTarget.open)}
        >
          <summary>Where the risk comes from</summary>
          {isOpen && <RiskSources answer={shown} />}
        </details>
        <Exports answer={shown}>
          <PrintButton onPrepare={() => setOpen(true)} />
        </Exports>
        <Notes answer={shown} />
        <ReportLink />
      </>
    )
  );
}

function Controls() {
  return (
    <>
      {dataset.value?.unit === 'fraction' && (
        <section>
          <SettingField<Pick<Settings, 'value'>>
            of={REPORT}
            values={settings.value}
            name="value"
            onChange={changeWorth}
          />
        </section>
      )}
      <MethodControls />
    </>
  );
}

function OpenPortfolio() {
  useEffect(followPortfolio, []);
  return (
    <Workbench lead={<Lead />} answer={answer.value} controls={<Controls />}>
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

import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { explore } from './explore-state';
import { useStudy } from '../../state/use-live';
import type { Findings } from '../../studies/study';
import type { Studied } from '../../studies/sweeps';
import { planUnseen, type Tested, type UnseenQuestion } from '../../studies/unseen';
import { Figure } from '../../ui/charts/Figure';
import { formatCount, formatPercent, methodColour } from '../../ui/charts/format';
import { optionsOf, Select } from '../../ui/controls/fields';
import { Slider } from '../../ui/controls/Slider';
import { Governed } from '../setup/Governed';
import { StudyLead } from './StudyLead';
import {
  formatInterval,
  sampleSizeChart,
  unseenVarChart,
  violationRateChart,
} from './unseen-charts';

type Results = Findings<UnseenQuestion, Tested>;

function chartsOf({ question: { subject }, points }: Results) {
  const full = points.filter(({ isFull }) => isFull);
  if (full.length === 0) return null;
  const [{ beta }, { unit }] = [subject.problem, subject];
  return {
    rates: violationRateChart(full, beta, unit),
    vars: unseenVarChart(full, unit),
    sizes: sampleSizeChart(points, full, beta, unit),
  };
}

const isExact = ({ method, alpha, isFull }: Tested): boolean =>
  method === 'auto' && alpha === 0 && isFull;

function findingOf({ question, points }: Results): ComponentChildren {
  const exact = points.find(isExact);
  const fails = question.subject.areWeights ? 'exceeds its level' : 'fails';
  return (
    exact && (
      <>
        The {exact.proved ? 'exact optimum' : 'best solution found'} {fails} in{' '}
        {formatPercent(exact.violationProbability, 1)} of the scenarios it was fitted on, and in{' '}
        <strong style={{ color: methodColour('auto') }}>{formatPercent(exact.test.rate, 1)}</strong>{' '}
        of unseen ones{exact.test.interval && ` (95% interval: ${formatInterval(exact)})`}.
      </>
    )
  );
}

function describeSplit({ question: { subject, rows }, points }: Results): string {
  const fit = points.find(({ isFull }) => isFull);
  if (!fit) return '';
  const { generator, imported, labels, scenarios } = subject.dataset;
  const fitted = `Fitted on ${formatCount(fit.at, 'scenario')}`;
  const unseen = formatCount(fit.test.scenarios);
  if (generator) return `${fitted}, and tested on ${unseen} fresh draws of the same generator.`;
  const tested = `${fitted}, and tested on the ${rows === 'last' ? 'last' : 'other'} ${unseen}`;
  if (imported && imported.scenarios !== scenarios) {
    return `${tested}. Both parts are bootstrap draws of the same rows, which flatters every method.`;
  }
  const isDated = imported?.dated && labels && rows === 'last';
  return isDated ? `${tested}, from ${labels[fit.at]} to ${labels.at(-1)}.` : `${tested}.`;
}

function SplitControls() {
  const { share: fraction, rows } = explore.value;
  return (
    <>
      <Slider
        name="Share to fit on"
        value={fraction}
        unit="fraction"
        range={{ min: 0.1, max: 0.9, step: 0.05 }}
        check={(value) =>
          value > 0 && value < 1 ? undefined : 'The share must lie between 0% and 100%.'
        }
        onChange={(value) => (explore.value = { ...explore.value, share: value })}
      />
      <Select
        name="Test on"
        value={rows}
        options={optionsOf({ last: 'The last rows', spread: 'Rows from all through the table' })}
        onChange={(value) => (explore.value = { ...explore.value, rows: value })}
      />
    </>
  );
}

export function Unseen({ subject }: { subject: Studied }) {
  const { share: fraction, rows } = explore.value;
  const study = useStudy({ subject, fraction, rows }, planUnseen);
  const { findings } = study;
  const isModel = !subject.areWeights;
  const charts = useMemo(() => findings && chartsOf(findings), [findings]);
  return (
    <>
      <StudyLead
        study={study}
        question="Does each method keep its promise on scenarios it has not seen?"
        finding={findings && findingOf(findings)}
      />
      <div class="figures">
        <Figure title="Promises kept" chart={charts?.rates ?? null}>
          {isModel
            ? 'How often the chance constraint fails.'
            : 'How often each method’s own level is exceeded.'}{' '}
          {subject.problem.scenarios.probabilities
            ? 'With unequal probabilities there is no binomial interval.'
            : 'Bars are exact binomial 95% intervals, which take the scenarios as independent.'}
        </Figure>
        <Figure title="VaR, fitted and unseen" chart={charts?.vars ?? null}>
          {isModel
            ? 'The shortfall that only 1 − β of outcomes exceed. The guarantee holds where it is at most 0.'
            : 'Seeking the least VaR gains a lead on the scenarios that were fitted. Part of that lead is luck, which does not last.'}
        </Figure>
        <Figure title="How much data is enough" chart={charts?.sizes ?? null}>
          The same test after fitting on fewer scenarios. The thinner the tail, the easier it is to
          fit by chance.
        </Figure>
        <section class="stack split">
          <h2>Fitted and unseen scenarios</h2>
          <p data-testid="split">{findings && describeSplit(findings)}</p>
          {!subject.dataset.generator && (
            <Governed control="view">
              <SplitControls />
            </Governed>
          )}
        </section>
      </div>
    </>
  );
}

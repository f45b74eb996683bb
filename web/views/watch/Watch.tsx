import { useEffect, useMemo, useRef } from 'preact/hooks';
import { formatCount, formatTick, type Unit } from '../../ui/charts/format';
import type { Dataset } from '../../state/dataset';
import { solver } from '../../state/solver';
import { changeSettings, dataset, isFree, mandate, model, problem } from '../../state/store';
import { example, PAPER_EXAMPLE } from '../../state/examples';
import { useStudy } from '../../state/study';
import { suggestedAlpha } from '../../state/suggested-alpha';
import type { PortfolioProblem, SolveOptions } from '../../problem/problem';
import { Fault } from '../../ui/controls/Fault';
import { Governed } from '../../ui/controls/Governed';
import { ProblemSwitch } from '../setup/ProblemSwitch';
import { Workbench } from '../setup/Workbench';
import { inPageWords } from '../solve/core-words';
import { hasLandscape, LandscapeFigure, surveyScene } from './LandscapeFigure';
import { RampFigure } from './RampFigure';
import { Stage, type Recording } from './Stage';
import { changeWatch, watch } from './watch-state';
import './watch.css';
import { SearchControls, WatchChoices } from './WatchControls';
import { chosenAssets, narrowed, optionsFor, scenarioCount, tableOf } from './watched';

interface Watched {
  problem: PortfolioProblem;
  unit: Unit;
}

async function record(
  { problem, unit, options }: Watched & { options: SolveOptions },
  signal: AbortSignal,
): Promise<Recording> {
  const { scenarios, alpha, beta } = problem;
  const terms = {
    names: scenarios.names,
    objective: alpha > 0 ? 'level m' : 'VaR',
    unit,
    beta,
    alpha,
  };
  // With a first incumbent, `auto` has a top for its ladder of targets.
  const { solution } = await solver.solve(problem, { method: 'cvar' }, { signal });
  return {
    terms,
    result: await solver.solve(problem, { ...options, start: solution?.point }, { signal }),
  };
}

/** Someone who moves a limit expects to see it. */
function useLimitsOnceMoved(data: Dataset): void {
  const { goal, ...limits } = mandate.value;
  const now = JSON.stringify(limits);
  const before = useRef({ data, limits: now });
  useEffect(() => {
    const wereMoved = before.current.data === data && before.current.limits !== now;
    before.current = { data, limits: now };
    if (wereMoved) changeWatch({ keepsLimits: true });
  }, [data, now]);
}

function Search({ asked, data }: { asked: PortfolioProblem; data: Dataset }) {
  useLimitsOnceMoved(data);
  const state = watch.value;
  const columns = chosenAssets(data.scenarios.names, state);
  const count = scenarioCount(data.scenarios, state);
  const table = useMemo(() => tableOf(data, columns, count), [data, columns.join(), count]);
  const isSubset = columns.length < data.scenarios.names.length;
  const watched = {
    problem: narrowed(asked, table, columns, state.keepsLimits || !isSubset),
    unit: data.unit,
  };
  const options = optionsFor(data, state);

  const survey = useStudy(watched, (it, signal) =>
    hasLandscape(it.problem) ? [surveyScene(it.problem, it.unit, signal)] : [],
  );
  const search = useStudy({ ...watched, options }, (it, signal) => [record(it, signal)]);
  const error = search.error ?? survey.error;
  const isBusy = search.phase === 'running' || survey.phase === 'running';
  const alpha = suggestedAlpha(data.summary.scale);
  const asides = [
    asked.goal.kind !== 'least-var' && 'This view seeks the least VaR, whatever the goal.',
    isSubset &&
      !state.keepsLimits &&
      'The limits are left out, so Solve may not allow these weights.',
    count < data.scenarios.count &&
      `On the first ${formatCount(count)} of ${formatCount(data.scenarios.count)} scenarios.`,
  ].filter(Boolean);
  return (
    <div class="stack watch">
      <Governed control="view">
        <WatchChoices data={data} />
      </Governed>
      {asides.length > 0 && <p class="hint">{asides.join(' ')}</p>}
      {error && (
        <Fault title="This search cannot be run." message={inPageWords(error.message)}>
          {options.method !== 'auto' && asked.alpha === 0 && isFree('alpha') && (
            <button onClick={() => changeSettings({ alpha })}>
              Set α to {formatTick(alpha, data.unit)}
            </button>
          )}
          {isSubset && state.keepsLimits && isFree('view') && (
            <button onClick={() => changeWatch({ keepsLimits: false })}>
              Leave the limits out
            </button>
          )}
        </Fault>
      )}
      <Stage
        recording={error ? undefined : search.findings?.points[0]}
        waiting={error ? 'There is no search to play.' : isBusy ? 'Recording the search…' : null}
        picture={
          hasLandscape(watched.problem)
            ? (frame) => (
                <LandscapeFigure
                  scene={survey.error ? undefined : survey.findings?.points[0]}
                  frame={frame}
                />
              )
            : undefined
        }
      />
    </div>
  );
}

function Smoothing({ alpha, data }: { alpha: number; data: Dataset }) {
  return (
    <div class="figures">
      <RampFigure
        alpha={alpha || suggestedAlpha(data.summary.scale)}
        reach={data.summary.scale / 2}
        unit={data.unit}
      />
      <section class="stack smoothing">
        <h2>Why α smooths</h2>
        <p>
          The VaR counts a scenario in full once its loss passes m, and not at all before. Whenever
          two scenarios trade places the landscape bends, and many of those bends are traps.
        </p>
        <p>
          The ramp Ψ starts counting α earlier, so a near miss counts in part. It never lies below
          the exact count: whatever it allows is truly allowed. And it is the difference of two
          convex functions, which is what gives the simplicial method its bounds.
        </p>
        {alpha === 0 && <p class="hint">α is now 0, so the search above uses the exact count.</p>}
      </section>
    </div>
  );
}

function WatchPortfolio() {
  const [asked, data] = [problem.value, dataset.value];
  return (
    <Workbench
      lead={<p class="claim">Watch a search prove that no portfolio does better.</p>}
      controls={data && <SearchControls data={data} />}
    >
      {asked && data && (
        <>
          <Search asked={asked} data={data} />
          <Smoothing alpha={asked.alpha} data={data} />
        </>
      )}
    </Workbench>
  );
}

/** A model is searched in other variables than its own, so it leaves no trace to play. */
export function Watch() {
  return model.value ? (
    <ProblemSwitch to="portfolio" first={example(PAPER_EXAMPLE.id)} />
  ) : (
    <WatchPortfolio />
  );
}

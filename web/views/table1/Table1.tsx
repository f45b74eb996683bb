import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import * as v from 'valibot';
import { DataTable } from '../../ui/charts/DataTable';
import { formatCount } from '../../ui/charts/format';
import { Swatch } from '../../ui/charts/Legend';
import { methodColour } from '../../ui/charts/methods';
import { solver } from '../../state/solver';
import { asError, viewState } from '../../state/store';
import { DISCARD } from '../../runtime/solver';
import { Fault } from '../../ui/controls/Fault';
import { NumberField } from '../../ui/controls/NumberInput';
import { SEARCH } from '../../problem/settings';
import {
  DEFAULT_MIP_SECONDS,
  runTrials,
  trialsOf,
  type Outcome,
  type Size,
} from '../../studies/table1';
import { COUNTS, EPSILON, ROWS, type Count } from '../../studies/table1-rows';
import { HOW_TO_READ, summarise, titleOf } from '../../studies/table1-summary';
import './table1.css';

const plan = viewState(
  'table1',
  v.object({
    /** The run on screen, which a link repeats. */
    size: v.nullable(v.picklist(['quick', 'full'])),
    mipSeconds: v.pipe(v.number(), v.finite(), v.gtValue(0)),
  }),
  { size: null, mipSeconds: DEFAULT_MIP_SECONDS },
);

/** It outlives the view, so that a reader who looks at another loses nothing. */
const run = signal({ size: null as Size | null, mipSeconds: 0, outcomes: [] as Outcome[] });
const isStopped = signal(false);
const fault = signal<Error | null>(null);

/** Runs the trials that have no outcome yet, until the returned function is called. */
function carryOn(size: Size | null, mipSeconds: number): () => void {
  const last = run.peek();
  const isMip = ({ row }: Outcome): boolean => row.options.method === 'mip';
  const stands = (outcome: Outcome): boolean =>
    last.size === size && (last.mipSeconds === mipSeconds || !isMip(outcome));
  const outcomes = last.outcomes.filter(stands);
  run.value = { size, mipSeconds, outcomes };

  const controller = new AbortController();
  const left = (size && !isStopped.peek() ? trialsOf(size) : []).filter(({ count, seed, row }) =>
    outcomes.every((it) => it.count !== count || it.seed !== seed || it.row !== row),
  );
  runTrials(solver, left, {
    mipSeconds,
    signal: controller.signal,
    onOutcome: (outcome) =>
      (run.value = { ...run.value, outcomes: [...run.value.outcomes, outcome] }),
  }).catch((error: unknown) => {
    fault.value = asError(error);
    isStopped.value = true;
  });
  return () => controller.abort(DISCARD);
}

/** Counts the presses of the two buttons, each of which starts afresh. */
const starts = signal(0);

function start(size: Size): void {
  plan.value = { ...plan.value, size };
  run.value = { ...run.value, outcomes: [] };
  starts.value += 1;
  setStopped(false);
}

function setStopped(stopped: boolean): void {
  fault.value = null;
  isStopped.value = stopped;
}

function Status() {
  const { size, outcomes } = run.value;
  const total = size ? trialsOf(size).length : 0;
  const isOver = outcomes.length === total;
  const isRunning = !isOver && !isStopped.value;
  const name = !size ? 'Not run yet' : isOver ? 'Finished' : isRunning ? 'Running' : 'Stopped';
  return (
    <div class={`search-status ${isRunning ? 'searching' : 'evaluated'}`}>
      <strong data-testid="status" role="status">
        {name}
      </strong>
      <span class="hint">{size && `${outcomes.length} of ${formatCount(total, 'solve')}`}</span>
      <button aria-disabled={isOver} onClick={() => setStopped(isRunning)}>
        {isOver || isRunning ? 'Stop' : 'Continue'}
      </button>
    </div>
  );
}

function Part({ count }: { count: Count }) {
  const { columns, rows } = summarise(count, run.value.outcomes);
  return (
    <section class="stack table1-part">
      <h3>{titleOf(count)}</h3>
      <DataTable
        label={`Table 1, ${titleOf(count)}`}
        columns={columns}
        rows={rows.map(([label, ...cells], i) => [
          <span key={label}>
            <Swatch colour={methodColour(ROWS[i]!.options.method)} shape="dot" />
            {label}
          </span>,
          ...cells,
        ])}
      />
    </section>
  );
}

export function Table1() {
  const { size, mipSeconds } = plan.value;
  useEffect(() => carryOn(size, mipSeconds), [size, mipSeconds, isStopped.value, starts.value]);
  return (
    <div class="article stack table1">
      <h2 class="claim">Takano and Gotoh’s Table 1, computed again on your machine.</h2>
      <p>
        Problem (14) shares money among five assets for the least 90% VaR. Each figure is a mean
        over seeds, beside the one that the paper prints; the tolerance ε is {EPSILON}. The last row
        seeks the exact optimum, which the paper could not compute beyond 100 scenarios.
      </p>
      <div class="row table1-buttons">
        <button class="primary" onClick={() => start('quick')}>
          Quick run
        </button>
        <button onClick={() => start('full')}>Full run</button>
        <NumberField
          name="Time limit for each MIP, in s"
          value={mipSeconds}
          check={SEARCH.timeLimit.check}
          onChange={(seconds) => (plan.value = { size, mipSeconds: seconds })}
        />
      </div>
      <p class="hint">
        The quick run takes seconds: one seed, and up to 1,000 scenarios. The full run takes a few
        minutes: seeds 1 to 5, at all three sizes.
      </p>
      <Status />
      {fault.value && <Fault title="The run broke off." message={fault.value.message} />}
      {COUNTS.map((count) => (
        <Part key={count} count={count} />
      ))}
      <ul class="notes hint">
        {HOW_TO_READ.map((note) => (
          <li key={note}>{note}</li>
        ))}
      </ul>
    </div>
  );
}

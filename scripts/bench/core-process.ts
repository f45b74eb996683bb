import { bundledSolver } from './bundled-solver';
import { answerTrial, peakBytes, timed, type CoreTrial } from './trial';

/** Beyond this, warming up is a small part of the time. */
const SHORT_SECONDS = 0.25;

function afterProcessorTime(seconds: number): AbortSignal {
  const controller = new AbortController();
  const start = process.cpuUsage();
  setInterval(() => {
    const { user, system } = process.cpuUsage(start);
    if (user + system >= 1e6 * seconds) controller.abort();
  }, 50);
  return controller.signal;
}

answerTrial(async ({ problem, options, workers, cpuLimit }: CoreTrial) => {
  const solver = bundledSolver(new URL(import.meta.url), workers);
  // Starts the worker and loads the module, but runs none of the search's code.
  await solver.call('ramp', 0, 1);
  const signal = cpuLimit === undefined ? undefined : afterProcessorTime(cpuLimit);
  const [result, seconds, cpuSeconds] = await timed(() =>
    solver.solve(problem, options, { signal }),
  );
  const { objective, bound, nodes, solution } = result;
  const status = result.status === 'stopped' ? 'time-limit' : result.status;
  const point = solution?.point ?? null;
  const run = {
    status,
    objective,
    bound,
    nodes,
    point,
    seconds,
    cpuSeconds,
    peakBytes: peakBytes(),
  };
  if (seconds > SHORT_SECONDS || status !== 'optimal') return run;
  await solver.solve(problem, options);
  const [, warmSeconds] = await timed(() => solver.solve(problem, options));
  return { ...run, warmSeconds };
});

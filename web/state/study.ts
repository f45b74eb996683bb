// Several answers of the core to one question, shown as they arrive.
import { useEffect, useRef, useState } from 'preact/hooks';
import { DISCARD } from '../runtime/solver';
import { asError } from './store';

/** A question that keeps changing, as under a slider, waits this long for its turn. */
const SETTLE_MS = 80;

/** Starts the work, and gives a promise for each point. A point that has no answer is `null`. */
export type Plan<Question, Point> = (
  question: Question,
  signal: AbortSignal,
) => Promise<Point | null>[] | Promise<Promise<Point | null>[]>;

export interface Findings<Question, Point> {
  /** What the points answer. It is an earlier question until the present one has a point. */
  question: Question;
  points: Point[];
}

export interface StudyStatus {
  phase: 'running' | 'done' | 'stopped' | 'failed';
  settled: number;
  planned: number;
  error: Error | null;
  stop(): void;
  restart(): void;
}

export interface Study<Question, Point> extends StudyStatus {
  findings: Findings<Question, Point> | null;
}

const identities = new WeakMap<object, number>();
let nextIdentity = 0;

/** Equal for equal questions. Tables are too large to compare, so they count by identity. */
function keyOf(question: unknown): string {
  return JSON.stringify(question, (name, value: unknown) => {
    if (name !== 'scenarios' && name !== 'dataset') return value;
    if (typeof value !== 'object' || value === null) return value;
    if (!identities.has(value)) identities.set(value, nextIdentity++);
    return identities.get(value);
  });
}

const STARTING = { phase: 'running', settled: 0, planned: 0, error: null } as const;

/** Runs the plan again whenever the question changes. */
export function useStudy<Question, Point>(
  question: Question,
  plan: Plan<Question, Point>,
): Study<Question, Point> {
  type State = Omit<Study<Question, Point>, 'stop' | 'restart'> & { key?: string };
  const [state, setState] = useState<State>({ ...STARTING, findings: null });
  const [attempt, setAttempt] = useState(0);
  const running = useRef<AbortController>(null);
  const key = `${attempt} ${keyOf(question)}`;

  useEffect(() => {
    const controller = (running.current = new AbortController());
    const { signal } = controller;
    let isWanted = true;
    let progress: Partial<State> = { ...STARTING, key };
    const update = (part: Partial<State>): void => {
      const now = (progress = { ...progress, ...part });
      if (isWanted) setState((before) => ({ ...before, ...now }));
    };

    async function run(): Promise<void> {
      const tasks = await plan(question, signal);
      const slots: (Point | null)[] = tasks.map(() => null);
      const findings = (): Findings<Question, Point> => ({
        question,
        points: slots.filter((point) => point !== null),
      });
      let settled = 0;
      update({ planned: tasks.length });
      await Promise.all(
        tasks.map(async (task, index) => {
          slots[index] = await task;
          update({ settled: ++settled, ...(slots[index] !== null && { findings: findings() }) });
        }),
      );
      update({ phase: signal.aborted ? 'stopped' : 'done', findings: findings() });
    }

    const start = setTimeout(() => {
      run().catch((error: unknown) => {
        update({ phase: 'failed', error: asError(error) });
        isWanted = false;
        controller.abort(DISCARD);
      });
    }, SETTLE_MS);
    return () => {
      isWanted = false;
      clearTimeout(start);
      controller.abort(DISCARD);
    };
  }, [key]);

  return {
    ...state,
    ...(state.key !== key && STARTING),
    stop: () => running.current?.abort(),
    restart: () => setAttempt(attempt + 1),
  };
}

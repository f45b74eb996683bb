// Several answers of the core to one question, shown as they arrive.
import { DISCARD, type Solver } from '../runtime/solver';

export interface Means {
  solver: Solver;
  signal: AbortSignal;
}

/** Starts the work, and gives a promise for each point. A point that has no answer is `null`. */
export type Plan<Question, Point> = (
  question: Question,
  means: Means,
) => Promise<Point | null>[] | Promise<Promise<Point | null>[]>;

export interface Findings<Question, Point> {
  question: Question;
  /** In the order of the plan. */
  points: Point[];
  settled: number;
  planned: number;
}

/** Reports the findings when the plan is made, and again at each point. */
export async function runStudy<Question, Point>(
  plan: Plan<Question, Point>,
  question: Question,
  means: Means,
  report: (findings: Findings<Question, Point>) => void,
): Promise<void> {
  const tasks = await plan(question, means);
  const slots: (Point | null)[] = tasks.map(() => null);
  let settled = 0;
  const update = (): void => {
    if (means.signal.reason === DISCARD) return;
    report({ question, points: slots.filter((it) => it !== null), settled, planned: tasks.length });
  };
  update();
  await Promise.all(
    tasks.map(async (task, index) => {
      slots[index] = await task;
      settled++;
      update();
    }),
  );
}

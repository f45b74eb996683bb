// What a study needs to know about a problem, whatever its kind.
import type { Unit } from '../../ui/charts/format';
import type { Dataset } from '../../state/dataset';
import { solver } from '../../state/solver';
import type { ModelOutline } from '../../problem/model';
import type { Method, ModelProblem, PortfolioProblem, Problem } from '../../problem/problem';
import type { Evaluation } from '../../problem/result';
import { objectiveOf } from '../solve/wording';

export interface Subject<Kind extends Problem = Problem> {
  problem: Kind;
  dataset: Dataset;
  /** Of α, and of the losses or a model's shortfalls. */
  unit: Unit;
  /** The goal's value. Absent where it is the level m itself, which is drawn beside the VaR. */
  objective?: { name: string; unit: Unit };
  /** The largest α worth trying. */
  mostAlpha: number;
  /** What the global search is compared with on unseen scenarios. */
  rivals: Method[];
  /** For each solve, in seconds. */
  timeLimit: number;
}

export function portfolioSubject(
  problem: PortfolioProblem,
  dataset: Dataset,
  timeLimit: number,
): Subject<PortfolioProblem> {
  const { name, unit } = objectiveOf({ problem, dataset, method: 'auto' });
  const seeksVar = problem.goal.kind === 'least-var';
  const isProbability = problem.goal.kind === 'least-probability';
  return {
    problem,
    dataset,
    unit: dataset.unit,
    objective: seeksVar ? undefined : { name: isProbability ? 'Smoothed probability' : name, unit },
    // Near where m passes the least CVaR, which is as conservative as anyone need be.
    mostAlpha: 0.6 * dataset.summary.scale,
    rivals: seeksVar ? ['convex', 'cvar', 'equal-weight'] : ['convex', 'equal-weight'],
    timeLimit,
  };
}

export function modelSubject(
  problem: ModelProblem,
  dataset: Dataset,
  { scale }: ModelOutline,
  timeLimit: number,
): Subject<ModelProblem> {
  return {
    problem,
    dataset,
    unit: 'plain',
    objective: { name: 'Objective', unit: 'plain' },
    mostAlpha: scale,
    rivals: ['convex'],
    timeLimit,
  };
}

/** The same subject with other terms in its problem. */
export function varied<Kind extends Problem>(
  subject: Subject<Kind>,
  terms: Partial<Problem>,
): Subject<Kind> {
  return { ...subject, problem: { ...subject.problem, ...terms } };
}

export function seekingLeastVar(subject: Subject<PortfolioProblem>): Subject<PortfolioProblem> {
  return { ...varied(subject, { goal: { kind: 'least-var' } }), objective: undefined };
}

export interface Solved extends Evaluation {
  method: Method;
  /** False where the search ended early, so that a better point may exist. */
  proved: boolean;
  nodes: number;
}

export function unprovedLabel({ proved }: { proved: boolean }): string {
  return proved ? '' : ' (not proved)';
}

/** `null` when no feasible point was found. */
export async function solveSubject(
  { problem, timeLimit }: Subject,
  method: Method,
  signal: AbortSignal,
): Promise<Solved | null> {
  const { solution, status, nodes } = await solver.solve(
    problem,
    { method, timeLimit },
    { signal },
  );
  const proved = status === 'optimal' || status === 'evaluated';
  return solution && { ...solution, method, proved, nodes };
}

/** A point of a sweep, with the value of what is swept. */
export interface Swept extends Solved {
  at: number;
}

/** The ends, then ever finer, so that a curve shows its shape early. */
function coarseToFine(values: number[]): number[] {
  const fineness = (i: number): number => (i === 0 || i === values.length - 1 ? Infinity : i & -i);
  return [...values.keys()].sort((a, b) => fineness(b) - fineness(a) || 0).map((i) => values[i]!);
}

export function sweep(
  values: number[],
  subjectAt: (value: number) => Subject,
  methods: Method[],
  signal: AbortSignal,
): Promise<Swept | null>[] {
  return coarseToFine(values).flatMap((at) =>
    methods.map(async (method) => {
      const solved = await solveSubject(subjectAt(at), method, signal);
      return solved && { ...solved, at };
    }),
  );
}

/** One method's points, in rising order of what is swept. */
export function pointsOf<Point extends Swept>(points: Point[], method: Method): Point[] {
  return points.filter((point) => point.method === method).sort((a, b) => a.at - b.at);
}

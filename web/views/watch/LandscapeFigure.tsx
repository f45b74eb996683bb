import { useMemo } from 'preact/hooks';
import type { PortfolioProblem } from '../../problem/problem';
import { solver } from '../../runtime/browser';
import { Figure } from '../../ui/charts/Figure';
import { formatCount, type Unit } from '../../ui/charts/format';
import { curveChart } from './curve-chart';
import type { Moment } from './replay';
import type { Scene } from './scene';
import { cornersOf, feasibleSet } from './shapes';
import { triangleChart } from './triangle-chart';

/** Grid points times scenarios: little enough for the picture to follow a slider. */
const WORK = 8e6;

export async function surveyScene(problem: PortfolioProblem, unit: Unit): Promise<Scene> {
  const { scenarios, alpha, expectedReturns } = problem;
  const isCurve = scenarios.names.length === 2;
  const points = WORK / scenarios.count;
  const steps = Math.round(isCurve ? Math.min(800, points) : Math.min(160, Math.sqrt(2 * points)));
  const [landscape, unsmoothed, { meanReturns }] = await Promise.all([
    solver.call('landscape', problem, steps),
    isCurve && alpha > 0 ? solver.call('landscape', { ...problem, alpha: 0 }, steps) : null,
    solver.call('summariseAssets', scenarios),
  ]);
  const returns = (expectedReturns ?? meanReturns).map((it, j) =>
    isNaN(it) ? meanReturns[j]! : it,
  );
  return {
    names: scenarios.names,
    unit,
    heightName: alpha > 0 ? 'Level m' : 'VaR',
    landscape,
    unsmoothed,
    feasible: feasibleSet(cornersOf(landscape), problem, returns),
  };
}

function regionsNote(scene: Scene, moment: Moment | undefined): string {
  switch (moment?.tree[0]?.region.kind) {
    case 'box':
      return 'Settled boxes take their colour from the tree; cuts also trim a box before it is split.';
    case 'simplex':
      return scene.names.length === 2
        ? 'Each triangle is a simplex of weights and levels.'
        : 'A simplex also spans levels m, so these outlines are its shadows.';
    case 'scenario':
      return 'This search branches on scenarios, so it has no regions to draw.';
    case undefined:
      return '';
  }
}

export function LandscapeFigure({ scene, moment }: { scene?: Scene; moment?: Moment }) {
  const chartAt = useMemo(
    () => scene && (scene.names.length === 2 ? curveChart(scene) : triangleChart(scene)),
    [scene],
  );
  const chart = useMemo(() => chartAt?.(moment) ?? null, [chartAt, moment]);
  const count = scene?.landscape.minima.length ?? 0;
  return (
    <Figure title="Landscape" chart={chart}>
      {scene && (
        <>
          A survey found <span data-testid="minima">{formatCount(count)}</span> local{' '}
          {count === 1 ? 'minimum' : 'minima'}
          {count > 1 && '; the lowest is ringed. Raise α to smooth the others away'}.{' '}
          {regionsNote(scene, moment)}
        </>
      )}
    </Figure>
  );
}

import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { useStudy, type Study } from '../../state/study';
import { solveSubject, unprovedLabel, type Solved, type Studied } from '../../studies/sweeps';
import { Figure } from '../../ui/charts/Figure';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import { weightsChart } from '../../ui/charts/weights';

/** Solves the problem as the controls state it. */
export function useCurrent(subject: Studied): Study<Studied, Solved> {
  return useStudy(subject, (asked, means) => [solveSubject(asked, 'auto', means)]);
}

interface Props {
  current: Study<Studied, Solved>;
  /** The caption. */
  children: ComponentChildren;
}

export function CurrentWeights({ current: { findings }, children }: Props) {
  const chart = useMemo(() => {
    const best = findings?.points[0];
    if (!best) return null;
    const label = METHOD_NAMES.auto + unprovedLabel(best);
    return weightsChart(findings.question.variables, [
      { label, colour: methodColour('auto'), point: best.point },
    ]);
  }, [findings]);
  return (
    <Figure title="Weights" chart={chart}>
      {children}
    </Figure>
  );
}

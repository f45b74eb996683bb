import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { Figure } from '../../ui/charts/Figure';
import { METHOD_NAMES, methodColour } from '../../ui/charts/methods';
import { weightsChart } from '../../ui/charts/weights';
import { useStudy, type Study } from '../../state/study';
import { solveSubject, unprovedLabel, type Solved, type Subject } from './subject';

/** Solves the problem as the controls state it. */
export function useCurrent(subject: Subject): Study<Subject, Solved> {
  return useStudy(subject, (asked, signal) => [solveSubject(asked, 'auto', signal)]);
}

interface Props {
  current: Study<Subject, Solved>;
  /** The caption. */
  children: ComponentChildren;
}

export function CurrentWeights({ current: { findings }, children }: Props) {
  const chart = useMemo(() => {
    const best = findings?.points[0];
    if (!best) return null;
    const label = METHOD_NAMES.auto + unprovedLabel(best);
    const { names } = findings.question.problem.scenarios;
    return weightsChart(names, [{ label, colour: methodColour('auto'), point: best.point }]);
  }, [findings]);
  return (
    <Figure title="Weights" chart={chart}>
      {children}
    </Figure>
  );
}

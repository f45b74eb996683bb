// Plays a recorded search of any kind of problem.
import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { Figure } from '../../ui/charts/Figure';
import { formatAmount } from '../../ui/charts/format';
import type { SolveResult } from '../../problem/result';
import { boundsChart } from './bounds-chart';
import { narrate, type Terms } from './narration';
import { FATES } from './fates';
import { Player, usePlayback } from './Player';
import { frameAt, lastStep, replayOf, type Frame, type Replay } from './replay';
import { treeChart } from './tree-chart';
import { changeWatch, watch } from './watch-state';
import { TRACE_LIMIT } from './watched';

export interface Recording {
  result: SolveResult;
  terms: Terms;
}

interface Props {
  recording: Recording | undefined;
  /** Replaces the sentence while there is no recording of the present problem. */
  waiting: string | null;
  /** The picture of the regions at a step, where there is one. */
  picture?: (frame: Frame | undefined) => ComponentChildren;
}

function treeCaption({ tree, settled }: Frame, { trees }: Replay, { unit }: Terms): string {
  const latest = settled.at(-1) ?? tree[0];
  if (!latest) return 'No node was needed.';
  if (trees.length === 1) return 'Click a node to go there.';
  const target =
    latest.target === null ? '' : `, for the target ${formatAmount(latest.target, unit, 4)}`;
  return `Tree ${latest.tree + 1} of ${trees.length}${target}. Click a node to go there.`;
}

export function Stage({ recording, waiting, picture }: Props) {
  const replay = useMemo(() => recording && replayOf(recording.result), [recording]);
  const playback = usePlayback(replay ? lastStep(replay) : 1, watch.value.step, (step) => {
    if (replay) changeWatch({ step });
  });
  const { step } = playback;
  const [treeHeight, boundsHeight] = picture ? [180, 170] : [320, 320];

  const shown = useMemo(() => {
    if (!recording || !replay) return null;
    const { terms } = recording;
    const frame = frameAt(replay, step);
    return {
      frame,
      sentence: narrate(frame, replay, terms, replay.nodes.length >= TRACE_LIMIT),
      caption: treeCaption(frame, replay, terms),
      tree: treeChart(frame, replay, terms, treeHeight, playback.goTo),
      bounds: boundsChart(step, replay, terms, boundsHeight),
    };
  }, [replay, step, treeHeight]);

  const frame = waiting === null ? shown?.frame : undefined;
  const colour = frame?.node ? FATES[frame.node.outcome].colour : 'var(--rule)';
  return (
    <div class="stack">
      <div class="commentary">
        <Player playback={playback} />
        <p
          class="narration"
          data-testid="narration"
          aria-live={playback.isPlaying ? 'off' : 'polite'}
          style={{ borderColor: colour }}
        >
          {waiting ?? shown?.sentence}
        </p>
      </div>
      <div class={picture ? 'figures scene with-picture' : 'figures scene'}>
        {picture?.(frame)}
        <Figure title="Tree" chart={shown?.tree ?? null}>
          {shown?.caption}
        </Figure>
        <Figure title="Bounds" chart={shown?.bounds ?? null}>
          The optimum lies between the two lines.
        </Figure>
      </div>
    </div>
  );
}

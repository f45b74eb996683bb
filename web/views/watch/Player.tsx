import { useEffect, useState } from 'preact/hooks';
import { formatCount } from '../../ui/charts/format';
import { Select } from '../../ui/controls/fields';

const SPEEDS = [1, 4, 20, 100].map((value) => ({ value, label: `${value} a second` }));
const MOST_DRAWS_A_SECOND = 20;

export interface Playback {
  step: number;
  last: number;
  isPlaying: boolean;
  speed: number;
  /** Pauses at a step. */
  goTo(step: number): void;
  play(): void;
  setSpeed(speed: number): void;
}

/** `resting` is the step while paused. Only pauses are reported, so playing leaves links alone. */
export function usePlayback(last: number, resting: number, rest: (step: number) => void): Playback {
  const [moving, move] = useState<number | null>(null);
  const [speed, setSpeed] = useState(4);
  const step = Math.min(moving ?? resting, last);

  function goTo(target: number): void {
    move(null);
    rest(Math.max(0, Math.min(target, last)));
  }

  useEffect(() => {
    if (moving === null) return;
    const stride = Math.ceil(speed / MOST_DRAWS_A_SECOND);
    const next = moving + stride;
    const timer = setTimeout(
      () => (next < last ? move(next) : goTo(last)),
      (1000 * stride) / speed,
    );
    return () => clearTimeout(timer);
  }, [moving, speed, last]);

  const play = (): void => move(step < last ? step : 0);
  return { step, last, isPlaying: moving !== null, speed, goTo, play, setSpeed };
}

function Icon({ path }: { path: string }) {
  return (
    <svg width="12" height="12" aria-hidden="true">
      <path d={path} fill="currentColor" />
    </svg>
  );
}

export function Player({ playback }: { playback: Playback }) {
  const { step, last, isPlaying, speed, goTo } = playback;
  const nodes = formatCount(last - 1);
  const position =
    step === 0 ? 'Start' : step === last ? 'End' : `${formatCount(step)} of ${nodes}`;
  return (
    <div class="player" role="group" aria-label="Player">
      <button class="primary" onClick={isPlaying ? () => goTo(step) : playback.play}>
        <Icon path={isPlaying ? 'M2 1h3v10H2zM7 1h3v10H7z' : 'M2 1l9 5l-9 5z'} />
        {isPlaying ? 'Pause' : 'Play'}
      </button>
      <button aria-label="Previous node" title="Previous node" onClick={() => goTo(step - 1)}>
        <Icon path="M1 1h2v10H1zM11 1v10L4 6z" />
      </button>
      <button aria-label="Next node" title="Next node" onClick={() => goTo(step + 1)}>
        <Icon path="M9 1h2v10H9zM1 1v10l7-5z" />
      </button>
      <input
        type="range"
        aria-label="Node"
        aria-valuetext={position}
        min={0}
        max={last}
        value={step}
        style={{ '--filled': `${(100 * step) / last}%` }}
        onInput={(event) => goTo(event.currentTarget.valueAsNumber)}
      />
      <span class="position" data-testid="position">
        {position}
      </span>
      <Select name="Speed" nameHidden value={speed} options={SPEEDS} onChange={playback.setSpeed} />
    </div>
  );
}

import { effect } from '@preact/signals';
import { paced } from '../runtime/pace';

/** Between restarts while a slider is dragged, and between updates of a long search. */
export const REST_MS = 60;

/** Starts a view's search again and again, but only while the view follows its problem. */
export function restarter(search: { start(): void; stop(): void }) {
  let isFollowing = false;
  /** Stop may be pressed in the pause before a restart. */
  let stopWanted = false;
  const start = paced(REST_MS, () => {
    if (!isFollowing) return;
    search.start();
    if (stopWanted) search.stop();
  });
  return {
    restart(): void {
      stopWanted = false;
      start();
    },
    stop(): void {
      stopWanted = true;
      search.stop();
    },
    /** Runs the effects, and allows restarts, until the returned function is called. */
    follow(...effects: (() => void)[]): () => void {
      isFollowing = true;
      const ends = effects.map((run) => effect(run));
      return () => {
        isFollowing = false;
        for (const end of ends) end();
      };
    },
  };
}

// When work may run: after a pause, no more than so often, or so many at a time.
/** Even a pause of 0 lets the browser draw and take input. */
export function pause(ms = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Returns a function that asks for `work`. The first request starts it at once. Requests that come
 * while it runs, or in the `restMs` after it, are all met by one more run.
 */
export function paced(restMs: number, work: () => void | Promise<void>): () => void {
  let wanted = false;
  let busy = false;
  async function serve(): Promise<void> {
    busy = true;
    try {
      while (wanted) {
        wanted = false;
        await work();
        await pause(restMs);
      }
    } finally {
      busy = false;
    }
  }
  return () => {
    wanted = true;
    if (!busy) void serve();
  };
}

/** Runs tasks in the order given, a limited number at a time. */
export class Queue {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  get freePlaces(): number {
    return this.free;
  }

  /** A task whose signal aborts before its turn is never run: `skipped` answers for it. */
  async run<T>(
    task: () => Promise<T>,
    abort?: { signal: AbortSignal; skipped: () => T },
  ): Promise<T> {
    if (abort?.signal.aborted) return abort.skipped();
    if (this.free > 0) this.free--;
    else if (!(await this.turn(abort?.signal))) return abort!.skipped();
    try {
      return await task();
    } finally {
      const [next] = this.waiting;
      if (next) next();
      else this.free++;
    }
  }

  private turn(signal: AbortSignal | undefined): Promise<boolean> {
    return new Promise((resolve) => {
      const leave = (admitted: boolean): void => {
        this.waiting.delete(admit);
        signal?.removeEventListener('abort', giveUp);
        resolve(admitted);
      };
      const admit = (): void => leave(true);
      const giveUp = (): void => leave(false);
      this.waiting.add(admit);
      signal?.addEventListener('abort', giveUp);
    });
  }
}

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

// The one loop behind everything that follows the controls: solve, cancel, publish.
import { batch, effect, signal, untracked } from '@preact/signals';
import { asError } from '../problem/input-error';
import { paced } from './pace';
import { DISCARD } from './solver';

/** Between restarts while a slider is dragged, and between updates of a long search. */
export const REST_MS = 60;

export interface Task<Value> {
  /** Aborts when Stop is pressed, and with the reason `DISCARD` when the question is replaced. */
  signal: AbortSignal;
  /** Shows a value. Replaced work may still do so, since its successor waits for it to end. */
  publish(value: Value): void;
  /** Whether the user asked for the same question again. */
  isRepeat: boolean;
}

export type Work<Question, Value> = (question: Question, task: Task<Value>) => Promise<unknown>;
export type Phase = 'running' | 'done' | 'stopped' | 'failed';

interface Run<Question> {
  question: Question;
  controller: AbortController;
  isRepeat: boolean;
}

/**
 * Keeps an answer to the newest question. Runs go one at a time, so a late value never replaces a
 * newer one, a worker is reused, and questions that come and go meanwhile are passed over.
 */
export class Live<Question extends object, Value> {
  /** The newest value, which may be of an earlier question. */
  readonly shown = signal<Value | null>(null);
  /** It stays until there is a value in its place, so that nothing flickers under a slider. */
  readonly error = signal<Error | null>(null);
  readonly phase = signal<Phase>('done');
  private readonly wanted = signal<Run<Question> | null>(null);
  private started: Run<Question> | null = null;
  private ending: Promise<void> = Promise.resolve();

  /** Questions are the same while each of their `inputs` is. */
  constructor(
    private readonly work: Work<Question, Value>,
    private readonly inputs: (question: Question) => unknown[] = Object.values,
  ) {}

  get isRunning(): boolean {
    return this.phase.value === 'running';
  }

  isAbout(question: Question): boolean {
    const asked = this.wanted.value && this.inputs(this.wanted.value.question);
    return asked !== null && this.inputs(question).every((part, i) => part === asked[i]);
  }

  /** `null` gives up the question. */
  ask(question: Question | null): void {
    if (!question || !untracked(() => this.isAbout(question))) this.want(question, false);
  }

  /** Asks whatever `question` gives, until the returned function is called. A finished run stays. */
  follow(question: () => Question | null): () => void {
    const end = effect(() => this.ask(question()));
    return () => {
      end();
      if (this.isRunning) this.ask(null);
    };
  }

  readonly again = (): void => this.want(this.wanted.peek()?.question ?? null, true);

  /** The work ends with what it has. */
  readonly stop = (): void => this.wanted.peek()?.controller.abort();

  private want(question: Question | null, isRepeat: boolean): void {
    batch(() => {
      this.wanted.value = question && { question, controller: new AbortController(), isRepeat };
      this.phase.value = question ? 'running' : 'done';
      if (!question) this.error.value = null;
    });
    if (question) untracked(this.restart);
    else this.started?.controller.abort(DISCARD);
  }

  // The old run goes on until the new one may start, so that a drag shows answers on its way.
  private readonly restart = paced(REST_MS, async () => {
    if (this.started === this.wanted.peek()) return;
    this.started?.controller.abort(DISCARD);
    await this.ending;
    const run = this.wanted.peek();
    if (run) this.ending = this.carryOut((this.started = run));
  });

  private async carryOut(run: Run<Question>): Promise<void> {
    const { question, controller, isRepeat } = run;
    let isOver = false;
    const publish = (value: Value): void => {
      if (isOver) return;
      batch(() => {
        this.shown.value = value;
        this.error.value = null;
      });
    };
    let error: Error | null = null;
    try {
      await this.work(question, { signal: controller.signal, publish, isRepeat });
    } catch (thrown) {
      error = asError(thrown);
    }
    isOver = true;
    if (error) controller.abort(DISCARD);
    if (run !== this.wanted.peek()) return;
    batch(() => {
      this.error.value = error;
      this.phase.value = error ? 'failed' : controller.signal.aborted ? 'stopped' : 'done';
    });
  }
}

// What each student has done in this browser.
import { signal } from '@preact/signals';
import * as v from 'valibot';
import { keep, recall } from '../storage/database';

const STORAGE_KEY = 'lessons/progress';

const StepsSchema = v.object({
  prediction: v.optional(v.number()),
  tries: v.optional(v.number()),
  /** The reply that was marked right. */
  reply: v.optional(v.union([v.number(), v.array(v.number())])),
});

const ProgressSchema = v.object({
  /** The number that was last typed here. */
  student: v.string(),
  lessons: v.record(v.string(), StepsSchema),
});

export type Steps = v.InferOutput<typeof StepsSchema>;
type Progress = v.InferOutput<typeof ProgressSchema>;

export const progress = signal<Progress>({ student: '', lessons: {} });
/** False once the browser has refused to store progress, which then lasts until a reload. */
export const isProgressKept = signal(true);

export async function recallProgress(): Promise<void> {
  if (!isProgressKept.peek()) return;
  progress.value = (await recall(STORAGE_KEY, ProgressSchema)) ?? progress.peek();
}

let saved = Promise.resolve();

/** The change is made again to what is stored, which another tab may have added to. */
export function changeProgress(change: (before: Progress) => Progress): void {
  progress.value = change(progress.peek());
  saved = saved.then(async () => {
    const stored = await recall(STORAGE_KEY, ProgressSchema);
    const fault = await keep(STORAGE_KEY, stored ? change(stored) : progress.peek());
    if (fault) isProgressKept.value = false;
  });
}

export function recordSteps(key: string, steps: Steps): void {
  changeProgress((before) => ({ ...before, lessons: { ...before.lessons, [key]: steps } }));
}

// How a lecturer frames a view for a class.
import * as v from 'valibot';

/** `view` stands for each view's own controls, such as the choice of method. */
const CONTROLS = ['data', 'goal', 'beta', 'alpha', 'limits', 'view'] as const;
export type Control = (typeof CONTROLS)[number];

export const LONGEST_TITLE = 200;
export const LONGEST_TASK = 4_000;

export const PresentationSchema = v.strictObject({
  title: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_TITLE))),
  task: v.optional(v.pipe(v.string(), v.maxLength(LONGEST_TASK))),
  /** A control that is not listed is free. */
  controls: v.optional(v.record(v.picklist(CONTROLS), v.picklist(['locked', 'hidden']))),
  /** Leaves out the navigation. */
  oneView: v.optional(v.boolean()),
  /** Leaves out the site's header and footer, for an iframe. */
  embedded: v.optional(v.boolean()),
});

export type Presentation = v.InferOutput<typeof PresentationSchema>;

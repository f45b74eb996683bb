import { ChoiceError } from './choice-error';
import type { ChoiceName, ImportChoices } from './choices';
import type { ChoiceOption, Preview } from './imported';
import { Allowance } from './limits';

export const PREVIEW_ROWS = 8;

const CAPTIONS = {
  kind: 'The numbers are',
  percent: 'Unit',
  logReturns: 'Returns',
  table: 'Table',
  priceColumn: 'Price column',
  dateOrder: 'Date order',
  decimal: 'Decimal mark',
  separator: 'Separator',
  encoding: 'Encoding',
  header: 'First row',
  rowLabels: 'First column',
  repeatedDates: 'Repeated dates',
} satisfies Partial<Record<ChoiceName, string>>;

export function optionsFrom(labels: Record<string, string>): ChoiceOption[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** One import in progress: what the user chose, and what each step wants the user to know. */
export class Reading {
  readonly allowance = new Allowance();
  readonly notes = new Set<string>();
  readonly preview: Preview = { columns: [], rows: [], guesses: [], assets: [], span: null };

  constructor(readonly choices: ImportChoices) {}

  note(text: string): void {
    this.notes.add(text);
  }

  /** Shows a decision in the preview. A choice holds for all files, so the first one stands. */
  decide(choice: keyof typeof CAPTIONS, value: string | boolean, options: ChoiceOption[]): void {
    if (this.preview.guesses.some((guess) => guess.choice === choice)) return;
    this.preview.guesses.push({ choice, label: CAPTIONS[choice], value, options });
  }

  question(message: string, choice: ChoiceName, options: ChoiceOption[]): ChoiceError {
    return new ChoiceError(message, choice, options, this.preview);
  }
}

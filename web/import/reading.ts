import type { ChoiceName, ImportChoices, Rules } from './choices';
import { ChoiceError, type ChoiceOption, type Preview } from './imported';
import { Allowance } from './limits';
import type { Warning } from './warning';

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
  newestFirst: 'Order of the rows',
  localMidnights: 'Late times of day',
} satisfies Partial<Record<ChoiceName, string>>;

export function optionsFrom(labels: Record<string, string>): ChoiceOption[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }));
}

/** One import in progress: what the user chose, and what each step wants the user to know. */
export class Reading {
  readonly allowance = new Allowance();
  readonly notes = new Set<string>();
  readonly preview: Preview = { columns: [], rows: [], guesses: [], assets: [], span: null };

  readonly warnings: Warning[] = [];
  readonly guesses: ImportChoices[] = [];
  /** The user's, and those pinned for the file in hand. */
  choices: ImportChoices;
  /** The guesses of the file in hand, or of all once they are joined. */
  private inHand: ImportChoices[] = [];

  constructor(
    private readonly chosen: ImportChoices,
    readonly rules: Rules,
    private readonly pinned: ImportChoices[],
  ) {
    this.choices = chosen;
  }

  startFile(): void {
    this.choices = { ...this.pinned[this.guesses.length], ...this.chosen };
    this.inHand = [{}];
    this.guesses.push(...this.inHand);
  }

  endFiles(): void {
    this.inHand = this.guesses;
  }

  warn(
    kind: Warning['kind'],
    message: string,
    asset: string | null = null,
    date: string | null = null,
  ): void {
    this.warnings.push({ kind, message, asset, date });
  }

  note(text: string): void {
    this.notes.add(text);
  }

  /** Shows a decision in the preview. A choice holds for all files, so the first one stands. */
  decide(choice: keyof typeof CAPTIONS, value: string | boolean, options: ChoiceOption[]): void {
    if (this.chosen[choice] === undefined) {
      for (const guesses of this.inHand) Object.assign(guesses, { [choice]: value, ...guesses });
    }
    if (this.preview.guesses.some((guess) => guess.choice === choice)) return;
    this.preview.guesses.push({ choice, label: CAPTIONS[choice], value, options });
  }

  question(message: string, choice: ChoiceName, options: ChoiceOption[]): ChoiceError {
    return new ChoiceError(message, choice, options, this.preview);
  }
}

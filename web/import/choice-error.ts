import { InputError } from '../problem/input-error';
import type { ChoiceName } from './choices';
import type { ChoiceOption, Preview } from './imported';

/** The files are ambiguous, or cannot be used as they are, and setting one choice cures it. */
export class ChoiceError extends InputError {
  constructor(
    message: string,
    readonly choice: ChoiceName,
    /** May be empty where the answer is free, as for a list of assets. */
    readonly options: ChoiceOption[],
    /** As much as was known when reading stopped. */
    public preview: Preview = { columns: [], rows: [], guesses: [], assets: [], span: null },
  ) {
    super(message);
  }
}

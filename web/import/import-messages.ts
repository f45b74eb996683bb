import type { ChoiceName, ImportChoices } from './choices';
import type { ChoiceOption, Imported, InputFile, Preview, StoredReading } from './imported';

export interface ImportRequest {
  files: InputFile[];
  choices: ImportChoices;
  stored?: StoredReading;
}

/** Errors lose their class on the way out of a worker, so they travel as records. */
export type ImportReply =
  | { type: 'imported'; imported: Imported }
  | {
      type: 'question';
      message: string;
      choice: ChoiceName;
      options: ChoiceOption[];
      preview: Preview;
    }
  | { type: 'refused' | 'failed'; message: string };

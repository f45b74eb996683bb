import { useRef } from 'preact/hooks';
import type { ImportChoices } from '../../import/choices';
import { ChoiceError, type DateSpan, type Preview } from '../../import/imported';
import { readAgain, type Source, type TableSource } from '../../state/state';
import { attempt, dataset, model, open, source } from '../../state/store';
import { DataTable } from '../../ui/charts/DataTable';
import { FileButton, Select } from '../../ui/controls/fields';
import { AssetPicker } from './AssetPicker';
import { sourceTitle } from './DataControls';
import { upload } from './own-data';

const MOST_COLUMNS = 40;

interface Subject {
  table: TableSource;
  preview: Preview;
  notes: string[];
  reopen: (source: Source) => unknown;
}

/** The table that a question is about, or else the one on screen. */
function currentSubject(): Subject | null {
  const pending = attempt.value;
  if (pending?.error instanceof ChoiceError && pending.source.kind !== 'generator') {
    const { preview } = pending.error;
    return { table: pending.source, preview, notes: [], reopen: pending.retry };
  }
  const [table, imported] = [source.value, dataset.value?.imported];
  if (!imported || table.kind === 'generator') return null;
  return { table, ...imported, reopen: (other) => open({ source: other }) };
}

/** While a change is being read the form stays as it is, but for that change, so more can follow. */
function useSubject(): Subject | null {
  const last = useRef<Subject | null>(null);
  const pending = attempt.value;
  if (last.current && pending?.error === null && pending.source.kind !== 'generator') {
    return { ...last.current, table: pending.source, reopen: pending.retry };
  }
  return (last.current = currentSubject());
}

interface DatesProps {
  span: DateSpan;
  choices: ImportChoices;
  choose: (part: ImportChoices) => void;
}

function Dates({ span, choices, choose }: DatesProps) {
  return (['from', 'to'] as const).map((end) => {
    const shown = choices[end] ?? span[end];
    const commit = ({ value }: HTMLInputElement): void => {
      if (value !== shown) choose({ [end]: value === '' ? undefined : value });
    };
    return (
      <label key={end + shown} class="field">
        {end === 'from' ? 'First date' : 'Last date'}
        {/* A date input reports a change at each typed digit, so it is read when it is left. */}
        <input
          type="date"
          defaultValue={shown}
          min={span.from}
          max={span.to}
          onBlur={({ currentTarget }) => commit(currentTarget)}
          onKeyDown={({ key, currentTarget }) => key === 'Enter' && commit(currentTarget)}
        />
      </label>
    );
  });
}

/** An asset with a short history costs all the others their dates, so it is pointed out. */
function shorterSpan(own: DateSpan | null, whole: DateSpan | null): string {
  if (!own || !whole) return '';
  return [own.from > whole.from && `from ${own.from}`, own.to < whole.to && `to ${own.to}`]
    .filter(Boolean)
    .join(' ');
}

export function ImportPreview() {
  const subject = useSubject();
  if (!subject) return <p class="hint">These scenarios were not read from a table.</p>;
  const { table, preview, notes, reopen } = subject;
  const { choices } = table;
  const choose = (part: ImportChoices) => reopen(readAgain(table, part));
  const names = preview.assets.map(({ name }) => name);
  async function add(chosen: File[]): Promise<void> {
    const more = await upload(chosen);
    if (!more || table.kind !== 'files') return;
    const files = [...table.files, ...more];
    reopen(readAgain({ ...table, files }, { assets: undefined }));
  }
  return (
    <>
      <div class="row">
        <strong>{sourceTitle(table)}</strong>
        {table.kind === 'files' && <FileButton onFiles={add}>Join more files by date</FileButton>}
      </div>
      {preview.rows.length > 0 && (
        <DataTable
          label="The first rows, as they were understood"
          columns={preview.columns.slice(0, MOST_COLUMNS).map((name) => name || 'Row')}
          rows={preview.rows.map((row) => row.slice(0, MOST_COLUMNS).map((cell) => cell || '–'))}
        />
      )}
      {notes.length > 0 && <p class="hint">{notes.join(' ')}</p>}
      <div class="fields">
        {preview.guesses.map(({ choice, label, value, options }) => (
          <Select
            key={choice}
            name={label}
            value={options.find((it) => it.value === choices[choice])?.value ?? value}
            options={options}
            // Another table has other assets and dates.
            onChange={(chosen) =>
              choose({
                ...(choice === 'table' && { assets: undefined, from: undefined, to: undefined }),
                [choice]: chosen,
              })
            }
          />
        ))}
        {preview.span && <Dates span={preview.span} choices={choices} choose={choose} />}
      </div>
      {names.length > 1 && (
        <AssetPicker
          legend={model.value ? 'Columns' : 'Assets'}
          names={names}
          chosen={choices.assets ?? names.filter((_, at) => !preview.assets[at]?.aside)}
          details={preview.assets.map(({ span }) => shorterSpan(span, preview.span))}
          onChange={(assets) => choose({ assets })}
        />
      )}
    </>
  );
}

import { useId, useRef } from 'preact/hooks';
import { betaOf, type ModelError } from '../../problem/model';
import { modelCheck, modelText } from '../../state/subject';
import { changeSettings, isFree } from '../../state/store';
import { useDraft } from '../../ui/controls/fields';

const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);

/** The line before, within and after an error. Columns count code points. */
function cut(line: string, { column, length }: ModelError): [string, string, string] {
  const characters = Array.from(line);
  const part = (from: number, to?: number): string => characters.slice(from, to).join('');
  return [part(0, column - 1), part(column - 1, column - 1 + length), part(column - 1 + length)];
}

function MarkedLine({ line, error }: { line: string; error: ModelError | undefined }) {
  if (!error) return <div>{line}</div>;
  const [before, marked, after] = cut(line, error);
  return (
    <div class="faulty">
      {before}
      <mark>{marked || ' '}</mark>
      {after}
    </div>
  );
}

function select(area: HTMLTextAreaElement, error: ModelError): void {
  const lines = linesOf(area.value);
  const [before, marked] = cut(lines[error.line - 1] ?? '', error);
  const start = [...lines.slice(0, error.line - 1), before].join('\n').length;
  area.focus();
  area.setSelectionRange(start, start + marked.length);
}

function commit(text: string): void {
  const beta = isFree('beta') ? betaOf(text) : undefined;
  changeSettings({ model: { text }, ...(beta !== undefined && { beta }) });
}

/** A plain text area, over a copy of its text that carries the line numbers and the marks. */
export function ModelEditor() {
  const id = useId();
  const draft = useDraft(modelText.value ?? '', commit);
  const area = useRef<HTMLTextAreaElement>(null);
  const check = modelCheck.value;
  const errors = check?.errors ?? [];
  const checked = linesOf(check?.text ?? '');
  return (
    <div class="field">
      <label for={id} class="visually-hidden">
        Model
      </label>
      <div class="code">
        <div class="code-lines" aria-hidden="true">
          {linesOf(draft.value).map((line, i) => (
            <MarkedLine
              key={i}
              line={line}
              error={line === checked[i] ? errors.find((error) => error.line === i + 1) : undefined}
            />
          ))}
        </div>
        <textarea
          id={id}
          ref={area}
          {...draft}
          readOnly={!isFree('limits') || !isFree('goal')}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          aria-invalid={errors.length > 0}
          aria-describedby={`${id}-errors`}
        />
      </div>
      <div id={`${id}-errors`} class="model-errors" aria-live="polite">
        {errors.map((error, i) => (
          <p key={i}>
            <button class="quiet" onClick={() => area.current && select(area.current, error)}>
              Line {error.line}, column {error.column}
            </button>{' '}
            {error.message}
          </p>
        ))}
      </div>
    </div>
  );
}

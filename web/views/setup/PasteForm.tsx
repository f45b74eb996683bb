import { useRef } from 'preact/hooks';
import { openText } from './own-data';

/** A text area takes seconds to lay out more than this, so a longer table is read at once. */
const LONGEST_SHOWN = 100_000;

export function PasteForm() {
  const area = useRef<HTMLTextAreaElement>(null);
  return (
    <>
      <label class="field">
        Copy cells from a spreadsheet, with a row of names on top, and paste them here.
        <textarea
          ref={area}
          rows={8}
          wrap="off"
          spellcheck={false}
          placeholder={'Date\tBonds\tShares\n2024-01-02\t101.2\t54.10\n2024-01-03\t101.4\t53.25'}
          onPaste={(event) => {
            const text = event.clipboardData?.getData('text/plain') ?? '';
            if (text.length <= LONGEST_SHOWN) return;
            event.preventDefault();
            void openText(text);
          }}
        />
      </label>
      <div class="row">
        <button class="primary" onClick={() => openText(area.current?.value ?? '')}>
          Read the table
        </button>
      </div>
    </>
  );
}

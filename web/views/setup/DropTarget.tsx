import { useEffect, useState } from 'preact/hooks';
import { model } from '../../state/store';
import { openFiles, openText } from './own-data';

const holdsFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

function openPasted({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || (target instanceof Element && target.closest('input, textarea'))) return;
  // A spreadsheet also offers a picture of its cells, as a file. The text comes first.
  const text = clipboardData.getData('text/plain');
  if (text.trim().includes('\n')) void openText(text);
  else void openFiles([...clipboardData.files]);
}

/** Takes files that are dropped, and tables that are pasted, anywhere on the page. */
export function DropTarget() {
  // Entering a child comes before leaving its parent, so the count is 0 only outside the window.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const mounted = new AbortController();
    const { signal } = mounted;
    const on = (
      type: `drag${'enter' | 'leave' | 'over'}` | 'drop',
      act?: (files: File[]) => void,
    ) =>
      addEventListener(
        type,
        (event) => {
          if (!holdsFiles(event)) return;
          event.preventDefault();
          act?.([...(event.dataTransfer?.files ?? [])]);
        },
        { signal },
      );
    on('dragenter', () => setDepth((count) => count + 1));
    on('dragleave', () => setDepth((count) => Math.max(0, count - 1)));
    on('dragover');
    on('drop', (files) => {
      setDepth(0);
      void openFiles(files);
    });
    document.addEventListener('paste', openPasted, { signal });
    return () => mounted.abort();
  }, []);
  const wanted = model.value ? 'a table of scenarios' : 'prices, returns or losses';
  return depth > 0 ? <p class="drop-target">Drop {wanted} here</p> : null;
}

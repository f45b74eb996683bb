import { filesOf } from '../../state/state';
import { source } from '../../state/store';
import { unstored } from '../../storage/uploads';
import { saveSessionFile } from './session-files';

const CAUSES = {
  full: 'This browser’s storage is full',
  forbidden: 'This browser does not let Tailbound store anything',
};

export function StorageNotice() {
  const faults = filesOf(source.value).map(({ id }) => unstored.value.get(id));
  const fault = faults.find(Boolean);
  if (!fault) return null;
  return (
    <div class="notice row storage-notice" role="status">
      <p>{CAUSES[fault]}. Your data is still open, but a reload may lose it.</p>
      <button onClick={saveSessionFile}>Save a session file</button>
    </div>
  );
}

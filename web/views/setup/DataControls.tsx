import type { Dataset } from '../../state/dataset';
import { example, EXAMPLES } from '../../state/examples';
import { ownWork } from '../../state/own-work';
import type { Source } from '../../state/state';
import { attempt, dataset, open, source } from '../../state/store';
import { formatCount } from '../../ui/charts/format';
import { FileButton, Select } from '../../ui/controls/fields';
import { editor, EditorButton } from './Editor';
import { openFiles } from './own-data';

export function sourceTitle(of: Source): string {
  if (of.kind === 'files') return of.files.map(({ name }) => name).join(', ');
  if (of.kind === 'generator') return 'Your generated scenarios';
  return EXAMPLES.find(({ id }) => id === of.id)?.title ?? of.id;
}

const keyOf = (of: Source): string => (of.kind === 'example' ? of.id : `own ${of.kind}`);

function facts({ scenarios, imported, generator }: Dataset, from: Source): string {
  const size = `${formatCount(scenarios.names.length, 'asset')}, ${formatCount(scenarios.count, 'scenario')}`;
  if (generator) return `${size}, seed ${generator.seed}.`;
  const drawn = from.kind !== 'generator' && from.bootstrap;
  return `${size}, ${drawn ? 'drawn at random ' : ''}from ${imported?.kind}.`;
}

export function DataButtons() {
  return (
    <div class="row">
      <FileButton primary onFiles={openFiles}>
        Open files
      </FileButton>
      <EditorButton opens="paste">Paste</EditorButton>
      <EditorButton opens="generator">Generate</EditorButton>
      {dataset.value?.imported && <EditorButton opens="preview">Review what was read</EditorButton>}
    </div>
  );
}

export function DataControls() {
  const [shown, data, pending] = [source.value, dataset.value, attempt.value];
  const own = [ownWork.value.files, ownWork.value.generator].filter((it) => it !== undefined);
  const offered = [...own, ...EXAMPLES.map(({ id }) => example(id))];
  const story =
    EXAMPLES.find(({ id }) => id === keyOf(shown))?.story ?? data?.imported?.notes.join(' ');
  const isLoading = pending?.error === null;
  return (
    <section class="stack">
      <h2>Scenarios</h2>
      <Select
        name="Data"
        nameHidden
        value={keyOf(isLoading && pending.source.kind === 'example' ? pending.source : shown)}
        options={offered.map((it) => ({ value: keyOf(it.source), label: sourceTitle(it.source) }))}
        onChange={(key) => {
          editor.value = null;
          void open(offered.find((it) => keyOf(it.source) === key)!);
        }}
      />
      <p class="hint reading-notes" data-testid="data" role="status">
        {isLoading || !data ? 'Reading…' : facts(data, shown)} {story}
      </p>
      <DataButtons />
    </section>
  );
}

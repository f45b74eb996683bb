import { DataTable } from '../../ui/charts/DataTable';
import { formatNumber } from '../../ui/charts/format';
import { METHOD_NAMES } from '../../ui/charts/methods';
import { modelOutline } from '../../state/model';
import { pictured } from '../../studies/comparison';

/** A model's variables have units of their own, so they share no axis. */
export function VariableTable() {
  const variables = modelOutline.value?.variables;
  const solved = pictured.value?.solved.filter(({ problem }) => problem.kind === 'model');
  return (
    <section class="stack">
      <h2>Variables</h2>
      {variables && solved && (
        <DataTable
          label="Variables of each method"
          columns={['Method', ...variables]}
          rows={solved.map(({ method, result }) => [
            METHOD_NAMES[method],
            ...result.solution.point.map((value) => formatNumber(value, 4)),
          ])}
        />
      )}
    </section>
  );
}

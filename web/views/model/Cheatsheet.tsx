import { DataTable } from '../../ui/charts/DataTable';

const ENTRIES = [
  ['minimize …, maximize …', 'The objective comes first.'],
  ['subject to', 'The lines below always hold. A line such as 0 <= a, b <= 1 limits variables.'],
  ['with probability 0.9', 'The lines below hold together, with at least this probability.'],
  ['demand, "rain (mm)"', 'A column of the table is random. Any other name is a decision.'],
  ['+ - * / ^2 <= >= =', 'A line that ends in one of these runs on. # starts a comment.'],
  ['abs(a), max(a, b), norm(a, b)', 'Convex: minimise them, or put them on the smaller side.'],
  ['min(a, b)', 'Concave: maximise it, or put it on the larger side.'],
  ['mean(…), variance(…)', 'Over the scenarios, for use outside the chance constraint.'],
  ['quantile(demand, 0.9)', 'A number, for a guarantee that stands by itself.'],
];

export function Cheatsheet() {
  return (
    <details class="cheatsheet">
      <summary>The language in brief</summary>
      <DataTable
        label="The model language"
        columns={['Write', 'Meaning']}
        rows={ENTRIES.map(([form, meaning]) => [<code key="form">{form}</code>, meaning])}
      />
    </details>
  );
}

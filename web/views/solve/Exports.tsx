import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { asError } from '../../problem/input-error';
import type { Answer } from '../../state/portfolio-answer';
import { download } from '../../ui/sandbox';
import { Fault } from '../../ui/controls/notices';
import { optionsOf } from '../../ui/controls/fields';
import type { ExportName } from './export-files';

const EXPORTS = optionsOf<ExportName>({
  'weights.csv': 'Weights (CSV)',
  'losses.csv': 'Losses by scenario (CSV)',
  'result.json': 'Result (JSON)',
  'problem.lp': 'Mixed-integer program (LP)',
});

export function Exports({ answer, children }: { answer: Answer; children: ComponentChildren }) {
  const [fault, setFault] = useState<string | null>(null);
  const { best, problem } = answer;
  async function save(name: ExportName): Promise<void> {
    setFault(null);
    try {
      const { exportFile } = await import('./export-files');
      download(`tailbound-${name}`, ...(await exportFile(name, answer)));
    } catch (error) {
      setFault(asError(error).message);
    }
  }
  return (
    <section class="stack screen-only">
      <h2>Download</h2>
      <div class="row">
        {children}
        {EXPORTS.map(({ value, label }) => (
          <button key={value} onClick={() => save(value)}>
            {label}
          </button>
        ))}
      </div>
      {!problem.scenarios.probabilities && (
        <p class="hint">
          To check the VaR in a spreadsheet, open the losses and enter{' '}
          <code>=LARGE(B:B, {best.evaluation.varRank})</code>.
        </p>
      )}
      {fault !== null && <Fault title="The file could not be made." message={fault} />}
    </section>
  );
}

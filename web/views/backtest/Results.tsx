// What the finished backtests show: charts, figures and notes.
import { useMemo } from 'preact/hooks';
import { backtestsCsv } from '../../storage/export/tables';
import { DataTable } from '../../ui/charts/DataTable';
import { Dotted, Figure } from '../../ui/charts/Figure';
import { NoteList } from '../../ui/controls/notices';
import { download } from '../../ui/sandbox';
import { breachChart, wealthChart, weightHistoryChart } from './charts';
import { figureRows } from './figures';
import type { Asked, Ended } from './runs';

const TESTS = {
  'Kupiec’s test':
    'asks whether the breach rate could be the promised one. A level has “held” where its p-value is 0.05 or more.',
  'Christoffersen’s test':
    'asks whether breaches come independently. A p-value below 0.05 says that one changes the chance of the next, as in a crisis.',
  'The Basel zone':
    'is green, yellow or red as the count of breaches grows less likely under the promise. It was made for 250 days at 99%.',
  'Later VaR and CVaR': 'are those of the tested losses, before costs. Lower is safer.',
};

export function Charts({ asked, runs }: { asked: Asked; runs: Ended[] }) {
  const charts = useMemo(() => {
    if (runs.length === 0) return null;
    const fitted = runs.filter(({ strategy }) => strategy.method !== 'equal-weight');
    return {
      breaches: breachChart(asked, runs),
      growth: wealthChart(asked, runs, 'growth'),
      drawdown: wealthChart(asked, runs, 'drawdown'),
      weights: fitted.length > 0 ? weightHistoryChart(asked, fitted) : null,
    };
  }, [asked, runs.map(({ label }) => label).join()]);
  return (
    <>
      <Figure title="Losses and breaches" chart={charts?.breaches ?? null}>
        Each level was fitted on the window before it, and never saw these losses. Gains are left
        off.
      </Figure>
      {asked.fraction && (
        <div class="figures">
          <Figure title="Growth" chart={charts?.growth ?? null}>
            After costs. The level is about the fitted weights, so the portfolio is reset to them
            every period, and those trades are paid for too.
          </Figure>
          <Figure title="Drawdown" chart={charts?.drawdown ?? null}>
            The fall from the highest value so far, after costs.
          </Figure>
        </div>
      )}
      <Figure title="Weights over time" chart={charts?.weights ?? null}>
        The weights of each fit. The portfolio is reset to them every period, until the next fit.
        Short positions lie below zero. The table also has each fit’s α and level.
      </Figure>
    </>
  );
}

export function Figures({ asked, runs }: { asked: Asked; runs: Ended[] }) {
  const records = runs.map(({ label, backtest }) => ({ name: label, record: backtest.record }));
  const save = (): void => download('tailbound-backtest.csv', backtestsCsv(records));
  return (
    <section class="stack">
      <header class="row spread">
        <h2>Tests and figures</h2>
        <button onClick={save}>Download the table (CSV)</button>
      </header>
      <div class="whole-table">
        <DataTable
          label="Figures of each strategy"
          columns={[
            'Figure',
            ...runs.map(({ label, colour }) => <Dotted colour={colour}>{label}</Dotted>),
          ]}
          rows={figureRows(runs, asked.dataset.unit)}
        />
      </div>
      <div class="hint glossary">
        {Object.entries(TESTS).map(([name, meaning]) => (
          <p key={name}>
            <strong>{name}</strong> {meaning}
          </p>
        ))}
      </div>
    </section>
  );
}

/** Each message once, after the names of its strategies unless all have it. */
export function gathered(messages: [label: string, messages: string[]][]): string[] {
  return [...new Set(messages.flatMap(([, own]) => own))].map((message) => {
    const labels = messages.filter(([, own]) => own.includes(message)).map(([label]) => label);
    return labels.length === messages.length ? message : `${labels.join(', ')}: ${message}`;
  });
}

export function Remarks({ notes }: { notes: string[] }) {
  if (notes.length === 0) return null;
  return (
    <div class="notice" data-testid="backtest-notes">
      <NoteList notes={notes} />
    </div>
  );
}

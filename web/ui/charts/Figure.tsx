import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Chart } from './chart';
import { DataTable } from './DataTable';
import { download } from './download';
import { Drawing } from './Drawing';
import { Legend } from './Legend';

interface Props {
  title: string;
  /** `null` while there is nothing to draw. A new object redraws, so keep it with `useMemo`. */
  chart: Chart | null;
  /** The caption. */
  children: ComponentChildren;
}

async function save(title: string, chart: Chart, format: 'SVG' | 'PNG'): Promise<void> {
  const { chartAsPng, chartAsSvg } = await import('./image');
  const content =
    format === 'PNG'
      ? await chartAsPng(title, chart)
      : new Blob([chartAsSvg(title, chart)], { type: 'image/svg+xml' });
  const words = title.match(/[\p{L}\d]+/gu) ?? ['chart'];
  download(`${words.join('-')}.${format}`.toLowerCase(), content);
}

/** A chart with its title, legend, caption, table and downloads. */
export function Figure({ title, chart, children }: Props) {
  const [tableShown, showTable] = useState(false);
  return (
    <figure class="figure" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <button
          class="quiet"
          aria-label={`Table: ${title}`}
          aria-expanded={tableShown}
          disabled={!chart}
          onClick={() => {
            showTable(!tableShown);
          }}
        >
          Table
        </button>
        {(['SVG', 'PNG'] as const).map((format) => (
          <button
            key={format}
            class="quiet"
            aria-label={`Download ${format}: ${title}`}
            disabled={!chart}
            onClick={() => void (chart && save(title, chart, format))}
          >
            {format}
          </button>
        ))}
      </header>
      <Legend entries={chart?.legend ?? []} />
      <Drawing chart={chart} />
      {tableShown && chart && <DataTable label={`${title}, as a table`} {...chart.table()} />}
      <figcaption class="hint">{children}</figcaption>
    </figure>
  );
}

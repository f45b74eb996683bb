// A chart as a file that stands alone: with its title and legend, in plain light colours.
import { render } from 'preact';
import { drawChart, type Chart } from './chart';
import { Swatch } from './Figure';

const WIDTH = 720;
const MARGIN = 24;
const LINE = 20;
const LEGEND_COLUMNS = 3;
const PNG_SCALE = 2;

function Sheet({ title, chart }: { title: string; chart: Chart }) {
  const top = MARGIN + LINE * (1.5 + Math.ceil(chart.legend.length / LEGEND_COLUMNS));
  const [width, height] = [WIDTH + 2 * MARGIN, top + chart.height + MARGIN];
  return (
    <svg
      width={width}
      height={height}
      viewBox={[0, 0, width, height].join(' ')}
      font-family="Inter, Helvetica, Arial, sans-serif"
    >
      <title>{chart.description}</title>
      <rect width={width} height={height} fill="white" />
      <text x={MARGIN} y={MARGIN + 12} font-size="15" font-weight="600" fill="var(--ink)">
        {title}
      </text>
      {chart.legend.map(({ label, colour, shape }, index) => {
        const x = MARGIN + ((index % LEGEND_COLUMNS) * WIDTH) / LEGEND_COLUMNS;
        const y = MARGIN + LINE * (1.3 + Math.floor(index / LEGEND_COLUMNS));
        return (
          <g key={label} transform={`translate(${[x, y].join()})`}>
            <Swatch colour={colour} shape={shape} />
            <text x="20" y="9" font-size="12" fill="var(--muted)">
              {label}
            </text>
          </g>
        );
      })}
      <g class="drawing" transform={`translate(${[MARGIN, top].join()})`} />
    </svg>
  );
}

/** Other programs know neither the page's variables nor its style sheet. */
function resolveColours(svg: Element): void {
  for (const part of svg.querySelectorAll('[fill], [stroke]')) {
    for (const paint of ['fill', 'stroke'] as const) {
      if (part.hasAttribute(paint)) part.setAttribute(paint, getComputedStyle(part)[paint]);
    }
  }
}

export function chartAsSvg(title: string, chart: Chart): string {
  const stage = document.body.appendChild(document.createElement('div'));
  stage.className = 'chart light offstage';
  try {
    render(<Sheet title={title} chart={chart} />, stage);
    const drawing = drawChart(chart, WIDTH);
    drawing.removeAttribute('font-family');
    drawing.setAttribute('overflow', 'visible');
    stage.querySelector('.drawing')?.append(drawing);
    resolveColours(stage);
    const text = new XMLSerializer().serializeToString(stage.firstChild ?? drawing);
    // XML cannot hold control characters, which an asset's name may.
    return text.replace(/[\p{Cc}\ufffe\uffff]/gu, ' ');
  } finally {
    stage.remove();
  }
}

export async function chartAsPng(title: string, chart: Chart): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(chartAsSvg(title, chart))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

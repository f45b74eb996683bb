import { useEffect, useRef, useState } from 'preact/hooks';
import { CHART_HEIGHT } from './axes';
import { drawChart, type Chart } from './chart';

const waiting = new Map<Element, () => void>();

/** Draws one chart per task, and only the newest version of each, so that input never waits. */
function drawSoon(place: Element, draw: () => void): void {
  if (waiting.size === 0) setTimeout(drawNext);
  waiting.set(place, draw);
}

function drawNext(): void {
  const [next] = waiting;
  if (!next) return;
  const [place, draw] = next;
  waiting.delete(place);
  if (waiting.size > 0) setTimeout(drawNext);
  draw();
}

/** A chart at the width of its place. Without a chart it holds the place open. */
export function Drawing({ chart }: { chart: Chart | null }) {
  const place = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      setWidth(Math.floor(entry?.contentRect.width ?? 0));
    });
    if (place.current) observer.observe(place.current);
    return () => {
      observer.disconnect();
    };
  }, []);

  useEffect(() => {
    const element = place.current;
    if (!element || width === 0) return;
    drawSoon(element, () => {
      element.replaceChildren(...(chart ? [drawChart(chart, width)] : []));
    });
  }, [chart, width]);

  const height = `${String(chart?.height ?? CHART_HEIGHT)}px`;
  return <div class="chart" ref={place} style={{ height }} />;
}

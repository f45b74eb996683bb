import { DASHES, type LegendEntry } from './chart';

const PATHS: Partial<Record<LegendEntry['shape'], string>> = {
  dot: 'M7 5h0',
  ring: 'M3 5a4 4 0 1 0 8 0a4 4 0 1 0-8 0',
};

export function Swatch({ colour, shape }: Omit<LegendEntry, 'label'>) {
  return (
    <svg class="swatch" width="14" height="10" aria-hidden="true">
      <path
        d={PATHS[shape] ?? 'M0 5H14'}
        fill="none"
        stroke-linecap={shape === 'dot' ? 'round' : undefined}
        stroke={colour}
        stroke-width={shape === 'area' || shape === 'dot' ? 9 : 2}
        stroke-dasharray={shape === 'dashed' ? DASHES : undefined}
      />
    </svg>
  );
}

export function Legend({ entries }: { entries: LegendEntry[] }) {
  return (
    <ul class="legend">
      {entries.map(({ label, colour, shape }) => (
        <li key={label}>
          <Swatch colour={colour} shape={shape} />
          {label}
        </li>
      ))}
    </ul>
  );
}

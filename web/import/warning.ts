/** A reason why an answer may be wrong. A plain guess is only a note. */
export interface Warning {
  kind:
    | 'split'
    | 'frozen'
    | 'units'
    | 'cumulative'
    | 'frequency'
    | 'gap'
    | 'hidden'
    | 'matrix'
    | 'thin-tail'
    | 'held-out'
    | 'copies'
    | 'old-reading';
  message: string;
  asset: string | null;
  /** The row's own, as `2024-01-31`. */
  date: string | null;
}

export interface Remarks {
  notes: string[];
  warnings: Warning[];
}

/** Programs that know only `notes` must see the warnings too. */
export function published({ notes, warnings }: Remarks): Remarks {
  return { notes: [...notes, ...warnings.map(({ message }) => message)], warnings };
}

const FEWEST_IN_TAIL = 5;

export function describeTail(tail: number): string {
  const few =
    tail === 0
      ? 'No scenario lies'
      : tail === 1
        ? 'Only 1 scenario lies'
        : `Only ${tail.toLocaleString('en-US')} scenarios lie`;
  return `${few} beyond this VaR`;
}

/** For a VaR that is the `varRank`-th worst loss. */
export function tailWarnings(varRank: number): Warning[] {
  if (varRank > FEWEST_IN_TAIL) return [];
  const message =
    `${describeTail(varRank - 1)}, too few to estimate it: expect other losses on new data. ` +
    'Bring more scenarios, or lower the confidence level.';
  return [{ kind: 'thin-tail', message, asset: null, date: null }];
}

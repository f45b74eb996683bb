// The β slider and the number after "with probability" are one setting.

const PROBABILITY =
  /^([^\S\n]*with[^\S\n]+probability\s*:?\s*(?:>=|≥)?\s*)([\d.]+(?:e[-+]?\d+)?)(%?)/im;

/** `undefined` unless the text has a probability between 0 and 1. */
export function betaOf(text: string): number | undefined {
  const [, , digits, percent] = PROBABILITY.exec(text) ?? [];
  const beta = Number(digits) / (percent ? 100 : 1);
  return beta > 0 && beta < 1 ? beta : undefined;
}

/** A faulty probability stays, for its error to be shown. */
export function withBeta(text: string, beta: number): string {
  if ((betaOf(text) ?? beta) === beta) return text;
  return text.replace(PROBABILITY, (_, heading: string) => heading + String(beta));
}

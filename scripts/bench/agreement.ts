// Whether answers to one minimisation can all be true.
import type { Run } from './trial';

export interface Claim extends Pick<Run, 'status' | 'objective' | 'bound'> {
  by: string;
}

/** Relative. MIP solvers meet their rows only to about this. */
const TOLERANCE = 1e-6;
/** Values nearer to 0 are compared as if they had this size. */
const LEAST_SIZE = 1e-3;

function contradiction(claim: Claim, by: string, attained: number, gap: number): string[] {
  const size = Math.max(Math.abs(attained), LEAST_SIZE);
  const isAbove = (value: number | null, share: number): boolean =>
    value === null || !(value <= attained + share * size);
  const fact = `but ${by} attains ${attained}`;
  if (claim.status === 'infeasible') return [`${claim.by} finds no feasible point, ${fact}`];
  if (claim.bound !== null && isAbove(claim.bound, TOLERANCE)) {
    return [`${claim.by} has the bound ${claim.bound}, ${fact}`];
  }
  if (claim.status === 'optimal' && isAbove(claim.objective, gap + TOLERANCE)) {
    return [`${claim.by} calls ${claim.objective} optimal, ${fact}`];
  }
  return [];
}

/** Holds every claim against every attained value, its own included. */
export function disagreements(claims: Claim[], gap: number): string[] {
  const found = claims.flatMap(({ by, objective }) =>
    objective === null ? [] : claims.flatMap((claim) => contradiction(claim, by, objective, gap)),
  );
  const crashes = claims
    .filter(({ status }) => status === 'crashed')
    .map(({ by }) => `${by} crashed`);
  return [...new Set([...crashes, ...found])];
}

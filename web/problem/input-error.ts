/** A fault in what the user gave. The message names the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown));
}

/** A fault in what the user gave. The message names the cause and the cure. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

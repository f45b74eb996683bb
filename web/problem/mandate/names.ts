import { InputError } from '../input-error';

const MOST_LISTED = 8;

/** Says that a name is unknown, and what could have been meant. */
export function describeUnknown(name: string, known: string[]): string {
  const plain = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const wanted = plain(name);
  const similar =
    known.find((other) => plain(other) === wanted) ??
    known.find((other) => wanted !== '' && plain(other).startsWith(wanted));
  const listed = known.slice(0, MOST_LISTED).join(', ') + (known.length > MOST_LISTED ? ', …' : '');
  const cure = similar === undefined ? `The names are ${listed}.` : `Did you mean "${similar}"?`;
  return `There is no asset "${name}". ${cure}`;
}

/** `context` says where the name was used, such as `Group "Tech"`. */
export function indexOfAsset(name: string, assets: string[], context: string): number {
  const index = assets.indexOf(name);
  if (index < 0) throw new InputError(`${context}: ${describeUnknown(name, assets)}`);
  return index;
}

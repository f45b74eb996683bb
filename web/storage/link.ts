// A session as a URL fragment: `#v1.LENGTH.DATA.CHECKSUM`. See docs/stored-formats.md.
import { Deflate, Inflate } from 'fflate';
import * as v from 'valibot';
import { InputError } from '../problem/input-error';
import { checksum, fromBase64, toBase64 } from './bytes';
import { LINK_DICTIONARY } from './link-dictionary';
import { parseJson, sessionRecord, SessionSchema, type Session } from './session';

const VERSION = 1;

/** In characters. Mail and chat programs may cut a longer link. */
export const SAFE_LINK_LENGTH = 2_000;
/** In characters of data. Every current browser keeps an address of this length. */
export const LONGEST_LINK = 64_000;
const MOST_UNPACKED_BYTES = 1_000_000;

/** Both directions work in pieces, and so give up soon after they pass a limit. */
const PACKING_PIECE = 32_768;
const UNPACKING_PIECE = 256;

const ASK_AGAIN = 'Copy the whole link, or ask its sender for a session file.';
const NEWER = 'Reload the page, or open the link on the site where it was made.';

const checksumOf = (data: string): string => checksum(new TextEncoder().encode(data));

function pack(bytes: Uint8Array): string | null {
  const packed: number[] = [];
  const deflate = new Deflate({ level: 9, dictionary: LINK_DICTIONARY }, (piece) => {
    for (const byte of piece) packed.push(byte);
  });
  for (let at = 0; at < bytes.length; at += PACKING_PIECE) {
    deflate.push(bytes.subarray(at, at + PACKING_PIECE), at + PACKING_PIECE >= bytes.length);
    if (packed.length > (LONGEST_LINK * 3) / 4) return null;
  }
  return toBase64(Uint8Array.from(packed));
}

/** The fragment, with its `#`; `null` if the session does not fit in a link. */
export function writeLink(session: Session): string | null {
  const fileBytes = [...session.files.values()].reduce((sum, { length }) => sum + length, 0);
  if (fileBytes > MOST_UNPACKED_BYTES) return null;
  const bytes = new TextEncoder().encode(JSON.stringify(sessionRecord(session)));
  const data = bytes.length > MOST_UNPACKED_BYTES ? null : pack(bytes);
  // The link ends in a digit or letter, since programs take a final `-` or `_` for punctuation.
  return data && `#v${VERSION}.${data.length}.${data}.${checksumOf(data)}`;
}

function damaged(): InputError {
  return new InputError(`It was changed on its way, and is damaged. ${ASK_AGAIN}`);
}

function pastLimit(limit: string): InputError {
  return new InputError(`It goes past the limit of ${limit}. Ask its sender for a session file.`);
}

function unpack(data: string): string {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  const inflate = new Inflate({ dictionary: LINK_DICTIONARY }, (piece, isLast) => {
    size += piece.length;
    if (size > MOST_UNPACKED_BYTES) throw pastLimit(`${MOST_UNPACKED_BYTES / 1e6} MB unpacked`);
    text += decoder.decode(piece, { stream: !isLast });
  });
  try {
    const bytes = fromBase64(data);
    for (let at = 0; at < bytes.length; at += UNPACKING_PIECE) {
      inflate.push(bytes.subarray(at, at + UNPACKING_PIECE), at + UNPACKING_PIECE >= bytes.length);
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged();
  }
  return text;
}

/** The data of a whole and unchanged link. */
function checkedData(link: string): string {
  const version = Number(/^#v(\d+)\./.exec(link)?.[1]);
  if (version > VERSION) throw new InputError(`It was made by a newer Tailbound. ${NEWER}`);
  const parts = /^#v(?:1(?:\.(?:(\d+)(?:\.([\w-]*)(?:\.([\da-f]{0,8}))?)?)?)?)?$/.exec(link);
  if (!parts) {
    throw link.startsWith('#v') ? damaged() : new InputError('It is not a link of Tailbound’s.');
  }
  const [, length = Infinity, data = '', sum = ''] = parts;
  if (data.length > LONGEST_LINK) {
    throw pastLimit(`${LONGEST_LINK.toLocaleString('en-US')} characters`);
  }
  if (sum.length < 8 && data.length <= Number(length)) {
    throw new InputError(`It is cut short, as mail and chat do to long links. ${ASK_AGAIN}`);
  }
  if (data.length !== Number(length) || sum !== checksumOf(data)) throw damaged();
  return data;
}

/** Throws an `InputError`, whose message calls the link "it", unless the link is just as made. */
export function readLink(fragment: string): Session {
  // Mail wraps long lines, and the punctuation of a sentence sticks to a link's end.
  const link = fragment.replace(/\s|%(?:20|0A|0D)/gi, '').replace(/(?:[.,;:!?)\]]|%3E){1,4}$/i, '');
  const record = parseJson(unpack(checkedData(link)), 'It');
  const parsed = v.safeParse(SessionSchema, record, { abortEarly: true });
  if (parsed.success) return parsed.output;
  // The checksum holds, so the link is as its maker wrote it.
  const place = v.getDotPath(parsed.issues[0])?.slice(0, 80) ?? 'its content';
  throw new InputError(
    `This Tailbound does not understand ${place}, so a newer one may have made it. ${NEWER}`,
  );
}

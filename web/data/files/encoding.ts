import { optionsFrom, type Reading } from '../reading';
import { quote } from '../wording';
import { startsWith } from './unpack';

const ENCODINGS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252 (Western European)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift_JIS (Japanese)',
  gbk: 'GBK (Chinese)',
};
const CHUNK = 1 << 17;

/** The text in pieces, so that a large file is never held as one string. */
export function* decode(bytes: Uint8Array, encoding: string, fatal = false): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (let at = 0; at < bytes.length; at += CHUNK) {
    yield decoder.decode(bytes.subarray(at, at + CHUNK), { stream: true });
  }
  yield decoder.decode();
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    const pieces = decode(bytes, encoding, true);
    while (!pieces.next().done);
    return true;
  } catch {
    return false;
  }
}

/** What a byte-order mark says, or the zero bytes of UTF-16 without one. */
export function markedEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) return 'utf-8';
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 4096);
  const [even, odd] = [0, 1].map(
    (parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length > head.length / 4,
  );
  return even === odd ? null : odd ? 'utf-16le' : 'utf-16be';
}

/** Western text has an accent here and there; Japanese and Russian have whole words of high bytes. */
function legacyEncoding(bytes: Uint8Array): string {
  const head = bytes.subarray(0, CHUNK);
  const high = head.filter((byte) => byte >= 0x80).length;
  // Kana and the common kanji begin with these bytes.
  const japanese = head.filter((byte) => byte >= 0x81 && byte <= 0x98).length;
  if (japanese >= high / 3 && isValid(bytes, 'shift_jis')) {
    const text = new TextDecoder('shift_jis').decode(head);
    if (/[\u3040-\u30ff\u4e00-\u9fff]{2}/.test(text)) return 'shift_jis';
  }
  const inWords = head.filter((_, at) => [0, 1, 2].every((k) => (head[at + k] ?? 0) >= 0xc0));
  return inWords.length > high / 3 ? 'windows-1251' : 'windows-1252';
}

function canonical(label: string, reading: Reading): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    const message = `${quote(label)} is not a known encoding. Choose another.`;
    throw reading.question(message, 'encoding', optionsFrom(ENCODINGS));
  }
}

export function chooseEncoding(file: string, bytes: Uint8Array, reading: Reading): string {
  const chosen = reading.choices.encoding;
  let encoding = chosen === undefined ? markedEncoding(bytes) : canonical(chosen, reading);
  encoding ??= isValid(bytes, 'utf-8') ? 'utf-8' : legacyEncoding(bytes);
  const label = ENCODINGS[encoding] ?? encoding;
  const guessed = chosen === undefined && !encoding.startsWith('utf');
  if (guessed) reading.note(`${file} is not Unicode, and was read as ${label}.`);
  if (guessed || chosen !== undefined) {
    reading.decide('encoding', encoding, optionsFrom({ ...ENCODINGS, [encoding]: label }));
  }
  return encoding;
}

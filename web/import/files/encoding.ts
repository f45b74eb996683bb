import { analyse } from 'chardet';
import { optionsFrom, type Reading } from '../reading';
import { fieldOf, namesDate, namesSymbol } from '../tables/headings';
import { quote } from '../wording';
import { startsWith } from './unpack';

const ENCODINGS: Record<string, string> = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16, big-endian',
  'windows-1252': 'Windows-1252 (Western European)',
  'windows-1250': 'Windows-1250 (Central European)',
  'windows-1251': 'Windows-1251 (Cyrillic)',
  'windows-1253': 'Windows-1253 (Greek)',
  'windows-1254': 'Windows-1254 (Turkish)',
  'windows-874': 'Windows-874 (Thai)',
  macintosh: 'Mac Roman',
  shift_jis: 'Shift_JIS (Japanese)',
  'euc-jp': 'EUC-JP (Japanese)',
  gbk: 'GBK (simplified Chinese)',
  big5: 'Big5 (traditional Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
};
const TWO_BYTE = ['gbk', 'big5', 'euc-kr', 'shift_jis', 'euc-jp'];
/** The detector's names for what we read as their Windows supersets. */
const SUPERSETS: Record<string, string> = {
  gb18030: 'gbk',
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-9': 'windows-1254',
};
/** Scores for one-byte encodings are close on short text, so a rarer one must win clearly. */
const USUAL_ADVANTAGE = 1.7;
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
function usualEncoding(bytes: Uint8Array): string {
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

/** The cells that are not ASCII, a line each. Among thousands of numbers a detector would miss them. */
function foreignCells(bytes: Uint8Array): Uint8Array {
  const head = Array.from(bytes.subarray(0, CHUNK), (byte) => String.fromCharCode(byte)).join('');
  const cells = head.split(/[\t\n\r,;"]/).slice(0, bytes.length > CHUNK ? -1 : undefined);
  const foreign = [...new Set(cells.filter((cell) => /[\x80-\xff]/.test(cell)))].slice(0, 200);
  return Uint8Array.from(`${foreign.join('\n')}\n`, (letter) => letter.charCodeAt(0));
}

/** In the wrong encoding, words mix scripts, cases and signs, or fall apart into single characters. */
function readsAsWords(text: string, encoding: string): boolean {
  if (TWO_BYTE.includes(encoding)) {
    return /[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7af]{2}/.test(text) && !/\p{Co}/u.test(text);
  }
  const signs = text.match(/(?![ -~’])[\p{S}\p{P}\p{No}]\p{L}/gu) ?? [];
  return signs.length < 2 && !/[a-z][\u0370-\u0e7f]|\p{Ll}(?![A-Z])\p{Lu}/u.test(text);
}

/** A few names are little to go by, so a known heading counts for more than the detector's score. */
function detectEncoding(bytes: Uint8Array): string {
  const usual = usualEncoding(bytes);
  const cells = foreignCells(bytes);
  // The detector does not judge fewer than a dozen letters.
  const repeated = new Uint8Array(Math.max(cells.length, 30 * Math.min(cells.length, 100)));
  for (let at = 0; at + cells.length <= repeated.length; at += cells.length)
    repeated.set(cells, at);
  const matches = analyse(repeated).map(({ name, confidence }) => ({
    encoding: SUPERSETS[name.toLowerCase()] ?? name.toLowerCase(),
    confidence,
  }));
  const trials = Object.keys(ENCODINGS)
    .filter((encoding) => !/^utf|^mac/.test(encoding) && isValid(cells, encoding))
    .map((encoding) => {
      const text = [...decode(cells, encoding)].join('');
      const isKnown = (cell: string): boolean =>
        /(?![ -~])\p{L}/u.test(cell) &&
        [namesDate, namesSymbol, fieldOf].some((knows) => knows(cell));
      const { confidence = 0 } = matches.find((match) => match.encoding === encoding) ?? {};
      const known = text.split('\n').filter(isKnown).length;
      const score = readsAsWords(text, encoding)
        ? (confidence + 1) * (encoding === usual ? USUAL_ADVANTAGE : 1)
        : 0;
      return { encoding, known, score };
    });
  const [best] = trials.sort((a, b) => b.known - a.known || b.score - a.score);
  return best && best.known + best.score > 0 ? best.encoding : usual;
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
  const legacy = reading.rules > 1 ? detectEncoding : usualEncoding;
  encoding ??= isValid(bytes, 'utf-8') ? 'utf-8' : legacy(bytes);
  const label = ENCODINGS[encoding] ?? encoding;
  const guessed = chosen === undefined && !encoding.startsWith('utf');
  if (guessed) reading.note(`${file} is not Unicode, and was read as ${label}.`);
  if (guessed || chosen !== undefined) {
    reading.decide('encoding', encoding, optionsFrom({ ...ENCODINGS, [encoding]: label }));
  }
  return encoding;
}

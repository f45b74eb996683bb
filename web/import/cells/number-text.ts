/** What a number's spelling says about the decimal mark. */
export const Mark = {
  none: 0,
  point: 1,
  comma: 2,
  /** As in 1.234, which may also be a thousand and more. */
  pointOrThousands: 3,
  commaOrThousands: 4,
} as const;
export type Mark = (typeof Mark)[keyof typeof Mark];

export interface WrittenNumber {
  /** With a doubtful mark taken as the decimal one, and without regard to a % sign. */
  value: number;
  mark: Mark;
  percent: boolean;
}

const CURRENCY =
  '(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|GBp|GBX|CHF|JPY|CAD|AUD|CNY|HKD|INR|SEK|NOK|DKK|PLN|CZK|' +
  'Fr\\.|kr\\.?|zł|Kč|円)';
const LEADING_CURRENCY = new RegExp(`^([+-]?) ?${CURRENCY} ?`, 'u');
const TRAILING_CURRENCY = new RegExp(` ?${CURRENCY}$`, 'u');
/** Names an exchange rate, as EUR1 and JPY100 do. */
const CURRENCY_UNIT = /^[A-Z]{3}10*$/;
const SPACED_THOUSANDS = /^[1-9]\d{0,2}(?:[ ']\d{3})+(?=$|[.,])/;
const COMMA_THOUSANDS = /^[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d*)?$/;
const POINT_THOUSANDS = /^[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?$/;
const UNGROUPED = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** As NumPy writes every number, which earns it a short cut. */
const SCIENTIFIC = /^-?\d\.\d+[eE][+-]?\d+$/;
/** Turns dates and most words away early: no exponent or currency has these letters. */
const NEVER_IN_A_NUMBER = /[a-df-jl-oqs-y/:]|\d-\d/;
const LONGEST = 80;
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${String(power)}`));
const [MINUS, POINT, COMMA, ZERO] = [45, 46, 44, 48];

/** Digits with at most one mark. Nearly every cell of a large file takes this path. */
function readPlain(text: string): WrittenNumber | null {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (markAt < 0 && (code === POINT || code === COMMA)) markAt = at;
    else return null;
  }
  if (text.length === start || markAt === text.length - 1) return null;
  const decimals = markAt < 0 ? 0 : text.length - markAt - 1;
  // Up to 15 digits both operands are exact, so the quotient is correctly rounded.
  const value =
    text.length - start <= 15
      ? (start ? -digits : digits) / (POWERS_OF_TEN[decimals] ?? NaN)
      : Number(text.charCodeAt(markAt) === COMMA ? text.replace(',', '.') : text);
  if (markAt < 0) return { value, mark: Mark.none, percent: false };
  const doubtful =
    decimals === 3 && markAt > start && markAt - start <= 3 && text.charCodeAt(start) !== ZERO;
  const point = text.charCodeAt(markAt) === POINT;
  const sure = point ? Mark.point : Mark.comma;
  const unsure = point ? Mark.pointOrThousands : Mark.commaOrThousands;
  return { value, mark: doubtful ? unsure : sure, percent: false };
}

function readUnsigned(text: string): Omit<WrittenNumber, 'percent'> | null {
  const plain = text.startsWith('-') ? null : readPlain(text);
  if (plain) return plain;
  if (COMMA_THOUSANDS.test(text)) {
    return { value: Number(text.replaceAll(',', '')), mark: Mark.point };
  }
  if (POINT_THOUSANDS.test(text)) {
    return { value: Number(text.replaceAll('.', '').replace(',', '.')), mark: Mark.comma };
  }
  const bare = text.replace(SPACED_THOUSANDS, (whole) => whole.replace(/[ ']/g, ''));
  if (!UNGROUPED.test(bare)) return null;
  const mark = bare.includes('.') ? Mark.point : bare.includes(',') ? Mark.comma : Mark.none;
  return { value: Number(bare.replace(',', '.')), mark };
}

function readDecorated(text: string): WrittenNumber | null {
  if (SCIENTIFIC.test(text) && Number.isFinite(Number(text))) {
    return { value: Number(text), mark: Mark.point, percent: false };
  }
  if (NEVER_IN_A_NUMBER.test(text) || CURRENCY_UNIT.test(text) || !/[\d０-９]/.test(text))
    return null;
  let rest = text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2010-\u2014]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('’', "'");
  const remove = (pattern: RegExp, kept = ''): boolean => {
    const before = rest;
    rest = rest.replace(pattern, kept);
    return rest !== before;
  };
  const removeUnit = (): boolean => {
    remove(LEADING_CURRENCY, '$1');
    remove(TRAILING_CURRENCY);
    return remove(/ ?%$/) || remove(/^([+-]?)% ?/, '$1');
  };
  let percent = removeUnit();
  const bracketed = remove(/^\( ?(.*?) ?\)$/, '$1');
  if (bracketed) percent = removeUnit() || percent;
  const negative = bracketed || remove(/^- ?/) || (!remove(/^\+ ?/) && remove(/-$/));
  const number = readUnsigned(rest);
  if (!number || !Number.isFinite(number.value)) return null;
  return { value: negative ? -number.value : number.value, mark: number.mark, percent };
}

/** Reads trimmed text without knowing the file's decimal mark; `null` if it is no number. */
export function readNumber(text: string): WrittenNumber | null {
  if (text.length > LONGEST) return null;
  return readPlain(text) ?? readDecorated(text);
}

const MISSING = new RegExp(
  '^(?:[.]{1,3}|[-–—−]+|[:?…]|null|none|nil|nan|<na>|#?n[./]?[adv]\\.?|#n/a .*|n/c|k\\.a\\.|' +
    'missing|\\\\n)$',
  'i',
);

export function meansMissing(text: string): boolean {
  return MISSING.test(text);
}

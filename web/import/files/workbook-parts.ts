// What the sheets of an xlsx file share: their names, their texts and their number formats.

import { walkXml } from './xml';

export interface Book {
  sheets: { name: string; part: Uint8Array; hidden: boolean }[];
  strings: string[];
  /** For each style, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
  /** What to add to a serial date: some workbooks count from 1904. */
  daysAhead: number;
  /** Whether it asks to be calculated when it is opened, as those that programs write do. */
  stale: boolean;
}

const BUILT_IN_DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;

export const isTrue = (flag: string | undefined): boolean => flag === '1' || flag === 'true';

/** Gathers the runs of one text, without the phonetic guides of Japanese. */
export function richText() {
  let [gathered, phonetic] = ['', false];
  return {
    open(name: string): void {
      if (name === 'rPh') phonetic = true;
    },
    close(name: string, text: string): void {
      if (name === 'rPh') phonetic = false;
      else if (name === 't' && !phonetic) gathered += text;
    },
    take(): string {
      const text = gathered;
      gathered = '';
      // Characters that XML forbids are written as _x000D_.
      return (
        text &&
        text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
          String.fromCharCode(parseInt(code, 16)),
        )
      );
    },
  };
}

function readStrings(part: Uint8Array): string[] {
  const strings: string[] = [];
  const text = richText();
  walkXml(part, {
    open: text.open,
    close: (name, held) => (name === 'si' ? strings.push(text.take()) : text.close(name, held)),
  });
  return strings;
}

/** A format shows a date if, outside its literal text, it has a date's letters and no digit's place. */
function showsDate(format: string): boolean {
  const codes = format
    .slice(0, 255)
    .replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|(?<=s)[.,]0+/gi, '');
  return /[ymdhs]/i.test(codes) && !/[0#?]/.test(codes);
}

function readDateStyles(part: Uint8Array): boolean[] {
  const custom = new Map<number, boolean>();
  const styles: boolean[] = [];
  let section = '';
  walkXml(part, {
    open(name, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(name)) section = name;
      const id = Number(attribute('numFmtId'));
      if (name === 'numFmt' && section === 'numFmts') {
        custom.set(id, showsDate(attribute('formatCode') ?? ''));
      } else if (name === 'xf' && section === 'cellXfs') {
        styles.push(
          custom.get(id) ?? BUILT_IN_DATE_FORMATS.some(([from, to]) => id >= from && id <= to),
        );
      }
    },
  });
  return styles;
}

/** Throws where a part is missing or damaged. */
export function readBook(parts: Record<string, Uint8Array>): Book {
  const partAt = (path: string): Uint8Array => {
    const part = parts[path.startsWith('/') ? path.slice(1) : `xl/${path}`];
    if (!part) throw new Error(`${path} is missing`);
    return part;
  };
  const worksheets = new Map<string | undefined, Uint8Array>();
  const shared = { sharedStrings: parts['xl/sharedStrings.xml'], styles: parts['xl/styles.xml'] };
  walkXml(partAt('_rels/workbook.xml.rels'), {
    open(_, attribute) {
      const [type, target = ''] = [attribute('Type')?.split('/').at(-1), attribute('Target')];
      if (type === 'worksheet') worksheets.set(attribute('Id'), partAt(target));
      if (type === 'sharedStrings' || type === 'styles')
        shared[type] ??= parts[`xl/${target.replace(/^\/xl\//, '')}`];
    },
  });
  // By part, so that none is read twice. A sheet that holds a chart has none.
  const sheets = new Map<Uint8Array, Book['sheets'][number]>();
  let [daysAhead, stale] = [0, false];
  walkXml(partAt('workbook.xml'), {
    open(name, attribute) {
      if (name === 'workbookPr' && isTrue(attribute('date1904'))) daysAhead = 1462;
      if (name === 'calcPr') stale = isTrue(attribute('fullCalcOnLoad'));
      const part = name === 'sheet' ? worksheets.get(attribute('id')) : undefined;
      const hidden = /hidden/i.test(attribute('state') ?? '');
      if (part) sheets.set(part, { name: attribute('name') ?? '', part, hidden });
    },
  });
  return {
    sheets: [...sheets.values()],
    strings: shared.sharedStrings ? readStrings(shared.sharedStrings) : [],
    dateStyles: shared.styles ? readDateStyles(shared.styles) : [],
    daysAhead,
    stale,
  };
}

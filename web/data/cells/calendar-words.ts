import type { Day, Month } from 'date-fns';
import { cs } from 'date-fns/locale/cs';
import { da } from 'date-fns/locale/da';
import { de } from 'date-fns/locale/de';
import { deAT } from 'date-fns/locale/de-AT';
import { enUS } from 'date-fns/locale/en-US';
import { es } from 'date-fns/locale/es';
import { fi } from 'date-fns/locale/fi';
import { fr } from 'date-fns/locale/fr';
import { it } from 'date-fns/locale/it';
import { nb } from 'date-fns/locale/nb';
import { nl } from 'date-fns/locale/nl';
import { pl } from 'date-fns/locale/pl';
import { pt } from 'date-fns/locale/pt';
import { ru } from 'date-fns/locale/ru';
import { sv } from 'date-fns/locale/sv';
import { tr } from 'date-fns/locale/tr';

/** Lower case without accents, so that one spelling stands for a word. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ı', 'i');
}

const LOCALES = [enUS, de, deAT, fr, es, it, pt, nl, sv, da, nb, fi, pl, cs, ru, tr];
const plain = (name: string): string => fold(name).replace('.', '');

function monthsByName(): Map<string, number> {
  const months = new Map([
    ['mrz', 3],
    ['maerz', 3],
    ['sept', 9],
    ['fev', 2],
    ['aou', 8],
  ]);
  for (const { localize } of LOCALES) {
    for (let month = 0; month < 12; month++) {
      for (const width of ['wide', 'abbreviated'] as const) {
        for (const context of ['formatting', 'standalone'] as const) {
          const name = plain(localize.month(month as Month, { width, context }));
          if (!months.has(name)) months.set(name, month + 1);
        }
      }
    }
  }
  return months;
}

function weekdays(): string[] {
  return LOCALES.flatMap(({ localize }) =>
    (['wide', 'abbreviated', 'short'] as const).flatMap((width) =>
      Array.from({ length: 7 }, (_, day) => plain(localize.day(day as Day, { width })).split('-')),
    ),
  ).flat();
}

/** Folded names, to the month's number from 1. */
export const MONTHS: ReadonlyMap<string, number> = monthsByName();

/** Words that a date may hold and that say nothing new: weekdays, ordinals' endings, "of". */
export const FILLERS: ReadonlySet<string> = new Set([
  ...weekdays(),
  ...'st nd rd th er o of the de del den le r г года tues thur thurs'.split(' '),
]);

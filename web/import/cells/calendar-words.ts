// The words in dates. Intl differs between browsers and their versions, so stored states rest on
// the fixed lists, which never change. Intl adds other languages and abbreviations.

import { RULES, type Rules } from '../choices';

/** Lower case without accents, so that one spelling stands for a word. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase().replaceAll('ı', 'i');
}

/** Folded names, to the month's number from 1. */
export const MONTHS: ReadonlyMap<string, number> = new Map(
  [
    'january jan januar janner janvier janv enero ene gennaio gen janeiro januari tammikuuta ' +
      'tammikuu tammi stycznia styczen sty ledna leden led января январь янв ocak oca',
    'fev february feb februar fevrier fevr febrero febbraio fevereiro februari helmikuuta ' +
      'helmikuu helmi lutego luty lut unora unor uno февраля февраль фев subat sub',
    'mrz maerz march mar marz mars marzo marco maart mrt marts maaliskuuta maaliskuu maalis ' +
      'marca marzec brezna brezen bre марта март мар mart',
    'april apr avril avr abril abr aprile huhtikuuta huhtikuu huhti kwietnia kwiecien kwi ' +
      'dubna duben dub апреля апрель апр nisan nis',
    'may mai mayo maggio mag maio mei maj toukokuuta toukokuu touko maja kvetna kveten kve ' +
      'мая маи mayis',
    'june jun juni juin junio giugno giu junho kesakuuta kesakuu kesa czerwca czerwiec cze ' +
      'cervna cerven cvn июня июнь июн haziran haz',
    'july jul juli juillet juil julio luglio lug julho heinakuuta heinakuu heina lipca lipiec ' +
      'lip cervence cervenec cvc июля июль июл temmuz tem',
    'aou august aug aout agosto ago augustus augusti elokuuta elokuu elo sierpnia sierpien ' +
      'sie srpna srpen srp августа август авг agustos agu',
    'sept september sep septembre septiembre settembre set setembro syyskuuta syyskuu syys ' +
      'wrzesnia wrzesien wrz zari zar сентября сентябрь сент eylul eyl',
    'october oct oktober okt octobre octubre ottobre ott outubro out lokakuuta lokakuu loka ' +
      'pazdziernika pazdziernik paz rijna rijen rij октября октябрь окт ekim eki',
    'november nov novembre noviembre novembro marraskuuta marraskuu marras listopada listopad ' +
      'lis listopadu ноября ноябрь нояб kasim kas',
    'december dec dezember dez decembre diciembre dic dicembre dezembro desember des ' +
      'joulukuuta joulukuu joulu grudnia grudzien gru prosince prosinec pro декабря декабрь дек ' +
      'aralik ara',
  ].flatMap((names, at) => names.split(' ').map((name) => [name, at + 1] as const)),
);

/** Words that a date may hold and that say nothing new: weekdays, ordinals' endings, "of". */
export const FILLERS: ReadonlySet<string> = new Set(
  (
    'sunday monday tuesday wednesday thursday friday saturday sun mon tue wed thu fri sat su ' +
    'mo tu we th fr sa sonntag montag dienstag mittwoch donnerstag freitag samstag so di mi ' +
    'do dimanche lundi mardi mercredi jeudi vendredi samedi dim lun mar mer jeu ven sam lu ma ' +
    'me je ve domingo lunes martes miercoles jueves viernes sabado dom mie jue vie sab ju vi ' +
    'domenica lunedi martedi mercoledi giovedi venerdi sabato gio segunda feira terca quarta ' +
    'quinta sexta seg ter qua qui sex zondag maandag dinsdag woensdag donderdag vrijdag ' +
    'zaterdag zon maa din woe don vri zat zo wo vr za sondag mandag tisdag onsdag torsdag ' +
    'fredag lordag son man tis ons tors fre lor ti on to lo søndag tirsdag lørdag søn tir tor ' +
    'lør sø lø sunnuntai maanantai tiistai keskiviikko torstai perjantai lauantai sunn maan ' +
    'tiis kesk torst perj la ke pe niedziela poniedziałek wtorek sroda czwartek piatek sobota ' +
    'niedz pon wt sr czw pt sob nie wto sro pia nedele pondeli utery streda ctvrtek patek ned ' +
    'ute str ctv pat ne po ut st ct pa воскресенье понедельник вторник среда четверг пятница ' +
    'суббота вск пнд втр срд чтв птн суб вс пн вт ср чт пт сб pazar pazartesi sali carsamba ' +
    'persembe cuma cumartesi paz pzt sal car per cum cts pz ca cu nd rd er o of the de del ' +
    'den le r г года tues thur thurs'
  ).split(' '),
);

/** Not Croatian, whose months are spelt like other months in Czech and Polish. */
const LANGUAGES =
  'en de de-AT fr fr-CA es it pt nl sv da nb fi pl cs ru tr ca ro hu el uk bg sk sl et lv lt is id ms th he ar hi';
/** Before a year of the Buddhist or the Minguo calendar. */
const ERAS = ['พศ', '民國', '民国'];
const SHORTEST_ABBREVIATION = 3;

/** As `fold`, but it keeps the marks that are vowels, as in Thai. */
const keyOf = (word: string): string =>
  word
    .normalize('NFKD')
    .replace(/[\u0300-\u036f.׳]/g, '')
    .toLowerCase()
    .replaceAll('ı', 'i');

function namesOf(part: 'month' | 'weekday', dates: number[]): [string, number][] {
  return LANGUAGES.split(' ').flatMap((language) =>
    // Beside a day, many languages decline the month.
    [{ [part]: 'long' }, { [part]: 'short' }, { [part]: 'long', day: 'numeric' } as const].flatMap(
      (style) => {
        const options = { ...style, calendar: 'gregory', timeZone: 'UTC' };
        const format = new Intl.DateTimeFormat(language, options);
        return dates.map((date, at): [string, number] => [
          keyOf(format.formatToParts(date).find(({ type }) => type === part)?.value ?? ''),
          at + 1,
        ]);
      },
    ),
  );
}

/** Any start of a month's name is an abbreviation, unless it starts another month's too (NaN). */
function learnWords(): { months: Map<string, number>; fillers: Set<string> } {
  const firsts = Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2001, 0, day + 1));
  const names = [...MONTHS, ...namesOf('month', firsts)];
  const agreed = (entries: [string, number][]): Map<string, number> => {
    const months = new Map<string, number>();
    for (const [name, month] of entries) {
      months.set(name, (months.get(name) ?? month) === month ? month : NaN);
    }
    return months;
  };
  const starts = names.flatMap(([name, month]) =>
    Array.from(name, (_, at): [string, number] => [name.slice(0, at + 1), month]).slice(
      SHORTEST_ABBREVIATION - 1,
    ),
  );
  return {
    months: new Map([...agreed(starts), ...agreed(names)]),
    fillers: new Set([...namesOf('weekday', week).map(([name]) => name), ...ERAS]),
  };
}

let learnt: ReturnType<typeof learnWords> | undefined;

/** The text with the words that Intl knows put into those of the fixed lists. */
export function inFixedWords(text: string): string {
  const words = /\p{L}[\p{L}\p{M}׳]*(?:\.\p{L}[\p{L}\p{M}]*)*/gu;
  const hasMonth = text.match(words)?.some((word) => MONTHS.has(fold(word)));
  return text.replace(words, (word) => {
    if (MONTHS.has(fold(word))) return word;
    const { months, fillers } = (learnt ??= learnWords());
    const month = hasMonth ? undefined : months.get(keyOf(word));
    if (month) return [...MONTHS].find(([, number]) => number === month)![0];
    return fillers.has(keyOf(word)) ? '' : word;
  });
}

/** The number of the month that a cell names, or NaN. */
export function monthOf(text: string, rules: Rules = RULES): number {
  return MONTHS.get(fold(rules > 1 ? inFixedWords(text) : text).replace('.', '')) ?? NaN;
}

/**
 * Which code page the names in a model or an archive are in. It may have only a few words of them, too few for chardet's statistics,
 * so each page is first asked whether the words are ordinary ones in it. Chardet decides between those that say yes.
 */
import { analyse } from 'chardet';
import { decodeIn, type CodePage, type NamePage } from './code-pages';
import { maxBy, sumOf } from './collections';

/** The share of the characters of two bytes whose first is in one of the ranges, which hold the everyday ones. */
const leadsWithin =
  (...ranges: [from: number, to: number][]) =>
  (sample: Uint8Array): number => {
    let [all, usual] = [0, 0];
    for (let at = 0; at < sample.length; at++) {
      if (sample[at] < 0x80) continue;
      const lead = sample[at++];
      all++;
      if (ranges.some(([from, to]) => lead >= from && lead <= to)) usual++;
    }
    return usual / all;
  };

const countForeign = (text: string): number => text.replace(/[\0-\x7f]/g, '').length;

/** The share of what is not ASCII that stands in words of this form. */
const wordsLike = (form: RegExp) => (_: Uint8Array, text: string) => {
  const words = text.match(/[\p{L}\p{M}]+|[^\0-\x7f]/gu) ?? [];
  return (
    countForeign(words.filter((word) => form.test(word) || /^[°²³×Øø№±–«»€]$/.test(word)).join('')) / countForeign(text)
  );
};

const CYRILLIC = wordsLike(
  /^(?=.*[аеёиоуыэюяіїєАЕЁИОУЫЭЮЯІЇЄ]|.{1,3}$)(\p{sc=Cyrl}(?:(?=\p{Ll})\p{sc=Cyrl})*|(?:(?=\p{Lu})\p{sc=Cyrl})+)$/u,
);

/** Chinese read as Korean is syllables at random, half of which have a tense start, a rare vowel or a rare ending. */
function plainHangulIn(text: string): number {
  const syllables = text.match(/[가-힣]/g) ?? [];
  const isPlain = (syllable: string) =>
    /^[^\u1101\u1104\u1108\u110a\u110d][^\u1163\u1164\u116b\u1170\u1172][\u11a8\u11ab\u11af\u11b7\u11b8\u11ba\u11bc]?$/.test(
      syllable.normalize('NFD'),
    );
  return syllables.filter(isPlain).length / syllables.length;
}

/** As `wordsLike`, but no sign may stand in a word, and a word that is mostly accents counts for less. */
function latinNamesIn(_: Uint8Array, text: string): number {
  const words = text.replace(/(?<=[a-z])(?=\p{Lu})/gu, ' ').match(/[a-zA-Z\P{ASCII}]+/gu) ?? [];
  const weightOf = (word: string) =>
    !/^(?=\p{sc=Latn}+$)\p{Lu}*\p{Ll}*$|^°$/u.test(word) ? 0 : 2 * countForeign(word) > word.length + 1 ? 0.7 : 1;
  return sumOf(words, (word) => weightOf(word) * countForeign(word)) / countForeign(text);
}

/** How ordinary a sample is in a page, from 0 to 1. */
type Scored<Page> = [Page, (sample: Uint8Array, text: string) => number];

const EAST_ASIAN: Scored<CodePage>[] = [
  ['shift_jis', leadsWithin([0x81, 0x83], [0x88, 0x98])],
  [
    'euc-kr',
    (sample, text) => leadsWithin([0xa1, 0xa3], [0xb0, 0xc8])(sample) * Math.min(1, plainHangulIn(text) / 0.7),
  ],
  ['gb18030', leadsWithin([0xa1, 0xa3], [0xb0, 0xd7])],
  ['big5', leadsWithin([0xa1, 0xc6])],
];

/** In both lists, earlier ones win ties. */
const OF_MODELS: Scored<CodePage>[] = [
  ['windows-1252', wordsLike(/^(?!.*[^\0-\x7f]{3})(?=.*[a-zA-Z]|.$)(\p{Lu}*\p{Ll}*)$/u)],
  ['windows-1251', CYRILLIC],
  ...EAST_ASIAN,
  ['euc-jp', leadsWithin([0xa1, 0xa5], [0xb0, 0xcf])],
  ['koi8-r', CYRILLIC],
];

/** Windows names an archive's entries in the pages of DOS. A few other tools use its own. */
const OF_ARCHIVES: Scored<NamePage>[] = [
  ['ibm850', latinNamesIn],
  ['ibm866', CYRILLIC],
  ['ibm852', latinNamesIn],
  ...EAST_ASIAN,
  ['windows-1252', latinNamesIn],
  ['windows-1251', CYRILLIC],
];

/** Pages that score within this of the best are left to chardet, if it is at least this sure, in per cent. */
const [CLOSE_CALL, SURE] = [0.1, 30];
/** With no page better than this, the text is no language that is known here. */
const LEAST_ORDINARY = 0.6;

/** Fewer bytes that are not ASCII than this tell nothing. */
const LEAST_EVIDENCE = 4;

/** The first of the pages is the usual one, which holds unless another is clearly better. */
function guessAmong<Page extends NamePage>(pages: Scored<Page>[], sample: Uint8Array): Page {
  const [[usual]] = pages;
  const scored = pages.map(([page, scoreOf]) => {
    const text = decodeIn(page, sample);
    return { page, score: text.includes('\uFFFD') ? 0 : scoreOf(sample, text) || 0 };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const likely = scored.filter(({ score }) => score >= best - CLOSE_CALL);
  if (best < LEAST_ORDINARY || likely[0].page === usual) return usual;
  const favoured = analyse(sample)
    .filter(({ confidence }) => confidence >= SURE)
    .flatMap(({ name }) => likely.filter(({ page }) => page === name.toLowerCase()));
  return (favoured.at(0) ?? maxBy(likely, ({ score }) => score) ?? likely[0]).page;
}

export const guessCodePage = (sample: Uint8Array): CodePage =>
  sample.filter((byte) => byte >= 0x80).length < LEAST_EVIDENCE ? 'windows-1252' : guessAmong(OF_MODELS, sample);

export const guessNamePage = (sample: Uint8Array): NamePage => guessAmong(OF_ARCHIVES, sample);

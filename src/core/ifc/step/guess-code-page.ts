/**
 * Which code page a file's names are in. A model may have only a few words of them, too few for chardet's statistics,
 * so each page is first asked whether the words are ordinary ones in it. Chardet decides between those that say yes.
 */
import { analyse } from 'chardet';
import type { CodePage } from '../../base/code-pages';
import { maxBy } from '../../base/collections';
import { decodeWith } from '../../base/text';
import { bytesOfRun } from './strings';
import { BACKSLASH, QUOTE, SPACE } from './syntax';

/** Enough for a sure guess. */
const SAMPLE_BYTES = 1 << 16;

const latin1 = new TextDecoder('latin1');

/** The distinct strings that are not ASCII: as they stand, or with `inEscapes` those written with \X\ and \S\. */
export function sampleLegacyText(bytes: Uint8Array, inEscapes: boolean): Uint8Array {
  const strings = new Map<string, Uint8Array>();
  let size = 0;
  const next = (from: number) => {
    if (inEscapes) return bytes.indexOf(BACKSLASH, from);
    while (from < bytes.length && bytes[from] < 0x80) from++;
    return from < bytes.length ? from : -1;
  };
  for (let at = next(0), end; at >= 0 && size < SAMPLE_BYTES; at = next(end + 1)) {
    end = bytes.indexOf(QUOTE, at);
    if (end < 0) break;
    const own = bytes.subarray(bytes.lastIndexOf(QUOTE, at) + 1, end);
    const text = latin1.decode(own);
    // A string that names its page, or is in Unicode, leaves nothing to guess.
    if (strings.has(text) || (inEscapes && (!/\\[XS]\\/.test(text) || /\\(P[A-I]|X[24])\\/.test(text)))) continue;
    strings.set(text, inEscapes ? bytesOfRun(text) : own);
    size += own.length;
  }
  return Uint8Array.from([...strings.values()].flatMap((own) => [...own, SPACE]));
}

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

/** The share of what is not ASCII that stands in words of this form. */
const wordsLike = (form: RegExp) => (_: Uint8Array, text: string) => {
  const foreign = (some: string) => some.replace(/[\0-\x7f]/g, '').length;
  const words = text.match(/[\p{L}\p{M}]+|[^\0-\x7f]/gu) ?? [];
  return foreign(words.filter((word) => form.test(word) || /^[°²³×Øø№±–«»€]$/.test(word)).join('')) / foreign(text);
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

/** How ordinary a sample is in each page, from 0 to 1. Earlier ones win ties. */
const ORDINARY: [CodePage, (sample: Uint8Array, text: string) => number][] = [
  ['windows-1252', wordsLike(/^(?!.*[^\0-\x7f]{3})(?=.*[a-zA-Z]|.$)(\p{Lu}*\p{Ll}*)$/u)],
  ['windows-1251', CYRILLIC],
  ['shift_jis', leadsWithin([0x81, 0x83], [0x88, 0x98])],
  [
    'euc-kr',
    (sample, text) => leadsWithin([0xa1, 0xa3], [0xb0, 0xc8])(sample) * Math.min(1, plainHangulIn(text) / 0.7),
  ],
  ['gb18030', leadsWithin([0xa1, 0xa3], [0xb0, 0xd7])],
  ['big5', leadsWithin([0xa1, 0xc6])],
  ['euc-jp', leadsWithin([0xa1, 0xa5], [0xb0, 0xcf])],
  ['koi8-r', CYRILLIC],
];

/** Pages that score within this of the best are left to chardet, if it is at least this sure, in per cent. */
const [CLOSE_CALL, SURE] = [0.1, 30];
/** With no page better than this, the text is no language that is known here. */
const LEAST_ORDINARY = 0.6;

/** Fewer bytes that are not ASCII than this tell nothing. */
const LEAST_EVIDENCE = 4;

export function guessCodePage(sample: Uint8Array): CodePage {
  if (sample.filter((byte) => byte >= 0x80).length < LEAST_EVIDENCE) return 'windows-1252';
  const scored = ORDINARY.flatMap(([page, scoreOf]) => {
    const text = decodeWith(new TextDecoder(page), sample);
    return [{ page, score: text.includes('\uFFFD') ? 0 : scoreOf(sample, text) || 0 }];
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const likely = scored.filter(({ score }) => score >= best - CLOSE_CALL);
  if (best < LEAST_ORDINARY || likely[0].page === 'windows-1252') return 'windows-1252';
  const favoured = analyse(sample).find(
    ({ name, confidence }) => confidence >= SURE && likely.some(({ page }) => page === name.toLowerCase()),
  );
  return (
    (favoured?.name.toLowerCase() as CodePage | undefined) ?? (maxBy(likely, ({ score }) => score) ?? likely[0]).page
  );
}

/** The named sets of characters in XML Schema patterns. Several differ from JavaScript's: \w has no underscore. */

export type CharacterSet = (character: string) => boolean;

const setOf =
  (expression: RegExp): CharacterSet =>
  (character) =>
    expression.test(character);

export const codeOf = (character: string): number => character.codePointAt(0) ?? 0;

export const between =
  (first: number, last: number): CharacterSet =>
  (character) =>
    codeOf(character) >= first && codeOf(character) <= last;

export const allBut =
  (set: CharacterSet): CharacterSet =>
  (character) =>
    !set(character);

export const WILDCARD = setOf(/[^\n\r]/u);

/** By the letter after the backslash. Its capital stands for all other characters. */
export const ESCAPED_SETS = new Map([
  ['s', setOf(/[ \t\n\r]/)],
  ['d', setOf(/\p{Nd}/u)],
  ['w', setOf(/[^\p{P}\p{Z}\p{C}]/u)],
  ['i', setOf(/[\p{L}\p{Nl}_:]/u)],
  ['c', setOf(/[\p{L}\p{Nl}\p{Nd}\p{M}_:.·-]/u)],
]);

const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

// prettier-ignore
const BLOCKS = new Map(Object.entries({
  IsBasicLatin: [0, 0x7f], 'IsLatin-1Supplement': [0x80, 0xff], 'IsLatinExtended-A': [0x100, 0x17f],
  'IsLatinExtended-B': [0x180, 0x24f], IsGreek: [0x370, 0x3ff], IsCyrillic: [0x400, 0x4ff],
  IsArmenian: [0x530, 0x58f], IsHebrew: [0x590, 0x5ff], IsArabic: [0x600, 0x6ff], IsDevanagari: [0x900, 0x97f],
  IsThai: [0xe00, 0xe7f], IsGeorgian: [0x10a0, 0x10ff], IsLatinExtendedAdditional: [0x1e00, 0x1eff],
  IsGeneralPunctuation: [0x2000, 0x206f], IsCurrencySymbols: [0x20a0, 0x20cf],
  IsCJKSymbolsandPunctuation: [0x3000, 0x303f], IsHiragana: [0x3040, 0x309f], IsKatakana: [0x30a0, 0x30ff],
  IsCJKUnifiedIdeographs: [0x4e00, 0x9fff], IsHangulSyllables: [0xac00, 0xd7af],
  IsHalfwidthandFullwidthForms: [0xff00, 0xffef],
}));

/** The Unicode category or block in \p{name}. */
export function unicodeSet(name: string): CharacterSet | undefined {
  if (CATEGORY.test(name)) return setOf(new RegExp(`\\p{${name}}`, 'u'));
  const block = BLOCKS.get(name);
  return block && between(block[0], block[1]);
}

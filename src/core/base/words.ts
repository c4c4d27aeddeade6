/** Finds known words in names, which are written in any language and with any separators. */

/** In lower case and without accents, with one space between words and at each end. "M_DuplexOutlet2" is " m duplex outlet ". */
export const toWords = (text: string): string =>
  ` ${text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .replace(/\P{L}+/gu, ' ')
    .trim()} `;

/**
 * Tests the output of `toWords`. A word must stand whole, perhaps with a plural s, unless a star at either end lets
 * it be part of a compound: "*leuchte" finds "Deckenleuchte".
 */
export function anyOfWords(words: readonly string[]): (text: string) => boolean {
  const patterns = words.flatMap((word) => {
    const letters = toWords(word).trim();
    return letters
      ? `${word.trim().startsWith('*') ? '' : ' '}${letters}${word.trim().endsWith('*') ? '' : 's? '}`
      : [];
  });
  const pattern = new RegExp(patterns.join('|'));
  return (text) => patterns.length > 0 && pattern.test(text);
}

/** "light, lamp" as a list. */
export const splitWords = (list: string): string[] =>
  list
    .split(',')
    .map((word) => word.trim())
    .filter(Boolean);

/**
 * What a search box asks for, in any case: every word or "quoted phrase", and none that has a minus before it.
 * Undefined if it asks for nothing.
 */
export function searchFor(typed: string): ((text: string) => boolean) | undefined {
  const terms = Array.from(
    typed.toLowerCase().matchAll(/(-?)(?:"([^"]+)"?|([^\s"]+))/g),
    ([, minus, phrase, word]) => ({
      isWanted: !minus,
      letters: (phrase as string | undefined) ?? word,
    }),
  ).filter(({ letters }) => letters !== '-');
  if (terms.length === 0) return undefined;
  return (text) => {
    const lowered = text.toLowerCase();
    return terms.every(({ isWanted, letters }) => lowered.includes(letters) === isWanted);
  };
}

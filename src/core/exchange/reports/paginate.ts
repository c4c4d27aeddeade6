/**
 * Word works out the page numbers of a contents only when asked to, and a file that asks makes it prompt. So the pages
 * are planned here from heights that err on the high side, and the breaks are written into the file. Lengths are twips.
 */
import { addUp, sumOf } from '../../base/collections';
import { linesOf } from '../../findings/report';
import type { Metrics } from './style-sheet';

export interface Box {
  height: number;
  keepsWithNext?: boolean;
  startsSection?: boolean;
  startsPage?: boolean;
}

/** In ems: a little more than Arial takes. */
function widthOf(word: string): number {
  let width = 0;
  for (const letter of word) {
    if (letter === '\t') width += 4;
    else if (letter >= '\u2e80' || 'MW@%m'.includes(letter)) width += 1;
    else if (" .,:;'!|/()-ijlftrI".includes(letter)) width += 0.33;
    else width += letter === letter.toLowerCase() ? 0.58 : 0.74;
  }
  return width;
}

export const widestWord = (
  text: string,
  { fontSize, spread, indent }: Pick<Metrics, 'fontSize' | 'spread' | 'indent'>,
): number => indent + fontSize * spread * text.split(/\s+/).reduce((most, word) => Math.max(most, widthOf(word)), 0);

/**
 * Columns' shares of a table, as near to those wished as lets no word break. `headings` and `words` are the shares that
 * the widest word needs, of a column's headings and of all its text. Where not all words fit, the longest break first.
 */
export function fitShares(wished: number[], headings: number[], words: number[]): number[] {
  let least = words;
  for (let cap = 0.5; addUp(least) > 1 && cap > 0; cap -= 0.02)
    least = words.map((share, i) => Math.max(headings[i], Math.min(cap, share)));
  const spare = wished.map((share, i) => Math.max(0, share - least[i]));
  const room = 1 - addUp(least);
  return least.map((share, i) =>
    room > 0 && addUp(spare) > 0 ? share + (room * spare[i]) / addUp(spare) : share / addUp(least),
  );
}

export function textHeight(text: string, metrics: Metrics, width: number, linePitch = 1): number {
  const room = Math.max(1, (width - metrics.indent) / (metrics.fontSize * metrics.spread));
  let lines = 0;
  for (const line of linesOf(text)) {
    let used = 0;
    lines++;
    for (const word of line.split(/(?<= )/)) {
      const length = widthOf(word);
      if (used > 0 && used + length > room) [lines, used] = [lines + 1, 0];
      for (used += length; used > room; used -= room) lines++;
    }
  }
  return metrics.before + lines * Math.ceil(metrics.line / linePitch) * linePitch + metrics.after;
}

/** Joins each item to the one before it where `joins` says so. */
function gather<T>(items: T[], joins: (previous: T, item: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const [i, item] of items.entries()) {
    if (i > 0 && joins(items[i - 1], item)) groups[groups.length - 1].push(item);
    else groups.push([item]);
  }
  return groups;
}

const heightOf = (boxes: Box[]): number => sumOf(boxes, ({ height }) => height);

/** Each box's page, from 0. A section that does not fit on what is left of a page begins the next. */
export function paginate(boxes: Box[], pageHeight: number): number[] {
  const pages: number[] = [];
  let [page, used] = [0, 0];
  const makeRoom = (group: Box[]) => {
    if (used > 0 && (group[0].startsPage || used + heightOf(group) > pageHeight)) [page, used] = [page + 1, 0];
  };
  const isKept = (previous: Box, box: Box) => !box.startsPage && previous.keepsWithNext === true;
  const sections = gather(boxes, (previous, box) => isKept(previous, box) || !(box.startsSection || box.startsPage));
  for (const section of sections) {
    makeRoom(section);
    for (const group of gather(section, isKept)) {
      makeRoom(group);
      for (const box of group) {
        makeRoom([box]);
        pages.push(page);
        used += box.height;
      }
    }
  }
  return pages;
}

/** Cuts rows or lines into runs that are each no higher than `limit`, unless a single one is. */
export function cutToHeight<T>(items: T[], heightOfItem: (item: T) => number, limit: number): T[][] {
  let used = items.length ? heightOfItem(items[0]) : 0;
  return gather(items, (_, item) => {
    const height = heightOfItem(item);
    const fits = used + height <= limit;
    used = fits ? used + height : height;
    return fits;
  });
}

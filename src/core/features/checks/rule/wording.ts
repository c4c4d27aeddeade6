import { formatCount } from '../../../base/text';

/** How many entries of a list a failure's detail spells out. Its `items` have them all. */
const BRIEF = 5;

export function startOfList(items: string[], separator = ', '): string {
  const shown = items.slice(0, BRIEF).join(separator);
  return items.length > BRIEF ? `${shown}${separator}and ${formatCount(items.length - BRIEF)} more` : shown;
}

/** Without the case and spacing, which people do not count as differences. */
const plainName = (name: string): string => name.trim().replace(/\s+/g, ' ').toLowerCase();

export const isSameName = (p: string, q: string): boolean => plainName(p) === plainName(q);

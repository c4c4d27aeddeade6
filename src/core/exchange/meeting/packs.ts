/** Topics by the company that has to act on them. */
import { groupBy } from '../../base/collections';
import { compareText, safeFileName, unusedName } from '../../base/text';
import type { Topic } from '../topics/topic';

export interface Pack {
  company: string;
  /** With no extension. It differs from the others' on every file system. */
  fileName: string;
  topics: Topic[];
}

const NOBODY = 'Unassigned';
const LONGEST_NAME = 80;

export function packsOf(topics: readonly Topic[]): Pack[] {
  const taken: string[] = [];
  return [...groupBy(topics, ({ assignee }) => assignee.trim())]
    .sort(([p], [q]) => Number(!p) - Number(!q) || compareText(p, q))
    .map(([assignee, own]) => {
      const company = assignee || NOBODY;
      const wanted = safeFileName([...company].slice(0, LONGEST_NAME).join(''));
      const free = unusedName(wanted.toLowerCase(), taken);
      taken.push(free);
      return { company, fileName: wanted + free.slice(wanted.toLowerCase().length), topics: own };
    });
}

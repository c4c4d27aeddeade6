/** One failure for a model that has the same fault throughout, in place of one for each element. */
import { groupBy } from '../../../base/collections';
import { counted, formatCount } from '../../../base/text';
import type { Located, Member } from '../../../model/federation/federation';
import { WHOLE_MODEL } from './failure';
import type { Fault, Rule } from './rule';

/** A fault is the model's when at least this many, and this share, of the elements that were checked have it. */
const WIDESPREAD = { count: 5, share: 0.9 };

export const isWidespread = (count: number, total: number): boolean =>
  count >= WIDESPREAD.count && count >= WIDESPREAD.share * total;

const wholeModelFault = (
  member: Member,
  { title, noun, predicate }: NonNullable<Rule['wholeModel']>,
  count: number,
  total: number,
): Fault => ({
  title,
  detail: `${formatCount(count)} of the ${counted(total, noun)} in ${member.name} ${predicate}.`,
  models: [member],
  aspect: WHOLE_MODEL,
});

/** A fault counts against the model of its first element. */
export function gatherByModel(faults: Fault[], checked: Located[], words: NonNullable<Rule['wholeModel']>): Fault[] {
  const totals = groupBy(checked, ({ member }) => member);
  return [...groupBy(faults, ({ elements }) => elements?.at(0)?.member)].flatMap(([member, own]) => {
    const count = new Set(own.map(({ elements }) => elements?.at(0)?.row)).size;
    const total = (member && totals.get(member)?.length) ?? 0;
    return member && isWidespread(count, total) ? wholeModelFault(member, words, count, total) : own;
  });
}

import { memoize } from '../../base/collections';
import { gapBetweenBoxes, isEmptyBox } from '../../geometry/box';
import type { Federation, Member } from './federation';

/** Metres. A model that comes no nearer than this to any other is apart from them, however large the site is. */
const APART = 10;

/** The models that are away from the rest, each with its distance in metres. The rest are the largest company. */
export const findStrays = memoize(({ members }: Federation): Map<Member, number> => {
  const placed = members.filter(({ bounds }) => !isEmptyBox(bounds));
  const areTogether = (p: Member, q: Member) => gapBetweenBoxes(p.bounds, q.bounds) <= APART;
  const companies = placed.map((first) => {
    const company = new Set([first]);
    for (const member of company) for (const other of placed) if (areTogether(member, other)) company.add(other);
    return company;
  });
  const main = companies.reduce((largest, company) => (company.size > largest.size ? company : largest), new Set());
  const distanceOf = (stray: Member) =>
    Math.min(...[...main].map(({ bounds }) => gapBetweenBoxes(stray.bounds, bounds)));
  return new Map(placed.filter((member) => !main.has(member)).map((stray) => [stray, distanceOf(stray)]));
});

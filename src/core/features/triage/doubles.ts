/** Where one crossing is several pairs of elements, one pair has the verdict. */
import { leadersOf } from '../../building/twins';
import { VERDICTS, type Verdict } from '../../findings/agenda';
import { otherIn, type Contact } from './meetings/contact';

export const DOUBLE = {
  verdict: 'same',
  priority: 'Low',
  reason: 'The same crossing is listed for the element that leads',
} as const;

/**
 * Whether the elements that stand for its own meet too, with a verdict that is no milder. So nothing is buried: a pipe
 * that misses the engineer's slab but is in the architect's stays listed.
 */
export function isDouble(contact: Contact, verdictOf: (contact: Contact) => Verdict): boolean {
  const verdict = verdictOf(contact);
  if (verdict !== 'fix' && verdict !== 'opening') return false;
  const [own, theirs] = contact.things.map((thing) => [thing, ...leadersOf(thing)]);
  if (own.length + theirs.length === 2) return false;
  return own.some((thing) =>
    contact.all
      .get(thing)
      ?.some(
        (other) =>
          other !== contact &&
          (contact.isPast || !other.isPast) &&
          theirs.includes(otherIn(other, thing)) &&
          VERDICTS.indexOf(verdictOf(other)) <= VERDICTS.indexOf(verdict),
      ),
  );
}

/** Clashes as the triage sees them: two things, and what else each of them meets. */
import { addTo } from '../../../base/collections';
import { thingOf, type Thing } from '../../../building/thing';
import { locate, type Federation } from '../../../model/federation/federation';
import type { Hit } from '../../clash/search';

export interface Meeting extends Pick<Hit, 'a' | 'b' | 'kind' | 'size' | 'point' | 'space'> {
  /** Whether it was found by an earlier run only. */
  isPast: boolean;
}

export interface Contact extends Omit<Meeting, 'a' | 'b'> {
  things: [Thing, Thing];
  /** Every contact of the same test, by the things that are in it. */
  all: ReadonlyMap<Thing, readonly Contact[]>;
  /** Whether an opening settles it. */
  isHoled: boolean;
  /** Whether it is of a run that lies lengthwise in a wall or a floor, or of what branches off that there. */
  isLengthwise: boolean;
}

export function toContacts(federation: Federation, meetings: readonly Meeting[]): Contact[] {
  const all = new Map<Thing, Contact[]>();
  return meetings.map(({ a, b, kind, size, point, space, isPast }) => {
    const things: Contact['things'] = [thingOf(locate(federation, a)), thingOf(locate(federation, b))];
    const contact: Contact = { things, kind, size, point, space, isPast, all, isHoled: false, isLengthwise: false };
    for (const thing of things) addTo(all, thing, contact);
    return contact;
  });
}

export const otherIn = ({ things }: Contact, thing: Thing): Thing => (things[0] === thing ? things[1] : things[0]);

/** All that it meets in the test of `contact`, without what it is only near. */
export const metBy = (thing: Thing, { all }: Contact): Thing[] =>
  (all.get(thing) ?? []).flatMap((one) => (one.kind === 'clearance' ? [] : otherIn(one, thing)));

import { maxBy } from '../../../base/collections';
import type { Level } from '../../../building/places/levels';
import { isRun, type Thing } from '../../../building/thing';
import { PRIORITIES, type Priority, type Verdict } from '../../../findings/agenda';
import type { Contact } from './contact';

/** A clash with its verdict, on its way to a row. */
export interface Judged {
  /** The clash's. */
  id: string;
  contact: Contact;
  verdict: Verdict;
  reason: string;
  priority: Priority;
  /** The one that would give way, even under a verdict by which nothing has to. */
  mover: Thing;
  obstacle: Thing;
  /** The place in the table of the rule that held, or -1. */
  rule: number;
  level: Level | undefined;
}

/** A main that lies in a slab says more than the stubs that rise from it. */
const liesIn = ({ mover, contact }: Judged): boolean => contact.isLengthwise && mover.form.size[2] > 1;

/** The clash that a place is about: a diffuser on a light, rather than the duct above the two, and no hairline. */
export const leadOf = (members: readonly Judged[]): Judged =>
  maxBy(
    members,
    (one) =>
      -10 * PRIORITIES.indexOf(one.priority) +
      (isRun(one.mover) ? Number(liesIn(one)) : 5) +
      Math.min(1, one.contact.size, one.mover.form.size[1], one.obstacle.form.size[1]),
  ) as Judged;

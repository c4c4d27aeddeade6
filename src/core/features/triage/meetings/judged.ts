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

/** The clash that a place is about: a diffuser on a light, rather than the duct above the two. */
export const leadOf = (members: readonly Judged[]): Judged =>
  maxBy(
    members,
    ({ mover, priority, contact }) =>
      -10 * PRIORITIES.indexOf(priority) + (isRun(mover) ? 0 : 5) + Math.min(1, contact.size),
  ) as Judged;

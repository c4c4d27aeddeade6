import { addTo } from '../../base/collections';
import { isKnownDate, readDate } from '../../base/dates';
import type { ProjectModel } from '../federation/federation';
import type { Model } from '../model';
import type { Predecessor } from './find-predecessor';

/** A model that waits for the user to say whether it replaces open ones. */
export interface Arrival {
  id: number;
  model: Model;
  /** At least one, the likest first. */
  predecessors: Predecessor[];
}

/** By the dates in their headers; false if either has none. */
export function isOlder(model: Model, than: Model): boolean {
  const [own, other] = [model, than].map(({ source }) => readDate(source.exportedAt));
  return isKnownDate(own) && isKnownDate(other) && Date.parse(own) < Date.parse(other);
}

/** Files that are parts of one model have no more than this much of it between them; more means that they are rivals. */
const MOST_COVERED = 1.25;

/** By an arrival's id: the models that it should replace. An older file replaces nothing unless the user says so. */
export function proposeReplacements(
  arrivals: readonly Arrival[],
  open: readonly ProjectModel[],
): ReadonlyMap<number, number[]> {
  const proposal = new Map<number, number[]>();
  const covered = new Map<number, number>();
  for (const { id, model, predecessors } of arrivals.toSorted(
    (p, q) => (q.predecessors[0].share ?? 0) - (p.predecessors[0].share ?? 0),
  )) {
    for (const { id: oldId, covers } of predecessors) {
      const before = covered.get(oldId);
      const isRival = before !== undefined && (covers === 0 || before + covers > MOST_COVERED);
      if (isRival || open.some((old) => old.id === oldId && isOlder(model, old.model))) continue;
      covered.set(oldId, (before ?? 0) + covers);
      addTo(proposal, id, oldId);
    }
  }
  return proposal;
}

import { maxBy, range } from '../../base/collections';
import { boxSize, intersectBoxes, type Box } from '../../geometry/box';
import { classOf } from '../element';
import { federate, type Federation, type Member } from '../federation/federation';
import { withRevisedMap } from '../federation/frame';
import type { Model } from '../model';
import { hasShape } from '../shapes';
import { matchElements } from './match-elements';

export interface Predecessor {
  id: number;
  /** The part of the larger model's elements that the other has too, from 0 to 1. */
  share: number;
}

const LEAST_SHARE = 0.5;
/** With the same name, less proof is needed. */
const NAME_BONUS = 0.5;

/** Without the extension, and without the numbers that dates and revisions are written in. */
const stemOf = (fileName: string): string =>
  fileName
    .toLowerCase()
    .replace(/\.[^.]+$/, '')
    .replace(/(rev|wk|week|[rvp])?[\d\W_]*\d{2,}|(rev|wk|week|r)\W*\d|\(\d+\)|[\W_]/g, '');

const countedRows = (model: Model): number[] =>
  range(model.elements.count).filter((row) => hasShape(model.shapes, row) && classOf(model, row).role === 'physical');

/** Along each axis they share half of the shorter one. The files of two storeys look alike, but only touch. */
const fillSameSpace = (a: Box, b: Box): boolean =>
  boxSize(intersectBoxes(a, b)).every((shared, axis) => shared >= Math.min(boxSize(a)[axis], boxSize(b)[axis]) / 2);

/** The member that `model` would be if it replaced the one with this id. */
export function standingIn({ members, byId, frame }: Federation, id: number, model: Model): Member {
  const others = members.filter((member) => member.id !== id).map((member) => member.model);
  const entry = byId.get(id) as Member;
  return federate([{ ...entry, model }], withRevisedMap(frame, entry.model, model, others)).members[0];
}

/** The one among `candidates` that a newly opened model seems to be a new revision of. */
export function findPredecessor(
  federation: Federation,
  candidates: readonly number[],
  model: Model,
): Predecessor | undefined {
  const guids = new Set(countedRows(model).map((row) => model.elements.guid[row]));
  const scored = federation.members
    .filter(({ id }) => candidates.includes(id))
    .map((before) => {
      const after = standingIn(federation, before.id, model);
      const rows = countedRows(before.model);
      const names = [before.model.source.fileName, model.source.fileName];
      const bonus = names[0] === names[1] ? NAME_BONUS : stemOf(names[0]) === stemOf(names[1]) ? NAME_BONUS / 2 : 0;
      // The geometric mean of the two models' shares, so that a delivery which has grown is still known.
      const likenessOf = (shared: number) => shared / Math.sqrt(rows.length * guids.size || 1);
      let shared = rows.filter((row) => guids.has(before.model.elements.guid[row])).length;
      const couldDo = likenessOf(Math.min(rows.length, guids.size)) + bonus >= LEAST_SHARE;
      if (likenessOf(shared) < LEAST_SHARE && couldDo && fillSameSpace(before.bounds, after.bounds)) {
        const successor = matchElements(before, after);
        shared = rows.filter((row) => successor[row] >= 0).length;
      }
      return { id: before.id, share: shared / Math.max(rows.length, guids.size, 1), score: likenessOf(shared) + bonus };
    });
  const best = maxBy(scored, ({ score }) => score);
  return best && best.score >= LEAST_SHARE ? { id: best.id, share: best.share } : undefined;
}

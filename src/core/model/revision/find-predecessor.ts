import { boxSize, intersectBoxes, type Box } from '../../geometry/box';
import { solidRowsOf } from '../element';
import { federate, type Federation, type Member } from '../federation/federation';
import { withRevisedMap } from '../federation/frame';
import type { Model } from '../model';
import { matchElements } from './match-elements';

export interface Predecessor {
  id: number;
  /** The part of the larger model's elements that the other has too, from 0 to 1. Undefined if the user chose it. */
  share?: number;
  /** The same, of the open model's elements alone. */
  covers: number;
}

const LEAST_SHARE = 0.5;
/** With the same name, less proof is needed. */
const NAME_BONUS = 0.5;

/** A part has this share of its elements in the whole, and at least this many. With the share `whole` it is no mere part. */
const PART = { share: 0.6, elements: 5, whole: 0.9 };

const isByOneHand = ({ source: p }: Model, { source: q }: Model): boolean =>
  Boolean(p.author) && p.author === q.author && p.exporter === q.exporter;

/** Without the extension, and without the numbers that dates and revisions are written in. */
export const stemOf = (fileName: string): string =>
  fileName
    .toLowerCase()
    .replace(/\.[^.]+$/, '')
    .replace(/(rev|wk|week|[rvp])?[\d\W_]*\d{2,}|(rev|wk|week|r)\W*\d|\(\d+\)|[\W_]/g, '');

/** Along each axis they share half of the shorter one. The files of two storeys look alike, but only touch. */
export const fillSameSpace = (a: Box, b: Box): boolean =>
  boxSize(intersectBoxes(a, b)).every((shared, axis) => shared >= Math.min(boxSize(a)[axis], boxSize(b)[axis]) / 2);

/** The member that `model` would be if it replaced the one with this id. */
export function standingIn({ members, byId, frame }: Federation, id: number, model: Model): Member {
  const others = members.filter((member) => member.id !== id).map((member) => member.model);
  const entry = byId.get(id) as Member;
  return federate([{ ...entry, model }], withRevisedMap(frame, entry.model, model, others)).members[0];
}

/** Those among `candidates` that a newly opened model seems to be a revision of, in whole or in part. The likest first. */
export function findPredecessors(federation: Federation, candidates: readonly number[], model: Model): Predecessor[] {
  const guids = new Set(solidRowsOf(model).map((row) => model.elements.guid[row]));
  const scored = federation.members
    .filter(({ id }) => candidates.includes(id))
    .map((before) => {
      const after = standingIn(federation, before.id, model);
      const rows = solidRowsOf(before.model);
      const names = [before.model.source.fileName, model.source.fileName];
      const bonus = names[0] === names[1] ? NAME_BONUS : stemOf(names[0]) === stemOf(names[1]) ? NAME_BONUS / 2 : 0;
      // The geometric mean of the two models' shares, so that a delivery which has grown is still known.
      const likenessOf = (shared: number) => shared / Math.sqrt(rows.length * guids.size || 1);
      let shared = rows.filter((row) => guids.has(before.model.elements.guid[row])).length;
      const fewest = Math.max(1, Math.min(rows.length, guids.size));
      if (shared < LEAST_SHARE * fewest && fillSameSpace(before.bounds, after.bounds)) {
        const couldDo = likenessOf(fewest) + bonus >= LEAST_SHARE || isByOneHand(before.model, model);
        const successor = couldDo ? matchElements(before, after) : undefined;
        if (successor) shared = rows.filter((row) => successor[row] >= 0).length;
      }
      // Where a delivery has been split or joined, the smaller file is mostly in the larger.
      const isPart = shared >= PART.share * fewest && shared >= PART.elements;
      const score = Math.max(likenessOf(shared) + bonus, isPart ? LEAST_SHARE : 0);
      return {
        id: before.id,
        share: shared / Math.max(rows.length, guids.size, 1),
        covers: shared / (rows.length || 1),
        score,
        isPart,
      };
    });
  const [best, ...others] = scored.filter(({ score }) => score >= LEAST_SHARE).sort((p, q) => q.score - p.score);
  // Beside a model that it is nearly all of, there is no room in it for another.
  const found = scored.includes(best)
    ? [best, ...others.filter(({ isPart }) => isPart && best.share < PART.whole)]
    : [];
  return found.map(({ id, share, covers }) => ({ id, share, covers }));
}

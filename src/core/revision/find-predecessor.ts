import { maxBy, range } from '../collections';
import { federate, type Member, type ProjectModel } from '../federation/federation';
import { boxesMeet } from '../geometry/box';
import { classOf } from '../model/element';
import type { Model } from '../model/model';
import { hasShape } from '../model/shapes';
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

/** The member that `model` would be if it replaced the one with this id. */
export const standingIn = (models: readonly ProjectModel[], id: number, model: Model): Member =>
  federate(models.map((entry) => (entry.id === id ? { ...entry, model } : entry))).byId.get(id) as Member;

/** The one among `candidates` that a newly opened model seems to be a new revision of. */
export function findPredecessor(
  models: readonly ProjectModel[],
  candidates: readonly number[],
  model: Model,
): Predecessor | undefined {
  const guids = new Set(countedRows(model).map((row) => model.elements.guid[row]));
  const scored = federate(models)
    .members.filter(({ id }) => candidates.includes(id))
    .map((before) => {
      const after = standingIn(models, before.id, model);
      const rows = countedRows(before.model);
      const most = Math.max(rows.length, guids.size, 1);
      let shared = rows.filter((row) => guids.has(before.model.elements.guid[row])).length;
      if (
        shared < LEAST_SHARE * most &&
        rows.length >= most / 2 &&
        guids.size >= most / 2 &&
        boxesMeet(before.bounds, after.bounds)
      ) {
        const successor = matchElements(before, after);
        shared = rows.filter((row) => successor[row] >= 0).length;
      }
      const names = [before.model.source.fileName, model.source.fileName];
      const bonus = names[0] === names[1] ? NAME_BONUS : stemOf(names[0]) === stemOf(names[1]) ? NAME_BONUS / 2 : 0;
      return { id: before.id, share: shared / most, score: shared / most + bonus };
    });
  const best = maxBy(scored, ({ score }) => score);
  return best && best.score >= LEAST_SHARE ? { id: best.id, share: best.share } : undefined;
}

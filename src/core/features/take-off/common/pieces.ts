/** The straight pieces of pipes, ducts and trays, as lines with a section. */
import { unique } from '../../../base/collections';
import type { Sort } from '../../../building/sorts/sorts';
import type { Line } from '../../../building/survey/line';
import { surveyOf } from '../../../building/survey/survey';
import { isObstacle, isStraight, thingOf, type Thing } from '../../../building/thing';
import { leadersOf } from '../../../building/twins';
import type { Vec3 } from '../../../geometry/vector';
import { materialsOf } from '../../../model/element';
import type { Located } from '../../../model/federation/federation';
import type { Site } from '../../../model/federation/site';
import { sourcesIn } from './sources';

export interface Piece extends Line {
  thing: Thing;
}

export const piecesOf = ({ federation }: Site, sorts: readonly Sort[]): Piece[] =>
  sourcesIn(federation, ({ member, row }) => surveyOf(member).lineIndex[row] >= 0)
    .map(thingOf)
    .flatMap((thing) =>
      isStraight(thing) && isObstacle(thing) && sorts.includes(thing.sort) && !leadersOf(thing).length
        ? { ...thing.line, thing }
        : [],
    );

export const materialOf = ({ model, row }: Located): string =>
  unique(materialsOf(model, row).map(({ name }) => name)).join(', ');

/** A direction to look in: obliquely across it, and up or down by `rise`. */
export function viewAcross({ heading: [x, y] }: Piece, rise: number): Vec3 {
  const [east, north] = Math.hypot(x, y) < 0.1 ? [1, 0] : [x, y];
  return [0.5 * east - north, 0.5 * north + east, rise];
}

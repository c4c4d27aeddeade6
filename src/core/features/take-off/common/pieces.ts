/** The straight pieces of pipes, ducts and trays, as lines with a section. */
import { unique } from '../../../base/collections';
import { compose, transformPoints } from '../../../geometry/matrix';
import { along, cross, dot, length, pointAt, subtract, type Vec3 } from '../../../geometry/vector';
import { materialsOf } from '../../../model/element';
import { idOf } from '../../../model/federation/element-ref';
import type { Located } from '../../../model/federation/federation';
import { isOneOf, isServicesModel, isSolid } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { meshAt, partsOf } from '../../../model/shapes';
import { isCovering, Neighbourhood } from '../../moves/neighbourhood';
import type { Category, Vocabulary } from '../../triage/category';
import { isStraight, type Thing } from '../../triage/contact';
import { sourcesIn } from './sources';

export interface Piece {
  thing: Thing;
  /** On its centre line. */
  from: Vec3;
  /** A unit vector. */
  heading: Vec3;
  /** Metres. */
  length: number;
  /** Metres: its outer diameter, or the wider side of its section. */
  size: number;
  isRound: boolean;
}

/** Metres from its centre line to its farthest corner. Those of a round mesh lie on the true circle. */
function outerRadiusOf({ member, model: { shapes }, row, form }: Thing, heading: Vec3): number {
  let radius = 0;
  for (const { mesh, matrix } of partsOf(shapes, row)) {
    const points = transformPoints(compose(member.placement, matrix), meshAt(shapes.meshes, mesh).positions);
    for (let i = 0; i < points.length / 3; i++)
      radius = Math.max(radius, length(cross(subtract(pointAt(points, i), form.centre), heading)));
  }
  return radius;
}

/** A square's diagonal is 1.41 times its side, and a hexagon's 1.15 times its narrow way. */
const ROUNDEST = 1.17;

function toPiece(thing: Thing, heading: Vec3): Piece {
  const { centre, size, axes } = thing.form;
  const lengthwise = axes.findIndex((axis) => Math.abs(dot(axis, heading)) > 0.9);
  const [narrow, wide] = size.filter((_, axis) => axis !== lengthwise);
  const diameter = wide < ROUNDEST * narrow ? 2 * outerRadiusOf(thing, heading) : Infinity;
  const isRound = diameter < ROUNDEST * narrow;
  const from = along(centre, heading, -size[lengthwise] / 2);
  return { thing, from, heading, length: size[lengthwise], size: isRound ? diameter : wide, isRound };
}

const mayBeStraight = (element: Located): boolean =>
  isSolid(element) &&
  (isOneOf(element, 'IfcFlowSegment') ||
    (isOneOf(element, 'IfcBuildingElementProxy') && isServicesModel(element.member) && !isCovering(element)));

export function piecesOf(site: Site, words: Vocabulary, categories: readonly Category[]): Piece[] {
  const around = new Neighbourhood(site, words);
  return sourcesIn(site.federation, mayBeStraight)
    .map((element) => around.thingOf(idOf(element)))
    .filter((thing) => categories.includes(thing.category) && isStraight(thing))
    .map((thing) => toPiece(thing, around.headingOf(thing)));
}

export const materialOf = ({ model, row }: Located): string =>
  unique(materialsOf(model, row).map(({ name }) => name)).join(', ');

export const endOf = ({ from, heading, length: metres }: Piece): Vec3 => along(from, heading, metres);

/** A direction to look in: obliquely across it, and up or down by `rise`. */
export function viewAcross({ heading: [x, y] }: Piece, rise: number): Vec3 {
  const [east, north] = Math.hypot(x, y) < 0.1 ? [1, 0] : [x, y];
  return [0.5 * east - north, 0.5 * north + east, rise];
}

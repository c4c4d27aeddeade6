/** Room that must stay free: an element's own Clearance shape, a reservation, or a zone in front of an element. */
import { memoize } from '../../base/collections';
import { readingOf } from '../../building/across/seen';
import { boxAround } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { compose, fromAxes, IDENTITY, transformPoint, type Matrix } from '../../geometry/matrix';
import { Body } from '../../geometry/solid/body';
import { uprightOf, type Upright } from '../../geometry/solid/upright';
import { meshOfZone } from '../../geometry/solid/zone';
import type { Vec3 } from '../../geometry/vector';
import { BodyBuilder } from '../../model/body-builder';
import { classOf, labelOf } from '../../model/element';
import type { ElementId, Federation, Located } from '../../model/federation/federation';
import { elementsOf, isPhysical, isShaped } from '../../model/federation/located';
import type { PlacedShapes } from '../../model/federation/patterns';
import { sceneOf } from '../../model/federation/scene';
import { hasShape } from '../../model/shapes';
import { ShapesBuilder } from '../../model/shapes-builder';
import { is, type Query } from '../../query/query';
import { selectClashable } from '../../query/select';

/** "900 mm in front of each panelboard". */
export interface ZoneRule {
  of: Query;
  depthMm: number;
}

/** One element's shapes, as element 0: small enough to send to a worker. */
export type LoneElement = PlacedShapes;

export const bodyOfLone = ({ shapes, placement }: LoneElement): Body => new BodyBuilder(shapes).bodyOf(0, placement);

const isReservation = ({ model, row }: Located): boolean =>
  classOf(model, row).role === 'reservation' && model.elements.predefinedType[row] !== 'BOUNDARY';

/** Whether it is itself room, and no matter. */
export const isSpace = (element: Located): boolean =>
  isPhysical(element) && readingOf(element.member, element.row).sort === 'clearance';

/** Whether its file gives it room to keep free. */
const asksForSpace = (element: Located): boolean =>
  hasShape(element.model.clearances, element.row) ||
  (isShaped(element) && (isReservation(element) || isSpace(element)));

export const spaceOwnersOf = memoize((federation: Federation): Located[] =>
  federation.members.flatMap((member) => elementsOf(member, asksForSpace)),
);

/** The zone if there is one, else the space that the file gives. */
export function shapeOfSpace({ member, model, row }: Located, zone?: Matrix): LoneElement {
  if (!zone) {
    const source = hasShape(model.clearances, row) ? model.clearances : model.shapes;
    return { shapes: ShapesBuilder.extract(source, row), placement: member.placement };
  }
  const [builder, { mesh, matrix }] = [new ShapesBuilder(1), meshOfZone(zone)];
  builder.setParts(0, [{ mesh: builder.addMesh(mesh), matrix: IDENTITY, color: [0, 0, 0, 0] }]);
  return { shapes: builder.build(), placement: matrix };
}

/** "the access space of AHU-1". */
export function nameOfSpace(owner: Located): string {
  const name = labelOf(owner.model, owner.row).split(':')[0].trim();
  return isReservation(owner) || isSpace(owner) ? `the reserved space ${name}` : `the access space of ${name}`;
}

/** Metres from a face within which a wall is at its back. */
const BACKED_WITHIN = 0.3;
/** Metres from a face at which a wall is looked for. */
const PROBES = [0.005, 0.05, 0.1, 0.15, 0.2, 0.25, BACKED_WITHIN];

/** From each upright face outward, `depth` metres. Opposite faces are neighbours in the list, the wider two first. */
function zonesRound({ frame, width, thickness, height }: Upright, depth: number): Matrix[] {
  const up: Vec3 = [0, 0, height];
  return [
    fromAxes([width, 0, 0], [0, depth, 0], up, [0, thickness, 0]),
    fromAxes([-width, 0, 0], [0, -depth, 0], up, [width, 0, 0]),
    fromAxes([0, -thickness, 0], [depth, 0, 0], up, [width, thickness, 0]),
    fromAxes([0, thickness, 0], [-depth, 0, 0], up, [0, 0, 0]),
  ].map((zone) => compose(frame, zone));
}

/**
 * Exporters do not agree on an element's axes, so its front is the face opposite the wall that it stands at, or the one
 * that comes out of the wall that it is set in. Where no wall tells, both of its wider faces are fronts.
 */
export function frontFinder(federation: Federation): (id: ElementId, depth: number) => Matrix[] {
  const scene = sceneOf(federation);
  const walls = selectClashable(federation, is('sort', 'wall'));
  const tree = new BoxTree(walls.flatMap((wall) => scene.boxOf(wall)));
  const isInWall = (p: Vec3) => tree.search(boxAround(p, 0)).some((at) => scene.bodyOf(walls[at]).contains(p));
  return (id, depth) => {
    const upright = uprightOf([scene.bodyOf(id)]);
    if (!upright) return [];
    const zones = zonesRound(upright, depth);
    const toWall = zones.map(
      (zone) => PROBES.find((metres) => isInWall(transformPoint(zone, [0.5, metres / depth, 0.5]))) ?? Infinity,
    );
    const first = [0, 2].find((face) => toWall[face] !== toWall[face + 1]);
    if (first === undefined) return zones.slice(0, 2);
    return [zones[toWall[first] > toWall[first + 1] ? first : first + 1]];
  };
}

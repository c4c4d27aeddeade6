/** What an element is by where it stands, where its own model does not say. Lengths are metres. */
import { memoize } from '../../base/collections';
import { boxHolds, boxAt, boxSize, growBox, type Box } from '../../geometry/box';
import { along, dot, subtract, Z_AXIS } from '../../geometry/vector';
import { classOf, isA, storeyOf } from '../../model/element';
import { reachOf, shareWithin } from '../../model/federation/form';
import { isServices } from '../../model/federation/trade';
import { countTriangles, partsOf } from '../../model/shapes';
import { levelsOf, storeyAt } from '../places/levels';
import { familyOf } from '../sorts/names';
import { RUNS, type Sort } from '../sorts/sorts';
import { areParallel, offLine } from '../survey/line';
import { around, type Seen, type Taken } from './seen';
import { wrappedBy } from './wraps';

type Sign = (one: Seen) => [sort: Sort, why: string] | false;

const trianglesOf = ({ model, row }: Seen): number => countTriangles(model.shapes, row);
const isProxy = ({ model, row }: Seen): boolean => classOf(model, row).lineage[0] === 'IfcBuildingElementProxy';
const isOf = (one: Seen, ...sorts: Sort[]): boolean => sorts.includes(one.reading.sort);
const planAreaOf = ({ box }: Seen): number => boxSize(box)[0] * boxSize(box)[1];

/** The largest marker, and how far from its model's origin one may be. */
const MARKER = { size: 4, reach: 2 };

/** Each firm puts one on the agreed point, so they lie in each other: at the origin, or under one name and off the building. */
const asMarker: Sign = (one) => {
  if (!isProxy(one) || one.form.size[2] > MARKER.size) return false;
  const near = [...around(one, 'fabric'), ...around(one, 'services')];
  const isUnknown = (other: Seen) => other.reading.sort === 'marker' || (isProxy(other) && !other.reading.isSure);
  const isAtOrigin = ({ model, row }: Seen) => boxHolds(boxAt(model.shapes.boxes, row), [0, 0, 0], MARKER.reach);
  const isAlone = near.every((other) => isUnknown(other) || isOf(other, 'soil'));
  const isShared = near.some(
    (other) =>
      other.member !== one.member &&
      isUnknown(other) &&
      Math.min(shareWithin(one.form, other.form, 0.005), shareWithin(other.form, one.form, 0.005)) > 0.5 &&
      ((isAtOrigin(one) && isAtOrigin(other)) ||
        (isAlone && familyOf(one) !== '' && familyOf(one) === familyOf(other))),
  );
  return isShared && ['marker', 'Another model has the like of it on the same point'];
};

/** How far a void or a sleeve may stand out of its host, on both sides together, and how many triangles a plain one has. */
const HOLE = { proud: 0.5, triangles: 400 };

const asHole: Sign = (one) => {
  if (one.jointRows.length > 0 || Math.max(...boxSize(one.box)) > 2.5 || trianglesOf(one) > HOLE.triangles)
    return false;
  const { form } = one;
  const hosts = around(one, 'fabric').filter((host) => {
    if (!isOf(host, 'wall', 'slab', 'roof', 'beam', 'foundation')) return false;
    const [low, high] = reachOf(form, host.form.axes[0], host.form.centre);
    const half = host.form.size[0] / 2;
    return low < -0.8 * half && high > 0.8 * half && high - low < 2 * half + HOLE.proud;
  });
  const passes = ({ line }: Seen) => {
    if (!line || !hosts.some((host) => areParallel(line.heading, host.form.axes[0]))) return false;
    const [low, high] = reachOf(form, line.heading, line.from);
    const onLine = along(line.from, line.heading, dot(subtract(form.centre, line.from), line.heading));
    const size = Math.min(line.width, line.height);
    const isRoundIt = form.axes.every(
      (axis, i) =>
        areParallel(axis, line.heading) ||
        Math.abs(dot(subtract(onLine, form.centre), axis)) + size / 2 < form.size[i] / 2,
    );
    const isCentred = offLine(line, form.centre) < 0.02;
    return low > 0.01 && high < line.length - 0.01 && isRoundIt && (isCentred || trianglesOf(one) <= 12);
  };
  if (hosts.length === 0 || !around(one, 'services').some(passes)) return false;
  return [
    trianglesOf(one) > 12 ? 'sleeve' : 'void',
    'It is a plain solid round a run, where that passes a wall or a floor',
  ];
};

/** In square metres in plan, and in metres of depth. */
const GROUND = { area: 64, depth: 0.8, slabDepth: 1.5 };

const asGround: Sign = (one) => {
  const { member, model, row, box } = one;
  if (planAreaOf(one) < GROUND.area || one.form.size[1] < 5 || boxSize(box)[2] < GROUND.depth) return false;
  if (isOf(one, 'slab')) {
    const isOnSite =
      isA(model, Math.max(0, model.elements.parent[row]), 'IfcSite') && storeyOf(model, row) === undefined;
    return (
      isOnSite && boxSize(box)[2] >= GROUND.slabDepth && ['soil', 'It is a part of the site, and too deep for a floor']
    );
  }
  const street = levelsOf(member.federation).find(({ elevation }) => elevation > -0.5)?.elevation ?? 0;
  return box[2] + box[5] < 2 * street && ['soil', 'It is wide and deep, and lies mostly under the ground floor'];
};

/** The least height and plan area of a room, the area from which no product is as large, and a plain solid's triangles. */
const ROOM = { height: 2.2, area: 9, hall: 40, triangles: 100 };

const asVolume: Sign = (one) => {
  const isPlain = trianglesOf(one) <= ROOM.triangles && partsOf(one.model.shapes, one.row).length === 1;
  const isLarge = boxSize(one.box)[2] >= ROOM.height && one.form.size[0] >= 2 && planAreaOf(one) >= ROOM.area;
  if (!isPlain || !isLarge || isServices(one.member.discipline)) return false;
  const inside = [...around(one, 'fabric'), ...around(one, 'services')].filter(
    (other) => shareWithin(other.form, one.form, 0.01) > 0.99,
  );
  const sorts = new Set(inside.map(({ reading }) => reading.sort));
  const holdsEnough = sorts.size >= (planAreaOf(one) >= ROOM.hall ? 1 : 3);
  return holdsEnough && ['volume', 'It is a plain solid as large as a room, with other things standing in it'];
};

const asClearance: Sign = (one) => {
  const { shapes } = one.model;
  const isSeeThrough = partsOf(shapes, one.row).every(({ index }) => shapes.partColor[4 * index + 3] < 190);
  if (!isSeeThrough || trianglesOf(one) > 12 || one.form.size[0] < 0.25) return false;
  const isAtUnit = around(one, 'services', growBox(one.box, 0.01)).some((other) => isOf(other, 'equipment'));
  return isAtUnit && ['clearance', 'It is a see-through box beside a unit'];
};

/** A cornice or a skirting: its largest section, and how many times longer it is. */
const TRIM = { section: 0.5, slenderness: 6 };

const asTrim: Sign = (one) => {
  const { size, axes } = one.form;
  if (!isOf(one, 'other') || size[1] > TRIM.section || size[2] < TRIM.slenderness * size[1]) return false;
  const isOnFace = (wall: Seen) => {
    if (wall.member !== one.member || !isOf(wall, 'wall') || Math.abs(dot(axes[2], wall.form.axes[0])) > 0.02)
      return false;
    const [low, high] = reachOf(one.form, wall.form.axes[0], wall.form.centre);
    return Math.max(-low, high) > wall.form.size[0] / 2 && shareWithin(one.form, wall.form, TRIM.section) > 0.5;
  };
  return (
    around(one, 'fabric', growBox(one.box, 0.005)).some(isOnFace) && [
      'finish',
      'It is a strip along the face of a wall',
    ]
  );
};

/** A ceiling is at least this far above its floor, and has nothing to lie on within this. */
const CEILING = { height: 1.9, bed: 0.4 };

const asCeiling: Sign = (one) => {
  const { member, model, row, form, box } = one;
  const isSheet = areParallel(form.axes[0], Z_AXIS) && form.size[1] > 4 * form.size[0];
  if (!isSheet || /FLOORING|ROOFING|INSULATION|MEMBRANE|CLADDING/.test(model.elements.predefinedType[row]))
    return false;
  if (box[2] - storeyAt(member.federation, form.centre).elevation < CEILING.height) return false;
  const [x, y] = form.centre;
  const under: Box = [x, y, box[2] - CEILING.bed, x, y, box[2]];
  const isBedded = around(one, 'fabric', under).some(
    (bed) => isOf(bed, 'slab', 'roof', 'stair') && bed.box[2] < box[2],
  );
  return !isBedded && ['ceiling', 'It is a level covering overhead, with no floor to lie on'];
};

function signsFor(one: Seen): Sign[] {
  const { sort, isSure, isSaid } = one.reading;
  if (isSaid) return [];
  if (sort === 'finish') return [asCeiling];
  if (sort === 'slab') return [asGround];
  if (RUNS.includes(sort) || (isSure && isA(one.model, one.row, 'IfcDiscreteAccessory'))) return [asHole];
  return isSure ? [] : [asMarker, asHole, asClearance, asGround, asVolume, asTrim];
}

export const takenInContext = memoize((one: Seen): Taken => {
  const run = wrappedBy(one);
  if (run) return { sort: run.reading.sort, why: 'It is insulation round a run', isSure: true };
  for (const sign of signsFor(one)) {
    const [sort, why = ''] = sign(one) || [];
    if (sort) return { sort, why, isSure: false };
  }
  return one.reading;
});

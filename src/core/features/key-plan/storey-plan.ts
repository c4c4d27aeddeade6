/** A storey in outline: what is needed to tell where on it something is. */
import { getOrCreate, memoize } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { boxOfPoints, boxSize, isEmptyBox, unionOfBoxes, type Box } from '../../geometry/box';
import type { Vec2 } from '../../geometry/planar';
import { solidRowsOf } from '../../model/element';
import { boxOf, elementId, type Federation } from '../../model/federation/federation';
import { gridAxesOf } from '../../building/places/grids';
import type { Level } from '../../building/places/levels';
import { sceneOf } from '../../model/federation/scene';
import { countTriangles } from '../../model/shapes';
import { cutElements, frameOf } from '../../picture/cut/cut';

/** Loops in world coordinates, anticlockwise round material. */
export interface StoreyPlan {
  level: Level;
  bounds: Box;
  /** Its tags need room round the plan. */
  hasGrid: boolean;
  floors: Vec2[][];
  walls: Vec2[][];
}

/** Metres above the level. */
const CUT_HEIGHT = 1.2;
const IN_FLOOR = -0.1;
const STOREY_HEIGHT = 3;

const FABRIC = [
  'IfcWall',
  'IfcColumn',
  'IfcPlate',
  'IfcCurtainWall',
  'IfcBuildingElementPart',
  'IfcRoof',
  'IfcSlab',
  'IfcWindow',
];
/** Triangles. A more detailed element would add nothing at this scale but time. */
const MOST_TRIANGLES = 2000;
/** Walls that take in less of the floor than this, as a plant room on a roof does, do not tell the storey's size. */
const WALLED_SHARE = 0.25;
const ROWS_PER_STEP = 2000;

function* loopsAt(federation: Federation, z: number): Steps<Vec2[][]> {
  const frame = frameOf({ location: [0, 0, z], direction: [0, 0, 1] }, federation.origin);
  const loops: Vec2[][] = [];
  for (const member of federation.members) {
    const { model } = member;
    const isFabric = model.classes.map(({ lineage }) => FABRIC.some((name) => lineage.includes(name)));
    for (let row = 0; row < model.elements.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield;
      if (!isFabric[model.elements.classIndex[row]]) continue;
      const box = boxOf({ member, model, row });
      if (!(box[2] <= z && box[5] >= z) || countTriangles(model.shapes, row) > MOST_TRIANGLES) continue;
      for (const { polygons } of cutElements(sceneOf(federation), [elementId(member.id, row)], frame))
        for (const loop of polygons.flat()) loops.push(loop.map(([x, y]) => [x + frame[9], y + frame[10]]));
      yield;
    }
  }
  return loops;
}

/** For a storey of services or steel alone: the box of each element on it. */
function* footprintsOn({ members }: Federation, { elevation }: Level): Steps<Vec2[][]> {
  const loops: Vec2[][] = [];
  for (const member of members) {
    for (const [index, row] of solidRowsOf(member.model).entries()) {
      if (index % ROWS_PER_STEP === 0) yield;
      const [west, south, bottom, east, north, top] = boxOf({ member, model: member.model, row });
      if (top > elevation + IN_FLOOR && bottom < elevation + STOREY_HEIGHT)
        loops.push([
          [west, south],
          [east, south],
          [east, north],
          [west, north],
        ]);
    }
  }
  return loops;
}

const known = memoize<Federation, Map<number, StoreyPlan>>(() => new Map());

export function* planOfStorey(federation: Federation, level: Level): Steps<StoreyPlan> {
  const plan = known(federation).get(level.elevation);
  if (plan) return plan;
  const walls = yield* loopsAt(federation, level.elevation + CUT_HEIGHT);
  const slabs = yield* loopsAt(federation, level.elevation + IN_FLOOR);
  const floors = walls.length + slabs.length ? slabs : yield* footprintsOn(federation, level);
  const around = (loops: Vec2[][]) => boxOfPoints(loops.flat().flatMap((point) => [...point, level.elevation]));
  const areaOf = (box: Box) => (isEmptyBox(box) ? 0 : boxSize(box)[0] * boxSize(box)[1]);
  // The walls come first, since paving may reach far over the site.
  const [ofWalls, ofFloors] = [around(walls), around(floors)];
  const drawn = areaOf(ofWalls) > WALLED_SHARE * areaOf(ofFloors) ? ofWalls : unionOfBoxes([ofWalls, ofFloors]);
  const bounds = isEmptyBox(drawn) ? federation.bounds : drawn;
  return getOrCreate(known(federation), level.elevation, () => ({
    level,
    bounds,
    hasGrid: gridAxesOf(federation).length > 0,
    floors,
    walls,
  }));
}

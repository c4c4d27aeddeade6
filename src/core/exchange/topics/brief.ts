/** What a report says of a topic besides BCF's own fields: who, what and where. */
import { groupBy, unique } from '../../base/collections';
import { lightPng, type Pixels } from '../../base/files/light-png';
import { newGuid } from '../../base/guid';
import type { Steps } from '../../base/steps';
import { counted, listed } from '../../base/text';
import type { UnitSystem } from '../../base/units';
import { sketchOfKeyPlan } from '../../features/key-plan/draw-key-plan';
import { planOfStorey } from '../../features/key-plan/storey-plan';
import { clippingOfDrawing, planOf } from '../../features/section/drawing';
import type { Party } from '../../findings/parties';
import type { Vec3 } from '../../geometry/vector';
import { describeAlignment } from '../../model/federation/alignment';
import type { Federation, Member } from '../../model/federation/federation';
import { gridAt } from '../../building/places/grids';
import { levelsOf, storeyAt, type Level } from '../../building/places/levels';
import { whereaboutsOf } from '../../building/places/whereabouts';
import type { Sketch } from '../../picture/overlay/sprite';
import { toBriefElement } from './brief-elements';
import { toBcfCamera } from './cameras';
import { BLANK_VIEWPOINT, type Brief, type Viewpoint } from './topic';

/** Bytes. */
const HEAVIEST_KEY_PLAN = 35_000;

/** That with most points first. */
export function storeysOf(federation: Federation, points: Vec3[]): { level: Level; points: Vec3[] }[] {
  return Array.from(groupBy(points, (point) => storeyAt(federation, point).elevation).values(), (own) => ({
    level: storeyAt(federation, own[0]),
    points: own,
  })).sort((p, q) => q.points.length - p.points.length);
}

const alignmentsOf = (members: readonly Member[], units: UnitSystem): Brief['alignments'] =>
  members
    .map(({ name, alignment }) => ({ model: name, how: alignment ? describeAlignment(alignment, units) : '' }))
    .filter(({ how }) => how);

/** All that follows from the elements and the places alone. */
export function briefOf(federation: Federation, parties: readonly Party[], points: Vec3[], units: UnitSystem): Brief {
  const storeys = storeysOf(federation, points).flatMap(({ level }) => level.name || []);
  const models = new Set(parties.map(({ element }) => element.model));
  const where = points.length ? whereaboutsOf(federation, points) : '';
  const hasGrid = points.length > 0 && gridAt(federation, points[0]) !== undefined;
  return {
    ...{ request: '', facts: [], remarks: [], legend: [], views: {} },
    companies: unique(parties.map(({ company }) => company)),
    storeys,
    grid: hasGrid ? where : '',
    area: hasGrid ? '' : where,
    elements: parties.map((party) => toBriefElement(federation, party, units)),
    elementCount: parties.length,
    alignments: alignmentsOf(
      federation.members.filter(({ name }) => models.has(name)),
      units,
    ),
  };
}

/** "First Floor, grid C-4 to C-7". */
export const placeInBrief = ({ storeys, grid, area }: Brief): string =>
  [storeys.length > 2 ? counted(storeys.length, 'storey') : listed(storeys), grid ? `grid ${grid}` : area]
    .filter(Boolean)
    .join(', ');

/** A plan of the storey that has most of the points, with those marked. In any tool it opens as that plan. */
export function* keyPlanOf(
  federation: Federation,
  points: Vec3[],
  paint: (sketch: Sketch) => Pixels,
): Steps<Viewpoint> {
  const [{ level, points: own }] = storeysOf(federation, points);
  const { camera, ...sketch } = sketchOfKeyPlan(federation, yield* planOfStorey(federation, level), own);
  const drawing = planOf(level, levelsOf(federation));
  const pixels = paint(sketch);
  yield;
  return {
    ...BLANK_VIEWPOINT,
    guid: newGuid(),
    camera: toBcfCamera(camera, sketch.width / sketch.height, federation.bounds),
    planes: [...clippingOfDrawing(drawing).planes],
    snapshot: lightPng(pixels, HEAVIEST_KEY_PLAN),
    own: { camera, ghosted: [], section: { planes: [], drawing }, annotations: [] },
  };
}

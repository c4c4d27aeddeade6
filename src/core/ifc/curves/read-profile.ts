/** Every kind of IfcProfileDef, as polygons. */
import { transformPoint, type Matrix } from '../../geometry/matrix';
import { areaOfLoop, inPlan, planarDistance, turn, type Vec2 } from '../../geometry/planar';
import { cross, distance, scale, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';
import { positionIn, readingUnder, readOperator } from './axes';
import { polyline, trace, withoutRepeats, type Curve } from './curve';
import { readCurve } from './read-curve';
import { deeper, invalid, lengthIn, nameEntity, need, needAll, SAME_POINT, unsupported, type Reading } from './reading';
import { readStandardSection } from './standard-sections';
import { ontoMitre, stationsAlong } from './stations';

/** An outline, anticlockwise, and then its holes, clockwise. No loop repeats its first point. */
export type Region = Vec2[][];

function toLoop(points: Vec3[], isHole: boolean): Vec2[] {
  const distinct = withoutRepeats(points);
  if (distinct.length > 1 && distance(distinct[0], distinct[distinct.length - 1]) < 10 * SAME_POINT) distinct.pop();
  const loop = distinct.map(inPlan);
  // From the same first point, so that two profiles still match corner for corner.
  return areaOfLoop(loop) < 0 === isHole ? loop : [...loop.slice(0, 1), ...loop.slice(1).reverse()];
}

/** Empty if it has no area. */
function toRegions(loops: Vec3[][]): Region[] {
  const [outline, ...holes] = loops.map((points, index) => toLoop(points, index > 0));
  return outline.length > 2 ? [[outline, ...holes.filter((hole) => hole.length > 2)]] : [];
}

/** A region's loops in space. */
export const lift = (region: Region, place: (point: Vec3) => Vec3): Vec3[][] =>
  region.map((loop) => loop.map(([x, y]) => place([x, y, 0])));

export const regionWithin = (outline: Entity, holes: Entity[], reading: Reading): Region[] =>
  toRegions([outline, ...holes].map((curve) => trace(readCurve(curve, reading))));

/** Both edges of a strip, mitred at its corners and square at its ends. */
function centreLine(profile: Entity, reading: Reading): Vec3[] {
  const half = lengthIn(profile, 'Thickness', reading) / 2;
  const stations = stationsAlong(readCurve(need(profile, 'Curve'), { ...reading, reach: half }));
  const side = (sign: number) =>
    stations.map((station) => ontoMitre(station, scale(cross(Z_AXIS, station.before), sign * half)));
  return [...side(-1), ...side(1).reverse()];
}

const MIRROR: Matrix = [-1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

export function readProfile(profile: Entity, reading: Reading, outerNesting = 0): Region[] {
  const nesting = deeper(profile, outerNesting);
  if (profile.isA('IfcParameterizedProfileDef')) {
    const position = positionIn(profile, reading);
    return toRegions(
      readStandardSection(profile, reading).map((loop) => loop.map((point) => transformPoint(position, point))),
    );
  }
  if (profile.isA('IfcArbitraryClosedProfileDef')) {
    const regions = regionWithin(need(profile, 'OuterCurve'), needAll(profile, 'InnerCurves'), reading);
    if (regions.some(([outline]) => crossesItself(outline)))
      reading.doubt(`The outline of ${nameEntity(profile)} crosses itself.`);
    return regions;
  }
  if (profile.isA('IfcCenterLineProfileDef')) return toRegions([centreLine(profile, reading)]);
  if (profile.isA('IfcCompositeProfileDef'))
    return needAll(profile, 'Profiles').flatMap((part) => readProfile(part, reading, nesting));
  if (!profile.isA('IfcDerivedProfileDef')) throw unsupported(profile, 'IfcProfileDef');
  const matrix = profile.isA('IfcMirroredProfileDef') ? MIRROR : readOperator(need(profile, 'Operator'), reading);
  return readProfile(need(profile, 'ParentProfile'), readingUnder(matrix, reading), nesting).flatMap((region) =>
    toRegions(lift(region, (point) => transformPoint(matrix, point))),
  );
}

/** Metres. A loop that small is an exporter's rounding at a joint, and changes no shape. */
const SLIGHT = 0.002;

function crossesItself(loop: Vec2[]): boolean {
  const isCut = (a: Vec2, b: Vec2, c: Vec2, d: Vec2) => {
    const [one, other] = [turn(a, b, c), turn(a, b, d)];
    return one * other < 0 && Math.min(Math.abs(one), Math.abs(other)) > SLIGHT * planarDistance(a, b);
  };
  // By where they start along x, so that each side meets only those that it overlaps there.
  const sides = loop
    .map((from, i) => ({ from, to: loop[(i + 1) % loop.length] }))
    .map(({ from, to }) => (from[0] < to[0] ? { from, to } : { from: to, to: from }))
    .sort((p, q) => p.from[0] - q.from[0]);
  return sides.some(({ from, to }, i) => {
    for (let j = i + 1; j < sides.length && sides[j].from[0] < to[0]; j++)
      if (isCut(from, to, sides[j].from, sides[j].to) && isCut(sides[j].from, sides[j].to, from, to)) return true;
    return false;
  });
}

/** The curve of a profile that is swept into a surface, open or not. */
export function readProfileCurve(profile: Entity, reading: Reading): Curve {
  const curve = profile.isA('IfcArbitraryOpenProfileDef') ? need(profile, 'Curve') : profile.one('OuterCurve');
  if (curve) return readCurve(curve, reading);
  const outline = readProfile(profile, reading).at(0)?.[0];
  if (!outline) throw invalid(profile, 'has no outline');
  return polyline([...outline, outline[0]].map(([x, y]) => [x, y, 0]));
}

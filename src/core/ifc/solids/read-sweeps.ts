/** Solids that are made by moving a profile. Each is in its own Position, which the caller applies. */
import { column, compose, invert, transformPoint, turnAboutZ } from '../../geometry/matrix';
import { inPlan, type Vec2 } from '../../geometry/planar';
import { add, along, dot, perpendicular, scale, X_AXIS, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { ringLoops, stepsOfArc, withRoundedCorners } from '../curves/arcs';
import { frameAlong, readAxes } from '../curves/axes';
import { evenly, trace, TURN, withoutRepeats } from '../curves/curve';
import { readDirectrix } from '../curves/directrix';
import { readCurve } from '../curves/read-curve';
import { lift, readProfile, type Region } from '../curves/read-profile';
import {
  CHORD_TOLERANCE,
  directionOf,
  invalid,
  lengthIn,
  nameEntity,
  need,
  needAll,
  numberOf,
  readPoint,
  SAME_POINT,
  Unsupported,
  type Reading,
} from '../curves/reading';
import { ontoMitre, stationsAlong, type Station } from '../curves/stations';
import { Entity } from '../step/entity';
import { normalNear } from './parametric-surface';
import { facets, prism, type Placed } from './plain';
import { loft } from './polygons';
import { readSurface } from './surfaces';

const reachOf = (regions: Region[]): number =>
  regions.reduce((most, [outline]) => outline.reduce((own, [x, y]) => Math.max(own, Math.hypot(x, y)), most), 0);

/** Profiles whose corners match one for one. Their arcs are divided alike for that. */
function readMatching(solid: Entity, profiles: Entity[], reading: Reading): Region[][] {
  const read = (own: Reading) => profiles.map((profile) => readProfile(profile, own));
  const countsOf = (regions: Region[]) => regions.map((region) => region.map((loop) => loop.length)).join(';');
  const doMatch = (all: Region[][]) => all.every((one) => countsOf(one) === countsOf(all[0]));
  const plain = read(reading);
  const matched = doMatch(plain) ? plain : read({ ...reading, commonRadius: 2 * reachOf(plain.flat()) });
  if (!doMatch(matched)) throw new Unsupported(`the profiles of ${nameEntity(solid)} have different corners`);
  return matched;
}

const blend = (from: Region, to: Region, share: number): Region =>
  from.map((loop, k) => loop.map(([x, y], i) => [x + share * (to[k][i][0] - x), y + share * (to[k][i][1] - y)]));

/** Pairs of a start and an end, which are the same unless it is tapered. */
function readEnds(solid: Entity, reading: Reading): [Region, Region][] {
  const profiles = [need(solid, 'SweptArea'), ...(solid.has('EndSweptArea') ? [need(solid, 'EndSweptArea')] : [])];
  const [starts, ends = starts] = readMatching(solid, profiles, reading);
  return starts.map((start, i) => [start, ends[i]]);
}

/** How many bands keep a side flat within tolerance, where its two ends are not parallel. */
function bandsFor(from: Region, to: Region, { tolerance }: Reading): number {
  const sideOf = (loop: Vec2[], i: number): Vec2 => [
    loop[i][0] - loop[(i + 1) % loop.length][0],
    loop[i][1] - loop[(i + 1) % loop.length][1],
  ];
  const twists = from.flatMap((loop, k) =>
    loop.map((_, i) => {
      const [a, b] = [sideOf(loop, i), sideOf(to[k], i)];
      return Math.abs(a[0] * b[1] - a[1] * b[0]) / Math.max(Math.hypot(...a), Math.hypot(...b));
    }),
  );
  const bands = Math.max(1, Math.ceil(twists.reduce((most, twist) => Math.max(most, twist)) / (3 * tolerance)));
  if (bands > 10_000) throw new Unsupported('it is twisted by tens of metres');
  return bands;
}

export function readExtrusion(solid: Entity, reading: Reading): Placed[] {
  const sweep = scale(directionOf(solid, 'ExtrudedDirection'), lengthIn(solid, 'Depth', reading));
  if (Math.abs(sweep[2]) < SAME_POINT) return [];
  if (!solid.has('EndSweptArea'))
    return readProfile(need(solid, 'SweptArea'), reading).map((region) => prism(region, sweep));
  return readEnds(solid, reading).flatMap(([from, to]) =>
    facets(
      loft(
        evenly(0, 1, bandsFor(from, to, reading)).map((share) =>
          lift(blend(from, to, share), (point) => along(point, sweep, share)),
        ),
      ),
    ),
  );
}

export function readRevolution(solid: Entity, reading: Reading): Placed[] {
  const axis = need(solid, 'Axis');
  const frame = frameAlong(directionOf(axis, 'Axis', Z_AXIS), X_AXIS, readPoint(need(axis, 'Location'), reading));
  const [toFrame, stated] = [invert(frame), numberOf(solid, 'Angle')];
  // No solid goes round twice, so a greater angle is in degrees, whatever the file's unit.
  const unit = Math.abs(stated) * reading.radians > 1.01 * TURN ? Math.PI / 180 : reading.radians;
  const angle = Math.max(-TURN, Math.min(TURN, stated * unit));
  return readEnds(solid, reading).flatMap(([from, to]) => {
    const outlines = [from, to].map((region) =>
      lift(region, (point) => transformPoint(toFrame, point)).map((loop) => loop.map(inPlan)),
    );
    const steps = Math.max(stepsOfArc(reachOf(outlines), angle, reading), bandsFor(from, to, reading));
    const sections = evenly(0, 1, steps).map((share) => {
      const turned = compose(frame, compose(turnAboutZ(share * angle), toFrame));
      return lift(blend(from, to, share), (point) => transformPoint(turned, point));
    });
    return facets(loft(sections));
  });
}

/** A vector square to `from`, after the least turn that takes `from` to `to`. */
const carry = (vector: Vec3, from: Vec3, to: Vec3): Vec3 =>
  along(vector, add(from, to), -dot(vector, to) / (1 + dot(from, to) || 1));

/** `xAt` says which way the profile's x axis points at a station, given where it would if it did not twist. */
function sweepAlong(regions: Region[], stations: Station[], xAt: (station: Station, carried: Vec3) => Vec3): Placed[] {
  if (stations.length < 2) return [];
  let [carried, heading] = [perpendicular(stations[0].before), stations[0].before];
  const frames = stations.map((station) => {
    const frame = frameAlong(station.before, xAt(station, carry(carried, heading, station.before)), [0, 0, 0]);
    [carried, heading] = [carry(column(frame, 0), station.before, station.after), station.after];
    return frame;
  });
  return regions.flatMap((region) =>
    facets(
      loft(stations.map((station, i) => lift(region, (point) => ontoMitre(station, transformPoint(frames[i], point))))),
    ),
  );
}

export function readSweptDisk(solid: Entity, reading: Reading): Placed[] {
  const [radius, fillet] = [lengthIn(solid, 'Radius', reading), lengthIn(solid, 'FilletRadius', reading, 0)];
  const own = { ...reading, reach: radius };
  const directrix = readDirectrix(solid, own);
  const path = fillet ? withRoundedCorners(withoutRepeats(trace(directrix)), () => fillet, own) : directrix;
  const region = ringLoops(radius, lengthIn(solid, 'InnerRadius', reading, 0), reading).map((loop) => loop.map(inPlan));
  return sweepAlong([region], stationsAlong(path), (_, carried) => carried);
}

/** The profile's x axis follows a fixed direction, or the normal of a surface. */
export function readSweptArea(solid: Entity, reading: Reading): Placed[] {
  const regions = readProfile(need(solid, 'SweptArea'), reading);
  const stations = stationsAlong(readDirectrix(solid, { ...reading, reach: reachOf(regions) }));
  if (solid.isA('IfcFixedReferenceSweptAreaSolid'))
    return sweepAlong(regions, stations, () => directionOf(solid, 'FixedReference'));
  const surface = readSurface(need(solid, 'ReferenceSurface'), reading);
  // At a corner of the surface, the side that the path arrives on.
  return sweepAlong(regions, stations, (station) =>
    normalNear(
      surface,
      along(station.point, station.before, dot(station.before, station.after) < 0.9999 ? -CHORD_TOLERANCE : 0),
    ),
  );
}

/** The standard does not say how the solid runs between its sections, so they are joined by straight lines. */
export function readSectionedSpine(solid: Entity, reading: Reading): Placed[] {
  const profiles = readMatching(solid, needAll(solid, 'CrossSections'), reading);
  const positions = needAll(solid, 'CrossSectionPositions').map((axes) => readAxes(axes, reading));
  if (positions.length < 2 || positions.length !== profiles.length)
    throw invalid(solid, 'lacks a position for each section');
  if (withoutRepeats(trace(readCurve(need(solid, 'SpineCurve'), reading))).length > positions.length)
    reading.doubt(
      `The sections of ${nameEntity(solid)} were joined by straight lines, though its spine bends between them.`,
    );
  return profiles[0].flatMap((_, k) =>
    facets(loft(profiles.map((regions, i) => lift(regions[k], (point) => transformPoint(positions[i], point))))),
  );
}

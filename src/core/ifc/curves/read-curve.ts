/** Every kind of IfcCurve, with the parameter that the standard gives it. A conic's is in radians. */
import { distance, length, scale, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';
import { byDistance, finely, readCurveSegment, withGradient } from './alignment';
import { arcThrough, ellipse } from './arcs';
import { positionIn } from './axes';
import {
  chain,
  endsOf,
  line,
  locateOn,
  offsetCurve,
  polyline,
  portionOf,
  reversed,
  stretchOf,
  TURN,
  type Curve,
} from './curve';
import {
  CHORD_TOLERANCE,
  deeper,
  directionOf,
  invalid,
  lengthIn,
  nameEntity,
  need,
  needAll,
  numberOf,
  readPoint,
  readPointList,
  unsupported,
  type Reading,
} from './reading';
import { readSplineCurve } from './spline';

interface FileCurve extends Curve {
  /** What a parameter in the file is multiplied by, and then lessened by, to be one of this curve. */
  unit?: number;
  offset?: number;
}

function readLine(entity: Entity, reading: Reading): Curve {
  const vector = need(entity, 'Dir');
  const step = scale(directionOf(vector, 'Orientation'), lengthIn(vector, 'Magnitude', reading));
  if (length(step) === 0) throw invalid(vector, 'has no size');
  return line(readPoint(need(entity, 'Pnt'), reading), step);
}

function readConic(entity: Entity, reading: Reading): FileCurve {
  const names = entity.isA('IfcCircle') ? ['Radius', 'Radius'] : ['SemiAxis1', 'SemiAxis2'];
  const [a, b] = names.map((name) => lengthIn(entity, name, reading));
  if (!(a > 0 && b > 0)) throw invalid(entity, 'has no size');
  return { ...ellipse(positionIn(entity, reading), a, b, reading), unit: reading.radians };
}

/** Radians. No exporter goes round twice, so a greater angle is in degrees, whatever the file's unit. */
const GREATEST_ANGLE = 2 * TURN + 1e-6;

/** Either end may be a point, a parameter or both. A point is surer, since exporters mistake the unit of angles. */
function readTrimmed(entity: Entity, reading: Reading, nesting: number): FileCurve {
  const basis = readCurve(need(entity, 'BasisCurve'), reading, nesting);
  const ends = ['Trim1', 'Trim2'];
  const isInDegrees =
    basis.isPeriodic && ends.some((end) => Math.abs(entity.number(end) ?? 0) * reading.radians > GREATEST_ANGLE);
  const unit = isInDegrees ? Math.PI / 180 : (basis.unit ?? 1);
  const [from, to] = ends.map((end) => {
    const point = entity.one(end);
    return point ? locateOn(basis, readPoint(point, reading)) : numberOf(entity, end) * unit - (basis.offset ?? 0);
  });
  const isForward = entity.flag('SenseAgreement');
  return { ...portionOf(basis, from, to, isForward), unit, offset: isForward ? from : undefined };
}

function readIndexed(entity: Entity, reading: Reading): Curve {
  const points = readPointList(need(entity, 'Points'), reading);
  const pieces = entity.literals('Segments').map(({ typeName, value }) => {
    const own = [value].flat().map((index) => points[Number(index) - 1]);
    if (own.length < 2 || !own.every(Boolean)) throw invalid(entity, 'names a point that it does not have');
    const arc =
      typeName === 'IFCARCINDEX' && own.length === 3 ? arcThrough(own[0], own[1], own[2], reading) : undefined;
    return arc ? stretchOf(arc, 0, arc.end, 1) : polyline(own);
  });
  return pieces.length ? chain(pieces) : readPolyline(entity, points);
}

function readPolyline(entity: Entity, points: Vec3[]): Curve {
  if (points.length < 2) throw invalid(entity, 'has fewer than two points');
  return polyline(points);
}

/** Exporters get SameSense wrong. A segment that joins its neighbour only the other way round is turned. */
function joinedUp(pieces: Curve[]): Curve[] {
  const joins = (p: Vec3, q: Vec3) => distance(p, q) < CHORD_TOLERANCE;
  const joined: Curve[] = [];
  for (const [index, piece] of pieces.entries()) {
    const [start, end] = endsOf(piece);
    const [before, after] = [joined.at(-1), pieces.at(index + 1)];
    const isBackwards = before
      ? !joins(endsOf(before)[1], start) && joins(endsOf(before)[1], end)
      : after && !endsOf(after).some((p) => joins(p, end)) && endsOf(after).some((p) => joins(p, start));
    joined.push(isBackwards ? reversed(piece) : piece);
  }
  return joined;
}

function readComposite(entity: Entity, reading: Reading, nesting: number): Curve {
  const segments = needAll(entity, 'Segments');
  const pieces = segments.flatMap((segment) => {
    if (segment.isA('IfcCurveSegment')) return readCurveSegment(segment, reading) ?? [];
    const parent = readCurve(need(segment, 'ParentCurve'), reading, nesting);
    const [from, to] = segment.flag('SameSense') ? [parent.start, parent.end] : [parent.end, parent.start];
    return stretchOf(parent, from, to, segment.number('ParamLength') ?? Math.abs(to - from) / (parent.unit ?? 1));
  });
  if (pieces.length === 0) throw invalid(entity, 'has no segments');
  const isByDistance = segments.every((segment) => segment.isA('IfcCurveSegment'));
  return { ...chain(isByDistance ? pieces : joinedUp(pieces)), isByDistance };
}

export function readCurve(entity: Entity, reading: Reading, outerNesting = 0): FileCurve {
  const nesting = deeper(entity, outerNesting);
  const inner = (attribute: string, own = reading) => readCurve(need(entity, attribute), own, nesting);
  if (entity.isA('IfcPolyline'))
    return readPolyline(
      entity,
      needAll(entity, 'Points').map((point) => readPoint(point, reading)),
    );
  if (entity.isA('IfcIndexedPolyCurve')) return readIndexed(entity, reading);
  if (entity.isA('IfcTrimmedCurve')) return readTrimmed(entity, reading, nesting);
  if (entity.isA('IfcConic')) return readConic(entity, reading);
  if (entity.isA('IfcLine')) return readLine(entity, reading);
  if (entity.isA('IfcBSplineCurve')) return readSplineCurve(entity, reading);
  if (entity.isA('IfcSurfaceCurve')) return inner('Curve3D');
  if (entity.isA('IfcGradientCurve'))
    return withGradient(
      byDistance(inner('BaseCurve', finely(reading))),
      readComposite(entity, finely(reading), nesting),
      reading,
    );
  if (entity.isA('IfcSegmentedReferenceCurve')) {
    reading.doubt(`The cant of ${nameEntity(entity)} was left out.`);
    return inner('BaseCurve');
  }
  if (entity.isA('IfcCompositeCurve')) return readComposite(entity, reading, nesting);
  if (entity.isA('IfcOffsetCurve2D') || entity.isA('IfcOffsetCurve3D'))
    return offsetCurve(
      inner('BasisCurve'),
      lengthIn(entity, 'Distance', reading),
      directionOf(entity, 'RefDirection', Z_AXIS),
      reading,
    );
  throw unsupported(entity, 'IfcCurve');
}

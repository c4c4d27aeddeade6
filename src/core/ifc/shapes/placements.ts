/** Where each product stands in the file's world: by local placements, on a grid, or along an alignment. */
import { getOrCreate } from '../../base/collections';
import { compose, fromAxes, IDENTITY, transformPoint, type Matrix } from '../../geometry/matrix';
import { crossSegments, inPlan } from '../../geometry/planar';
import { cross, distance, normalize, pointAt, subtract, X_AXIS, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { byDistance, finely } from '../curves/alignment';
import { frameAlong, readAxes } from '../curves/axes';
import { offsetCurve, reversed, tangentAt, trace, type Curve } from '../curves/curve';
import { readCurve } from '../curves/read-curve';
import {
  deeper,
  directionOf,
  invalid,
  lengthIn,
  nameEntity,
  need,
  needAll,
  numberOf,
  optional,
  SAME_POINT,
  type Reading,
} from '../curves/reading';
import { Entity, ITSELF, type Link } from '../step/entity';

export const AXIS_FAMILIES = ['UAxes', 'VAxes', 'WAxes'];
const GRID_OF_AXIS = AXIS_FAMILIES.map((family): Link => ['IfcGrid', family, ITSELF]);

export const UNSURE_TURN =
  "It stands on a grid with no direction given, and was turned as the grid is. The standard's text turns it along the first grid axis.";

interface ObjectPlace {
  matrix: Matrix;
  doubts: string[];
  /** Radians about its z axis by which another reading of the file would turn it. */
  otherTurn?: number;
}

const AT_ORIGIN: ObjectPlace = { matrix: IDENTITY, doubts: [] };

/** Metres by which a grid axis may stop short of the one that it is said to cross. */
const AXIS_REACH = 1000;

/** In the grid's frame, with the direction of its first axis there. */
function readIntersection(intersection: Entity, reading: Reading): { point: Vec3; tangent: Vec3 } {
  const [offsets, fine] = [
    intersection.numbers('OffsetDistances').map((offset) => offset * reading.metres),
    finely(reading),
  ];
  const [first = [], second = []] = needAll(intersection, 'IntersectingAxes').map((axis, index) => {
    const curve = readCurve(need(axis, 'AxisCurve'), fine);
    const directed = axis.flag('SameSense') ? curve : reversed(curve);
    const points = trace(offsets[index] ? offsetCurve(directed, offsets[index], Z_AXIS, fine) : directed).map(inPlan);
    return points.slice(1).map((to, i) => [points[i], to]);
  });
  for (const reach of [SAME_POINT, AXIS_REACH]) {
    for (const [a, b] of first) {
      for (const [c, d] of second) {
        const at = crossSegments(a, b, c, d, reach);
        if (at) return { point: [...at, offsets[2] ?? 0], tangent: normalize([b[0] - a[0], b[1] - a[1], 0]) };
      }
    }
  }
  throw invalid(intersection, 'has axes that do not cross');
}

export class Placements {
  private readonly known = new Map<number, ObjectPlace>();
  private readonly curves = new Map<number, { curve: Curve; doubts: string[] }>();

  constructor(private readonly reading: Reading) {}

  /** Throws `Unread`. */
  of(product: Entity, nesting = 0): ObjectPlace {
    const placement = optional(product, 'ObjectPlacement');
    return placement ? this.read(placement, nesting) : AT_ORIGIN;
  }

  /** Only those that others are relative to are remembered. */
  private parentOf(placement: Entity, nesting: number): ObjectPlace {
    const id = placement.ids('PlacementRelTo').at(0);
    return id === undefined
      ? AT_ORIGIN
      : getOrCreate(this.known, id, () => this.read(need(placement, 'PlacementRelTo'), nesting));
  }

  private read(placement: Entity, outerNesting: number): ObjectPlace {
    const nesting = deeper(placement, outerNesting);
    if (placement.isA('IfcGridPlacement')) return this.onGrid(placement, nesting);
    const parent = this.parentOf(placement, nesting);
    if (placement.isA('IfcLinearPlacement')) {
      const { matrix, doubts } = this.alongCurve(placement);
      return { matrix: compose(parent.matrix, matrix), doubts: [...parent.doubts, ...doubts] };
    }
    const own = readAxes(need(placement, 'RelativePlacement'), this.reading);
    return {
      matrix: compose(parent.matrix, own),
      doubts: parent.otherTurn ? [...parent.doubts, UNSURE_TURN] : parent.doubts,
    };
  }

  private onGrid(placement: Entity, nesting: number): ObjectPlace {
    const location = need(placement, 'PlacementLocation');
    const grid = need(location, 'IntersectingAxes').follow(GRID_OF_AXIS).at(0);
    const parent = grid ? this.of(grid, nesting) : this.parentOf(placement, nesting);
    const { point, tangent } = readIntersection(location, this.reading);
    const toward = optional(placement, 'PlacementRefDirection');
    const x = toward?.isA('IfcVirtualGridIntersection')
      ? subtract(readIntersection(toward, this.reading).point, point)
      : directionOf(placement, 'PlacementRefDirection', X_AXIS);
    const otherTurn = toward ? 0 : Math.atan2(tangent[1], tangent[0]);
    return {
      matrix: compose(parent.matrix, frameAlong(Z_AXIS, x, point)),
      doubts: parent.doubts,
      otherTurn: Math.abs(otherTurn) > 1e-6 ? otherTurn : undefined,
    };
  }

  /** The exporter's own working, where it gives that, is surer than any reading of its curve. */
  private alongCurve(placement: Entity): ObjectPlace {
    const { reading } = this;
    const axes = optional(placement, 'CartesianPosition') ?? need(placement, 'RelativePlacement');
    const place = need(axes, 'Location');
    if (!place.isA('IfcPointByDistanceExpression')) return { matrix: readAxes(axes, reading), doubts: [] };
    const basis = need(place, 'BasisCurve');
    const { curve, doubts } = getOrCreate(this.curves, basis.id, () => {
      const own: string[] = [];
      return {
        curve: byDistance(readCurve(basis, { ...finely(reading), doubt: (why) => own.push(why) })),
        doubts: own,
      };
    });
    const byParameter =
      place.literal('DistanceAlong')?.typeName === 'IFCPARAMETERVALUE' && !basis.isA('IfcCompositeCurve');
    const own = byParameter ? readCurve(basis, reading) : { ...curve, unit: reading.metres };
    const t = numberOf(place, 'DistanceAlong') * (own.unit ?? 1);
    const x = tangentAt(own, t, t + (t < own.end ? 0.01 : -0.01));
    const y = normalize(cross(Z_AXIS, x));
    const offset = ['Longitudinal', 'Lateral', 'Vertical'].map((name) => lengthIn(place, `Offset${name}`, reading, 0));
    const origin = transformPoint(fromAxes(x, y, cross(x, y), own.at(t)), pointAt(offset, 0));
    const matrix = frameAlong(directionOf(axes, 'Axis', cross(x, y)), directionOf(axes, 'RefDirection', x), origin);
    const isUnclear = axes.has('RefDirection') && distance(x, X_AXIS) > 1e-6;
    const unclear = `The direction in ${nameEntity(axes)} was taken as fixed, but may be meant to follow its curve.`;
    return { matrix, doubts: isUnclear ? [...doubts, unclear] : doubts };
  }
}

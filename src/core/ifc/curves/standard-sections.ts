/** The outlines of parameterized profiles, each centred on its bounding box. */
import { lerp, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';
import { ovalLoop, ringLoops, withRoundedCorners } from './arcs';
import { trace } from './curve';
import { lengthIn, numberOf, SAME_POINT, unsupported, type Reading } from './reading';

/** x, y and the radius that it is rounded to. */
type Corner = [x: number, y: number, radius?: number];

interface Sizes {
  /** Metres, by the attribute's name. */
  size: (name: string, fallback?: number) => number;
  /** The tangent of an optional slope. */
  slope: (name: string) => number;
}

const flipped = (corners: Corner[], sx: number, sy: number): Corner[] =>
  corners.map(([x, y, radius]): Corner => [sx * x, sy * y, radius]);

const withLeftHalf = (right: Corner[]): Corner[] => [...right, ...flipped(right, -1, 1).reverse()];
const withTopHalf = (bottom: Corner[]): Corner[] => [...bottom, ...flipped(bottom, 1, -1).reverse()];

const rectangle = (x: number, y: number, radius = 0): Corner[] => withLeftHalf(withTopHalf([[x, -y, radius]]));

/** The right half of a bottom flange, from its tip to the web. A sloped one has its thickness a quarter of its width in. */
function flange(y: number, width: number, thickness: number, web: number, [fillet, edge, slope]: number[]): Corner[] {
  const top = (x: number) => y + thickness + (width / 4 - x) * slope;
  // prettier-ignore
  return [[width / 2, y], [width / 2, top(width / 2), edge], [web / 2, top(web / 2), fillet]];
}

function iShape({ size, slope }: Sizes): Corner[][] {
  const [y, web] = [-size('OverallDepth') / 2, size('WebThickness')];
  // IFC2X3 gives an asymmetric I its bottom flange under the names of a plain one.
  const either = (name: string, plain: string, fallback?: number) => size(name, 0) || size(plain, fallback);
  const [width, thickness] = [
    either('BottomFlangeWidth', 'OverallWidth'),
    either('BottomFlangeThickness', 'FlangeThickness'),
  ];
  const bottom = flange(y, width, thickness, web, [
    either('BottomFlangeFilletRadius', 'FilletRadius', 0),
    either('BottomFlangeEdgeRadius', 'FlangeEdgeRadius', 0),
    slope('BottomFlangeSlope') || slope('FlangeSlope'),
  ]);
  const details = [size('TopFlangeFilletRadius', 0), size('TopFlangeEdgeRadius', 0), slope('TopFlangeSlope')];
  const top = size('TopFlangeWidth', 0)
    ? flange(y, size('TopFlangeWidth'), size('TopFlangeThickness', thickness), web, details)
    : bottom;
  return [withLeftHalf([...bottom, ...flipped(top, 1, -1).reverse()])];
}

function tShape({ size, slope }: Sizes): Corner[][] {
  const [y, web, taper] = [size('Depth') / 2, size('WebThickness'), slope('WebSlope')];
  const details = [size('FilletRadius', 0), size('FlangeEdgeRadius', 0), slope('FlangeSlope')];
  const rootWidth = web + 2 * taper * (y - size('FlangeThickness'));
  const top = flipped(flange(-y, size('FlangeWidth'), size('FlangeThickness'), rootWidth, details), 1, -1).reverse();
  return [withLeftHalf([[web / 2 - taper * y, -y, size('WebEdgeRadius', 0)], ...top])];
}

function uShape({ size, slope }: Sizes): Corner[][] {
  const [x, y] = [size('FlangeWidth') / 2, size('Depth') / 2];
  const web = size('WebThickness') - x;
  const top = (at: number) => size('FlangeThickness') - y - at * slope('FlangeSlope');
  // prettier-ignore
  return [withTopHalf([[-x, -y], [x, -y], [x, top(x), size('EdgeRadius', 0)], [web, top(web), size('FilletRadius', 0)]])];
}

function cShape({ size }: Sizes): Corner[][] {
  const [x, y, wall] = [size('Width') / 2, size('Depth') / 2, size('WallThickness')];
  const [lip, inner] = [size('Girth') - y, size('InternalFilletRadius', 0)];
  const outer = inner && inner + wall;
  // prettier-ignore
  return [withTopHalf([
    [-x, -y, outer], [x, -y, outer], [x, lip], [x - wall, lip], [x - wall, wall - y, inner], [wall - x, wall - y, inner],
  ])];
}

function zShape({ size }: Sizes): Corner[][] {
  const [y, web] = [size('Depth') / 2, size('WebThickness') / 2];
  const [x, top] = [size('FlangeWidth') - web, size('FlangeThickness') - y];
  // prettier-ignore
  const bottom: Corner[] = [[-web, -y], [x, -y], [x, top, size('EdgeRadius', 0)], [web, top, size('FilletRadius', 0)]];
  return [[...bottom, ...flipped(bottom, -1, -1)]];
}

/** A sloped leg has its thickness half way along it. */
function lShape({ size, slope }: Sizes): Corner[][] {
  const [x, y, wall, fall] = [
    size('Width', size('Depth')) / 2,
    size('Depth') / 2,
    size('Thickness'),
    slope('LegSlope'),
  ];
  const [edge, rootX] = [size('EdgeRadius', 0), (wall - x - fall * (wall - y)) / (1 - fall * fall)];
  const root: Corner = [rootX, wall - y - fall * rootX, size('FilletRadius', 0)];
  // prettier-ignore
  return [[[-x, -y], [x, -y], [x, wall - y - fall * x, edge], root, [wall - x - fall * y, y, edge], [-x, y]]];
}

function trapezium({ size }: Sizes): Corner[][] {
  const [bottom, left, y] = [size('BottomXDim'), size('TopXOffset'), size('YDim') / 2];
  const right = left + size('TopXDim');
  const middle = (Math.min(0, left) + Math.max(bottom, right)) / 2;
  // prettier-ignore
  return [[[-middle, -y], [bottom - middle, -y], [right - middle, y], [left - middle, y]]];
}

function rectangles({ size }: Sizes): Corner[][] {
  const [x, y, wall] = [size('XDim') / 2, size('YDim') / 2, size('WallThickness', 0)];
  const outer = rectangle(x, y, size('RoundingRadius', 0) || size('OuterFilletRadius', 0));
  return wall > 0 && wall < Math.min(x, y)
    ? [outer, rectangle(x - wall, y - wall, size('InnerFilletRadius', 0))]
    : [outer];
}

const SECTIONS: [className: string, outlinesOf: (sizes: Sizes) => Corner[][]][] = [
  ['IfcRectangleProfileDef', rectangles],
  ['IfcIShapeProfileDef', iShape],
  ['IfcAsymmetricIShapeProfileDef', iShape],
  ['IfcTShapeProfileDef', tShape],
  ['IfcUShapeProfileDef', uShape],
  ['IfcCShapeProfileDef', cShape],
  ['IfcZShapeProfileDef', zShape],
  ['IfcLShapeProfileDef', lShape],
  ['IfcTrapeziumProfileDef', trapezium],
];

function traceCorners(corners: Corner[], reading: Reading): Vec3[] {
  const points = corners.map(([x, y]): Vec3 => [x, y, 0]);
  if (!corners.some(([, , radius]) => radius)) return points;
  // Opened on the last side, between what its two roundings take.
  const [first, last] = [corners[0][2] ?? 0, corners[corners.length - 1][2] ?? 0];
  const start = lerp(points[points.length - 1], points[0], (last + SAME_POINT) / (first + last + 2 * SAME_POINT));
  return trace(withRoundedCorners([start, ...points, start], (corner) => corners[corner - 1][2] ?? 0, reading));
}

/** The outline and then any hole, in the profile's own position. */
export function readStandardSection(profile: Entity, reading: Reading): Vec3[][] {
  const size = (name: string, fallback?: number) => lengthIn(profile, name, reading, fallback);
  if (profile.isA('IfcEllipseProfileDef')) return [ovalLoop(size('SemiAxis1'), size('SemiAxis2'), reading)];
  if (profile.isA('IfcCircleProfileDef'))
    return ringLoops(size('Radius'), size('Radius') - size('WallThickness', 0), reading);
  const outlinesOf = SECTIONS.find(([className]) => profile.isA(className))?.[1];
  if (!outlinesOf) throw unsupported(profile, 'IfcProfileDef');
  const slope = (name: string) => Math.tan(numberOf(profile, name, 0) * reading.radians);
  return outlinesOf({ size, slope }).map((corners) => traceCorners(corners, reading));
}

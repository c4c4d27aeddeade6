/** Axis placements and transformation operators, with the defaults that the standard derives. */
import { column, fromAxes, IDENTITY, translation, type Matrix } from '../../geometry/matrix';
import {
  along,
  cross,
  dot,
  length,
  negate,
  normalize,
  scale,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
  type Vec3,
} from '../../geometry/vector';
import { Entity } from '../step/entity';
import { directionOf, invalid, need, numberOf, optional, readPoint, type Reading } from './reading';

/** The part of `wanted` square to `z`. If the two are parallel, which the standard forbids, the first axis that is not. */
function squareTo(z: Vec3, wanted: Vec3): Vec3 {
  const rest = along(wanted, z, -dot(wanted, z));
  return length(rest) > 1e-9 ? normalize(rest) : squareTo(z, Math.abs(z[0]) < 0.9 ? X_AXIS : Y_AXIS);
}

export function frameAlong(z: Vec3, towardX: Vec3, origin: Vec3): Matrix {
  const x = squareTo(z, towardX);
  return fromAxes(x, cross(z, x), z, origin);
}

/** An IfcAxis2Placement in two dimensions or three. None moves nothing. */
export function readAxes(axes: Entity | undefined, reading: Reading): Matrix {
  if (!axes) return IDENTITY;
  const origin = readPoint(need(axes, 'Location'), reading);
  if (!axes.has('Axis') && !axes.has('RefDirection')) return translation(origin);
  return frameAlong(directionOf(axes, 'Axis', Z_AXIS), directionOf(axes, 'RefDirection', X_AXIS), origin);
}

export const positionIn = (owner: Entity, reading: Reading): Matrix => readAxes(optional(owner, 'Position'), reading);

/** An IfcCartesianTransformationOperator, which may mirror and scale. */
export function readOperator(operator: Entity, reading: Reading): Matrix {
  const z = directionOf(operator, 'Axis3', Z_AXIS);
  const isPlanar = operator.isA('IfcCartesianTransformationOperator2D');
  const second = operator.has('Axis2') ? directionOf(operator, 'Axis2') : undefined;
  const x = squareTo(z, directionOf(operator, 'Axis1', isPlanar && second ? cross(second, z) : X_AXIS));
  const left = cross(z, x);
  const y = second && dot(second, left) < 0 ? negate(left) : left;
  const size = numberOf(operator, 'Scale', 1);
  const sizes = [size, numberOf(operator, 'Scale2', size), isPlanar ? 1 : numberOf(operator, 'Scale3', size)];
  if (sizes.includes(0)) throw invalid(operator, 'scales to nothing');
  const origin = optional(operator, 'LocalOrigin');
  return fromAxes(
    scale(x, sizes[0]),
    scale(y, sizes[1]),
    scale(z, sizes[2]),
    origin ? readPoint(origin, reading) : [0, 0, 0],
  );
}

/** For what is read in a frame that the matrix will enlarge. Powers of two let instances of like size share a mesh. */
export function readingUnder(matrix: Matrix, reading: Reading): Reading {
  const growth = Math.max(length(column(matrix, 0)), length(column(matrix, 1)), length(column(matrix, 2)));
  const factor = 2 ** Math.ceil(Math.log2(growth) - 1e-6);
  return factor === 1 ? reading : { ...reading, tolerance: reading.tolerance / factor };
}

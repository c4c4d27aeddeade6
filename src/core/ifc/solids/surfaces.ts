/** The surfaces that faces lie on and sweeps follow. */
import { invert, transformPoint, turnAboutZ, type Matrix } from '../../geometry/matrix';
import { inPlan, type Vec2 } from '../../geometry/planar';
import { along, dot, subtract, X_AXIS, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { frameAlong, positionIn } from '../curves/axes';
import { isClosedCurve, locateOn, movedCurve, TURN, wrap, type Curve } from '../curves/curve';
import { readProfileCurve } from '../curves/read-profile';
import { directionOf, lengthIn, need, readPoint, SAME_POINT, unsupported, type Reading } from '../curves/reading';
import { Entity } from '../step/entity';
import type { ParametricSurface } from './parametric-surface';
import { readSplineSurface } from './spline-surface';

const revolved = (
  meridianAt: (v: number) => Vec2,
  locateV: (radius: number, z: number) => number,
  more: Partial<ParametricSurface> = {},
): ParametricSurface => ({
  at([u, v]) {
    const [radius, z] = meridianAt(v);
    return [radius * Math.cos(u), radius * Math.sin(u), z];
  },
  locate: ([x, y, z]) => [Math.atan2(y, x), locateV(Math.hypot(x, y), z)],
  periods: [TURN, 0],
  ...more,
});

/** As on every surface of revolution, u goes round the z axis, and v along a meridian. */
export const sphere = (radius: number): ParametricSurface =>
  revolved(
    (v) => [radius * Math.cos(v), radius * Math.sin(v)],
    (r, z) => Math.atan2(z, r),
    { poles: [-Math.PI / 2, Math.PI / 2] },
  );

function placedSurface(surface: ParametricSurface, matrix: Matrix): ParametricSurface {
  const inverse = invert(matrix);
  return {
    ...surface,
    at: (uv) => transformPoint(matrix, surface.at(uv)),
    locate: (p) => surface.locate(transformPoint(inverse, p)),
  };
}

const periodOf = (curve: Curve): number => (isClosedCurve(curve) ? curve.end - curve.start : 0);

const pointOn = (curve: Curve, period: number, t: number): Vec3 =>
  curve.at(period ? curve.start + wrap(t - curve.start, period) : t);

function extruded(curve: Curve, direction: Vec3): ParametricSurface {
  const period = periodOf(curve);
  const flatten = (p: Vec3) => along(p, direction, -dot(p, direction));
  const shadow: Curve = { ...curve, at: (t) => flatten(curve.at(t)), locate: undefined };
  return {
    at: ([u, v]) => along(pointOn(curve, period, u), direction, v),
    locate(p) {
      const u = locateOn(shadow, flatten(p));
      return [u, dot(subtract(p, curve.at(u)), direction)];
    },
    periods: [period, 0],
  };
}

function ofRevolution(curve: Curve, axis: Entity, reading: Reading): ParametricSurface {
  const frame = frameAlong(directionOf(axis, 'Axis', Z_AXIS), X_AXIS, readPoint(need(axis, 'Location'), reading));
  const [own, period] = [movedCurve(curve, invert(frame)), periodOf(curve)];
  const onMeridian = ([x, y, z]: Vec3): Vec3 => [Math.hypot(x, y), 0, z];
  const meridian: Curve = { ...own, at: (t) => onMeridian(own.at(t)) };
  const [low, high] = [own.start, own.end].map((t) => (meridian.at(t)[0] < 10 * SAME_POINT ? t : undefined));
  const surface: ParametricSurface = {
    at: ([u, v]) => transformPoint(turnAboutZ(u), pointOn(own, period, v)),
    locate(p) {
      const v = locateOn(meridian, onMeridian(p));
      return [Math.atan2(p[1], p[0]) - Math.atan2(own.at(v)[1], own.at(v)[0]), v];
    },
    periods: [TURN, period],
    poles: [low, high],
  };
  return placedSurface(surface, frame);
}

function readUnplaced(entity: Entity, reading: Reading): ParametricSurface {
  const size = (name: string) => lengthIn(entity, name, reading);
  switch (entity.className) {
    case 'IfcPlane':
      return { at: ([u, v]) => [u, v, 0], locate: inPlan, periods: [0, 0] };
    case 'IfcCylindricalSurface': {
      const radius = size('Radius');
      return revolved(
        (v) => [radius, v],
        (_, z) => z,
      );
    }
    case 'IfcSphericalSurface':
      return sphere(size('Radius'));
    case 'IfcToroidalSurface': {
      const [major, minor] = [size('MajorRadius'), size('MinorRadius')];
      return revolved(
        (v) => [major + minor * Math.cos(v), minor * Math.sin(v)],
        (r, z) => Math.atan2(z, r - major),
        { periods: [TURN, TURN] },
      );
    }
    case 'IfcSurfaceOfLinearExtrusion':
      return extruded(readProfileCurve(need(entity, 'SweptCurve'), reading), directionOf(entity, 'ExtrudedDirection'));
    case 'IfcSurfaceOfRevolution':
      return ofRevolution(readProfileCurve(need(entity, 'SweptCurve'), reading), need(entity, 'AxisPosition'), reading);
    default:
      if (entity.isA('IfcBSplineSurface')) return readSplineSurface(entity, reading);
      throw unsupported(entity, 'IfcSurface');
  }
}

/** The surface that a bounded one lies on. */
export const basisOf = (surface: Entity): Entity => surface.one('BasisSurface') ?? surface;

export const readSurface = (entity: Entity, reading: Reading): ParametricSurface =>
  placedSurface(readUnplaced(basisOf(entity), reading), positionIn(basisOf(entity), reading));

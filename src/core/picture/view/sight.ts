import { eyeOf, type Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { along, distance, negate, normalize, subtract, type Vec3 } from '../../geometry/vector';
import type { Federation, Member } from '../../model/federation/federation';
import { pick } from './pick';

/** An opacity byte. */
const OPAQUE = 250;
/** Metres. An orthographic camera sees from this far back. */
const FAR_BACK = 1e4;

function hasGlass({ model: { shapes } }: Member, row: number): boolean {
  for (let part = shapes.partStart[row]; part < shapes.partStart[row + 1]; part++)
    if (shapes.partColor[4 * part + 3] < OPAQUE) return true;
  return false;
}

export interface Obstacles {
  federation: Federation;
  /** Whether the element is drawn solid. One with glass hides nothing even so. */
  hides: (member: Member, row: number) => boolean;
  planes: readonly CutPlane[];
}

/** `slack` is the metres by which the point may lie behind a surface. */
export function isInSight(
  { federation, hides, planes }: Obstacles,
  camera: Camera,
  point: Vec3,
  slack: number,
): boolean {
  const origin = camera.isOrthographic ? along(point, negate(camera.direction), FAR_BACK) : eyeOf(camera);
  const ray = { origin, direction: normalize(subtract(point, origin)) };
  const hit = pick(federation, ray, (member, row) => hides(member, row) && !hasGlass(member, row), planes);
  return !hit || distance(origin, hit.point) >= distance(origin, point) - slack;
}

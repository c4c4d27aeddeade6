/** A cell that an oblique face passes through is judged by rays from its middle. `own` are the bodies that it is in, and `others` those that it is not. */
import { boxHolds } from '../../geometry/box';
import { SLACK } from '../../geometry/contact/limits';
import type { Body } from '../../geometry/solid/body';
import type { Nearest } from '../../geometry/surface';
import { normalize, subtract, type Vec3 } from '../../geometry/vector';

/** Metres. A gap between two pieces that is no wider is a joint. */
export const JOINT = 0.05;
/** Metres from the other side's surface within which a point may tell how far that is out. */
const REACH = 1;

export const firstHit = (bodies: Body[], from: Vec3, direction: Vec3, reach: number): number =>
  bodies.reduce(
    (least, body) => Math.min(least, body.hits(from, direction, reach).at(0)?.distance ?? Infinity),
    Infinity,
  );

/** The layer between the two sides' surfaces, straight across at one point. */
export interface Layer {
  /** A unit vector, away from the other side's surface. */
  away: Vec3;
  /** Metres. */
  thickness: number;
  /** Whether the other side's material begins again behind it, as across a hole or a joint. */
  isEnclosed: boolean;
}

export function layerAt(point: Vec3, own: Body[], others: Body[]): Layer | undefined {
  let nearest: Nearest | undefined;
  for (const body of others)
    if (boxHolds(body.box, point, nearest?.distance ?? REACH))
      nearest = body.nearest(point, nearest?.distance ?? REACH) ?? nearest;
  if (!nearest) return undefined;
  const away = normalize(subtract(point, nearest.point));
  if (nearest.distance < SLACK) return { away, thickness: 0, isEnclosed: false };
  const [toOther, toOwn] = [others, own].map((bodies) => firstHit(bodies, point, away, REACH));
  return { away, thickness: nearest.distance + Math.min(toOther, toOwn), isEnclosed: toOther <= toOwn + SLACK };
}

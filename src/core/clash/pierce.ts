/**
 * Whether one body passes through the other at a shared point.
 *
 * A body pierces the other along a line if it fills that line right across the other, and for more than the tolerance
 * beyond two opposite faces. A wall pierces a bar that merely pokes into it, so one such line is not enough: the two
 * must pierce each other, or the whole cross-section of the one must be enclosed by the other. Neither counts if a
 * sideways move within the tolerance would end the contact.
 */
import { normalOf } from '../geometry/triangle';
import { along, cross, dot, length, lerp, negate, normalize, subtract, type Vec3 } from '../geometry/vector';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { SAME_PLACE, SLACK } from './limits';

/** One of the two bodies, and its solid at the point. */
export interface Party {
  body: Body;
  solid: PlacedSolid;
}

/** A line through the point, and how far it runs back and on within the pierced body. */
interface Piercing {
  direction: Vec3;
  back: number;
  on: number;
}

interface Exit {
  distance: number;
  normal: Vec3;
}

/** Directions within about 10 degrees of each other are one; so are a line and a face that it skims. */
const PARALLEL = 0.985;
const SKIMMING = 0.17;
/** Faces are opposite if their normals are more than a right angle apart. */
const OPPOSITE = -0.1;

export function passesThrough(a: Party, b: Party, point: Vec3, tolerance: number): boolean {
  const [faceA, faceB] = [faceAt(a.solid, point), faceAt(b.solid, point)];
  const piercings = (piercer: Party, own: Face, host: Party, other: Face) =>
    likelyDirections(piercer.solid, own, host.solid, other).flatMap(
      (direction) => pierce(piercer.body, host.body, point, direction, tolerance) ?? [],
    );
  const [ofA, ofB] = [piercings(a, faceA, b, faceB), piercings(b, faceB, a, faceA)];
  return (
    ofA.some((one) => ofB.some((other) => interlock(a.body, one, b.body, other, point, tolerance))) ||
    ofA.some((line) => isEnclosed(a, b.body, point, line.direction, tolerance)) ||
    ofB.some((line) => isEnclosed(b, a.body, point, line.direction, tolerance))
  );
}

interface Face {
  normal: Vec3;
  longestEdge: Vec3;
}

function faceAt(solid: PlacedSolid, point: Vec3): Face {
  const corners = solid.triangle(solid.nearest(point)?.triangle ?? 0);
  const edges = corners.map((from, i) => subtract(corners[(i + 1) % 3], from)).sort((u, v) => length(v) - length(u));
  // The very longest is the diagonal of a four-sided face.
  return { normal: normalOf(corners), longestEdge: normalize(edges[1]) };
}

function likelyDirections(piercer: PlacedSolid, own: Face, host: PlacedSolid, other: Face): Vec3[] {
  const acrossTheCrossing = normalize(cross(own.normal, cross(own.normal, other.normal)));
  const directions = piercer.axes;
  for (const direction of [own.longestEdge, acrossTheCrossing, ...host.axes]) {
    const isNew = directions.every((known) => Math.abs(dot(known, direction)) < 0.9999);
    if (isNew && length(direction) > 0.5) directions.push(direction);
  }
  return directions;
}

/** Where a ray from a point in the body, or on it, comes out. */
function exitOf(body: Body, point: Vec3, direction: Vec3): Exit | undefined {
  for (const hit of body.hits(along(point, direction, -SLACK), direction)) {
    const distance = hit.distance - SLACK;
    if (body.contains(along(point, direction, distance + SAME_PLACE))) continue;
    const normal = normalOf(hit.solid.triangle(hit.triangle));
    return { distance, normal: dot(normal, direction) < 0 ? negate(normal) : normal };
  }
  return undefined;
}

function pierce(piercer: Body, host: Body, point: Vec3, direction: Vec3, tolerance: number): Piercing | undefined {
  const on = emerge(piercer, host, point, direction, tolerance);
  const back = on && emerge(piercer, host, point, negate(direction), tolerance);
  if (!on || !back || dot(on.normal, back.normal) > OPPOSITE) return undefined;
  const [entry, exit] = [along(point, direction, -back.distance), along(point, direction, on.distance)];
  const isUnbroken = [0, 0.25, 0.5, 0.75, 1].every((share) => piercer.covers(lerp(entry, exit, share), SAME_PLACE));
  return isUnbroken ? { direction, back: back.distance, on: on.distance } : undefined;
}

/** The host's face in this direction, if the piercer goes on for more than the tolerance beyond it. */
function emerge(piercer: Body, host: Body, point: Vec3, direction: Vec3, tolerance: number): Exit | undefined {
  const exit = exitOf(host, point, direction);
  const steepness = exit ? dot(exit.normal, direction) : 0;
  if (!exit || steepness < SKIMMING) return undefined;
  const leeway = tolerance / 2 + SAME_PLACE;
  const probe = along(point, direction, exit.distance + (tolerance + leeway) / steepness);
  // The piercer may bend or end just short of the probe, so its nearest point stands in.
  const tip = piercer.contains(probe) ? probe : piercer.nearest(probe, leeway)?.point;
  if (!tip) return undefined;
  const protrusion = dot(subtract(tip, along(point, direction, exit.distance)), exit.normal);
  return protrusion > tolerance + SLACK ? exit : undefined;
}

/** Whether two piercings cross too deeply for a move along their common perpendicular to part them. */
function interlock(a: Body, ofA: Piercing, b: Body, ofB: Piercing, point: Vec3, tolerance: number): boolean {
  if (Math.abs(dot(ofA.direction, ofB.direction)) > PARALLEL) return false;
  const across = normalize(cross(ofA.direction, ofB.direction));
  const allowance = tolerance + 2 * SLACK;

  function stillHits(host: Body, { direction, back, on }: Piercing, sideways: Vec3, shift: number): boolean {
    const margin = 4 * allowance;
    const start = along(along(point, sideways, shift), direction, -back - margin);
    return host.hits(start, direction, back + on + 2 * margin).length > 0 || host.contains(start);
  }

  return [across, negate(across)].every((sideways) => {
    if (stillHits(b, ofA, sideways, allowance) && stillHits(b, ofA, sideways, allowance / 2)) return true;
    let [hitting, clear] = [0, allowance];
    while (clear - hitting > SLACK) {
      const shift = (hitting + clear) / 2;
      if (stillHits(b, ofA, sideways, shift)) hitting = shift;
      else clear = shift;
    }
    return stillHits(a, ofB, negate(sideways), allowance - hitting);
  });
}

/** Whether the host surrounds the piercer's cross-section, as a sleeve or a slab's corner does, rather than ending in it. */
function isEnclosed(piercer: Party, host: Body, point: Vec3, direction: Vec3, tolerance: number): boolean {
  const [squarest] = piercer.solid.axes.sort((u, v) => Math.abs(dot(u, direction)) - Math.abs(dot(v, direction)));
  const first = normalize(cross(direction, squarest));
  const second = cross(direction, first);
  const sides = [first, second, negate(first), negate(second)];
  const own = sides.map((side) => exitOf(piercer.body, point, side)?.distance ?? 0);
  const hosts = sides.map((side) => exitOf(host, point, side)?.distance ?? 0);
  const overhangs = sides.filter((_, i) => hosts[i] > own[i] + tolerance + SLACK).length;
  return (
    overhangs !== 1 &&
    sides.every((_, i) => own[i] <= hosts[i] + SAME_PLACE && hosts[i] + own[(i + 2) % 4] > tolerance + SLACK)
  );
}

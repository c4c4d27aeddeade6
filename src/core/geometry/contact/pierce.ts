/**
 * Tells a true crossing from a graze, at a point that two bodies share.
 *
 * One body pierces the other along a line if it fills that line right across the other, and for more than the
 * tolerance beyond two opposite faces. So does a pipe that is a millimetre too wide for its hole. The line must
 * therefore also be pinned: whichever way the piercer is moved sideways by the tolerance, it still hits the other.
 */
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { normalOf } from '../triangle';
import { along, cross, dot, length, negate, normalize, perpendicular, scale, subtract, type Vec3 } from '../vector';
import type { Party } from './exits';
import { SAME_PLACE, SLACK } from './limits';
import { OPPOSITE } from './windows';

/** A stretch of line that crosses the host, and stays in the piercer if it slides along itself by the tolerance. */
interface Piercing {
  start: Vec3;
  direction: Vec3;
  length: number;
}

interface Exit {
  distance: number;
  normal: Vec3;
}

/** The sine below which a line skims a face rather than crossing it: 10 degrees. */
const SKIMMING = 0.17;
/** Sideways moves are tried in this many directions, and in this many steps each. */
const HEADINGS = 8;
const STEPS = 10;
/** In tolerances: how far along the line a crossing is followed as it shifts over a curved wall. */
const FOLLOW = 4;

export function piercesFirmly(piercer: Party, host: Party, point: Vec3, tolerance: number): boolean {
  const [own, other] = [faceAt(piercer.solid, point), faceAt(host.solid, point)];
  return likelyDirections(piercer.solid, own, host.solid, other).some((direction) => {
    const line = pierce(piercer.body, host.body, point, direction, tolerance);
    return (
      line &&
      headingsAround(direction, [other.normal, own.normal]).every((heading) =>
        isPinned(piercer.body, host.body, point, line, heading, tolerance + 2 * SLACK),
      )
    );
  });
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
  return { start: along(point, direction, -back.distance), direction, length: back.distance + on.distance };
}

/** If the piercer goes on past the host's face by more than the tolerance: that face, and the end of the piercing. */
function emerge(piercer: Body, host: Body, point: Vec3, direction: Vec3, tolerance: number): Exit | undefined {
  const exit = exitOf(host, point, direction);
  const steepness = exit ? dot(exit.normal, direction) : 0;
  if (!exit || steepness < SKIMMING) return undefined;
  const needed = exit.distance + (tolerance + SLACK) / steepness;
  const run = runWithin(piercer, point, direction, Math.max(needed, exit.distance + (FOLLOW + 1) * tolerance) + SLACK);
  return run > needed ? { distance: run - tolerance, normal: exit.normal } : undefined;
}

/** How far a line stays in the body, up to `enough`. Along a sheet or a gentle curve, staying beside it counts. */
function runWithin(body: Body, point: Vec3, direction: Vec3, enough: number): number {
  const exit = body.contains(point) ? exitOf(body, point, direction) : undefined;
  let run = Math.min(exit?.distance ?? 0, enough);
  if (exit && dot(exit.normal, direction) > 2 * SKIMMING) return run;
  const step = enough / (4 * STEPS);
  while (run < enough && body.covers(along(point, direction, run + step), SAME_PLACE)) run += step;
  return run;
}

/** Unit vectors at right angles to a direction. Those nearest the given normals, the likeliest ways out, go first. */
function headingsAround(direction: Vec3, normals: Vec3[]): Vec3[] {
  const likely = normals
    .map((normal) => along(normal, direction, -dot(normal, direction)))
    .filter((heading) => length(heading) > SKIMMING)
    .map(normalize);
  const first = likely.at(0) ?? perpendicular(direction);
  const second = cross(direction, first);
  const headings = likely.slice(1).flatMap((heading) => [heading, negate(heading)]);
  for (let step = 0; step < HEADINGS; step++) {
    const angle = (2 * Math.PI * ((step >> 1) + (step & 1) * (HEADINGS / 2))) / HEADINGS;
    headings.push(along(scale(first, Math.cos(angle)), second, Math.sin(angle)));
  }
  return headings;
}

/**
 * Whether the piercer is still in the host at every stage of a move along `heading`. The line is shifted ahead for as
 * long as it hits the host; for the rest of the move, the piercer must have material behind the line to take its place.
 */
function isPinned(piercer: Body, host: Body, point: Vec3, line: Piercing, heading: Vec3, move: number): boolean {
  const { start, direction, length } = line;
  const step = move / STEPS;
  let ahead = exitOf(host, point, heading)?.distance ?? 0;
  while (ahead < move && host.hits(along(start, heading, ahead + step), direction, length).length > 0) ahead += step;

  for (let behind = move - ahead; behind > 0; behind -= step) {
    const from = along(start, heading, -behind);
    if (!piercer.contains(from) || (exitOf(piercer, from, direction)?.distance ?? 0) < length) return false;
  }
  return true;
}

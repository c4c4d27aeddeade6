/** How a service gets through a host at one place: which way, how deep, and with what outline. */
import { maxBy } from '../../base/collections';
import {
  boxCentre,
  boxOfPlacedPoints,
  boxOfPoints,
  boxSize,
  growBox,
  unionOfBoxes,
  type Box,
} from '../../geometry/box';
import { compose, fromAxes, invert, transformPoints, type Matrix } from '../../geometry/matrix';
import { FLUSH } from '../../geometry/polygon';
import type { Body } from '../../geometry/solid/body';
import type { PlacedSolid } from '../../geometry/solid/placed-solid';
import { normalOf } from '../../geometry/triangle';
import { along, cross, dot, length, negate, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { outlineOf } from './outline';

export interface Passage {
  /** Across, up and through the host. */
  frame: Matrix;
  /** World points on the service, from the host's one face to its other. */
  outline: number[];
  /** Whether it goes through at a right angle, or within a drain's fall of one. */
  isSquare: boolean;
}

/** Where a service meets a host. */
export interface Contact {
  service: PlacedSolid[];
  host: Body;
  hostSolid: PlacedSolid;
  /** In the host, and in or beside the service. */
  point: Vec3;
  /** World points around what they share. */
  region: number[];
}

/** Metres. Layers, or the skins of a hollow host, that are no farther apart than this are one thickness. */
export const CAVITY = 0.3;
/** Cosines. Faces within 25 degrees are the two sides of one host; a service within 15 degrees of a face runs along it. */
const FACING = 0.9;
const SKIMMING = 0.26;
/** How many times wider than at its narrower face a service may get within the host, as at a reducer or a tee. */
const WIDENING = 3;
/** A section this long in metres, and this many times longer than wide, is along a service that goes no further across. */
const LENGTHWISE = { metres: 1.2, times: 4 };
/** Sideways for each metre of depth: a fall of 1 in 25. */
const SQUARE = 0.04;
/** Metres by which a service may fall short of a face and still reach it. */
const REACH = 1e-3;

export interface Thickness {
  /** Midway between the normals of the two faces. */
  normal: Vec3;
  /** World points on the two faces. */
  ends: [Vec3, Vec3];
  size: number;
}

/** The last face before a gap wider than a cavity. */
function farFace(host: Body, point: Vec3, direction: Vec3): { at: Vec3; normal: Vec3 } | undefined {
  const hits = host.faces(along(point, direction, -FLUSH), direction);
  const isEnd = (index: number) => {
    const [{ distance }, next] = [hits[index], hits.at(index + 1)];
    return (
      !next ||
      (next.distance - distance > CAVITY && !host.contains(along(point, direction, (distance + next.distance) / 2)))
    );
  };
  const hit = hits.find((_, index) => isEnd(index));
  return (
    hit && {
      at: along(point, direction, hit.distance - FLUSH),
      normal: dot(hit.normal, direction) < 0 ? negate(hit.normal) : hit.normal,
    }
  );
}

/** The ways in which the host has two faces here, thinnest first. */
export function thicknessesAt({ host, hostSolid, point, region }: Contact): Thickness[] {
  const directions = hostSolid.axes;
  const triangles = hostSolid.solid.surface.near(growBox(boxOfPlacedPoints(region, hostSolid.inverse), 1e-3));
  const nearest = hostSolid.nearest(point)?.triangle ?? 0;
  for (const triangle of [nearest, ...triangles]) {
    const normal = normalOf(hostSolid.triangle(triangle));
    if (
      length(normal) > 0.5 &&
      directions.every((known) => Math.abs(dot(known, normal)) < (triangle === nearest ? 0.9999 : 0.99))
    )
      directions.push(normal);
  }
  return directions
    .flatMap((direction): Thickness[] => {
      const [back, front] = [farFace(host, point, negate(direction)), farFace(host, point, direction)];
      if (!back || !front || Math.min(-dot(back.normal, direction), dot(front.normal, direction)) < FACING) return [];
      // Along a line that is not square to them, parallel faces would seem farther apart than they are.
      const normal = normalize(subtract(front.normal, back.normal));
      return [{ normal, ends: [back.at, front.at], size: dot(subtract(front.at, back.at), normal) }];
    })
    .sort((p, q) => p.size - q.size);
}

/** In a wall, across is level. In a slab it follows whichever of `axes` is nearest the world's x. */
export function frameFacing(given: Vec3, origin: Vec3, axes: Vec3[]): Matrix {
  const normal =
    dot(given, [1e-2, -1e-4, 1]) < -1e-6 || (Math.abs(given[2]) < 1e-3 && dot(given, [1e-2, -1, 0]) < 0)
      ? negate(given)
      : given;
  const inPlane = axes.map((axis) => along(axis, normal, -dot(axis, normal))).filter((axis) => length(axis) > 0.5);
  const own = maxBy(inPlane.map(normalize), (axis) => Math.abs(axis[0])) ?? [1, 0, 0];
  const across = Math.abs(normal[2]) > 0.9999 ? (own[0] < 0 ? negate(own) : own) : normalize(cross([0, 0, 1], normal));
  return fromAxes(across, cross(normal, across), normal, origin);
}

const areaOf = (box: Box): number => boxSize(box)[0] * boxSize(box)[1];

/** As a duct does that lies in a thinner wall, and shows on both sides of it. */
function liesAlong(service: PlacedSolid[], toFrame: Matrix, section: Box): boolean {
  const [short, long] = boxSize(section)
    .slice(0, 2)
    .sort((p, q) => p - q);
  if (long < Math.max(LENGTHWISE.metres, LENGTHWISE.times * short)) return false;
  const whole = unionOfBoxes(
    service.map(({ solid, matrix }) => boxOfPlacedPoints(solid.points, compose(toFrame, matrix))),
  );
  return long > boxSize(whole)[2];
}

function through(contact: Contact, { normal, ends }: Thickness): Passage | undefined {
  const frame = frameFacing(normal, contact.point, contact.hostSolid.axes);
  const toFrame = invert(frame);
  const [faces, near] = [ends.flat(), contact.region].map((points) => boxOfPlacedPoints(points, toFrame));
  const atFaces = outlineOf(contact.service, toFrame, faces[2], faces[5], growBox(near, 0.1));
  const reached = boxOfPoints(atFaces);
  if (!(reached[2] <= faces[2] + REACH && reached[5] >= faces[5] - REACH)) return undefined;

  const [entry, exit] = [faces[2], faces[5]].map((z) =>
    boxOfPoints(atFaces.filter((_, i) => Math.abs(atFaces[i - (i % 3) + 2] - z) <= REACH)),
  );
  const course = subtract(boxCentre(exit), boxCentre(entry));
  if (course[2] < SKIMMING * length(course)) return undefined;
  // A main that lies in the host reaches both faces by its branches, but spreads far wider than where those come out.
  const [spread, ...sections] = [reached, entry, exit].map((box) => Math.hypot(boxSize(box)[0], boxSize(box)[1]));
  if (spread > WIDENING * Math.min(...sections) + course[2] / SKIMMING) return undefined;
  // A curved host's faces bulge beyond where they were measured.
  const [from, to] = [Math.min(faces[2], near[2]), Math.max(faces[5], near[5])];
  const isCurved = to - from > faces[5] - faces[2] + REACH;
  const outline = transformPoints(
    frame,
    isCurved ? outlineOf(contact.service, toFrame, from, to, growBox(near, 0.1)) : atFaces,
  );
  const turned = frameFacing(normal, contact.point, contact.service[0].axes);
  const toTurned = invert(turned);
  const inTurned = boxOfPlacedPoints(outline, toTurned);
  const isTighter = areaOf(inTurned) < 0.95 * areaOf(reached);
  const section = isTighter ? inTurned : boxOfPlacedPoints(outline, toFrame);
  if (liesAlong(contact.service, isTighter ? toTurned : toFrame, section)) {
    // One that only catches the end of a wall needs a notch there.
    const isUpright = Math.abs(normal[2]) < SKIMMING;
    const isNotch = isUpright && contact.region.length > 3 && Math.max(...boxSize(near)) < LENGTHWISE.metres;
    return isNotch ? { frame, outline: contact.region, isSquare: false } : undefined;
  }
  return {
    frame: isTighter ? turned : frame,
    outline,
    isSquare: Math.hypot(course[0], course[1]) <= SQUARE * course[2] + FLUSH,
  };
}

/**
 * Undefined if the service does not get from one face to the other. Only the host's thin way counts, which for a beam
 * or a column is either way across it: up through the height of a wall is along it.
 */
export function findPassage(contact: Contact, thicknesses: Thickness[], isLinear: boolean): Passage | undefined {
  const [least, middle] = boxSize(contact.hostSolid.solid.box).toSorted((p, q) => p - q);
  const deepest = isLinear ? 1.05 * middle : Math.max(2 * (thicknesses.at(0)?.size ?? 0), 1.05 * least);
  const passages: Passage[] = [];
  for (const thickness of thicknesses) {
    const passage = thickness.size <= deepest ? through(contact, thickness) : undefined;
    if (passage && !isLinear) return passage;
    if (passage) passages.push(passage);
  }
  // A duct that crosses a flange also covers it from top to bottom, but with a section all along the duct.
  return maxBy(passages, ({ frame, outline }) => -areaOf(boxOfPlacedPoints(outline, invert(frame))));
}

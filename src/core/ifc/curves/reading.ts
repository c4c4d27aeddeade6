/** What every reader of geometry shares. Lengths come out in metres and angles in radians, whatever the file uses. */
import { length, normalize, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';

export interface Reading {
  /** In one of the file's units. */
  metres: number;
  radians: number;
  /** How far a chord may stray from its curve, in the frame being read. */
  tolerance: number;
  /** How far from a curve the shape that follows it reaches. Chords stray more out there. */
  reach: number;
  /** If set, every arc is divided as one of this radius is, so that two profiles get matching corners. */
  commonRadius?: number;
  /** Notes why the element in hand may come out wrong. A whole sentence. */
  doubt(why: string): void;
}

/** Metres. Half of what is promised, since a surface may be curved both ways. */
export const CHORD_TOLERANCE = 0.001;

/** Metres. Points this near each other are one. */
export const SAME_POINT = 1e-6;

/** Why an entity cannot be read: a clause, such as "IfcPolyline #12 lacks its Points". */
export class Unread extends Error {}

/** Valid, but of a kind that is not read here. */
export class Unsupported extends Unread {}

export const nameEntity = ({ className, id }: Entity): string => `${className} #${id}`;

/** One that is not even of the `expected` class is a fault of the file, and is kept from web-ifc, which it could crash. */
export const unsupported = (entity: Entity, expected: string): Unread =>
  entity.isA(expected)
    ? new Unsupported(`${nameEntity(entity)} is of a kind that Plenum has not verified`)
    : new Unread(`${nameEntity(entity)} stands where an ${expected} should`);

export const invalid = (entity: Entity, fault: string): Unread => new Unread(`${nameEntity(entity)} ${fault}`);

export function unlessUnread<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Unread) return undefined;
    throw error;
  }
}

export function need(entity: Entity, attribute: string): Entity {
  const found = entity.one(attribute);
  if (!found) throw invalid(entity, `lacks its ${attribute}`);
  return found;
}

/** Undefined if it is unset, but a reference to a line that is not there is a fault. */
export const optional = (entity: Entity, attribute: string): Entity | undefined =>
  entity.has(attribute) ? need(entity, attribute) : undefined;

export function needAll(entity: Entity, attribute: string): Entity[] {
  const found = entity.linked(attribute);
  if (found.length < entity.ids(attribute).length) throw invalid(entity, `lacks some of its ${attribute}`);
  return found;
}

export function numberOf(entity: Entity, attribute: string, fallback?: number): number {
  const value = entity.number(attribute) ?? fallback;
  if (value === undefined || !Number.isFinite(value)) throw invalid(entity, `has no number for its ${attribute}`);
  return value;
}

/** With a `fallback`, in metres, the attribute is optional. */
export const lengthIn = (entity: Entity, attribute: string, { metres }: Reading, fallback?: number): number =>
  fallback !== undefined && !entity.has(attribute) ? fallback : numberOf(entity, attribute) * metres;

function toPoint(owner: Entity, coordinates: number[], metres: number): Vec3 {
  const [x, y, z] = [coordinates[0], coordinates[1], coordinates[2] ?? 0];
  if (!Number.isFinite(x + y + z)) throw invalid(owner, 'has a coordinate that is no number');
  return [x * metres, y * metres, z * metres];
}

export function readPoint(point: Entity, { metres }: Reading): Vec3 {
  if (point.className !== 'IfcCartesianPoint') throw unsupported(point, 'IfcPoint');
  return toPoint(point, point.numbers('Coordinates'), metres);
}

export const readPointList = (list: Entity, { metres }: Reading): Vec3[] =>
  list.numberRows('CoordList').map((row) => toPoint(list, row, metres));

/** A unit vector. */
export function directionOf(owner: Entity, attribute: string, fallback?: Vec3): Vec3 {
  if (fallback && !owner.has(attribute)) return fallback;
  const direction = need(owner, attribute);
  const vector = toPoint(direction, direction.numbers('DirectionRatios'), 1);
  if (length(vector) === 0) throw invalid(direction, 'points nowhere');
  return normalize(vector);
}

/** Entities may be made of one another. Real ones nest a few deep, and a circle would never end. */
const DEEPEST_NESTING = 64;

export function deeper(entity: Entity, nesting: number): number {
  if (nesting > DEEPEST_NESTING) throw invalid(entity, 'is defined by itself');
  return nesting + 1;
}

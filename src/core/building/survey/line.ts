/** The centre line of a straight piece of a run, with the section across it. Lengths are metres. */
import { transformDirection, transformPoint, type Matrix } from '../../geometry/matrix';
import { along, cross, dot, length, pointAt, subtract, type Vec3 } from '../../geometry/vector';

export interface Line {
  from: Vec3;
  /** Unit vectors: along it, and along its width. */
  heading: Vec3;
  across: Vec3;
  length: number;
  /** As measured on the outside. The width is the side that is nearer level; in a riser, the longer. */
  width: number;
  height: number;
  isRound: boolean;
  /** What it is called: the size that its file states if that agrees with its shape, else the measured one. */
  size: [width: number, height: number];
}

export const endOf = ({ from, heading, length: metres }: Line): Vec3 => along(from, heading, metres);

export const endsOf = (line: Line): [Vec3, Vec3] => [line.from, endOf(line)];

export const girthOf = ({ width, height }: Line): number => Math.max(width, height);

/** Metres from a point to the line, drawn on past its ends. */
export const offLine = ({ from, heading }: Line, point: Vec3): number => length(cross(subtract(point, from), heading));

/** The cosine of the angle up to which two directions are one. */
const PARALLEL = 0.99;

export const areParallel = (p: Vec3, q: Vec3): boolean => Math.abs(dot(p, q)) > PARALLEL;

/** Whether the point is in the piece, or within `margin` of it. */
export function lineHolds(line: Line, point: Vec3, margin: number): boolean {
  const offset = subtract(point, line.from);
  const at = dot(offset, line.heading);
  if (at < -margin || at > line.length + margin) return false;
  const [aside, up] = [dot(offset, line.across), dot(offset, cross(line.heading, line.across))];
  return line.isRound
    ? Math.hypot(aside, up) <= line.width / 2 + margin
    : Math.abs(aside) <= line.width / 2 + margin && Math.abs(up) <= line.height / 2 + margin;
}

const PACKED = 15;

export const packLines = (lines: readonly Line[]): Float64Array =>
  Float64Array.from(
    lines.flatMap(({ from, heading, across, length: metres, width, height, isRound, size }) => [
      ...from,
      ...heading,
      ...across,
      ...[metres, width, height, Number(isRound), ...size],
    ]),
  );

export function lineAt(packed: Float64Array, index: number, placement: Matrix): Line {
  const own = packed.subarray(PACKED * index);
  return {
    from: transformPoint(placement, pointAt(own, 0)),
    heading: transformDirection(placement, pointAt(own, 1)),
    across: transformDirection(placement, pointAt(own, 2)),
    ...{ length: own[9], width: own[10], height: own[11], isRound: own[12] === 1, size: [own[13], own[14]] },
  };
}

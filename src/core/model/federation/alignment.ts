import { capitalize, listed } from '../../base/text';
import { formatAngle, formatSize, type UnitSystem } from '../../base/units';
import { boxCentre, isEmptyBox, type Box } from '../../geometry/box';
import { compose, invert, transformPoint, translation, turnAboutZ, type Matrix } from '../../geometry/matrix';
import { add, negate, subtract, type Vec3 } from '../../geometry/vector';

/** The user's own correction to where a model stands: a turn about the vertical through `pivot`, then a shift. Metres. */
export interface Alignment {
  pivot: Vec3;
  /** Anticlockwise from above. */
  turnDegrees: number;
  shift: Vec3;
  /** It was made in format 1, which placed a model only by an IfcMapConversion, and so builds on that alone. */
  ignoresHints?: boolean;
}

export const matrixOf = ({ pivot, turnDegrees, shift }: Alignment): Matrix =>
  compose(turnAboutZ((turnDegrees * Math.PI) / 180, add(pivot, shift)), translation(negate(pivot)));

/** A model where it stands now. */
interface Standing {
  alignment?: Alignment;
  bounds: Box;
}

/** For a model that has none yet, one that leaves it where it is, and turns it about its middle. */
export const alignmentOf = ({ alignment, bounds }: Standing): Alignment =>
  alignment ?? { pivot: isEmptyBox(bounds) ? [0, 0, 0] : boxCentre(bounds), turnDegrees: 0, shift: [0, 0, 0] };

/** A point on the model as it stands now, and where that point belongs. */
export type PointPair = [from: Vec3, to: Vec3];

/** Metres in plan. Two points nearer than this, such as the ends of an upright edge, tell no direction. */
const LEAST_BASELINE = 1e-3;

/** The first pair is brought together exactly. A second gives the turn about it. */
export function alignByPoints(member: Standing, [first, second]: PointPair[]): Alignment {
  const before = alignmentOf(member);
  const pivot = transformPoint(invert(matrixOf(before)), first[0]);
  const headingOf = (side: 0 | 1) => {
    const [x, y] = subtract(second[side], first[side]);
    return Math.hypot(x, y) < LEAST_BASELINE ? NaN : Math.atan2(y, x);
  };
  const turn = (before.turnDegrees * Math.PI) / 180 + (second ? headingOf(1) - headingOf(0) || 0 : 0);
  return {
    ...before,
    pivot,
    turnDegrees: (Math.atan2(Math.sin(turn), Math.cos(turn)) * 180) / Math.PI,
    shift: subtract(first[1], pivot),
  };
}

/** "Moved 1,200 mm along X and -50 mm along Z, and turned 2°". Empty if it leaves the model where it is. */
export function describeAlignment({ shift, turnDegrees }: Alignment, units: UnitSystem): string {
  const moves = shift.flatMap((metres, axis) =>
    Math.abs(metres) < 5e-5 ? [] : `${formatSize(metres, units)} along ${'XYZ'[axis]}`,
  );
  const way = turnDegrees > 0 ? 'anticlockwise' : 'clockwise';
  const turn = Math.abs(turnDegrees) >= 5e-3 && `turned ${formatAngle((Math.abs(turnDegrees) * Math.PI) / 180)} ${way}`;
  return capitalize([moves.length > 0 && `moved ${listed(moves)}`, turn].filter(Boolean).join(', and '));
}

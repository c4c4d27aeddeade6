import { InputError } from '../../base/errors';
import type { Vec3 } from '../../geometry/vector';

/** Lengths are metres, and angles degrees. */
export interface Observer {
  /** Where they stand, in the world. */
  position: Vec3;
  /** Above the position. */
  eyeHeight: number;
  /** A cell is seen if the point this far above its centre is. */
  targetHeight: number;
  /** In plan. Without one there is no limit. */
  range?: number;
  /** Clockwise from the world's y axis. */
  heading: number;
  /** In plan, half to each side of the heading. */
  fieldOfView: number;
}

export const DEFAULT_OBSERVER: Omit<Observer, 'position'> = {
  eyeHeight: 1.6,
  targetHeight: 0,
  heading: 0,
  fieldOfView: 360,
};

export const eyeOf = ({ position: [x, y, z], eyeHeight }: Observer): Vec3 => [x, y, z + eyeHeight];

/** By what decides the view, so that a renamed or reordered observer is not worked out again. */
export const keyOfView = (observer: Observer): string =>
  [...eyeOf(observer), observer.targetHeight, observer.range, observer.heading, observer.fieldOfView].join();

/** The level unit vector of a heading. */
export const facingOf = (degrees: number): Vec3 => [
  Math.sin((degrees * Math.PI) / 180),
  Math.cos((degrees * Math.PI) / 180),
  0,
];

export function checkObserver({ position, eyeHeight, targetHeight, range, heading, fieldOfView }: Observer): void {
  if (![...position, eyeHeight, targetHeight, heading].every(Number.isFinite))
    throw new InputError('The position, heights and heading of an observer must be numbers.');
  if (targetHeight < 0) throw new InputError('The target height must be 0 or more.');
  if (range !== undefined && !(range > 0)) throw new InputError('The range must be more than 0.');
  if (!(fieldOfView > 0 && fieldOfView <= 360))
    throw new InputError('The field of view must be more than 0° and at most 360°.');
}

/** The camera of someone who stands in the building. */
import { eyeOf, looking, type Camera } from './camera';
import { along, type Vec3 } from './vector';

/** Metres. */
const EYE_HEIGHT = 1.65;
const LOOKING_DISTANCE = 3;
/** Degrees. Wider than for orbiting, so that a room is taken in. */
const FIELD_OF_VIEW = 60;

export function feetOf(camera: Camera): Vec3 {
  const [x, y, z] = eyeOf(camera);
  return [x, y, z - EYE_HEIGHT];
}

/** It keeps its direction. */
export const withFeetAt = (camera: Camera, [x, y, z]: Vec3): Camera => ({
  ...camera,
  target: along([x, y, z + EYE_HEIGHT], camera.direction, LOOKING_DISTANCE),
  distance: LOOKING_DISTANCE,
  fieldOfView: FIELD_OF_VIEW,
  isOrthographic: false,
});

/** Level, the way that the camera faces; from straight above, toward the top of its picture. */
export function aheadOf({ direction, up }: Camera): Vec3 {
  const [x, y] = Math.abs(direction[2]) > 0.999 ? up : direction;
  return [x / Math.hypot(x, y), y / Math.hypot(x, y), 0];
}

export const standingAt = (camera: Camera, feet: Vec3): Camera => withFeetAt(looking(camera, aheadOf(camera)), feet);

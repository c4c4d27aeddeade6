/** A camera in world coordinates, and the moves that users make with it. All pure. */
import { boxCentre, boxCorners, type Box } from './box';
import { add, along, cross, dot, length, lerp, normalize, pointAt, scale, subtract, type Vec3 } from './vector';

export interface Camera {
  /** The point of interest, in the middle of the picture. */
  target: Vec3;
  /** Unit vectors at right angles. */
  direction: Vec3;
  up: Vec3;
  /** Metres from the eye to the target. An orthographic picture is as high as a perspective one is there. */
  distance: number;
  /** Vertical, in degrees. */
  fieldOfView: number;
  isOrthographic: boolean;
}

/** A place in the picture: -1 to 1 from left to right, and from bottom to top. */
export type PicturePoint = readonly [x: number, y: number];

export interface Ray {
  origin: Vec3;
  direction: Vec3;
}

const Z: Vec3 = [0, 0, 1];

/** Looking straight down, north is up. */
export function uprightFor(direction: Vec3): Vec3 {
  const up = along(Z, direction, -direction[2]);
  return length(up) > 1e-6 ? normalize(up) : [0, direction[2] < 0 ? 1 : -1, 0];
}

export const looking = (camera: Camera, direction: Vec3): Camera => ({
  ...camera,
  direction: normalize(direction),
  up: uprightFor(normalize(direction)),
});

const HOME_DIRECTION = normalize([0.55, 0.75, -0.45]);

export const HOME: Camera = {
  target: [0, 0, 0],
  direction: HOME_DIRECTION,
  up: uprightFor(HOME_DIRECTION),
  distance: 30,
  fieldOfView: 45,
  isOrthographic: false,
};

export const eyeOf = ({ target, direction, distance }: Camera): Vec3 => along(target, direction, -distance);
export const rightOf = ({ direction, up }: Camera): Vec3 => cross(direction, up);
export const slopeOf = ({ fieldOfView }: Pick<Camera, 'fieldOfView'>): number =>
  Math.tan((fieldOfView * Math.PI) / 360);

/** Metres from the bottom of the picture to its top, at the target. */
export const heightOf = (camera: Camera): number => 2 * camera.distance * slopeOf(camera);

/** On the plane through the target. */
export function pointInPicture(camera: Camera, [x, y]: PicturePoint, aspect: number): Vec3 {
  const half = heightOf(camera) / 2;
  return along(along(camera.target, rightOf(camera), x * half * aspect), camera.up, y * half);
}

/** An orthographic camera sees what is behind its eye too, so its rays start `setBack` metres further back. */
export function rayThrough(camera: Camera, at: PicturePoint, aspect: number, setBack = 0): Ray {
  const point = pointInPicture(camera, at, aspect);
  const { direction, distance } = camera;
  if (camera.isOrthographic) return { origin: along(point, direction, -distance - setBack), direction };
  return { origin: eyeOf(camera), direction: normalize(subtract(point, eyeOf(camera))) };
}

/** Keeps the direction, and backs off until the box fills `fill` of the picture. */
export function framing(camera: Camera, box: Box, aspect: number, fill = 0.85): Camera {
  const target = boxCentre(box);
  const corners = boxCorners(box);
  let distance = 0.05;
  for (let i = 0; i < 8; i++) {
    const offset = subtract(pointAt(corners, i), target);
    const reach = Math.max(Math.abs(dot(offset, rightOf(camera))) / aspect, Math.abs(dot(offset, camera.up)));
    const nearer = camera.isOrthographic ? 0 : -dot(offset, camera.direction);
    distance = Math.max(distance, reach / fill / slopeOf(camera) + nearer);
  }
  return { ...camera, target, distance };
}

function rotate(v: Vec3, axis: Vec3, angle: number): Vec3 {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return along(along(scale(v, cos), cross(axis, v), sin), axis, dot(axis, v) * (1 - cos));
}

/** Turns about the vertical through `pivot`, and tilts no further than straight up or down. Radians. */
export function orbit(camera: Camera, pivot: Vec3, around: number, tilt: number): Camera {
  const pitch = Math.asin(Math.max(-1, Math.min(1, camera.direction[2])));
  const allowed = Math.max(-Math.PI / 2 - pitch, Math.min(Math.PI / 2 - pitch, tilt));
  const turn = (v: Vec3) => rotate(rotate(v, rightOf(camera), allowed), Z, around);
  const direction = normalize(turn(camera.direction));
  const up = turn(camera.up);
  return {
    ...camera,
    target: add(pivot, turn(subtract(camera.target, pivot))),
    direction,
    up: normalize(along(up, direction, -dot(up, direction))),
  };
}

/** Moves the scene with the cursor, by a shift in the picture. */
export const pan = (camera: Camera, [x, y]: PicturePoint, aspect: number): Camera => ({
  ...camera,
  target: pointInPicture(camera, [-x, -y], aspect),
});

/** `anchor` stays where it is in the picture. A factor under 1 moves in. */
export const zoom = (camera: Camera, anchor: Vec3, factor: number): Camera => ({
  ...camera,
  target: lerp(anchor, camera.target, factor),
  distance: camera.distance * factor,
});

/** The same picture, with the target as deep as `point`. Pans and zooms then keep pace with that point. */
export function focusedOn(camera: Camera, point: Vec3): Camera {
  const further = dot(subtract(point, camera.target), camera.direction);
  const distance = camera.isOrthographic ? camera.distance : camera.distance + further;
  return distance > 0 ? { ...camera, target: along(camera.target, camera.direction, further), distance } : camera;
}

/** Part of the way from one camera to another, turning about the vertical. */
export function between(from: Camera, to: Camera, share: number): Camera {
  if (share >= 1) return to;
  const headingOf = (camera: Camera) => Math.atan2(rightOf(camera)[1], rightOf(camera)[0]);
  const pitchOf = ({ direction }: Camera) => Math.asin(Math.max(-1, Math.min(1, direction[2])));
  const swing = headingOf(to) - headingOf(from);
  const shortSwing = Math.atan2(Math.sin(swing), Math.cos(swing));
  const turned = orbit(from, from.target, share * shortSwing, share * (pitchOf(to) - pitchOf(from)));
  return {
    ...to,
    direction: turned.direction,
    up: turned.up,
    target: lerp(from.target, to.target, share),
    distance: from.distance + share * (to.distance - from.distance),
  };
}

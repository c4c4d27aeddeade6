/** Between Plenum's camera, which has a target, and BCF's, which has only an eye. */
import { imageInfoOf } from '../../base/files/image';
import { boxCentre, boxDiagonal, isEmptyBox, type Box } from '../../geometry/box';
import { eyeOf, heightOf, HOME, slopeOf, type Camera } from '../../geometry/camera';
import { along, distance, dot, normalize, subtract } from '../../geometry/vector';
import type { BcfCamera, Viewpoint } from './topic';

/** Other viewers draw nothing behind an orthographic eye, so it is put outside `bounds`. */
export function toBcfCamera(camera: Camera, aspect: number, bounds: Box): BcfCamera {
  const { direction, up, fieldOfView, target } = camera;
  if (!camera.isOrthographic)
    return withAllowedAngle({ eye: eyeOf(camera), direction, up, aspect, fieldOfView }, camera.distance);
  const setBack = isEmptyBox(bounds) ? camera.distance : distance(target, boxCentre(bounds)) + boxDiagonal(bounds) / 2;
  return { eye: along(target, direction, -setBack), direction, up, aspect, height: heightOf(camera) };
}

/** The target is put as deep as the middle of `subject`, which is what the user will orbit about. */
function fromBcfCamera(camera: BcfCamera, subject: Box): Camera {
  const direction = normalize(camera.direction);
  const up = normalize(along(camera.up, direction, -dot(camera.up, direction)));
  const depth = isEmptyBox(subject) ? USUAL_DISTANCE : dot(subtract(boxCentre(subject), camera.eye), direction);
  if ('height' in camera) {
    return {
      ...HOME,
      direction,
      up,
      target: along(camera.eye, direction, depth),
      distance: camera.height / 2 / slopeOf(HOME),
      isOrthographic: true,
    };
  }
  const ahead = depth > 0.1 ? depth : USUAL_DISTANCE;
  return {
    direction,
    up,
    target: along(camera.eye, direction, ahead),
    distance: ahead,
    fieldOfView: camera.fieldOfView,
    isOrthographic: false,
  };
}

export function cameraOf({ camera, isAngleAcross, snapshot }: Viewpoint, subject: Box): Camera | undefined {
  const own = camera && fromBcfCamera(camera, subject);
  const size = isAngleAcross && snapshot ? imageInfoOf(snapshot) : undefined;
  if (!own || !size || own.isOrthographic) return own;
  return { ...own, fieldOfView: (360 / Math.PI) * Math.atan((slopeOf(own) * size.height) / size.width) };
}

/** Metres. A file does not say how far off its subject is, so where a camera must move, this is assumed. */
const USUAL_DISTANCE = 5;

/** BCF 2.1 allows 45 to 60 degrees. Outside that, the eye moves so that what is `distance` away keeps its framing. */
export function withAllowedAngle(camera: BcfCamera, distance = USUAL_DISTANCE): BcfCamera {
  if (!('fieldOfView' in camera)) return camera;
  const fieldOfView = Math.max(45, Math.min(60, camera.fieldOfView));
  if (fieldOfView === camera.fieldOfView) return camera;
  return {
    ...camera,
    fieldOfView,
    eye: along(camera.eye, normalize(camera.direction), distance * (1 - slopeOf(camera) / slopeOf({ fieldOfView }))),
  };
}

/** In a narrower picture than it was made for, a camera opens up, so that nothing at the sides is lost. */
export function keepingWidth(camera: Camera, madeFor: number | undefined, aspect: number | undefined): Camera {
  const growth = madeFor && aspect ? madeFor / aspect : 1;
  if (growth <= 1.001) return camera;
  return camera.isOrthographic
    ? { ...camera, distance: growth * camera.distance }
    : { ...camera, fieldOfView: (360 / Math.PI) * Math.atan(growth * slopeOf(camera)) };
}

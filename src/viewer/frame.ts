/**
 * The only crossing from world coordinates, which are Vec3 tuples, to the renderer's, which are three.js objects.
 * The renderer's frame is the world's, Z up, less the federation's origin.
 */
import {
  BufferAttribute,
  BufferGeometry,
  Box3,
  Frustum,
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Vector3,
} from 'three';
import { boxCorners, isEmptyBox, type Box } from '../core/geometry/box';
import { eyeOf, heightOf, type Camera } from '../core/geometry/camera';
import { compose, translation, type Matrix } from '../core/geometry/matrix';
import { Plane } from '../core/geometry/plane';
import { negate, pointAt, subtract, type Vec3 } from '../core/geometry/vector';

export class DrawingFrame {
  private readonly perspective = new PerspectiveCamera();
  private readonly orthographic = new OrthographicCamera();

  constructor(private readonly origin: Vec3) {}

  point(world: Vec3): Vector3 {
    return new Vector3(...subtract(world, this.origin));
  }

  matrix(toWorld: Matrix): Matrix4 {
    const m = compose(translation(negate(this.origin)), toWorld);
    return new Matrix4(m[0], m[3], m[6], m[9], m[1], m[4], m[7], m[10], m[2], m[5], m[8], m[11], 0, 0, 0, 1);
  }

  /** False only for a box of the world that lies wholly outside the camera's view. */
  testOfView({ projectionMatrix, matrixWorldInverse }: PerspectiveCamera | OrthographicCamera): (box: Box) => boolean {
    const frustum = new Frustum().setFromProjectionMatrix(projectionMatrix.clone().multiply(matrixWorldInverse));
    return (box) => frustum.intersectsBox(new Box3(this.point(pointAt(box, 0)), this.point(pointAt(box, 1))));
  }

  /** With its clipping range drawn tightly around `contents`, to spend the depth buffer well. */
  camera(view: Camera, aspect: number, contents: Box): PerspectiveCamera | OrthographicCamera {
    const eye = eyeOf(view);
    const ahead = Plane.through(eye, view.direction);
    const corners = isEmptyBox(contents) ? [...view.target] : boxCorners(contents);
    const [nearest, farthest] = [ahead.lowestOf(corners) - 1, ahead.highestOf(corners) + 1];
    const camera = view.isOrthographic ? this.orthographic : this.perspective;
    if (camera instanceof OrthographicCamera) {
      const half = heightOf(view) / 2;
      Object.assign(camera, {
        left: -half * aspect,
        right: half * aspect,
        top: half,
        bottom: -half,
        near: nearest,
        far: farthest,
      });
    } else {
      const near = Math.max(0.9 * nearest, view.distance / 100);
      Object.assign(camera, { fov: view.fieldOfView, aspect, near, far: Math.max(farthest, 2 * near) });
    }
    camera.position.copy(this.point(eye));
    camera.up.set(...view.up);
    camera.lookAt(this.point(view.target));
    camera.updateProjectionMatrix();
    return camera;
  }
}

export const geometryOf = (points: Float32Array) =>
  new BufferGeometry().setAttribute('position', new BufferAttribute(points, 3));

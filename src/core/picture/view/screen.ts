import { pointInPicture, rightOf, slopeOf, type Camera } from '../../geometry/camera';
import { NO_CLIPPING, type Clipping } from '../../geometry/clipping';
import type { Vec2 } from '../../geometry/planar';
import type { Rect } from '../../geometry/rect';
import { dot, lerp, subtract, type Vec3 } from '../../geometry/vector';

/** Metres. Lines are cut off this far in front of the eye. */
const NEAR = 0.01;

/** A camera's picture in CSS pixels, from the top left. */
export class Screen {
  readonly bounds: Rect;
  private readonly right: Vec3;
  private readonly slope: number;

  constructor(
    readonly camera: Camera,
    readonly width: number,
    readonly height: number,
    readonly clipping: Clipping = NO_CLIPPING,
    /** The width of one line of text at a size. */
    readonly measure: (text: string, size: number) => number = (text, size) => 0.58 * size * text.length,
  ) {
    this.bounds = [0, 0, width, height];
    this.right = rightOf(camera);
    this.slope = slopeOf(camera);
  }

  depthOf(point: Vec3): number {
    const { isOrthographic, distance, direction, target } = this.camera;
    return distance + (isOrthographic ? 0 : dot(subtract(point, target), direction));
  }

  metresPerPixel(point: Vec3): number {
    return (2 * this.slope * this.depthOf(point)) / this.height;
  }

  /** Undefined behind the eye. */
  pixelOf(point: Vec3): Vec2 | undefined {
    const size = this.metresPerPixel(point);
    const offset = subtract(point, this.camera.target);
    return size > 0
      ? [this.width / 2 + dot(offset, this.right) / size, this.height / 2 - dot(offset, this.camera.up) / size]
      : undefined;
  }

  /** In the plane through the target. */
  pointAt([x, y]: Vec2): Vec3 {
    return pointInPicture(this.camera, [(2 * x) / this.width - 1, 1 - (2 * y) / this.height], this.width / this.height);
  }

  /** Undefined outside the picture. */
  visiblePixelOf(point: Vec3): Vec2 | undefined {
    const pixel = this.pixelOf(point);
    return pixel && pixel[0] >= 0 && pixel[1] >= 0 && pixel[0] <= this.width && pixel[1] <= this.height
      ? pixel
      : undefined;
  }

  /** The part of a line that is in front of the eye. */
  segmentOf(from: Vec3, to: Vec3): [Vec2, Vec2] | undefined {
    const [near, far] = [this.depthOf(from), this.depthOf(to)];
    if (Math.max(near, far) <= NEAR) return undefined;
    const cut = () => lerp(from, to, (NEAR - near) / (far - near));
    const [a, b] = [this.pixelOf(near < NEAR ? cut() : from), this.pixelOf(far < NEAR ? cut() : to)];
    return a && b && [a, b];
  }
}

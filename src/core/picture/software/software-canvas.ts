/** Triangles and lines on a depth buffer, where there is no browser. Points are in world coordinates. */
import { boxCorners, type Box } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { Plane } from '../../geometry/plane';
import { polygonBehind } from '../../geometry/polygon';
import { along, dot, pointAt, subtract, type Vec3 } from '../../geometry/vector';
import { sidesOf } from '../view/frustum';
import { Screen } from '../view/screen';
import { Bitmap, blend, pack, SAMPLES } from './bitmap';

/** Channels from 0 to 255, and opacity from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, opacity: number];

/** Where it is in the picture, and its nearness: greater is nearer, and it is linear across the picture. */
type Corner = [x: number, y: number, nearness: number];

/** The share of its distance by which a line is brought forward, so that an edge is not lost in its own faces. */
const LINE_LEAD = 3e-3;

export class SoftwareCanvas {
  private readonly screen: Screen;
  private readonly samples: Int32Array;
  private readonly nearness: Float32Array;
  private readonly sides: Plane[];
  private planes: Plane[];

  /** The share of their distance by which faces are set back, so that one of two in the same plane wins. */
  setBack = 0;

  constructor(camera: Camera, { width, height, samples }: Bitmap) {
    this.screen = new Screen(camera, width, height);
    this.samples = samples;
    this.nearness = new Float32Array(this.samples.length).fill(-Infinity);
    this.planes = this.sides = sidesOf(this.screen, this.screen.bounds);
  }

  /** For all that is drawn from now on. */
  clipBy(planes: readonly CutPlane[]): void {
    this.planes = [...planes.map(({ location, direction }) => Plane.through(location, direction)), ...this.sides];
  }

  clearDepth(): void {
    this.nearness.fill(-Infinity);
  }

  mayShow(box: Box): boolean {
    const corners = boxCorners(box);
    return this.planes.every((plane) => plane.lowestOf(corners) <= 0);
  }

  /** Nine coordinates. Only what is opaque hides what is drawn later. */
  fill(triangle: number[], color: Rgba): void {
    const polygon = polygonBehind(triangle, this.planes) ?? [];
    const corners: Corner[] = [];
    for (let corner = 0; 3 * corner < polygon.length; corner++)
      corners.push(this.project(pointAt(polygon, corner), this.setBack));
    for (let i = 2; i < corners.length; i++) this.scan(corners[0], corners[i - 1], corners[i], color);
  }

  /** `thickness` is in pixels. */
  stroke(start: Vec3, end: Vec3, color: Rgba, thickness = 1): void {
    for (const plane of this.planes) {
      const [before, after] = [plane.heightOf(start), plane.heightOf(end)];
      if (before > 0 && after > 0) return;
      if (before > 0) start = along(start, subtract(end, start), before / (before - after));
      else if (after > 0) end = along(start, subtract(end, start), before / (before - after));
    }
    const { width, height, camera } = this.screen;
    const [from, to] = [this.project(start), this.project(end)];
    const isLevel = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]);
    const [main, other] = isLevel ? [0, 1] : [1, 0];
    const [packed, weight, breadth] = [pack(color), Math.round(256 * color[3]), Math.round(SAMPLES * thickness)];
    const last = Math.min(isLevel ? width : height, Math.max(from[main], to[main]) - 0.5);
    for (let step = Math.max(0, Math.ceil(Math.min(from[main], to[main]) - 0.5)); step < last; step++) {
      const share = (step + 0.5 - from[main]) / (to[main] - from[main]);
      const own = from[2] + share * (to[2] - from[2]);
      const nearness = own + LINE_LEAD * (camera.isOrthographic ? camera.distance : own);
      const first = Math.round(from[other] + share * (to[other] - from[other]) - breadth / 2);
      for (let across = Math.max(0, first); across < Math.min(isLevel ? height : width, first + breadth); across++) {
        const at = isLevel ? across * width + step : step * width + across;
        if (nearness > this.nearness[at]) this.samples[at] = blend(this.samples[at], packed, weight);
      }
    }
  }

  private project(point: Vec3, setBack = 0): Corner {
    const { isOrthographic, direction, target, distance } = this.screen.camera;
    const pixel = this.screen.pixelOf(point) ?? [0, 0];
    return [
      pixel[0],
      pixel[1],
      isOrthographic
        ? dot(subtract(target, point), direction) - setBack * distance
        : (1 - setBack) / this.screen.depthOf(point),
    ];
  }

  private scan(a: Corner, b: Corner, c: Corner, color: Rgba): void {
    const { samples, nearness } = this;
    const { width, height } = this.screen;
    const [packed, weight] = [pack(color), Math.round(256 * color[3])];
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const slopeX = ((b[2] - a[2]) * (c[1] - a[1]) - (c[2] - a[2]) * (b[1] - a[1])) / area;
    const slopeY = ((c[2] - a[2]) * (b[0] - a[0]) - (b[2] - a[2]) * (c[0] - a[0])) / area;
    const [top, middle, bottom] = [a, b, c].sort((p, q) => p[1] - q[1]);
    const xAt = (from: Corner, to: Corner, y: number) =>
      from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
    for (let row = Math.max(0, Math.ceil(top[1] - 0.5)); row < Math.min(height, bottom[1] - 0.5); row++) {
      const y = row + 0.5;
      const one = xAt(top, bottom, y);
      const other = y < middle[1] ? xAt(top, middle, y) : xAt(middle, bottom, y);
      const start = Math.max(0, Math.ceil(Math.min(one, other) - 0.5)) | 0;
      const end = (row * width + Math.min(width, Math.ceil(Math.max(one, other) - 0.5))) | 0;
      let near = a[2] + (start + 0.5 - a[0]) * slopeX + (y - a[1]) * slopeY;
      for (let at = (row * width + start) | 0; at < end; at++, near += slopeX) {
        if (!(near > nearness[at])) continue;
        if (weight === 256) nearness[at] = near;
        samples[at] = weight === 256 ? packed : blend(samples[at], packed, weight);
      }
    }
  }
}

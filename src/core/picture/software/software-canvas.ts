/** Triangles, lines and dots on a depth buffer, where there is no browser. Points are in world coordinates. */
import { encode } from 'fast-png';
import { boxCorners, type Box } from '../../geometry/box';
import { eyeOf, rayThrough, type Camera } from '../../geometry/camera';
import type { CutPlane } from '../../geometry/clipping';
import { Plane } from '../../geometry/plane';
import { polygonBehind } from '../../geometry/polygon';
import { add, along, cross, dot, negate, normalize, pointAt, subtract, type Vec3 } from '../../geometry/vector';
import { Screen } from '../view/screen';

/** Channels from 0 to 255, and opacity from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, opacity: number];

/** Where it is in the picture, and its nearness: greater is nearer, and it is linear across the picture. */
type Corner = [x: number, y: number, nearness: number];

/** Samples along each side of a pixel. `toPng` relies on there being two. */
const SAMPLES = 2;
/** Metres in front of the eye at which a perspective picture starts. */
const NEAR = 0.02;
/** The share of its distance by which a line is brought forward, so that an edge is not lost in its own faces. */
const LINE_LEAD = 3e-3;
const [RED_AND_BLUE, GREEN] = [0xff00ff, 0x00ff00];

const pack = (color: readonly number[]): number =>
  (Math.min(255, color[0]) << 16) | (Math.min(255, color[1]) << 8) | Math.min(255, color[2]);

/** `weight` is that of the new colour, out of 256. */
const blend = (old: number, color: number, weight: number): number =>
  (((Math.imul(old & RED_AND_BLUE, 256 - weight) + Math.imul(color & RED_AND_BLUE, weight) + 0x800080) >>> 8) &
    RED_AND_BLUE) |
  ((((old & GREEN) * (256 - weight) + (color & GREEN) * weight + 0x8000) >>> 8) & GREEN);

/** The planes round what a camera sees, facing outward. */
function sidesOf(camera: Camera, aspect: number): Plane[] {
  const rays = (
    [
      [-1, -1],
      [-1, 1],
      [1, 1],
      [1, -1],
    ] as const
  ).map((at) => rayThrough(camera, at, aspect));
  const sides = rays.map(({ origin, direction }, i) => {
    const next = rays[(i + 1) % 4];
    return Plane.through(origin, normalize(cross(subtract(add(next.origin, next.direction), origin), direction)));
  });
  const front = Plane.through(along(eyeOf(camera), camera.direction, NEAR), negate(camera.direction));
  return camera.isOrthographic ? sides : [front, ...sides];
}

export class SoftwareCanvas {
  private readonly screen: Screen;
  private readonly samples: Int32Array;
  private readonly nearness: Float32Array;
  private readonly sides: Plane[];
  private planes: Plane[];

  constructor(camera: Camera, width: number, height: number, background: readonly number[]) {
    this.screen = new Screen(camera, SAMPLES * width, SAMPLES * height);
    this.samples = new Int32Array(SAMPLES ** 2 * width * height).fill(pack(background));
    this.nearness = new Float32Array(this.samples.length).fill(-Infinity);
    this.planes = this.sides = sidesOf(camera, width / height);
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
    for (let corner = 0; 3 * corner < polygon.length; corner++) corners.push(this.project(pointAt(polygon, corner)));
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

  /** Over everything. `radius` is in pixels. */
  dot(point: Vec3, color: Rgba, radius: number): void {
    if (this.planes.some((plane) => plane.heightOf(point) > 0)) return;
    const { width, height } = this.screen;
    const [[x, y], reach] = [this.project(point), SAMPLES * radius];
    for (let row = Math.max(0, Math.ceil(y - reach)); row < Math.min(height, y + reach); row++) {
      const half = Math.sqrt(Math.max(0, reach ** 2 - (row - y) ** 2));
      const [left, right] = [x - half, x + half].map((edge) => Math.max(0, Math.min(width, Math.round(edge))));
      this.samples.fill(pack(color), row * width + left, row * width + right);
    }
  }

  toPng(): Uint8Array {
    const { samples } = this;
    const [width, height] = [this.screen.width / SAMPLES, this.screen.height / SAMPLES];
    const data = new Uint8Array(3 * width * height);
    for (let y = 0, out = 0; y < height; y++) {
      for (let x = 0, top = 4 * y * width, bottom = top + 2 * width; x < width; x++, top += 2, bottom += 2) {
        const mean = blend(
          blend(samples[top], samples[top + 1], 128),
          blend(samples[bottom], samples[bottom + 1], 128),
          128,
        );
        data[out++] = mean >> 16;
        data[out++] = mean >> 8;
        data[out++] = mean;
      }
    }
    return encode({ width, height, data, channels: 3 }, { zlib: { level: 2 } });
  }

  private project(point: Vec3): Corner {
    const { isOrthographic, direction, target } = this.screen.camera;
    const pixel = this.screen.pixelOf(point) ?? [0, 0];
    return [
      pixel[0],
      pixel[1],
      isOrthographic ? dot(subtract(target, point), direction) : 1 / this.screen.depthOf(point),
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

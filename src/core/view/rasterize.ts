/** A small software renderer, for snapshots where there is no browser. */
import { encode } from 'fast-png';
import { modelIdOf, type Federation } from '../federation/federation';
import { compose, transformPoints, translation, type Matrix } from '../geometry/matrix';
import { Plane } from '../geometry/plane';
import { polygonBehind } from '../geometry/polygon';
import { normalAt } from '../geometry/triangle';
import { along, dot, negate, pointAt } from '../geometry/vector';
import { meshAt, partsOf } from '../model/shapes';
import { Screen } from '../overlay/screen';
import { channelsOf } from './appearance';
import { eyeOf, type Camera } from './camera';
import { SNAPSHOT, type Look } from './look';
import { paint, Presence, RECOLORED } from './paint';

type Rgba = [red: number, green: number, blue: number, opacity: number];

const VEIL = 0.3;
/** Metres in front of the eye at which a perspective picture starts. */
const NEAR = 0.02;

class Canvas {
  readonly pixels: Uint8ClampedArray;
  /** Greater is nearer, and it is linear across the picture. */
  private readonly nearness: Float32Array;
  private readonly planes: Plane[];

  constructor(
    private readonly screen: Screen,
    look: Look,
  ) {
    const { width, height, camera } = screen;
    const background = channelsOf(SNAPSHOT.background);
    this.pixels = new Uint8ClampedArray(3 * width * height);
    for (let at = 0; at < this.pixels.length; at++) this.pixels[at] = background[at % 3];
    this.nearness = new Float32Array(width * height).fill(-Infinity);
    this.planes = look.clipping.planes.map(({ location, direction }) => Plane.through(location, direction));
    if (!camera.isOrthographic)
      this.planes.push(Plane.through(along(eyeOf(camera), camera.direction, NEAR), negate(camera.direction)));
  }

  clearDepth(): void {
    this.nearness.fill(-Infinity);
  }

  /** Nine world coordinates. */
  fill(triangle: number[], [red, green, blue, opacity]: Rgba): void {
    const polygon = polygonBehind(triangle, this.planes);
    if (!polygon) return;
    const normal = normalAt(triangle, 0, 1);
    const facing = -dot(normal, this.screen.camera.direction);
    const light = 0.72 + Math.sign(facing) * dot(normal, [0.045, -0.08, 0.16]) + 0.2 * Math.abs(facing);
    const corners = this.project(polygon);
    for (let i = 2; i < corners.length; i++)
      this.scan(corners[0], corners[i - 1], corners[i], [light * red, light * green, light * blue, opacity]);
  }

  /** Six world coordinates. */
  stroke(line: number[], color: Rgba): void {
    const kept = polygonBehind(line, this.planes);
    const corners = kept ? this.project(kept) : [];
    const [from, to] = [
      corners[0],
      corners.find((corner) => corner[0] !== corners[0][0] || corner[1] !== corners[0][1]),
    ];
    if (!to) return;
    const { width, height } = this.screen;
    const axis = Math.abs(to[0] - from[0]) > Math.abs(to[1] - from[1]) ? 0 : 1;
    const last = Math.min(Math.max(from[axis], to[axis]), (axis ? height : width) - 1);
    for (let step = Math.max(0, Math.round(Math.min(from[axis], to[axis]))); step <= last; step++) {
      const [x, y, nearness] = from.map(
        (value, i) => value + ((step - from[axis]) / (to[axis] - from[axis])) * (to[i] - value),
      );
      const isInside = x >= 0 && y >= 0 && x < width && y < height;
      // A little nearer, so that an edge is not lost in its own faces.
      if (isInside)
        this.put(
          Math.floor(y) * width + Math.floor(x),
          nearness + (this.screen.camera.isOrthographic ? 4e-3 * this.screen.camera.distance : 4e-3 * nearness),
          color,
        );
    }
  }

  private project(polygon: number[]): number[][] {
    const { screen } = this;
    return Array.from({ length: polygon.length / 3 }, (_, corner) => {
      const point = pointAt(polygon, corner);
      const { isOrthographic, direction, target } = screen.camera;
      return [
        ...(screen.pixelOf(point) ?? [0, 0]),
        isOrthographic ? dot(target, direction) - dot(point, direction) : 1 / screen.depthOf(point),
      ];
    });
  }

  private scan(a: number[], b: number[], c: number[], color: Rgba): void {
    const { width, height } = this.screen;
    const area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    const [slopeX, slopeY] = [
      ((b[2] - a[2]) * (c[1] - a[1]) - (c[2] - a[2]) * (b[1] - a[1])) / area,
      ((c[2] - a[2]) * (b[0] - a[0]) - (b[2] - a[2]) * (c[0] - a[0])) / area,
    ];
    const [top, middle, bottom] = [a, b, c].sort((p, q) => p[1] - q[1]);
    const xAt = (from: number[], to: number[], y: number) =>
      from[0] + ((y - from[1]) * (to[0] - from[0])) / (to[1] - from[1]);
    for (let row = Math.max(0, Math.ceil(top[1] - 0.5)); row < Math.min(height, bottom[1] - 0.5); row++) {
      const y = row + 0.5;
      const one = xAt(top, bottom, y);
      const other = y < middle[1] ? xAt(top, middle, y) : xAt(middle, bottom, y);
      const end = Math.min(width, Math.max(one, other) - 0.5);
      for (let x = Math.max(0, Math.ceil(Math.min(one, other) - 0.5)); x < end; x++) {
        this.put(row * width + x, a[2] + (x + 0.5 - a[0]) * slopeX + (y - a[1]) * slopeY, color);
      }
    }
  }

  private put(pixel: number, nearness: number, color: Rgba): void {
    if (!(nearness > this.nearness[pixel])) return;
    const opacity = color[3];
    if (opacity === 1) this.nearness[pixel] = nearness;
    for (let channel = 0; channel < 3; channel++)
      this.pixels[3 * pixel + channel] += opacity * (color[channel] - this.pixels[3 * pixel + channel]);
  }
}

interface Drawn {
  matrix: Matrix;
  mesh: ReturnType<typeof meshAt>;
  color: Rgba;
}

/** Ghosts are left out. Under a spotlight, only the models that it touches are looked into. */
function listDrawn({ members }: Federation, { appearance }: Look): Drawn[] {
  const lit = appearance.spotlight && new Set(Array.from(appearance.spotlight.colors.keys(), modelIdOf));
  return members
    .filter(({ id }) => lit?.has(id) ?? true)
    .flatMap((member) => {
      const { elements, shapes } = member.model;
      const states = new Uint8Array(4 * elements.count);
      paint(member, appearance, states);
      const drawn: Drawn[] = [];
      for (let row = 0; row < elements.count; row++) {
        const presence = states[4 * row + 3] & Presence.mask;
        if (presence !== Presence.solid && presence !== Presence.veiled) continue;
        for (const { index, mesh, matrix } of partsOf(shapes, row)) {
          const [red, green, blue, own] =
            states[4 * row + 3] & RECOLORED
              ? [...states.subarray(4 * row, 4 * row + 3), 255]
              : shapes.partColor.subarray(4 * index);
          const opacity = presence === Presence.veiled || own < 250 ? VEIL : 1;
          drawn.push({
            matrix: compose(member.placement, matrix),
            mesh: meshAt(shapes.meshes, mesh),
            color: [red, green, blue, opacity],
          });
        }
      }
      return drawn;
    });
}

function forEachRun(points: number[], indices: ArrayLike<number>, size: number, visit: (run: number[]) => void): void {
  for (let at = 0; at < indices.length; at += size) {
    const run: number[] = [];
    for (let i = at; i < at + size; i++)
      run.push(points[3 * indices[i]], points[3 * indices[i] + 1], points[3 * indices[i] + 2]);
    visit(run);
  }
}

/** A PNG. Of the marks, only lines are drawn. */
export function rasterize(federation: Federation, camera: Camera, look: Look, width = 600, height = 400): Uint8Array {
  const canvas = new Canvas(new Screen(camera, width, height), look);
  const drawn = listDrawn(federation, look).map((part) => ({
    ...part,
    points: transformPoints(part.matrix, part.mesh.positions),
  }));
  for (const { points, mesh, color } of drawn.sort((p, q) => q.color[3] - p.color[3]))
    forEachRun(points, mesh.indices, 3, (triangle) => canvas.fill(triangle, color));
  for (const {
    points,
    mesh,
    color: [red, green, blue],
  } of drawn)
    forEachRun(points, mesh.creases, 2, (line) => canvas.stroke(line, [0.4 * red, 0.4 * green, 0.4 * blue, 0.7]));
  canvas.clearDepth();
  for (const { origin, corners, color, opacity } of look.volumes) {
    const [points, [red, green, blue]] = [transformPoints(translation(origin), corners), channelsOf(color)];
    for (let at = 0; at < points.length; at += 9) canvas.fill(points.slice(at, at + 9), [red, green, blue, opacity]);
  }
  canvas.clearDepth();
  const lines = look.marks.flatMap((mark) =>
    mark.kind === 'lines' ? mark.lines : mark.kind === 'dimension' ? mark.ends.flat() : [],
  );
  for (let at = 0; at < lines.length; at += 6) canvas.stroke(lines.slice(at, at + 6), [224, 27, 92, 1]);
  return encode({ width, height, data: canvas.pixels, channels: 3 }, { zlib: { level: 2 } });
}

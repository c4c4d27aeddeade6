import { boxCorners, type Box } from './box';
import { nextHalfEdge } from './mesh';
import { Plane, planesOfBox } from './plane';
import { normalOf } from './triangle';
import { cross, dot, negate, normalize, pointAt, subtract, type Vec3 } from './vector';

/** Metres. A cut that would take off less than this is not made, so faces that only touch leave no sliver. */
export const FLUSH = 2e-5;

/** The planes that a cell lies behind, newest first. Cells cut from one parent share the tail. */
export interface Walls {
  plane: Plane;
  rest: Walls | undefined;
}

/** A face of a cell. */
export interface Facet {
  /** x, y, z for each corner. */
  points: number[];
  centre: Vec3;
  /** Out of the cell. */
  normal: Vec3;
  area: number;
}

/** Square metres. A smaller face is left over from cutting through a corner or an edge. */
const LEAST_AREA = 1e-8;

/** Turns each vertex's three neighbours, in the same turning order for all, into twin slots. */
function twinsOf(neighbours: number[][]): number[] {
  return neighbours.flatMap((own, vertex) => own.map((other) => 3 * other + neighbours[other].indexOf(vertex)));
}

// prettier-ignore
const BOX_TWINS = twinsOf([[1, 2, 4], [0, 5, 3], [3, 6, 0], [2, 1, 7], [5, 0, 6], [4, 7, 1], [7, 4, 2], [6, 3, 5]]);
// prettier-ignore
const PRISM_TWINS = twinsOf([[1, 2, 3], [2, 0, 4], [0, 1, 5], [5, 4, 0], [3, 5, 1], [4, 3, 2]]);

let heights = new Float64Array(256);
let renumbered = new Int32Array(256);

/**
 * A convex polyhedron in which three edges meet at every vertex; a corner with more is several vertices in one place.
 * Cutting then depends only on which side each vertex is, so rounding cannot tear it. It may be flat.
 */
export class Cell {
  private constructor(
    /** x, y, z for each vertex. */
    readonly points: number[],
    /** Vertex v has slots 3v to 3v + 2, one an edge. Each holds the slot at that edge's other end. */
    private readonly twins: number[],
    readonly walls: Walls | undefined,
  ) {}

  static ofBox(box: Box): Cell {
    return Cell.ofPlacedBox(boxCorners(box), planesOfBox(box));
  }

  /** `corners` are in the order of `boxCorners`. */
  static ofPlacedBox(corners: number[], planes: Plane[]): Cell {
    return new Cell(corners, BOX_TWINS, chain(planes));
  }

  /** A prism with no height. */
  static ofTriangle(corners: [Vec3, Vec3, Vec3]): Cell {
    const normal = normalOf(corners);
    const sides = corners.map((from, i) =>
      Plane.through(from, normalize(cross(subtract(corners[(i + 1) % 3], from), normal))),
    );
    const faces = [Plane.through(corners[0], normal), Plane.through(corners[0], negate(normal))];
    const [a, b, c] = corners;
    return new Cell([...a, ...b, ...c, ...a, ...b, ...c], PRISM_TWINS, chain([...sides, ...faces]));
  }

  /** The mean of the vertices: some point inside, cheaper than the centroid. */
  middle(): Vec3 {
    const { points } = this;
    let x = 0;
    let y = 0;
    let z = 0;
    for (let at = 0; at < points.length; at += 3) {
      x += points[at];
      y += points[at + 1];
      z += points[at + 2];
    }
    const count = points.length / 3;
    return [x / count, y / count, z / count];
  }

  /** -1 behind the plane, 1 in front of it, 0 across it. A cell that lies in the plane is in front. */
  sideOf(plane: Plane): number {
    const { points } = this;
    if (heights.length < points.length) {
      heights = new Float64Array(2 * points.length);
      renumbered = new Int32Array(2 * points.length);
    }
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = 0, vertex = 0; at < points.length; at += 3, vertex++) {
      const height = (heights[vertex] = plane.heightAt(points, at));
      if (height < lowest) lowest = height;
      if (height > highest) highest = height;
    }
    return lowest >= -FLUSH ? 1 : highest <= FLUSH ? -1 : 0;
  }

  behind(plane: Plane): Cell | undefined {
    const side = this.sideOf(plane);
    return side < 0 ? this : side > 0 ? undefined : this.cut(plane, 1);
  }

  behindAll(planes: Plane[]): Cell | undefined {
    return planes.reduce<Cell | undefined>((cell, plane) => cell?.behind(plane), this);
  }

  split(plane: Plane): [behind: Cell | undefined, inFront: Cell | undefined] {
    const side = this.sideOf(plane);
    if (side !== 0) return side < 0 ? [this, undefined] : [undefined, this];
    return [this.cut(plane, 1), this.cut(plane.flipped(), -1)];
  }

  /** Each face as a loop of vertex numbers. All loops turn the same way. */
  faces(): number[][] {
    const { twins } = this;
    const seen = twins.map(() => false);
    const faces: number[][] = [];
    for (let first = 0; first < twins.length; first++) {
      if (seen[first]) continue;
      const face: number[] = [];
      for (let slot = first; !seen[slot]; slot = nextHalfEdge(twins[slot])) {
        seen[slot] = true;
        face.push((slot / 3) | 0);
      }
      faces.push(face);
    }
    return faces;
  }

  facets(): Facet[] {
    const p = this.points;
    const middle = this.middle();
    const facets: Facet[] = [];
    for (const face of this.faces()) {
      const first = 3 * face[0];
      const points = [p[first], p[first + 1], p[first + 2]];
      let [nx, ny, nz, ux, uy, uz, sumX, sumY, sumZ] = [0, 0, 0, 0, 0, 0, 0, 0, 0];
      for (let i = 1; i < face.length; i++) {
        const at = 3 * face[i];
        const vx = p[at] - p[first];
        const vy = p[at + 1] - p[first + 1];
        const vz = p[at + 2] - p[first + 2];
        points.push(p[at], p[at + 1], p[at + 2]);
        nx += uy * vz - uz * vy;
        ny += uz * vx - ux * vz;
        nz += ux * vy - uy * vx;
        sumX += ux = vx;
        sumY += uy = vy;
        sumZ += uz = vz;
      }
      const size = Math.sqrt(nx * nx + ny * ny + nz * nz);
      if (size < 2 * LEAST_AREA) continue;
      const centre: Vec3 = [
        p[first] + sumX / face.length,
        p[first + 1] + sumY / face.length,
        p[first + 2] + sumZ / face.length,
      ];
      const k = (dot([nx, ny, nz], subtract(centre, middle)) < 0 ? -1 : 1) / size;
      facets.push({ points, centre, normal: [k * nx, k * ny, k * nz], area: size / 2 });
    }
    return facets;
  }

  /** A flat cell has no volume, and its middle for a centroid. */
  measure(): { volume: number; centroid: Vec3 } {
    const p = this.points;
    const [x, y, z] = pointAt(p, 0);
    let [volume, sumX, sumY, sumZ] = [0, 0, 0, 0];
    for (const face of this.faces()) {
      const ax = p[3 * face[0]] - x;
      const ay = p[3 * face[0] + 1] - y;
      const az = p[3 * face[0] + 2] - z;
      for (let i = 2; i < face.length; i++) {
        const bx = p[3 * face[i - 1]] - x;
        const by = p[3 * face[i - 1] + 1] - y;
        const bz = p[3 * face[i - 1] + 2] - z;
        const cx = p[3 * face[i]] - x;
        const cy = p[3 * face[i] + 1] - y;
        const cz = p[3 * face[i] + 2] - z;
        const piece = Math.abs(ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)) / 6;
        volume += piece;
        sumX += piece * (ax + bx + cx);
        sumY += piece * (ay + by + cy);
        sumZ += piece * (az + bz + cz);
      }
    }
    if (volume < FLUSH ** 3) return { volume: 0, centroid: this.middle() };
    return { volume, centroid: [x + sumX / 4 / volume, y + sumY / 4 / volume, z + sumZ / 4 / volume] };
  }

  /** Keeps the vertices whose height, as `sideOf` left it, is not positive when multiplied by `sign`. */
  private cut(wall: Plane, sign: number): Cell {
    const { points: old, twins: oldTwins } = this;
    const count = old.length / 3;
    const points: number[] = [];
    const twins: number[] = [];
    let kept = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const stays = sign * heights[vertex] <= 0;
      renumbered[vertex] = stays ? kept++ : -1;
      if (!stays) continue;
      points.push(old[3 * vertex], old[3 * vertex + 1], old[3 * vertex + 2]);
      twins.push(0, 0, 0);
    }

    for (let vertex = 0; vertex < count; vertex++) {
      if (renumbered[vertex] < 0) continue;
      for (let edge = 0; edge < 3; edge++) {
        const slot = 3 * renumbered[vertex] + edge;
        const twin = oldTwins[3 * vertex + edge];
        const other = (twin / 3) | 0;
        if (renumbered[other] >= 0) {
          twins[slot] = twin + 3 * (renumbered[other] - other);
          continue;
        }
        const share = heights[vertex] / (heights[vertex] - heights[other]);
        const from = 3 * vertex;
        const to = 3 * other;
        points.push(
          old[from] + share * (old[to] - old[from]),
          old[from + 1] + share * (old[to + 1] - old[from + 1]),
          old[from + 2] + share * (old[to + 2] - old[from + 2]),
        );
        twins[slot] = twins.length;
        twins.push(slot, 0, 0);
      }
    }

    // Close each cut face: walk round it from one new vertex to the other, and join the two.
    for (let start = 3 * kept; start < twins.length; start += 3) {
      let arrival = twins[start];
      while (arrival < 3 * kept) arrival = twins[nextHalfEdge(arrival)];
      twins[arrival + 1] = start + 2;
      twins[start + 2] = arrival + 1;
    }
    return new Cell(points, twins, { plane: wall, rest: this.walls });
  }
}

function chain(planes: Plane[]): Walls | undefined {
  let walls: Walls | undefined;
  for (const plane of planes) walls = { plane, rest: walls };
  return walls;
}

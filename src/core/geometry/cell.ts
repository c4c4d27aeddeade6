import { boxCorners, type Box } from './box';
import type { Matrix } from './matrix';
import { nextHalfEdge } from './mesh';
import { Plane, planesOfBox } from './plane';
import { FLUSH, middleOf } from './polygon';
import { normalOf } from './triangle';
import { cross, negate, normalize, subtract, type Vec3 } from './vector';

/** The planes that a cell lies behind, newest first. Cells cut from one parent share the tail. */
export interface Walls {
  plane: Plane;
  rest: Walls | undefined;
}

/** Turns each vertex's three neighbours, in the same turning order for all, into twin slots. */
function twinsOf(neighbours: number[][]): number[] {
  return neighbours.flatMap((own, vertex) => own.map((other) => 3 * other + neighbours[other].indexOf(vertex)));
}

// prettier-ignore
const BOX_TWINS = twinsOf([[1, 2, 4], [0, 5, 3], [3, 6, 0], [2, 1, 7], [5, 0, 6], [4, 7, 1], [7, 4, 2], [6, 3, 5]]);
// prettier-ignore
const PRISM_TWINS = twinsOf([[1, 2, 3], [2, 0, 4], [0, 1, 5], [5, 4, 0], [3, 5, 1], [4, 3, 2]]);

// Scratch space for cutting. Slicing a plain array gives one of the exact size, which growing by `push` does not.
const heights: number[] = [0.5];
const renumbered: number[] = [0];
const newPoints: number[] = [0.5];
const newTwins: number[] = [0];

/**
 * A convex polyhedron in which three edges meet at every vertex; a corner with more is several vertices in one place.
 * Cutting then depends only on which side each vertex is, so rounding cannot tear it. It may be flat.
 */
export class Cell {
  private knownMeasures: { volume: number; centroid: Vec3 } | undefined = undefined;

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
    const points = [a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2]];
    return new Cell(points.concat(points), PRISM_TWINS, chain([...sides, ...faces]));
  }

  /** The mean of the vertices: some point inside, cheaper than the centroid. */
  middle(): Vec3 {
    return middleOf(this.points);
  }

  /** -1 behind the plane, 1 in front of it, 0 across it. A cell that lies in the plane is in front. */
  sideOf({ x, y, z, offset }: Plane): number {
    return this.measureHeights(x, y, z, offset);
  }

  /** As `sideOf(plane.placed(inverse))`, without making that plane. */
  sideOfPlaced({ x, y, z, offset }: Plane, m: Matrix): number {
    return this.measureHeights(
      x * m[0] + y * m[1] + z * m[2],
      x * m[3] + y * m[4] + z * m[5],
      x * m[6] + y * m[7] + z * m[8],
      offset - x * m[9] - y * m[10] - z * m[11],
    );
  }

  behind(plane: Plane): Cell | undefined {
    const side = this.sideOf(plane);
    return side < 0 ? this : side > 0 ? undefined : this.cut(plane, 1);
  }

  behindAll(planes: Plane[]): Cell | undefined {
    let rest = this as Cell | undefined;
    for (let i = 0; rest && i < planes.length; i++) rest = rest.behind(planes[i]);
    return rest;
  }

  split(plane: Plane, wantsBehind = true, wantsInFront = true): [behind: Cell | undefined, inFront: Cell | undefined] {
    const side = this.sideOf(plane);
    if (side !== 0) return side < 0 ? [this, undefined] : [undefined, this];
    return [wantsBehind ? this.cut(plane, 1) : undefined, wantsInFront ? this.cut(plane.flipped(), -1) : undefined];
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

  /** A flat cell has no volume, and its middle for a centroid. */
  measure(): { volume: number; centroid: Vec3 } {
    return (this.knownMeasures ??= this.integrate());
  }

  /** Sums the tetrahedra between the first vertex and a fan over each face. */
  private integrate(): { volume: number; centroid: Vec3 } {
    const { points: p, twins } = this;
    const x = p[0];
    const y = p[1];
    const z = p[2];
    const seen = newTwins;
    for (let slot = 0; slot < twins.length; slot++) seen[slot] = 0;
    let volume = 0;
    let sumX = 0;
    let sumY = 0;
    let sumZ = 0;
    for (let first = 0; first < twins.length; first++) {
      const a = first - (first % 3);
      for (let slot = first, b = a; !seen[slot]; slot = nextHalfEdge(twins[slot])) {
        seen[slot] = 1;
        const c = slot - (slot % 3);
        const bx = p[b] - x;
        const by = p[b + 1] - y;
        const bz = p[b + 2] - z;
        const cx = p[c] - x;
        const cy = p[c + 1] - y;
        const cz = p[c + 2] - z;
        const piece =
          Math.abs(
            (p[a] - x) * (by * cz - bz * cy) +
              (p[a + 1] - y) * (bz * cx - bx * cz) +
              (p[a + 2] - z) * (bx * cy - by * cx),
          ) / 6;
        volume += piece;
        sumX += piece * (p[a] - x + bx + cx);
        sumY += piece * (p[a + 1] - y + by + cy);
        sumZ += piece * (p[a + 2] - z + bz + cz);
        b = c;
      }
    }
    if (volume < FLUSH ** 3) return { volume: 0, centroid: this.middle() };
    return { volume, centroid: [x + sumX / 4 / volume, y + sumY / 4 / volume, z + sumZ / 4 / volume] };
  }

  private measureHeights(x: number, y: number, z: number, offset: number): number {
    const { points } = this;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = 0, vertex = 0; at < points.length; at += 3, vertex++) {
      const height = (heights[vertex] = x * points[at] + y * points[at + 1] + z * points[at + 2] - offset);
      if (height < lowest) lowest = height;
      if (height > highest) highest = height;
    }
    return lowest >= -FLUSH ? 1 : highest <= FLUSH ? -1 : 0;
  }

  /** Keeps the vertices whose height, as last measured, is not positive when multiplied by `sign`. */
  private cut(wall: Plane, sign: number): Cell {
    const { points: old, twins: oldTwins } = this;
    const count = old.length / 3;
    // A vertex has as many slots as coordinates, so one count serves both.
    let used = 0;
    for (let vertex = 0; vertex < count; vertex++) {
      const stays = sign * heights[vertex] <= 0;
      renumbered[vertex] = stays ? used : -1;
      for (let axis = 0; stays && axis < 3; axis++, used++) {
        newPoints[used] = old[3 * vertex + axis];
        newTwins[used] = 0;
      }
    }

    const kept = used;
    for (let vertex = 0; vertex < count; vertex++) {
      for (let edge = 0; renumbered[vertex] >= 0 && edge < 3; edge++) {
        const slot = renumbered[vertex] + edge;
        const twin = oldTwins[3 * vertex + edge];
        const other = (twin / 3) | 0;
        if (renumbered[other] >= 0) {
          newTwins[slot] = twin + renumbered[other] - 3 * other;
          continue;
        }
        const share = heights[vertex] / (heights[vertex] - heights[other]);
        newTwins[slot] = used;
        for (let axis = 0; axis < 3; axis++, used++) {
          newPoints[used] = old[3 * vertex + axis] + share * (old[3 * other + axis] - old[3 * vertex + axis]);
          newTwins[used] = slot;
        }
      }
    }

    // Close each cut face: walk round it from one new vertex to the other, and join the two.
    for (let start = kept; start < used; start += 3) {
      let arrival = newTwins[start];
      while (arrival < kept) arrival = newTwins[nextHalfEdge(arrival)];
      newTwins[arrival + 1] = start + 2;
      newTwins[start + 2] = arrival + 1;
    }
    return new Cell(newPoints.slice(0, used), newTwins.slice(0, used), { plane: wall, rest: this.walls });
  }
}

function chain(planes: Plane[]): Walls | undefined {
  let walls: Walls | undefined;
  for (const plane of planes) walls = { plane, rest: walls };
  return walls;
}

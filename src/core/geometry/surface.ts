import { range } from '../base/collections';
import type { Box } from './box';
import { BoxTree } from './box-tree';
import type { Mesh } from './mesh';
import { closestPoint, signedRayHit, squaredDistanceToTriangle } from './triangle';
import type { Vec3 } from './vector';

export interface Nearest {
  distance: number;
  point: Vec3;
  triangle: number;
}

export interface RayHit {
  distance: number;
  triangle: number;
}

/** Nine numbers a triangle. */
export function listCorners({ positions, indices }: Mesh): number[] {
  const corners: number[] = [];
  for (let i = 0; i < indices.length; i++) {
    const at = 3 * indices[i];
    corners.push(positions[at], positions[at + 1], positions[at + 2]);
  }
  return corners;
}

const FEW_TRIANGLES = 12;

/** Triangles that answer distance and ray queries. Their tree is built on first need. */
export class Surface {
  readonly count: number;
  private builtTree: BoxTree | undefined;
  private readonly squaredDistanceTo = (triangle: number, p: Vec3) =>
    squaredDistanceToTriangle(this.corners, triangle, p[0], p[1], p[2]);

  constructor(readonly corners: number[]) {
    this.count = corners.length / 9;
  }

  get tree(): BoxTree {
    return (this.builtTree ??= new BoxTree(this.triangleBoxes()));
  }

  /** The triangles that may meet the box: all of them, if they are too few to be worth a tree. */
  near(box: Box): number[] {
    return this.count <= FEW_TRIANGLES ? range(this.count) : this.tree.search(box);
  }

  /** Undefined if no triangle is within `reach`. */
  nearest(p: Vec3, reach = Infinity): Nearest | undefined {
    const triangle =
      this.count <= FEW_TRIANGLES ? this.nearestOfAll(p, reach) : this.tree.nearest(p, reach, this.squaredDistanceTo);
    return triangle < 0 ? undefined : this.nearestOn(triangle, p);
  }

  private nearestOfAll(p: Vec3, reach: number): number {
    let [nearest, least] = [-1, reach * reach];
    for (let triangle = 0; triangle < this.count; triangle++) {
      const squared = this.squaredDistanceTo(triangle, p);
      if (squared <= least) [nearest, least] = [triangle, squared];
    }
    return nearest;
  }

  nearestOn(triangle: number, p: Vec3): Nearest {
    const distance = Math.sqrt(squaredDistanceToTriangle(this.corners, triangle, p[0], p[1], p[2]));
    return { distance, point: [closestPoint[0], closestPoint[1], closestPoint[2]], triangle };
  }

  /** In no order. */
  hits(origin: Vec3, direction: Vec3, reach = Infinity): RayHit[] {
    const hits: RayHit[] = [];
    for (const triangle of this.tree.alongRay(origin, direction, reach)) {
      const distance = Math.abs(signedRayHit(this.corners, triangle, origin, direction));
      if (distance > 0 && distance < reach) hits.push({ distance, triangle });
    }
    return hits;
  }

  /** Times the ray leaves the surface's inside, less times it enters: for a closed surface, the winding number. */
  netExits(origin: Vec3, direction: Vec3): number {
    let exits = 0;
    for (const triangle of this.tree.alongRay(origin, direction, Infinity)) {
      exits += Math.sign(signedRayHit(this.corners, triangle, origin, direction));
    }
    return exits;
  }

  private triangleBoxes(): number[] {
    const c = this.corners;
    const boxes: number[] = [];
    for (let at = 0; at < c.length; at += 9) {
      for (let i = at; i < at + 3; i++) boxes.push(Math.min(c[i], c[i + 3], c[i + 6]));
      for (let i = at; i < at + 3; i++) boxes.push(Math.max(c[i], c[i + 3], c[i + 6]));
    }
    return boxes;
  }
}

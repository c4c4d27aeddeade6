import { boxAround, boxesMeet, boxHolds, boxOfPoints, moveBox, rayEntersBox, unionOfBoxes, type Box } from '../box';
import type { Nearest, RayHit } from '../surface';
import type { Vec3 } from '../vector';
import { PlacedSolid } from './placed-solid';

export type On<Found> = Found & { solid: PlacedSolid };

/** An element's geometry: the union of its solids, in world coordinates. */
export class Body {
  constructor(
    readonly solids: PlacedSolid[],
    readonly box: Box = unionOfBoxes(solids.map((solid) => solid.box)),
  ) {}

  solidsNear(box: Box): PlacedSolid[] {
    return this.solids.length === 1 ? this.solids : this.solids.filter((solid) => boxesMeet(solid.box, box));
  }

  contains(p: Vec3): boolean {
    for (const solid of this.solids) if (boxHolds(solid.box, p) && solid.contains(p)) return true;
    return false;
  }

  /** Cuts a polygon along the body's surface, and adds each piece to `inside` or `outside`. */
  dividePolygon(polygon: number[], inside: number[][], outside?: number[][]): void {
    if (this.solids.length === 1) return this.solids[0].dividePolygon(polygon, inside, outside);
    let rest = [polygon];
    for (const solid of this.solidsNear(boxOfPoints(polygon))) {
      const pieces = rest;
      rest = [];
      for (const piece of pieces) solid.dividePolygon(piece, inside, rest);
    }
    for (const piece of rest) outside?.push(piece);
  }

  /** Inside, or within `margin` of the surface. */
  covers(p: Vec3, margin: number): boolean {
    for (const solid of this.solids) if (boxHolds(solid.box, p, margin) && solid.covers(p, margin)) return true;
    return false;
  }

  nearest(p: Vec3, reach: number): On<Nearest> | undefined {
    let nearest: On<Nearest> | undefined;
    for (const solid of this.solidsNear(boxAround(p, reach))) {
      const found = solid.nearest(p, nearest?.distance ?? reach);
      if (found) nearest = { distance: found.distance, point: found.point, triangle: found.triangle, solid };
    }
    return nearest;
  }

  /** Nearest first. */
  hits(origin: Vec3, direction: Vec3, reach = Infinity): On<RayHit>[] {
    const hits: On<RayHit>[] = [];
    for (const solid of this.solids) {
      if (!(rayEntersBox(solid.box, 0, origin, direction) < reach)) continue;
      for (const { distance, triangle } of solid.hits(origin, direction, reach))
        hits.push({ distance, triangle, solid });
    }
    return hits.sort((a, b) => a.distance - b.distance);
  }

  /** Where a ray passes in or out, also through a face that the file left out. Nearest first. */
  faces(origin: Vec3, direction: Vec3, reach = Infinity): ReturnType<PlacedSolid['faces']> {
    return this.solids
      .filter(({ box }) => rayEntersBox(box, 0, origin, direction) < reach)
      .flatMap((solid) => solid.faces(origin, direction, reach))
      .sort((a, b) => a.distance - b.distance);
  }

  moved(offset: Vec3): Body {
    const solids = this.solids.map(({ solid, matrix, box }) => {
      const moved = matrix.slice();
      for (let axis = 0; axis < 3; axis++) moved[9 + axis] += offset[axis];
      return new PlacedSolid(solid, moved, moveBox(box, offset));
    });
    return new Body(solids, moveBox(this.box, offset));
  }
}

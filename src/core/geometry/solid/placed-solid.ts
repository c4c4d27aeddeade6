import { boxCorners, boxOfPlacedPoints, boxOfPoints, growBox, transformBox, unionOfBoxes, type Box } from '../box';
import { Cell } from '../cell';
import { column, invert, transformDirection, transformPoint, transformPoints, type Matrix } from '../matrix';
import { planesOfBox, type Plane } from '../plane';
import { FLUSH, polygonBehind } from '../polygon';
import type { Nearest, RayHit } from '../surface';
import { cornersOf, normalAt, normalOf, squaredDistanceToTriangle } from '../triangle';
import { pointAt, type Vec3 } from '../vector';
import type { Region } from './partition';
import type { Solid } from './solid';

/** A solid where it stands. Everything that goes in or comes out is in world coordinates. */
export class PlacedSolid {
  private knownInverse: Matrix | undefined;
  private knownHull: Plane[] | undefined;
  private knownCell: Cell | undefined;

  /** `matrix` maps the solid's own frame to the world. */
  constructor(
    readonly solid: Solid,
    readonly matrix: Matrix,
    readonly box: Box = transformBox(matrix, solid.box),
  ) {}

  get inverse(): Matrix {
    return (this.knownInverse ??= invert(this.matrix));
  }

  get hull(): Plane[] {
    return (this.knownHull ??= this.solid.hull.map((plane) => plane.placed(this.inverse)));
  }

  /** The solid's own tight box. */
  get boxCell(): Cell {
    const { box, isConvex } = this.solid;
    return (this.knownCell ??= Cell.ofPlacedBox(
      transformPoints(this.matrix, boxCorners(box)),
      isConvex ? planesOfBox(box).map((plane) => plane.placed(this.inverse)) : this.hull,
    ));
  }

  get axes(): Vec3[] {
    return [column(this.matrix, 0), column(this.matrix, 1), column(this.matrix, 2)];
  }

  contains(p: Vec3): boolean {
    return this.solid.contains(transformPoint(this.inverse, p));
  }

  /** Inside, or within `margin` of the surface. */
  covers(p: Vec3, margin: number): boolean {
    const local = transformPoint(this.inverse, p);
    for (const plane of this.solid.hull) if (plane.heightOf(local) > margin) return false;
    // The inside of an open solid is dear to ask about, so there it is asked last.
    const { solid } = this;
    if (solid.isClosed && solid.contains(local)) return true;
    return solid.surface.nearest(local, margin) !== undefined || (!solid.isClosed && solid.contains(local));
  }

  nearest(p: Vec3, reach = Infinity): Nearest | undefined {
    const found = this.solid.surface.nearest(transformPoint(this.inverse, p), reach);
    if (found) found.point = transformPoint(this.matrix, found.point);
    return found;
  }

  nearestOn(triangle: number, p: Vec3): Nearest {
    const found = this.solid.surface.nearestOn(triangle, transformPoint(this.inverse, p));
    found.point = transformPoint(this.matrix, found.point);
    return found;
  }

  /** The corner of a cell that is farthest from one triangle. */
  farthestFrom(triangle: number, { points }: Cell): Vec3 {
    const local = transformPoints(this.inverse, points);
    let farthest = 0;
    let greatest = -1;
    for (let at = 0; at < local.length; at += 3) {
      const squared = squaredDistanceToTriangle(
        this.solid.surface.corners,
        triangle,
        local[at],
        local[at + 1],
        local[at + 2],
      );
      if (squared <= greatest) continue;
      greatest = squared;
      farthest = at / 3;
    }
    return pointAt(points, farthest);
  }

  hits(origin: Vec3, direction: Vec3, reach = Infinity): RayHit[] {
    const { inverse } = this;
    return this.solid.surface.hits(transformPoint(inverse, origin), transformDirection(inverse, direction), reach);
  }

  /** As `hits`, but a face that is missing counts where its cap is. Normals point either way. */
  faces(origin: Vec3, direction: Vec3, reach = Infinity): { distance: number; normal: Vec3 }[] {
    const { solid, inverse, matrix } = this;
    return (solid.caps && !solid.isFlat ? [solid.surface, solid.caps] : [solid.surface]).flatMap((surface) =>
      surface
        .hits(transformPoint(inverse, origin), transformDirection(inverse, direction), reach)
        .map(({ distance, triangle }) => ({
          distance,
          normal: transformDirection(matrix, normalOf(cornersOf(surface.corners, triangle))),
        })),
    );
  }

  triangle(index: number): [Vec3, Vec3, Vec3] {
    const [a, b, c] = cornersOf(this.solid.surface.corners, index);
    return [transformPoint(this.matrix, a), transformPoint(this.matrix, b), transformPoint(this.matrix, c)];
  }

  /** The triangles that may be within `margin` of the other's box. */
  trianglesNear(other: PlacedSolid, margin = FLUSH): number[] {
    const corners = transformPoints(this.inverse, other.boxCell.points);
    return this.solid.surface.near(growBox(boxOfPoints(corners), margin));
  }

  /** Visits the pieces of its triangles and caps that are around the cells. Normals point out if the solid is closed. */
  forBoundaryNear(cells: Cell[], visit: (corners: number[], outward: Vec3) => void): void {
    const { surface, caps, signedVolume } = this.solid;
    const box = growBox(unionOfBoxes(cells.map(({ points }) => boxOfPlacedPoints(points, this.inverse))), 2 * FLUSH);
    const planes = planesOfBox(box);
    for (const own of caps ? [surface, caps] : [surface]) {
      for (const triangle of own.near(box)) {
        const piece = polygonBehind(own.corners.slice(9 * triangle, 9 * triangle + 9), planes);
        if (!piece) continue;
        visit(
          transformPoints(this.matrix, piece),
          transformDirection(this.matrix, normalAt(own.corners, triangle, signedVolume < 0 ? -1 : 1)),
        );
      }
    }
  }

  /** Cuts a cell along the solid's surface, and adds the pieces that are inside to `inside`. */
  divide(cell: Cell, inside: Cell[]): void {
    const rest = this.solid.isFlat ? undefined : cell.behindAll(this.hull);
    if (rest && this.solid.isConvex) inside.push(rest);
    else if (rest) this.descend(this.solid.partition, rest, inside);
  }

  /** Cuts a polygon along the solid's surface. One that is all on one side is added as it is. */
  dividePolygon(polygon: number[], inside: number[][], outside?: number[][]): void {
    const rest = this.solid.isFlat ? undefined : polygonBehind(polygon, this.hull);
    if (!rest) return void outside?.push(polygon);
    const firstInside = inside.length;
    const without: number[][] = [];
    if (!this.solid.isConvex) {
      this.solid.partition.dividePolygon(transformPoints(this.inverse, rest), inside, without);
      if (inside.length === firstInside) return void outside?.push(polygon);
    }
    if (without.length === 0) {
      inside[firstInside] = rest;
      inside.length = firstInside + 1;
    } else {
      for (let at = firstInside; at < inside.length; at++) inside[at] = transformPoints(this.matrix, inside[at]);
      for (const piece of without) outside?.push(transformPoints(this.matrix, piece));
    }
    if (outside && rest !== polygon) polygonBehind(polygon, this.hull, outside);
  }

  meets(cell: Cell): boolean {
    const inside: Cell[] = [];
    this.divide(cell, inside);
    return inside.length > 0;
  }

  /** True if all of the cell is inside. It is then added whole, however it had to be cut to tell. */
  private descend(start: Region, cell: Cell, inside: Cell[]): boolean {
    let region = start.resolve();
    for (let side; region.fork && (side = cell.sideOfPlaced(region.fork.plane, this.inverse));) {
      region = (side < 0 ? region.fork.behind : region.fork.inFront).resolve();
    }
    if (!region.fork) {
      if (region.isInside) inside.push(cell);
      return region.isInside;
    }
    const { behind, inFront } = region.fork;
    const wantsBehind = behind.mayHoldMaterial();
    const wantsInFront = inFront.mayHoldMaterial();
    const halves = cell.split(region.fork.plane.placed(this.inverse), wantsBehind, wantsInFront);
    const cellBehind = halves[0];
    const cellInFront = halves[1];
    const count = inside.length;
    const isAllBehind = cellBehind !== undefined && this.descend(behind, cellBehind, inside);
    const isAllInFront = cellInFront !== undefined && this.descend(inFront, cellInFront, inside);
    if (!isAllBehind || !isAllInFront) return false;
    inside.length = count;
    inside.push(cell);
    return true;
  }
}

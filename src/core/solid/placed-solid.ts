import { boxCorners, boxOfPoints, growBox, transformBox, type Box } from '../geometry/box';
import { Cell, FLUSH } from '../geometry/cell';
import { column, invert, transformDirection, transformPoint, transformPoints, type Matrix } from '../geometry/matrix';
import { planesOfBox, type Plane } from '../geometry/plane';
import type { Nearest, RayHit } from '../geometry/surface';
import { cornersOf } from '../geometry/triangle';
import type { Vec3 } from '../geometry/vector';
import type { Region } from './partition';
import type { Solid } from './solid';

/** A solid where it stands. Everything that goes in or comes out is in world coordinates. */
export class PlacedSolid {
  readonly box: Box;
  private knownInverse: Matrix | undefined;
  private knownHull: Plane[] | undefined;
  private knownCell: Cell | undefined;

  /** `matrix` maps the solid's own frame to the world. */
  constructor(
    readonly solid: Solid,
    readonly matrix: Matrix,
  ) {
    this.box = transformBox(matrix, solid.box);
  }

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
    return this.solid.contains(local) || this.solid.surface.nearest(local, margin) !== undefined;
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

  hits(origin: Vec3, direction: Vec3, reach = Infinity): RayHit[] {
    const { inverse } = this;
    return this.solid.surface.hits(transformPoint(inverse, origin), transformDirection(inverse, direction), reach);
  }

  triangle(index: number): [Vec3, Vec3, Vec3] {
    const [a, b, c] = cornersOf(this.solid.surface.corners, index);
    return [transformPoint(this.matrix, a), transformPoint(this.matrix, b), transformPoint(this.matrix, c)];
  }

  /** The triangles that may be within `margin` of the other's box. */
  trianglesNear(other: PlacedSolid, margin = FLUSH): number[] {
    const corners = transformPoints(this.inverse, other.boxCell.points);
    return this.solid.surface.tree.search(growBox(boxOfPoints(corners), margin));
  }

  /** Cuts a cell along the solid's surface, and adds each piece to `inside` or `outside`. */
  divide(cell: Cell, inside: Cell[], outside?: Cell[]): void {
    if (this.solid.isFlat) return void outside?.push(cell);
    let rest: Cell | undefined = cell;
    for (const plane of this.hull) {
      if (outside) {
        const halves: [Cell | undefined, Cell | undefined] = rest.split(plane);
        if (halves[1]) outside.push(halves[1]);
        rest = halves[0];
      } else {
        rest = rest.behind(plane);
      }
      if (!rest) return;
    }
    if (this.solid.isConvex) inside.push(rest);
    else this.descend(this.solid.partition, rest, inside, outside);
  }

  meets(cell: Cell): boolean {
    const inside: Cell[] = [];
    this.divide(cell, inside);
    return inside.length > 0;
  }

  private descend(start: Region, whole: Cell, inside: Cell[], outside?: Cell[]): void {
    let region: Region | undefined = start;
    let cell: Cell | undefined = whole;
    while (region && cell) {
      region.resolve();
      if (!region.plane) return void (region.isInside ? inside : outside)?.push(cell);
      const [behind, inFront]: [Cell | undefined, Cell | undefined] = cell.split(region.plane.placed(this.inverse));
      if (inFront && region.inFront) this.descend(region.inFront, inFront, inside, outside);
      region = region.behind;
      cell = behind;
    }
  }
}

/**
 * Whether one body goes in at one side of the other and out at the far side, read from the faces of what they share.
 *
 * A window of a body is such a face through which that body goes on, by more than the tolerance, while the other ends.
 * A body crosses the other if it has two windows that face away from each other with shared volume all the way
 * between. A wall crosses a bar that merely pokes into it, so that is not enough: each must cross the other, or the
 * one must have no window to the side and the other must not simply end in it.
 */
import type { Cell, Facet } from '../geometry/cell';
import { Plane } from '../geometry/plane';
import { along, dot, negate, normalize, pointAt, subtract, type Vec3 } from '../geometry/vector';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { SAME_PLACE, SLACK } from './limits';

/** Cosines between normals. Opposite faces are more than 95 degrees apart. */
export const OPPOSITE = -0.1;
const SIDEWAYS = 0.3;
const ALIKE = 0.5;
/** In tolerances: how far to the side of its window an oblique body may be once it is clear. */
const SPLAY = 3;

/** The facets in one plane through which a body leaves. */
interface Opening {
  plane: Plane;
  facets: Facet[];
  /** Whether the body goes on far enough; unknown until asked. */
  isWindow?: boolean;
}

/** Beyond a facet of what they share: 1 if only `a` goes on, -1 if only `b` does, else 0. */
export function whoGoesOn(a: Body, b: Body, { centre, normal }: Facet): number {
  const beyond = along(centre, normal, SLACK);
  return Number(a.contains(beyond)) - Number(b.contains(beyond));
}

export function goesThrough(a: Body, b: Body, cells: Cell[], tolerance: number): boolean {
  const [ofA, ofB] = [new Windows(a, tolerance), new Windows(b, tolerance)];
  for (const cell of cells) {
    for (const facet of cell.facets()) {
      const side = whoGoesOn(a, b, facet);
      if (side) (side > 0 ? ofA : ofB).add(facet);
    }
  }
  const [axisA, axisB] = [ofA.findCrossing(cells), ofB.findCrossing(cells)];
  if (axisA && axisB) return true;
  const [axis, piercer, host] = axisA ? [axisA, ofA, ofB] : [axisB, ofB, ofA];
  return axis !== undefined && !piercer.opensSideways(axis) && !host.leavesOneWay();
}

class Windows {
  private readonly openings: Opening[] = [];

  constructor(
    private readonly body: Body,
    private readonly tolerance: number,
  ) {}

  add(facet: Facet): void {
    const { centre, normal } = facet;
    const known = this.openings.findLast(
      ({ plane }) => dot(plane.normal, normal) > 1 - 1e-6 && Math.abs(plane.heightOf(centre)) < SLACK,
    );
    if (known) known.facets.push(facet);
    else this.openings.push({ plane: Plane.through(centre, normal), facets: [facet] });
  }

  /** The direction in which the body crosses the other, if it does. */
  findCrossing(cells: Cell[]): Vec3 | undefined {
    let best: Vec3 | undefined;
    let squarest = OPPOSITE;
    this.openings.forEach((one, index) => {
      for (let other = 0; other < index && squarest > -0.999; other++) {
        const two = this.openings[other];
        const cosine = one.plane.x * two.plane.x + one.plane.y * two.plane.y + one.plane.z * two.plane.z;
        if (cosine >= squarest || !this.isWindow(one) || !this.isWindow(two)) continue;
        const axis = normalize(subtract(one.plane.normal, two.plane.normal));
        if (cells.length === 1 || isUnbroken(cells, axis, two.facets, one.facets)) [best, squarest] = [axis, cosine];
      }
    });
    return best;
  }

  opensSideways(axis: Vec3): boolean {
    return this.openings.some((one) => Math.abs(dot(one.plane.normal, axis)) < SIDEWAYS && this.isWindow(one));
  }

  leavesOneWay(): boolean {
    const normals = this.openings.filter((one) => this.isWindow(one)).map(({ plane }) => plane.normal);
    return normals.length > 0 && normals.every((one) => normals.every((other) => dot(one, other) > ALIKE));
  }

  private isWindow(opening: Opening): boolean {
    const clear = opening.plane.raised(this.tolerance + SLACK).flipped();
    return (opening.isWindow ??= this.body.solids.some((solid) => {
      const tip = solid.boxCell.behind(clear);
      if (!tip) return false;
      if (this.body.solids.length === 1 && solid.solid.isConvex) return solid.meets(tip);
      return opening.facets.some((facet) => {
        const near = tip.behindAll(surround(facet, solid, SPLAY * this.tolerance + SAME_PLACE));
        return near !== undefined && solid.meets(near);
      });
    }));
  }
}

/** A box along the solid's axes, `margin` clear of the facet. */
function surround({ points }: Facet, solid: PlacedSolid, margin: number): Plane[] {
  return [...solid.axes, ...solid.axes.map(negate)].map((normal) => {
    const plane = Plane.through(pointAt(points, 0), normal);
    return plane.raised(plane.highestOf(points) + margin);
  });
}

/** Whether the cells leave no gap along the axis, between some entry facet and some exit facet beyond it. */
function isUnbroken(cells: Cell[], axis: Vec3, entries: Facet[], exits: Facet[]): boolean {
  const ruler = Plane.through(entries[0].centre, axis);
  const spans = cells
    .map(({ points }) => [ruler.lowestOf(points), ruler.highestOf(points)])
    .sort((p, q) => p[0] - q[0]);
  const stretches = [spans[0]];
  for (const [start, end] of spans) {
    const last = stretches[stretches.length - 1];
    if (start <= last[1] + SLACK) last[1] = Math.max(last[1], end);
    else stretches.push([start, end]);
  }
  return stretches.some(([start, end]) => {
    const within = (facets: Facet[]) =>
      facets.filter(({ centre }) => Math.abs(ruler.heightOf(centre) - (start + end) / 2) <= (end - start) / 2 + SLACK);
    const first = within(entries).reduce((least, { points }) => Math.min(least, ruler.lowestOf(points)), Infinity);
    return within(exits).some(({ points }) => ruler.highestOf(points) > first + SLACK);
  });
}

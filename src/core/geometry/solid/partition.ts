/**
 * A binary space partition of one solid into convex cells that are each inside or outside it.
 * It grows only where it is asked about, and every instance of the solid shares it.
 */
import { growBox, type Box } from '../box';
import { Cell } from '../cell';
import { Plane } from '../plane';
import { BEHIND, clipPolygon, FLUSH, IN_FRONT, sidesReached } from '../polygon';
import type { Vec3 } from '../vector';

/**
 * What is left of one triangle within a region: the triangle's doubled area, its plane as x, y, z and offset, and then
 * the corners. One flat array, because a large model keeps hundreds of thousands alive.
 */
type Fragment = number[];
const AREA = 0;
const FIRST_CORNER = 5;

/** With more fragments than this, halving the region beats peeling off one face at a time. */
const FEW_FRAGMENTS = 48;

export class Region {
  /** Set for a branch once it has been resolved. */
  fork: { plane: Plane; behind: Region; inFront: Region } | undefined = undefined;
  /** For a leaf once it has been resolved. */
  isInside = false;

  private constructor(
    private cell: Cell | undefined,
    private fragments: Fragment[] | undefined,
    private readonly contains: (p: Vec3) => boolean,
  ) {}

  /** `corners` has nine numbers a triangle. */
  static root(corners: number[], box: Box, contains: (p: Vec3) => boolean): Region {
    const fragments: Fragment[] = [];
    for (let at = 0; at < corners.length; at += 9) {
      const fragment = toFragment(corners, at);
      if (fragment[AREA] >= FLUSH * FLUSH) fragments.push(fragment);
    }
    return new Region(Cell.ofBox(growBox(box, FLUSH / 2)), fragments, contains);
  }

  /** Makes this a branch or a leaf, if it is neither yet. */
  resolve(): this {
    if (this.cell && this.fragments) this.grow(this.cell, this.fragments);
    return this;
  }

  mayHoldMaterial(): boolean {
    return this.resolve().fork !== undefined || this.isInside;
  }

  /** Cuts a polygon along the surface, and adds each piece to `inside` or `outside`. */
  dividePolygon(polygon: number[], inside: number[][], outside: number[][]): void {
    const { fork, isInside } = this.resolve();
    if (!fork) return void (isInside ? inside : outside).push(polygon);
    const sides = sidesReached(polygon, fork.plane);
    if (sides !== (BEHIND | IN_FRONT))
      return (sides === BEHIND ? fork.behind : fork.inFront).dividePolygon(polygon, inside, outside);
    fork.behind.dividePolygon(clipPolygon(polygon, fork.plane, BEHIND), inside, outside);
    fork.inFront.dividePolygon(clipPolygon(polygon, fork.plane, IN_FRONT), inside, outside);
  }

  private grow(cell: Cell, fragments: Fragment[]): void {
    this.cell = this.fragments = undefined;
    let plane = fragments.length > FEW_FRAGMENTS ? halvingPlane(fragments, cell) : undefined;
    while (!plane && fragments.length > 0) {
      let largest = fragments[0];
      for (const fragment of fragments) if (fragment[AREA] > largest[AREA]) largest = fragment;
      const face = new Plane(largest[1], largest[2], largest[3], largest[4]);
      if (cell.sideOf(face) === 0) plane = face;
      else fragments = fragments.filter((other) => other !== largest && sidesReached(other, face, FIRST_CORNER) !== 0);
    }
    if (!plane) {
      this.isInside = this.contains(cell.middle());
      return;
    }

    const behind: Fragment[] = [];
    const inFront: Fragment[] = [];
    for (const fragment of fragments) divide(fragment, plane, behind, inFront);
    const halves = cell.split(plane);
    this.fork = {
      plane,
      behind: new Region(halves[0], behind, this.contains),
      inFront: new Region(halves[1], inFront, this.contains),
    };
  }
}

function toFragment(p: number[], at: number): Fragment {
  const x = (p[at + 4] - p[at + 1]) * (p[at + 8] - p[at + 2]) - (p[at + 5] - p[at + 2]) * (p[at + 7] - p[at + 1]);
  const y = (p[at + 5] - p[at + 2]) * (p[at + 6] - p[at]) - (p[at + 3] - p[at]) * (p[at + 8] - p[at + 2]);
  const z = (p[at + 3] - p[at]) * (p[at + 7] - p[at + 1]) - (p[at + 4] - p[at + 1]) * (p[at + 6] - p[at]);
  const area = Math.sqrt(x * x + y * y + z * z);
  const offset = (x * p[at] + y * p[at + 1] + z * p[at + 2]) / area;
  // prettier-ignore
  return [
    area, x / area, y / area, z / area, offset,
    p[at], p[at + 1], p[at + 2], p[at + 3], p[at + 4], p[at + 5], p[at + 6], p[at + 7], p[at + 8],
  ];
}

/** The axis-aligned plane that best shares out a sample of the fragments, if any does so well. */
function halvingPlane(fragments: Fragment[], cell: Cell): Plane | undefined {
  const stride = Math.ceil(fragments.length / 32);
  const sample = fragments.filter((_, index) => index % stride === 0);
  let best: Plane | undefined;
  let fewest = 0.75 * sample.length;
  for (let axis = 0; axis < 3; axis++) {
    let sum = 0;
    let corners = 0;
    for (const fragment of sample) {
      for (let at = FIRST_CORNER + axis; at < fragment.length; at += 3, corners++) sum += fragment[at];
    }
    const plane = Plane.across(axis, sum / corners);
    let below = 0;
    let above = 0;
    for (const fragment of sample) {
      const sides = sidesReached(fragment, plane, FIRST_CORNER);
      if (sides & BEHIND) below++;
      if (sides & IN_FRONT) above++;
    }
    if (Math.max(below, above) < fewest && cell.sideOf(plane) === 0) {
      fewest = Math.max(below, above);
      best = plane;
    }
  }
  return best;
}

/** A fragment that lies in the plane goes to neither side. */
function divide(fragment: Fragment, plane: Plane, behind: Fragment[], inFront: Fragment[]): void {
  const sides = sidesReached(fragment, plane, FIRST_CORNER);
  if (sides & BEHIND) behind.push(sides & IN_FRONT ? clipPolygon(fragment, plane, BEHIND, FIRST_CORNER) : fragment);
  if (sides & IN_FRONT) inFront.push(sides & BEHIND ? clipPolygon(fragment, plane, IN_FRONT, FIRST_CORNER) : fragment);
}

/**
 * A binary space partition of one solid into convex cells that are each inside or outside it.
 * It grows only where it is asked about, and every instance of the solid shares it.
 */
import { boxOfPoints, growBox, type Box } from '../geometry/box';
import { Cell, FLUSH } from '../geometry/cell';
import { Plane } from '../geometry/plane';
import type { Vec3 } from '../geometry/vector';

/** What is left of one triangle within a region. */
interface Fragment {
  points: number[];
  plane: Plane;
  /** Of the whole triangle, doubled. */
  area: number;
}

/** With more fragments than this, halving the region beats peeling off one face at a time. */
const FEW_FRAGMENTS = 24;

export class Region {
  /** Set for a branch once it has been resolved. */
  plane: Plane | undefined;
  behind: Region | undefined;
  inFront: Region | undefined;
  /** For a leaf once it has been resolved. */
  isInside = false;

  private constructor(
    private cell: Cell | undefined,
    private fragments: Fragment[],
    private readonly contains: (p: Vec3) => boolean,
  ) {}

  /** `corners` has nine numbers a triangle. */
  static root(corners: number[], box: Box, contains: (p: Vec3) => boolean): Region {
    const fragments: Fragment[] = [];
    for (let at = 0; at < corners.length; at += 9) {
      const fragment = toFragment(corners.slice(at, at + 9));
      if (fragment) fragments.push(fragment);
    }
    return new Region(Cell.ofBox(growBox(box, FLUSH / 2)), fragments, contains);
  }

  /** Makes this a branch or a leaf, if it is neither yet. */
  resolve(): void {
    const { cell } = this;
    if (!cell) return;
    let { fragments } = this;
    this.cell = undefined;
    this.fragments = [];

    let plane = fragments.length > FEW_FRAGMENTS ? halvingPlane(fragments, cell) : undefined;
    while (!plane && fragments.length > 0) {
      const largest = fragments.reduce((a, b) => (b.area > a.area ? b : a));
      if (cell.sideOf(largest.plane) === 0) plane = largest.plane;
      else fragments = fragments.filter((other) => other !== largest && !liesIn(other.points, largest.plane));
    }
    if (!plane) {
      this.isInside = this.contains(cell.middle());
      return;
    }

    const [cellBehind, cellInFront] = cell.split(plane);
    this.plane = plane;
    this.behind = new Region(cellBehind, [], this.contains);
    this.inFront = new Region(cellInFront, [], this.contains);
    for (const fragment of fragments) divide(fragment, plane, this.behind.fragments, this.inFront.fragments);
  }
}

function toFragment(p: number[]): Fragment | undefined {
  const x = (p[4] - p[1]) * (p[8] - p[2]) - (p[5] - p[2]) * (p[7] - p[1]);
  const y = (p[5] - p[2]) * (p[6] - p[0]) - (p[3] - p[0]) * (p[8] - p[2]);
  const z = (p[3] - p[0]) * (p[7] - p[1]) - (p[4] - p[1]) * (p[6] - p[0]);
  const area = Math.sqrt(x * x + y * y + z * z);
  if (area < FLUSH * FLUSH) return undefined;
  return { points: p, plane: new Plane(x / area, y / area, z / area, (x * p[0] + y * p[1] + z * p[2]) / area), area };
}

const liesIn = (points: number[], plane: Plane): boolean =>
  plane.highestOf(points) <= FLUSH && plane.lowestOf(points) >= -FLUSH;

/** The axis-aligned plane that best shares out the fragments, if any does so well. */
function halvingPlane(fragments: Fragment[], cell: Cell): Plane | undefined {
  const stride = Math.ceil(fragments.length / 32);
  const boxes: Box[] = [];
  for (let i = 0; i < fragments.length; i += stride) boxes.push(boxOfPoints(fragments[i].points));
  let best: Plane | undefined;
  let fewest = 0.75 * boxes.length;
  for (let axis = 0; axis < 3; axis++) {
    let mean = 0;
    for (const box of boxes) mean += (box[axis] + box[axis + 3]) / 2 / boxes.length;
    let below = 0;
    let above = 0;
    for (const box of boxes) {
      if (box[axis] < mean - FLUSH) below++;
      if (box[axis + 3] > mean + FLUSH) above++;
    }
    const plane = Plane.across(axis, mean);
    if (Math.max(below, above) < fewest && cell.sideOf(plane) === 0) {
      fewest = Math.max(below, above);
      best = plane;
    }
  }
  return best;
}

/** A fragment that lies in the plane goes to neither side. */
function divide(fragment: Fragment, plane: Plane, behind: Fragment[], inFront: Fragment[]): void {
  const { points } = fragment;
  const reachesBehind = plane.lowestOf(points) < -FLUSH;
  const reachesFront = plane.highestOf(points) > FLUSH;
  if (reachesBehind !== reachesFront) (reachesBehind ? behind : inFront).push(fragment);
  if (!reachesBehind || !reachesFront) return;

  const low: number[] = [];
  const high: number[] = [];
  for (let from = points.length - 3, to = 0; to < points.length; from = to, to += 3) {
    const fromHeight = plane.heightAt(points, from);
    const toHeight = plane.heightAt(points, to);
    if (fromHeight < 0 !== toHeight < 0) {
      const share = fromHeight / (fromHeight - toHeight);
      for (let axis = 0; axis < 3; axis++) {
        const crossing = points[from + axis] + share * (points[to + axis] - points[from + axis]);
        low.push(crossing);
        high.push(crossing);
      }
    }
    (toHeight < 0 ? low : high).push(points[to], points[to + 1], points[to + 2]);
  }
  behind.push({ points: low, plane: fragment.plane, area: fragment.area });
  inFront.push({ points: high, plane: fragment.plane, area: fragment.area });
}

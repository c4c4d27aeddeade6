/**
 * Depth: over all shared points, the greatest distance to the surface of either solid.
 *
 * In a convex solid that is a linear programme. In a concave one it is branch and bound: distance to one triangle is
 * convex, so a cell whose corners are all near enough to the same triangle holds nothing deeper.
 */
import type { Cell } from '../cell';
import { deepestPoint, type DeepPoint } from '../deepest-point';
import { Plane } from '../plane';
import type { PlacedSolid } from '../solid/placed-solid';
import type { Nearest } from '../surface';
import { normalOf } from '../triangle';
import { cross, normalize, subtract, type Vec3 } from '../vector';
import type { Overlap } from './intersect';
import { SAME_PLACE } from './limits';

/** The true depth is at most this share, or this many metres, more than the one reported. */
const RELATIVE_ERROR = 0.045;
const ABSOLUTE_ERROR = 8e-4;
const MOST_CLIMBING_PLANES = 12;

/** The deepest shared point, or undefined if none is deeper than `floor`. */
export function findDeepest(overlaps: Overlap[], floor: number): DeepPoint | undefined {
  const search = new DepthSearch(floor);
  // Convex solids go first: they are cheap and exact, and what they find prunes the rest.
  for (const isConvex of [true, false]) {
    for (const { a, b, cells, skinInA, skinInB } of overlaps) {
      if (a.solid.isConvex === isConvex) search.within(a, b, skinInA.length ? cells.concat(skinInA) : cells);
      if (b.solid.isConvex === isConvex && b !== a) search.within(b, a, skinInB.length ? cells.concat(skinInB) : cells);
    }
  }
  return search.deepest;
}

class DepthSearch {
  deepest: DeepPoint | undefined;

  constructor(private depth: number) {}

  /** The depth that is still worth looking for. */
  private get goal(): number {
    return this.depth + Math.max(ABSOLUTE_ERROR, RELATIVE_ERROR * this.depth);
  }

  within(host: PlacedSolid, guest: PlacedSolid, cells: Cell[]): void {
    for (const cell of cells) {
      if (host.solid.halfThickness <= this.depth) return;
      if (!mayBeDeeper(cell, host.hull, this.depth)) continue;
      if (host.solid.isConvex) this.offer(deepestPoint(cell, host.hull), host, guest);
      else this.branchAndBound(cell, host, guest);
    }
  }

  /** Keeps the point if it is the deepest yet. The cells of an open solid only approximate it, hence the check. */
  private offer(found: DeepPoint | undefined, host: PlacedSolid, guest: PlacedSolid): boolean {
    if (!found || found.depth <= this.depth) return false;
    if (!guest.solid.isConvex && !guest.covers(found.point, SAME_PLACE)) return false;
    if (!host.solid.isConvex && !host.contains(found.point)) return false;
    this.deepest = found;
    this.depth = found.depth;
    return true;
  }

  private branchAndBound(start: Cell, host: PlacedSolid, guest: PlacedSolid): void {
    const pending = [start];
    for (let next = pending.pop(); next && host.solid.halfThickness > this.depth; next = pending.pop()) {
      const floor = this.deepest ? this.goal : this.depth;
      let cell: Cell | undefined = next;
      for (const plane of host.hull) cell = cell?.behind(plane.raised(-floor));
      const middle = cell?.middle();
      const nearest = middle && host.nearest(middle);
      if (!cell || !middle || !nearest) continue;

      if (nearest.distance > this.depth) {
        const climbed = climb(start, host, middle, nearest);
        const isReal =
          this.offer(climbed, host, guest) || this.offer({ point: middle, depth: nearest.distance }, host, guest);
        if (!isReal) continue;
      }
      const plane = this.cuttingPlane(cell, host, middle, nearest);
      if (!plane) continue;
      const [near, far] = cell.split(plane);
      if (near && far) pending.push(near, far);
    }
  }

  /** A plane that parts what is near the triangle from the rest of the cell. Undefined if all of the cell is near. */
  private cuttingPlane(cell: Cell, host: PlacedSolid, middle: Vec3, { triangle }: Nearest): Plane | undefined {
    const { goal } = this;
    const farthest = host.farthestFrom(triangle, cell);
    const foot = host.nearestOn(triangle, farthest);
    if (foot.distance <= goal) return undefined;

    const corners = host.triangle(triangle);
    const normal = normalOf(corners);
    const level = (this.depth + goal) / 2;
    const sides = corners.map((from, i) =>
      Plane.through(from, normalize(cross(subtract(corners[(i + 1) % 3], from), normal))),
    );
    if (sides.every((side) => side.heightOf(middle) <= 0)) {
      const face = Plane.through(corners[0], normal);
      const facing = face.heightOf(middle) > 0 ? face : face.flipped();
      const height = facing.highestOf(cell.points);
      if (height > goal) return facing.raised(level);
      // How far past its edge the triangle still keeps every point of the cell within the goal.
      const overhang = 0.5 * Math.sqrt(goal * goal - height * height);
      for (const side of sides) {
        const plane = side.raised(overhang);
        if (plane.heightOf(farthest) > 0 && cell.sideOf(plane) === 0) return plane;
      }
    }
    return Plane.through(foot.point, normalize(subtract(farthest, foot.point))).raised(level);
  }
}

/** A point inside a solid is no deeper than it is behind any plane of the solid's hull. */
function mayBeDeeper(cell: Cell, hull: Plane[], depth: number): boolean {
  for (const plane of hull) if (-plane.lowestOf(cell.points) <= depth) return false;
  return true;
}

/**
 * The best point of the cell near `from`. Each triangle that gets in the way is replaced by the plane that
 * shields it from `from`, which makes the problem linear and, between flat faces, exact.
 */
function climb(cell: Cell, host: PlacedSolid, from: Vec3, nearest: Nearest): DeepPoint | undefined {
  const shield = ({ point }: Nearest) => Plane.through(point, normalize(subtract(point, from)));
  const planes = [shield(nearest), ...host.hull];
  let best: DeepPoint | undefined;
  for (let added = 0; added < MOST_CLIMBING_PLANES; added++) {
    const found = deepestPoint(cell, planes);
    const blocker = found && host.nearest(found.point);
    if (!found || !blocker) break;
    if (blocker.distance > (best?.depth ?? nearest.distance)) best = { point: found.point, depth: blocker.distance };
    if (blocker.distance > found.depth - 1e-6) break;
    planes.push(shield(host.nearestOn(blocker.triangle, from)));
  }
  return best;
}

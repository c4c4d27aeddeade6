/**
 * Whether one body goes in at one side of the other and out at the far side, read from the faces of what they share.
 *
 * A window of a body is such a face through which that body goes on, by more than the tolerance, while the other ends.
 * A body crosses the other if it has two windows that face away from each other with shared volume all the way
 * between. A wall crosses a bar that merely pokes into it, so that is not enough: each must cross the other, or the
 * one must have no window to the side and the other must not simply end in it.
 */
import { boxCorners, boxOfPlacedPoints, growBox, intersectBoxes, isEmptyBox } from '../box';
import { Cell } from '../cell';
import { transformPoints } from '../matrix';
import { Plane } from '../plane';
import type { Facet } from '../polygon';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { along, dot, normalize, pointAt, subtract, type Vec3 } from '../vector';
import { findGates, type Gate } from './exits';
import type { Overlap } from './intersect';
import { SAME_PLACE, SLACK } from './limits';

/** Cosines between normals. Opposite faces are more than 95 degrees apart. */
export const OPPOSITE = -0.1;
const SIDEWAYS = 0.3;
const ALIKE = 0.5;
/** In tolerances: how far to the side of its window an oblique body may be once it is clear. */
const SPLAY = 3;

/** The gates in one plane. */
interface Opening {
  normal: Vec3;
  offset: number;
  gates: Gate[];
  /** Whether the body leaves there, and goes on far enough; unknown until asked. */
  isWindow: boolean | undefined;
}

export function goesThrough(a: Body, b: Body, overlaps: Overlap[], tolerance: number): boolean {
  const cells = overlaps.flatMap((overlap) => overlap.cells);
  const [gatesOfA, gatesOfB] = findGates(a, b, overlaps, tolerance + SLACK);
  const [ofA, ofB] = [new Windows(a, b, gatesOfA, tolerance), new Windows(b, a, gatesOfB, tolerance)];
  const [axisA, axisB] = [ofA.findCrossing(cells), ofB.findCrossing(cells)];
  if (axisA && axisB) return true;
  const [axis, piercer, host] = axisA ? [axisA, ofA, ofB] : [axisB, ofB, ofA];
  return axis !== undefined && !piercer.opensSideways(axis) && !host.leavesOneWay();
}

class Windows {
  private readonly openings: Opening[] = [];

  constructor(
    private readonly body: Body,
    private readonly other: Body,
    gates: Gate[],
    private readonly tolerance: number,
  ) {
    for (const gate of gates) this.add(gate);
  }

  /** The direction in which the body crosses the other, if it does. */
  findCrossing(cells: Cell[]): Vec3 | undefined {
    const { openings } = this;
    let best: Vec3 | undefined;
    let squarest = OPPOSITE;
    for (let index = 1; index < openings.length && squarest > -0.999; index++) {
      const one = openings[index];
      for (let other = 0; other < index && one.isWindow !== false; other++) {
        const two = openings[other];
        const cosine = dot(one.normal, two.normal);
        if (cosine >= squarest || two.isWindow === false || !this.isWindow(one) || !this.isWindow(two)) continue;
        const axis = normalize(subtract(one.normal, two.normal));
        if (cells.length === 1 || isUnbroken(cells, axis, two.gates, one.gates)) [best, squarest] = [axis, cosine];
      }
    }
    return best;
  }

  opensSideways(axis: Vec3): boolean {
    return this.openings.some((one) => Math.abs(dot(one.normal, axis)) < SIDEWAYS && this.isWindow(one));
  }

  leavesOneWay(): boolean {
    const normals: Vec3[] = [];
    for (const opening of this.openings) {
      if (!this.isWindow(opening)) continue;
      if (normals.some((other) => dot(opening.normal, other) <= ALIKE)) return false;
      normals.push(opening.normal);
    }
    return normals.length > 0;
  }

  private add(gate: Gate): void {
    const { openings } = this;
    const { normal } = gate;
    const corner = pointAt(gate.corners, 0);
    for (let index = openings.length - 1; index >= 0; index--) {
      const known = openings[index];
      if (dot(known.normal, normal) < 1 - 1e-6 || Math.abs(dot(known.normal, corner) - known.offset) >= SLACK) continue;
      return void known.gates.push(gate);
    }
    openings.push({ normal, offset: dot(normal, corner), gates: [gate], isWindow: undefined });
  }

  private isWindow(opening: Opening): boolean {
    return (opening.isWindow ??= opening.gates.some(({ exits }) => exits.some((exit) => this.getsClear(exit))));
  }

  private getsClear(exit: Facet): boolean {
    const { body, tolerance } = this;
    const { centre, normal } = exit;
    const clear = Plane.through(along(centre, normal, tolerance + SLACK), normal).flipped();
    const isClearIn = (solid: PlacedSolid) => {
      const isAll = body.solids.length === 1 && solid.solid.isConvex;
      const tip = isAll
        ? solid.boxCell.behind(clear)
        : surroundings(exit, solid, SPLAY * tolerance + SAME_PLACE)?.behind(clear);
      return tip !== undefined && solid.meets(tip);
    };
    if (!body.contains(along(centre, normal, tolerance + 2 * SLACK)) && !body.solids.some(isClearIn)) return false;
    // Where two blocks of one shell meet there is a face, but the other body does not end.
    return !this.other.contains(along(centre, normal, SLACK));
  }
}

/** The part of the solid's own box that is within `margin` of the facet along each axis. */
function surroundings({ points }: Facet, { solid, matrix, inverse }: PlacedSolid, margin: number): Cell | undefined {
  const box = intersectBoxes(growBox(boxOfPlacedPoints(points, inverse), margin), solid.box);
  return isEmptyBox(box) ? undefined : Cell.ofPlacedBox(transformPoints(matrix, boxCorners(box)), []);
}

/** Whether the cells leave no gap along the axis, between some entry and some exit beyond it. */
function isUnbroken(cells: Cell[], axis: Vec3, entries: Gate[], exits: Gate[]): boolean {
  const ruler = Plane.through(pointAt(entries[0].corners, 0), axis);
  const starts = new Float64Array(cells.length);
  const ends = new Float64Array(cells.length);
  cells.forEach(({ points }, i) => {
    starts[i] = ruler.lowestOf(points);
    ends[i] = ruler.highestOf(points);
  });
  starts.sort();
  ends.sort();
  // With both sorted, there is a gap wherever a start comes after the end before it.
  const stretches = [[starts[0], ends[0]]];
  for (let i = 1; i < cells.length; i++) {
    if (starts[i] <= ends[i - 1] + SLACK) stretches[stretches.length - 1][1] = ends[i];
    else stretches.push([starts[i], ends[i]]);
  }
  return stretches.some(([start, end]) => {
    const hasExit = (gates: Gate[], holds: (points: number[]) => boolean) =>
      gates.some((gate) =>
        gate.exits.some(
          ({ centre, points }) =>
            Math.abs(ruler.heightOf(centre) - (start + end) / 2) <= (end - start) / 2 + SLACK && holds(points),
        ),
      );
    let first = Infinity;
    return hasExit(entries, (entry) => {
      if (ruler.lowestOf(entry) >= first) return false;
      first = ruler.lowestOf(entry);
      return hasExit(exits, (exit) => ruler.highestOf(exit) > first + SLACK);
    });
  });
}

/**
 * Where one body leaves what the two share: the pieces of the other's surface that it has material on both sides of.
 * They come from the surfaces, not the cells, so they do not depend on how the cells happened to be cut.
 */
import { facetOf, middleOf, movePolygon, type Facet } from '../polygon';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { negate, type Vec3 } from '../vector';
import type { Overlap } from './intersect';
import { SLACK } from './limits';
import { extentAlong } from './separate';

/** One of the two bodies, and its solid at some place. */
export interface Party {
  body: Body;
  solid: PlacedSolid;
}

/** A piece of one triangle of the body that ends. Where the other leaves through it is worked out on first need. */
export class Gate {
  private known: Facet[] | undefined = undefined;

  constructor(
    readonly corners: number[],
    /** Out of the body that ends. */
    readonly normal: Vec3,
    private readonly leaving: Party,
    private readonly ending: Party,
  ) {}

  get exits(): Facet[] {
    return (this.known ??= this.findExits());
  }

  private findExits(): Facet[] {
    const { normal, leaving, ending } = this;
    const beyond: number[][] = [];
    leaving.body.dividePolygon(movePolygon(this.corners, normal, SLACK), beyond);
    const behind: number[][] = [];
    for (const piece of beyond) leaving.solid.dividePolygon(movePolygon(piece, normal, -2 * SLACK), behind);

    const exits: Facet[] = [];
    for (const piece of behind) {
      if (!ending.solid.solid.isClosed && !ending.solid.contains(middleOf(piece))) continue;
      // A face between two solids of one body ends nothing.
      const clear: number[][] = [];
      if (ending.body.solids.length === 1) clear.push(movePolygon(piece, normal, 2 * SLACK));
      else ending.body.dividePolygon(movePolygon(piece, normal, 2 * SLACK), [], clear);
      for (const part of clear) {
        const facet = facetOf(movePolygon(part, normal, -SLACK), normal);
        if (facet) exits.push(facet);
      }
    }
    return exits;
  }
}

/** The gates through which `a` may leave, and those for `b`, but for any that it cannot pass by `reach` metres. */
export function findGates(a: Body, b: Body, overlaps: Overlap[], reach: number): [ofA: Gate[], ofB: Gate[]] {
  const gates: [Gate[], Gate[]] = [[], []];
  for (const overlap of overlaps) {
    const parties = [
      { body: a, solid: overlap.a },
      { body: b, solid: overlap.b },
    ];
    for (let side = 0; side < 2 && overlap.cells.length > 0; side++) {
      const [leaving, ending] = [parties[side], parties[1 - side]];
      const offer = (corners: number[], normal: Vec3) => {
        const needed = normal[0] * corners[0] + normal[1] * corners[1] + normal[2] * corners[2] + reach;
        if (extentAlong(leaving.body, normal) > needed) gates[side].push(new Gate(corners, normal, leaving, ending));
      };
      ending.solid.forBoundaryNear(overlap.cells, (corners, outward) => {
        offer(corners, outward);
        // The winding of an open surface says nothing of where its inside is.
        if (!ending.solid.solid.isClosed) offer(corners, negate(outward));
      });
    }
  }
  return gates;
}

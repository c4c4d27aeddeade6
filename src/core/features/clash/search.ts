/** Finds the clashes between two sets of elements. It knows geometry only, and can be run in slices by many workers. */
import { boxAt, growBox, type Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { findGap } from '../../geometry/contact/clearance';
import { judgeDuplicate, judgeHard } from '../../geometry/contact/judge';
import { SAME_PLACE, SLACK } from '../../geometry/contact/limits';
import { findIntrusion, mirrorGaps, type Gaps } from '../../geometry/contact/room';
import { overlapOfBoxes } from '../../geometry/contact/separate';
import type { Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import type { Gap } from '../../geometry/triangle-gap';
import { lerp, type Vec3 } from '../../geometry/vector';
import { modelIdOf, type ElementId } from '../../model/federation/federation';
import { Scene } from '../../model/federation/scene';
import { bodyOfLone, type LoneElement } from './spaces';

export const CLASH_KINDS = ['duplicate', 'inside', 'through', 'overlap', 'clearance'] as const;
export type ClashKind = (typeof CLASH_KINDS)[number];

export interface SearchPlan {
  sideA: ArrayLike<ElementId>;
  sideB: ArrayLike<ElementId>;
  /** Leaves out pairs within one model. */
  betweenModels: boolean;
  duplicatesOnly: boolean;
  /** Metres. */
  tolerance: number;
  /** Metres; 0 for hard clashes alone. */
  gap: number;
  /** Round side A, in the place of one gap all round. `gap` is then their `longestOf`. */
  gaps?: Gaps;
  /** Undefined if no spaces are tested. */
  spaces?: PlannedSpace[];
}

/** Room that the other side must keep out of. */
export interface PlannedSpace extends LoneElement {
  owner: ElementId;
  isOnA: boolean;
  isOnB: boolean;
  zone?: Matrix;
}

/** How one of a pair is in room that the other needs. */
export interface Intrusion {
  /** Which of the two needs the room. */
  of: 0 | 1;
  /** Metres. */
  depth: number;
  /** Left out for a space that the file gives. */
  zone?: Matrix;
}

export interface Hit {
  /** From side A. */
  a: ElementId;
  b: ElementId;
  kind: ClashKind;
  /** Metres: the depth, or for a clearance the gap. */
  size: number;
  point: Vec3;
  approximate: boolean;
  /** Of a clearance's shortest line. */
  ends?: [Vec3, Vec3];
  /** Of a clearance that is about a space, and not about a gap. */
  space?: Intrusion;
}

const ON_SIDE_A = 1;
const ON_SIDE_B = 2;

export class Search {
  private readonly elements: ElementId[];
  private readonly sides: number[];
  private readonly tree: BoxTree;

  constructor(
    private readonly scene: Scene,
    private readonly plan: SearchPlan,
  ) {
    const sides = new Map<ElementId, number>();
    for (let i = 0; i < plan.sideA.length; i++) sides.set(plan.sideA[i], ON_SIDE_A);
    for (let i = 0; i < plan.sideB.length; i++) sides.set(plan.sideB[i], (sides.get(plan.sideB[i]) ?? 0) | ON_SIDE_B);
    this.elements = [...sides.keys()];
    this.sides = [...sides.values()];
    const boxes: number[] = [];
    for (const id of this.elements) boxes.push(...scene.boxOf(id));
    this.tree = new BoxTree(boxes);
  }

  /** Slice number `slice` of `slices`. Each pair is in exactly one, and each slice is one region of space. */
  run(slice = 0, slices = 1): Hit[] {
    const { elements, sides, tree, plan } = this;
    const hits: Hit[] = [];
    const bound = (index: number) => Math.floor((index * elements.length) / slices);
    for (const item of tree.order.slice(bound(slice), bound(slice + 1))) {
      if (!(sides[item] & ON_SIDE_A)) continue;
      const box = boxAt(tree.boxes, item);
      for (const other of tree.search(growBox(box, plan.gap + SLACK))) {
        if (!(sides[other] & ON_SIDE_B)) continue;
        const isAlsoFoundInReverse = (sides[item] & ON_SIDE_B) !== 0 && (sides[other] & ON_SIDE_A) !== 0;
        if (isAlsoFoundInReverse && other <= item) continue;
        if (plan.betweenModels && modelIdOf(elements[item]) === modelIdOf(elements[other])) continue;
        const hit = this.judge(elements[item], elements[other], box, boxAt(tree.boxes, other), isAlsoFoundInReverse);
        if (hit) hits.push(hit);
      }
    }
    return hits.concat(
      plan.spaces?.flatMap((space, index) => (index % slices === slice ? this.intrude(space) : [])) ?? [],
    );
  }

  private intrude({ owner, isOnA, isOnB, zone, ...shape }: PlannedSpace): Hit[] {
    const { elements, sides, scene, plan } = this;
    const room = bodyOfLone(shape);
    return this.tree.search(room.box).flatMap((item): Hit[] => {
      const other = elements[item];
      const ownerIsB = isOnB && (sides[item] & ON_SIDE_A) !== 0;
      const isPaired = ownerIsB || (isOnA && (sides[item] & ON_SIDE_B) !== 0);
      if (!isPaired || other === owner || (plan.betweenModels && modelIdOf(other) === modelIdOf(owner))) return [];
      const body = scene.bodyOf(other);
      const hard = judgeDuplicate(room, body) ?? judgeHard(room, body, plan.tolerance);
      if (!hard) return [];
      const [a, b] = ownerIsB ? [other, owner] : [owner, other];
      const size = findGap(scene.bodyOf(owner), body, Infinity)?.distance ?? 0;
      const space: Intrusion = { of: ownerIsB ? 1 : 0, depth: hard.depth, ...(zone && { zone }) };
      return [{ a, b, kind: 'clearance', size, point: hard.point, approximate: hard.approximate, space }];
    });
  }

  private findNear(a: Body, b: Body, isEitherWay: boolean): Gap | undefined {
    const { gap, gaps } = this.plan;
    if (!gaps) return findGap(a, b, gap - SLACK);
    return findIntrusion(a, b, gaps) ?? (isEitherWay ? findIntrusion(a, b, mirrorGaps(gaps)) : undefined);
  }

  private judge(a: ElementId, b: ElementId, boxA: Box, boxB: Box, isEitherWay: boolean): Hit | undefined {
    const { scene } = this;
    const { duplicatesOnly, tolerance, gap } = this.plan;
    const mayBeDuplicates = areAlike(boxA, boxB);
    const mayOverlap = !duplicatesOnly && overlapOfBoxes(boxA, boxB) > tolerance + SLACK;
    const hard =
      (mayBeDuplicates ? judgeDuplicate(scene.bodyOf(a), scene.bodyOf(b)) : undefined) ??
      (mayOverlap ? judgeHard(scene.bodyOf(a), scene.bodyOf(b), tolerance) : undefined);
    if (hard) return { a, b, kind: hard.kind, size: hard.depth, point: hard.point, approximate: hard.approximate };

    const near = gap > 0 ? this.findNear(scene.bodyOf(a), scene.bodyOf(b), isEitherWay) : undefined;
    if (!near) return undefined;
    const { distance, ends } = near;
    return { a, b, kind: 'clearance', size: distance, point: lerp(ends[0], ends[1], 0.5), approximate: false, ends };
  }
}

function areAlike(a: Box, b: Box): boolean {
  for (let i = 0; i < 6; i++) if (Math.abs(a[i] - b[i]) > 2 * SAME_PLACE) return false;
  return true;
}

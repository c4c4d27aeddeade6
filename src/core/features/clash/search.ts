/** Finds the clashes between two sets of elements. It knows geometry only, and can be run in slices by many workers. */
import { range } from '../../base/collections';
import type { Crews } from '../../building/crews';
import { boxAt, growBox } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { findGap } from '../../geometry/contact/clearance';
import { judgeDuplicate, judgeHard } from '../../geometry/contact/judge';
import { SLACK } from '../../geometry/contact/limits';
import type { Matrix } from '../../geometry/matrix';
import { modelIdOf, rowOf, type ElementId } from '../../model/federation/federation';
import { printOfElement } from '../../model/federation/patterns';
import { Scene } from '../../model/federation/scene';
import { readMemory, writeMemory, type Recalled } from './memory';
import { PairJudge, type Criteria, type PairVerdict } from './pair-judge';
import { bodyOfLone, type LoneElement } from './spaces';

export interface SearchPlan extends Criteria {
  sideA: ArrayLike<ElementId>;
  sideB: ArrayLike<ElementId>;
  /** Leaves out pairs within one model, unless they are of different `crews`. */
  betweenModels: boolean;
  crews?: Crews;
  /** Undefined if no spaces are tested. */
  spaces?: PlannedSpace[];
  /** What an earlier search left. The result is the same with it or without. */
  memory?: Uint8Array;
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

export interface Hit extends PairVerdict {
  /** From side A. */
  a: ElementId;
  b: ElementId;
  /** Of a clearance that is about a space, and not about a gap. */
  space?: Intrusion;
}

const crewOf = ({ crews }: Pick<SearchPlan, 'crews'>, id: ElementId): number =>
  crews?.get(modelIdOf(id))?.[rowOf(id)] ?? 0;

export const areApart = (plan: Pick<SearchPlan, 'crews'>, a: ElementId, b: ElementId): boolean =>
  modelIdOf(a) !== modelIdOf(b) || crewOf(plan, a) !== crewOf(plan, b);

const ON_SIDE_A = 1;
const ON_SIDE_B = 2;

/** The elements of both sides, each once, with the sides that it is on. */
function listSides({ sideA, sideB }: SearchPlan): { elements: ElementId[]; sides: number[] } {
  const [elements, sides]: [ElementId[], number[]] = [[], []];
  /** By model and row: one more than its place. */
  const places: number[][] = [];
  for (const [ids, side] of [
    [sideA, ON_SIDE_A],
    [sideB, ON_SIDE_B],
  ] as const) {
    for (let i = 0; i < ids.length; i++) {
      const own = (places[modelIdOf(ids[i])] ??= []);
      const row = rowOf(ids[i]);
      while (own.length <= row) own.push(0);
      if (own[row]) sides[own[row] - 1] |= side;
      else own[row] = (sides.push(side), elements.push(ids[i]));
    }
  }
  return { elements, sides };
}

export class Search {
  private readonly elements: ElementId[];
  private readonly sides: number[];
  private readonly boxes: Float64Array;
  private readonly judge: PairJudge;
  private readonly rerun: (Recalled & { changed: number[]; tree: BoxTree }) | undefined;
  private knownTree: BoxTree | undefined;
  private knownPrints: Float64Array | undefined;

  constructor(
    private readonly scene: Scene,
    private readonly plan: SearchPlan,
  ) {
    ({ elements: this.elements, sides: this.sides } = listSides(plan));
    this.boxes = new Float64Array(6 * this.elements.length);
    this.elements.forEach((id, item) => scene.boxOf(id).forEach((value, i) => (this.boxes[6 * item + i] = value)));
    this.judge = new PairJudge(scene, plan);
    const recalled = plan.memory && readMemory(plan.memory, plan, this.prints);
    if (!recalled) return;
    const changed = range(this.elements.length).filter((item) => !recalled.isUnchanged[item]);
    this.rerun = { ...recalled, changed, tree: new BoxTree(changed.flatMap((item) => boxAt(this.boxes, item))) };
  }

  /** How many elements the memory did not have as they are now. Undefined if there was none that fits. */
  get changed(): number | undefined {
    return this.rerun?.changed.length;
  }

  /** Slice number `slice` of `slices`. Each pair is in exactly one, and in a full run each slice is one region of space. */
  run(slice = 0, slices = 1): Hit[] {
    const { elements, sides, boxes, plan, rerun } = this;
    const hits: Hit[] = [];
    const [from, to] = [slice, slice + 1].map((index) => Math.floor((index * elements.length) / slices));
    for (let at = from; at < to; at++) {
      const item = rerun ? at : this.tree.order[at];
      if (!(sides[item] & ON_SIDE_A) && !rerun) continue;
      for (const found of (rerun?.tree ?? this.tree).search(growBox(boxAt(boxes, item), plan.gap + SLACK))) {
        const other = rerun ? rerun.changed[found] : found;
        const isFoundBack = rerun ? !rerun.isUnchanged[item] : (sides[other] & ON_SIDE_A) !== 0;
        const hit = isFoundBack && other <= item ? undefined : this.hitOf(item, other);
        if (hit) hits.push(hit);
      }
    }
    if (slice === 0) for (const hit of rerun?.hits ?? []) hits.push({ ...hit, a: elements[hit.a], b: elements[hit.b] });
    return hits.concat(
      plan.spaces?.flatMap((space, index) => (index % slices === slice ? this.intrude(space) : [])) ?? [],
    );
  }

  /** The `memory` for a later search. `hits` are those of all the slices. */
  remember(hits: readonly Hit[]): Uint8Array {
    const pairs = hits.filter(({ space }) => !space);
    const places = new Map(pairs.flatMap(({ a, b }) => [a, b]).map((id) => [id, 0]));
    this.elements.forEach((id, item) => places.has(id) && places.set(id, item));
    return writeMemory(
      this.plan,
      this.prints,
      pairs.map((hit) => ({ ...hit, a: places.get(hit.a) ?? 0, b: places.get(hit.b) ?? 0 })),
    );
  }

  private get tree(): BoxTree {
    return (this.knownTree ??= new BoxTree(this.boxes));
  }

  private get prints(): Float64Array {
    const { elements, scene, sides } = this;
    return (this.knownPrints ??= new Float64Array(elements.length).map((_, item) =>
      printOfElement(
        elements[item],
        scene.placingOf(elements[item]),
        sides[item] + 4 * crewOf(this.plan, elements[item]),
      ),
    ));
  }

  private hitOf(one: number, other: number): Hit | undefined {
    const { elements, sides, boxes, judge } = this;
    const isForward = (sides[one] & ON_SIDE_A) !== 0 && (sides[other] & ON_SIDE_B) !== 0;
    const isBackward = (sides[other] & ON_SIDE_A) !== 0 && (sides[one] & ON_SIDE_B) !== 0;
    if (!isForward && !isBackward) return undefined;
    const isInOrder = isForward && (!isBackward || one < other);
    const a = elements[isInOrder ? one : other];
    const b = elements[isInOrder ? other : one];
    if (
      (this.plan.betweenModels && !areApart(this.plan, a, b)) ||
      !judge.mayClash(boxAt(boxes, one), boxAt(boxes, other))
    )
      return undefined;
    const verdict = judge.judge(a, b, isForward && isBackward);
    return verdict && { a, b, ...verdict };
  }

  private intrude({ owner, isOnA, isOnB, zone, ...shape }: PlannedSpace): Hit[] {
    const { elements, sides, scene, plan } = this;
    const room = bodyOfLone(shape);
    return this.tree.search(room.box).flatMap((item): Hit[] => {
      const other = elements[item];
      const ownerIsB = isOnB && (sides[item] & ON_SIDE_A) !== 0;
      const isPaired = ownerIsB || (isOnA && (sides[item] & ON_SIDE_B) !== 0);
      if (!isPaired || other === owner || (plan.betweenModels && !areApart(plan, other, owner))) return [];
      const body = scene.bodyOf(other);
      const hard = judgeDuplicate(room, body) ?? judgeHard(room, body, plan.tolerance);
      if (!hard) return [];
      const [a, b] = ownerIsB ? [other, owner] : [owner, other];
      const size = findGap(scene.bodyOf(owner), body, Infinity)?.distance ?? 0;
      const space: Intrusion = { of: ownerIsB ? 1 : 0, depth: hard.depth, ...(zone && { zone }) };
      return [{ a, b, kind: 'clearance', size, point: hard.point, approximate: hard.approximate, space }];
    });
  }
}

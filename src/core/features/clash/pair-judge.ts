/** The verdict on two elements. Pairs of the same patterns in the same relative place are judged once. */
import { Printer } from '../../base/print';
import type { Box } from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import { judgeDuplicate, judgeHard } from '../../geometry/contact/judge';
import { SAME_PLACE, SLACK } from '../../geometry/contact/limits';
import { findIntrusion, mirrorGaps, type Gaps } from '../../geometry/contact/room';
import { overlapOfBoxes } from '../../geometry/contact/separate';
import type { Body } from '../../geometry/solid/body';
import { add, lerp, type Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { offsetBetween, originOf } from '../../model/federation/patterns';
import { Scene } from '../../model/federation/scene';

/** Of a pair, apart from who they are. */
export interface PairVerdict {
  kind: ClashKind;
  /** Metres: the depth, or for a clearance the gap. */
  size: number;
  point: Vec3;
  approximate: boolean;
  /** Of a clearance's shortest line. */
  ends?: [Vec3, Vec3];
}

/** What makes two elements a clash. */
export interface Criteria {
  duplicatesOnly: boolean;
  /** Metres. */
  tolerance: number;
  /** Metres; 0 for hard clashes alone. */
  gap: number;
  /** Round side A, in the place of one gap all round. `gap` is then their `longestOf`. */
  gaps?: Gaps;
}

export const CLASH_KINDS = ['duplicate', 'inside', 'through', 'overlap', 'clearance'] as const;
export type ClashKind = (typeof CLASH_KINDS)[number];

/** Beyond this many, the verdicts that are kept are forgotten, which costs time alone. */
const MOST_KEPT = 500_000;

function areAlike(a: Box, b: Box): boolean {
  for (let i = 0; i < 6; i++) if (Math.abs(a[i] - b[i]) > 2 * SAME_PLACE) return false;
  return true;
}

export class PairJudge {
  private readonly known = new Map<number, PairVerdict | null>();
  private readonly printer = new Printer();

  constructor(
    private readonly scene: Scene,
    private readonly criteria: Criteria,
  ) {}

  /** Whether two elements with these boxes need to be judged at all. */
  mayClash(a: Box, b: Box): boolean {
    const { duplicatesOnly, tolerance, gap } = this.criteria;
    return gap > 0 || (!duplicatesOnly && overlapOfBoxes(a, b) > tolerance + SLACK) || areAlike(a, b);
  }

  /** `a` is from side A; `isEitherWay` if each is on both sides. */
  judge(a: ElementId, b: ElementId, isEitherWay: boolean): PairVerdict | undefined {
    const { scene, known } = this;
    const ofA = scene.placingOf(a);
    const ofB = scene.placingOf(b);
    // The order depends on their geometry alone. The one with more solids stays, since moving a body has a cost.
    const bySolids = scene.patternOf(a).solids.length - scene.patternOf(b).solids.length;
    const isTurned = (bySolids || ofA.pattern - ofB.pattern || ofB.x - ofA.x || ofB.y - ofA.y || ofB.z - ofA.z) < 0;
    const first = isTurned ? ofB : ofA;
    const second = isTurned ? ofA : ofB;
    const from = !this.criteria.gaps || isEitherWay ? 0 : isTurned ? 2 : 1;
    const key = this.printer
      .start()
      .add(first.pattern)
      .add(second.pattern)
      .add(from)
      .add(second.x - first.x)
      .add(second.y - first.y)
      .add(second.z - first.z)
      .end();
    let own = known.get(key);
    if (own === undefined) {
      const fixed = scene.patternOf(isTurned ? b : a);
      own = this.judgeBodies(fixed, scene.patternOf(isTurned ? a : b), offsetBetween(first, second), from) ?? null;
      if (known.size >= MOST_KEPT) known.clear();
      known.set(key, own);
    }
    if (!own) return undefined;
    const origin = originOf(first);
    const verdict: PairVerdict = {
      kind: own.kind,
      size: own.size,
      point: add(origin, own.point),
      approximate: own.approximate,
    };
    if (own.ends) verdict.ends = [add(origin, own.ends[isTurned ? 1 : 0]), add(origin, own.ends[isTurned ? 0 : 1])];
    return verdict;
  }

  /** `from` is 1 or 2 if gaps are measured from the first alone or from the second alone. */
  private judgeBodies(a: Body, other: Body, offset: Vec3, from: number): PairVerdict | undefined {
    const { duplicatesOnly, tolerance, gap, gaps } = this.criteria;
    const b = other.moved(offset);
    const mayOverlap = !duplicatesOnly && overlapOfBoxes(a.box, b.box) > tolerance + SLACK;
    const hard =
      (areAlike(a.box, b.box) ? judgeDuplicate(a, b) : undefined) ??
      (mayOverlap ? judgeHard(a, b, tolerance) : undefined);
    if (hard) return { kind: hard.kind, size: hard.depth, point: hard.point, approximate: hard.approximate };
    if (gap === 0) return undefined;
    const near = gaps
      ? ((from !== 2 ? findIntrusion(a, b, gaps) : undefined) ??
        (from !== 1 ? findIntrusion(a, b, mirrorGaps(gaps)) : undefined))
      : findGap(a, b, gap - SLACK);
    return (
      near && {
        kind: 'clearance',
        size: near.distance,
        point: lerp(near.ends[0], near.ends[1], 0.5),
        approximate: false,
        ends: near.ends,
      }
    );
  }
}

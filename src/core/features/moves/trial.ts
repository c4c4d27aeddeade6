/** Tells whether the place to which a train is moved is free. The rules are in docs/moves.md. */
import { maxBy, memoize } from '../../base/collections';
import type { Sort } from '../../building/sorts/sorts';
import { isRun, isService, type Thing } from '../../building/thing';
import { boxesMeet, gapBetweenBoxes, growBox } from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import { findDeepest } from '../../geometry/contact/depth';
import { intersectPairs, pairSolids } from '../../geometry/contact/intersect';
import { judgeDuplicate, judgeHard } from '../../geometry/contact/judge';
import { SLACK } from '../../geometry/contact/limits';
import { findIntrusion, longestOf, type Gaps } from '../../geometry/contact/room';
import type { Body } from '../../geometry/solid/body';
import { length, type Vec3 } from '../../geometry/vector';
import { DEFAULT_TEST } from '../clash/clash-test';
import { Heights, type Underneath } from './heights';
import { Neighbourhood, TOUCH } from './neighbourhood';
import type { MoveSettings } from './settings';
import type { Train } from './train';

/** Two things that the move is to part. */
export interface Aim {
  obstacle: Thing;
  /** The obstacle's body, or its space. */
  fixed: Body;
  isSpace: boolean;
  /** Given if what must come clear is the mover's space, and not the train. */
  carried?: Body;
  /** Metres. */
  gap: number;
  /** What the test asks for round what moves, where it has gaps of its own each way. */
  gaps: Gaps[];
}

type Hindrance = 'uncleared' | 'in-the-way' | 'deeper' | 'through' | 'ceiling' | 'headroom' | 'seat' | 'space';

export interface Obstruction {
  why: Hindrance;
  thing: Thing;
  /** Metres further, in any direction, within which it still obstructs. Infinity if it does all the way on. */
  lasts: number;
}

/** Room that its owner needs. */
export interface Space {
  owner: Thing;
  body: Body;
}

/** Metres that two things may overlap, or overlap more, and be no clash. */
const TOLERANCE = DEFAULT_TEST.toleranceMm / 1000;
const LEVEL_SEATS: Sort[] = ['ceiling', 'slab', 'finish', 'roof'];
const HOLED: Sort[] = [...LEVEL_SEATS, 'wall'];

const clashOf = (a: Body, b: Body, tolerance: number) => judgeDuplicate(a, b) ?? judgeHard(a, b, tolerance);

/** By how many metres the two are too near. */
function shortfallOf(a: Body, b: Body, gap: number): number | undefined {
  if (gap <= 2 * SLACK) return clashOf(a, b, 0) && 0;
  const found = gapBetweenBoxes(a.box, b.box) < gap && findGap(a, b, gap - SLACK);
  return found ? gap - SLACK - found.distance : undefined;
}

export class Trial {
  private readonly heightsOf = memoize((thing: Thing) => new Heights(this.around, thing, this.settings.reachMm / 1000));
  private readonly exempt: ReadonlySet<Thing>;
  /** What was last in the way is asked first. */
  private lastPair: [Thing, Thing] | undefined;

  /** How each that moves stood to another before: their gap, up to the one that is to be kept, or their clash. */
  private readonly before = memoize((thing: Thing) =>
    memoize((other: Thing) => {
      const [own, theirs, most] = [this.around.bodyOf(thing), this.around.bodyOf(other), this.settings.gapMm / 1000];
      const gap = findGap(own, theirs, most)?.distance ?? most;
      return { gap, clash: gap <= SLACK ? clashOf(own, theirs, TOLERANCE) : undefined };
    }),
  );

  /** A light stays in its ceiling, a pump on its floor, and a panel on its wall. */
  private readonly seatsOf = memoize((thing: Thing): Thing[] => {
    if (isRun(thing) || !this.movers.includes(thing)) return [];
    const touched = this.around
      .near(growBox(this.around.boxOf(thing), TOUCH))
      .filter((other) => HOLED.includes(other.sort) && !this.exempt.has(other) && this.around.touches(thing, other));
    const level = touched.filter(({ sort }) => LEVEL_SEATS.includes(sort));
    return level.length ? level : touched;
  });

  constructor(
    private readonly around: Neighbourhood,
    private readonly settings: MoveSettings,
    private readonly movers: readonly Thing[],
    readonly train: Train,
    private readonly aims: readonly Aim[],
    private readonly spaces: readonly Space[],
  ) {
    this.exempt = new Set([...train.moving, ...train.left, ...aims.map(({ obstacle }) => obstacle)]);
  }

  /** Undefined if the place is free. */
  obstructionAt(offset: Vec3): Obstruction | undefined {
    const placed = memoize((thing: Thing) => this.around.bodyOf(thing).moved(offset));
    return (
      this.liftedFromSeat(offset) ??
      this.unclearedAim(offset, placed) ??
      this.neighbourInTheWay(placed) ??
      this.spaceEntered(placed) ??
      this.wrongHeight(offset) ??
      this.slidOffSeat(placed)
    );
  }

  /** The least height of the train over a ceiling, or else over a floor. */
  underneath(offset: Vec3): Underneath | undefined {
    const all = this.train.moving.filter(isRun).flatMap((thing) => this.heightsOf(thing).underneath(offset));
    return maxBy(all, ({ height }) => -height);
  }

  private liftedFromSeat(offset: Vec3): Obstruction | undefined {
    const seat = offset[2] !== 0 && this.movers.flatMap(this.seatsOf).find(({ sort }) => LEVEL_SEATS.includes(sort));
    return seat ? { why: 'seat', thing: seat, lasts: Infinity } : undefined;
  }

  private slidOffSeat(placed: (thing: Thing) => Body): Obstruction | undefined {
    const isOn = (thing: Thing, seat: Thing) => findGap(placed(thing), this.around.bodyOf(seat), TOUCH);
    const loose = this.movers.find(
      (thing) => this.seatsOf(thing).length && !this.seatsOf(thing).some((seat) => isOn(thing, seat)),
    );
    return loose && { why: 'seat', thing: this.seatsOf(loose)[0], lasts: 0 };
  }

  private unclearedAim(offset: Vec3, placed: (thing: Thing) => Body): Obstruction | undefined {
    for (const { obstacle, fixed, carried, gap, gaps } of this.aims) {
      const reach = growBox(fixed.box, length(offset) + Math.max(gap, ...gaps.map(longestOf)));
      const bodies = carried
        ? [carried.moved(offset)]
        : this.train.moving.filter((thing) => boxesMeet(this.around.boxOf(thing), reach)).map(placed);
      for (const body of bodies) {
        const lasts =
          shortfallOf(body, fixed, gap) ?? (gaps.some((own) => findIntrusion(body, fixed, own)) ? 0 : undefined);
        if (lasts !== undefined) return { why: 'uncleared', thing: obstacle, lasts };
      }
    }
    return undefined;
  }

  private neighbourInTheWay(placed: (thing: Thing) => Body): Obstruction | undefined {
    const again = this.lastPair && this.judgePair(...this.lastPair, placed);
    if (again) return again;
    const pairs = this.train.moving.flatMap((thing) =>
      this.around
        .near(growBox(placed(thing).box, this.settings.gapMm / 1000))
        .flatMap((other): [Thing, Thing][] => (this.exempt.has(other) ? [] : [[thing, other]])),
    );
    for (const pair of pairs) {
      const found = this.judgePair(...pair, placed);
      if (!found) continue;
      this.lastPair = pair;
      return found;
    }
    return undefined;
  }

  /** Nothing comes nearer than the gap, or than it was. What touched does not clash, and what clashed gets no worse. */
  private judgePair(thing: Thing, other: Thing, placed: (thing: Thing) => Body): Obstruction | undefined {
    const [own, theirs] = [placed(thing), this.around.bodyOf(other)];
    const shortfall = shortfallOf(own, theirs, this.settings.gapMm / 1000);
    if (shortfall === undefined) return undefined;
    const { gap, clash } = this.before(thing)(other);
    if (!clash) {
      const lasts =
        gap > 2 * SLACK ? shortfall - (this.settings.gapMm / 1000 - gap) : clashOf(own, theirs, TOLERANCE) && 0;
      return lasts === undefined || lasts < 0 ? undefined : { why: 'in-the-way', thing: other, lasts };
    }
    // Its hole goes with it.
    if (clash.kind === 'through' && isRun(thing) && HOLED.includes(other.sort)) return undefined;
    const depth = findDeepest(intersectPairs(pairSolids(own, theirs, TOLERANCE)), clash.depth + TOLERANCE)?.depth;
    return depth !== undefined ? { why: 'deeper', thing: other, lasts: depth - clash.depth - TOLERANCE } : undefined;
  }

  private spaceEntered(placed: (thing: Thing) => Body): Obstruction | undefined {
    for (const { owner, body } of this.spaces) {
      const isIn = (own: Body) => boxesMeet(own.box, body.box) && clashOf(own, body, TOLERANCE) !== undefined;
      const enters = (thing: Thing) => isIn(placed(thing)) && !isIn(this.around.bodyOf(thing));
      if (!this.train.moving.includes(owner) && this.train.moving.some(enters))
        return { why: 'space', thing: owner, lasts: 0 };
    }
    return undefined;
  }

  private wrongHeight(offset: Vec3): Obstruction | undefined {
    const lasts = offset[0] === 0 && offset[1] === 0 ? Infinity : 0;
    for (const thing of this.train.moving.filter(isService)) {
      const heights = this.heightsOf(thing);
      const ceiling = heights.ceilingOver(offset);
      if (ceiling) return { why: 'ceiling', thing: ceiling, lasts };
      const barrier = heights.barrierOn(offset);
      if (barrier) return { why: 'through', thing: barrier, lasts: Infinity };
      const floor = heights.floorUnder(offset, this.settings.headroomMm / 1000);
      if (floor) return { why: 'headroom', thing: floor, lasts };
    }
    return undefined;
  }
}

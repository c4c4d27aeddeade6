/**
 * Finds a model that would fit the others far better if it were shifted in plan. Trades draw some of the same walls,
 * slabs and rooms, so elements of the same size suggest shifts. Each is then tried on the model as a whole.
 */
import { getOrCreate, groupBy, maxBy } from '../../../base/collections';
import { boxesMeet, growBox, transformBox, type Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { translation } from '../../../geometry/matrix';
import type { Vec2 } from '../../../geometry/planar';
import type { Member } from '../../../model/federation/federation';
import { elementsOf, isOneOf, isPhysical, isShaped } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';

/** Metres. Sizes and sides this near are the same. */
const FLUSH = 0.01;
/** Metres. A smaller shift may be a supplier's joint or a finish. */
const LEAST_SHIFT = 0.1;
/** A size that makes more pairs than this is too common to tell anything. */
const MOST_PAIRS = 2000;
/** How many different sizes must suggest a shift, and how many of the best supported shifts are tried. */
const SHIFTS = { leastSizes: 3, tried: 5 };
/** A fit is measured on this many elements, spread evenly over the model. */
const SAMPLE = 1000;
/** With the shift, at least this many elements must fit, and this many times as many as without. */
const BETTER = { count: 5, factor: 4 };
/** Metres. Models that overlap by less than this stand side by side. */
const SIDE_BY_SIDE = 0.5;

interface Piece {
  member: Member;
  box: Box;
}

export interface BetterPlace {
  /** Metres. */
  shift: Vec2;
  /** The model that suggests it most. */
  other: Member;
  /** How many of the sampled elements share a corner with another model's, as it stands and once shifted. */
  fits: { now: number; shifted: number; of: number };
}

/** Off the half steps, where the sizes that people draw would round either way. */
const toSteps = (metres: number): number => Math.round(metres / FLUSH + 0.23);
const sizeOf = ({ box }: Piece): string => `${toSteps(box[3] - box[0])} ${toSteps(box[4] - box[1])}`;
const areLevel = (p: Box, q: Box): boolean => Math.min(p[5], q[5]) - Math.max(p[2], q[2]) > FLUSH;

const shareCorner = (p: Box, q: Box): boolean =>
  [0, 1].every((axis) => [axis, axis + 3].some((i) => [axis, axis + 3].some((j) => Math.abs(p[i] - q[j]) <= FLUSH)));

/** One trade's models that stand side by side are like wings or houses, which rightly repeat each other. */
const mayBeOffset = (p: Member, q: Member): boolean =>
  p.trade !== q.trade || boxesMeet(growBox(p.bounds, -SIDE_BY_SIDE), q.bounds);

function suggestShifts(own: Piece[], bySize: Map<string, Piece[]>, counts: (other: Member) => boolean) {
  const votes = new Map<string, { shift: Vec2; sizes: Set<string>; others: Member[] }>();
  for (const [size, alike] of groupBy(own, sizeOf)) {
    const twins = (bySize.get(size) ?? []).filter(({ member }) => counts(member));
    if (alike.length * twins.length > MOST_PAIRS) continue;
    for (const { box } of alike) {
      for (const twin of twins) {
        const shift: Vec2 = [twin.box[0] - box[0], twin.box[1] - box[1]];
        if (!areLevel(box, twin.box) || Math.hypot(...shift) < LEAST_SHIFT) continue;
        const vote = getOrCreate(votes, shift.map(toSteps).join(), () => ({
          shift,
          sizes: new Set<string>(),
          others: [],
        }));
        vote.sizes.add(size);
        vote.others.push(twin.member);
      }
    }
  }
  return [...votes.values()]
    .filter(({ sizes }) => sizes.size >= SHIFTS.leastSizes)
    .sort((p, q) => q.sizes.size - p.sizes.size)
    .slice(0, SHIFTS.tried);
}

/** Of two models that only have each other to go by, the one that was opened later is taken to be out of place. */
export function findBetterPlaces(members: Member[], site: Site): Map<Member, BetterPlace> {
  const pieces = members.flatMap((member) =>
    elementsOf(member, (one) => isShaped(one) && (isPhysical(one) || isOneOf(one, 'IfcSpace'))).map(
      (element): Piece => ({ member, box: site.boxOf(element) }),
    ),
  );
  const tree = new BoxTree(pieces.flatMap(({ box }) => box));
  const bySize = groupBy(pieces, sizeOf);
  const found = new Map<Member, BetterPlace>();

  for (const [member, own] of [...groupBy(pieces, (piece) => piece.member)].reverse()) {
    const isOther = (other: Member) => other !== member && !found.has(other);
    const sample = own.filter((_, i) => i % Math.ceil(own.length / SAMPLE) === 0);
    const fitOf = (shift: Vec2) =>
      sample
        .map(({ box }) => transformBox(translation([...shift, 0]), box))
        .filter((box) =>
          tree.search(growBox(box, FLUSH)).some((i) => isOther(pieces[i].member) && shareCorner(box, pieces[i].box)),
        ).length;

    const suggested = suggestShifts(own, bySize, (other) => isOther(other) && mayBeOffset(member, other));
    const best = maxBy(
      suggested.map((vote) => ({ ...vote, fit: fitOf(vote.shift) })),
      ({ fit }) => fit,
    );
    if (!best || best.fit < BETTER.count) continue;
    const now = fitOf([0, 0]);
    if (best.fit < BETTER.factor * now) continue;
    const [other] = maxBy(
      groupBy(best.others, (one) => one),
      ([, votes]) => votes.length,
    ) as [Member, Member[]];
    found.set(member, { shift: best.shift, other, fits: { now, shifted: best.fit, of: sample.length } });
  }
  return found;
}

/** Tells which clashes go on from those of the last run. A clash is a crossing of two things at a place. Metres. */
import { addTo, groupBy } from '../../base/collections';
import { withoutBlanks, type Decisions } from '../../findings/decision';
import { elementsKeyOf, type Lineage } from '../../findings/track';
import { boxAround, boxesMeet, growBox, intersectBoxes } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { distance } from '../../geometry/vector';
import { keyOfRef, resolve, type ElementRef } from '../../model/federation/element-ref';
import { boxOf, type Federation, type Located } from '../../model/federation/federation';
import { isShaped } from '../../model/federation/located';
import type { Clash } from './clash';
import { areInLine, holdsPoint, Sides, type Tie } from './same-side';

const REACH = {
  /** The same crossing, exported again. */
  spot: 0.01,
  /** One that has deepened a little. */
  nearby: 0.1,
  /** One of copies that has moved; and from layer to layer of a wall. */
  near: 0.6,
};

interface Pairing {
  old: Clash;
  now: Clash;
  /** The elements of `now`, in the order of the old one's. */
  elements: readonly ElementRef[];
  ties: Tie[];
  score: number;
}

const WEIGHTS: Record<Tie, number> = { id: 4, whole: 3, copy: 1.5, place: 1 };
/** Scores nearer than this decide nothing. */
const TIED = 0.002;

class Pairer {
  readonly sides: Sides;

  constructor(
    private readonly federation: Federation,
    previous: readonly Clash[],
  ) {
    this.sides = new Sides(
      federation,
      previous.flatMap(({ elements }) => elements),
    );
  }

  locate = (ref: ElementRef): Located => resolve(this.federation, ref) as Located;

  /** The better way round. */
  pair(old: Clash, now: Clash): Pairing | undefined {
    const [straight, crossed] = [now.elements, now.elements.toReversed()].map((elements) =>
      this.pairAs(old, now, elements),
    );
    return (crossed?.score ?? -Infinity) > (straight?.score ?? -Infinity) ? crossed : straight;
  }

  private pairAs(old: Clash, now: Clash, elements: readonly ElementRef[]): Pairing | undefined {
    const ties = old.elements.map((ref, i) => this.sides.tieOf(ref, elements[i], old.point));
    if (!ties.every((tie) => tie !== undefined)) return undefined;
    const apart = distance(old.point, now.point);
    const names = elements.filter(({ name }, i) => name === old.elements[i].name).length;
    const isAt = (margin?: number) => elements.every((ref) => holdsPoint(this.locate(ref), old.point, margin));
    if (ties.includes('place')) {
      const isLayered = elements.some((ref, i) => ref.class !== old.elements[i].class);
      const isThere =
        apart <= (names === 2 ? REACH.nearby : REACH.spot) ||
        (old.outcome !== 'resolved' && isAt(isLayered ? REACH.nearby : undefined));
      if (!isThere) return undefined;
    } else if (ties.some((tie) => tie !== 'id') && apart > REACH.near && !isAt(REACH.nearby)) return undefined;
    // A GlobalId that has another name, far off, may have been dealt out anew.
    const weightOf = (tie: Tie, i: number) =>
      tie === 'id' && apart > REACH.near && elements[i].name !== old.elements[i].name ? WEIGHTS.place : WEIGHTS[tie];
    const models = elements.filter(({ model }, i) => model === old.elements[i].model).length;
    const likeness = weightOf(ties[0], 0) + weightOf(ties[1], 1) + 0.5 * names + 0.2 * models;
    return { old, now, elements, ties, score: likeness - Math.min(1, apart) - (old.outcome === 'resolved' ? 0.1 : 0) };
  }

  /** Whether `now` is more of the crossing that `heir` has inherited: another layer, or the other half of a split piece. */
  isMoreOf({ old, elements }: Pairing, now: Clash): boolean {
    return [now.elements, now.elements.toReversed()].some((own) =>
      [0, 1].some((i) => {
        if (keyOfRef(own[1 - i]) !== keyOfRef(elements[1 - i])) return false;
        if (this.sides.tieOf(old.elements[i], own[i], old.point) === 'whole') return true;
        if (own[i].model !== elements[i].model || own[i].class !== elements[i].class || !this.sides.isNew(own[i]))
          return false;
        const [piece, beside] = [own[i], elements[i]].map(this.locate);
        if (!boxesMeet(growBox(boxOf(piece), 1.5 * REACH.nearby), boxOf(beside))) return false;
        return (
          areInLine(piece, beside) ||
          (own[i].class === 'IfcBuildingElementPart' && own[i].class !== old.elements[i].class)
        );
      }),
    );
  }

  /** Whether an old clash is now a part of `now`, since its element has been joined with another. */
  isTakenIn({ old, ties, elements }: Pairing): boolean {
    const isGone = (ref: ElementRef) => {
      const still = resolve(this.federation, ref);
      return !still || !isShaped(still);
    };
    return (
      ties.some((tie, i) => tie === 'place' && isGone(old.elements[i])) &&
      old.outcome !== 'resolved' &&
      elements.every((ref) => holdsPoint(this.locate(ref), old.point))
    );
  }
}

const guidsKeyOf = ({ elements }: Clash): string =>
  elements
    .map(({ guid }) => guid)
    .sort()
    .join();

export function lineageOfClashes(
  federation: Federation,
  previous: readonly Clash[],
  found: readonly Clash[],
  decisions: Decisions,
): Lineage<Clash> {
  const [forebears, doubts] = [new Map<Clash, Clash[]>(), new Map<Clash, string>()];
  if (previous.length === 0) return { forebears };
  const pairer = new Pairer(federation, previous);
  const [earlier, free] = [new Map(previous.map((old) => [elementsKeyOf(old), old])), new Set(previous)];
  for (const now of found) {
    const old = earlier.get(elementsKeyOf(now));
    if (old && distance(old.point, now.point) <= REACH.spot && free.delete(old)) forebears.set(now, [old]);
  }
  const left = found.filter((now) => !forebears.has(now));
  const sharedBoxOf = ({ elements, point }: Clash) => {
    const [a, b] = elements.map((ref) => growBox(boxOf(pairer.locate(ref)), REACH.near));
    const box = intersectBoxes(a, b);
    return boxesMeet(a, b) ? box : boxAround(point, REACH.near);
  };
  const [tree, byGuids] = [BoxTree.of(left.map(sharedBoxOf)), groupBy(left, guidsKeyOf)];
  const near = (old: Clash) => tree.search(boxAround(old.point, 0)).map((index) => left[index]);
  const pairings = [...free]
    .flatMap((old) =>
      [...new Set([...near(old), ...(byGuids.get(guidsKeyOf(old)) ?? [])])].flatMap(
        (now) => pairer.pair(old, now) ?? [],
      ),
    )
    .sort((p, q) => q.score - p.score || (p.old.id + p.now.id < q.old.id + q.now.id ? -1 : 1));

  const saidOf = ({ id }: Clash) => JSON.stringify(Object.entries(withoutBlanks(decisions.get(id) ?? {})).sort());
  const isOpen = ({ old, now }: Pairing) =>
    free.has(old) && !forebears.has(now) && !doubts.has(old) && !doubts.has(now);
  const [ofOld, ofNow] = [groupBy(pairings, ({ old }) => old), groupBy(pairings, ({ now }) => now)];
  const made: Pairing[] = [];
  for (const pairing of pairings) {
    if (!isOpen(pairing)) continue;
    const { old, now, score } = pairing;
    const rivals = [...(ofOld.get(old) ?? []), ...(ofNow.get(now) ?? [])].filter((rival) => {
      if (rival === pairing || !isOpen(rival) || score - rival.score > TIED) return false;
      if (rival.now === now)
        return (
          saidOf(rival.old) !== saidOf(old) &&
          !(pairer.isTakenIn(rival) && distance(rival.old.point, old.point) > REACH.spot)
        );
      return (
        saidOf(old) !== '[]' &&
        distance(rival.now.point, now.point) > REACH.spot &&
        !pairer.isMoreOf(pairing, rival.now)
      );
    });
    const asLikely = (one: Pairing) =>
      (ofOld.get(one.old) ?? []).filter((other) => isOpen(other) && score - other.score <= TIED);
    for (const one of rivals.length ? [pairing, ...rivals].flatMap(asLikely) : []) {
      doubts.set(
        one.old,
        'It cannot be told which of the new clashes here it is, so its decisions were not carried on.',
      );
      doubts.set(one.now, 'It may be a clash that was decided on before, but that cannot be told.');
    }
    if (rivals.length) continue;
    free.delete(old);
    forebears.set(now, [old]);
    made.push(pairing);
  }

  const kept = [...forebears].filter(([now]) => !ofNow.has(now));
  const heirs = [
    ...made,
    ...(left.length ? kept.flatMap(([now, [old]]) => (near(old).length ? (pairer.pair(old, now) ?? []) : [])) : []),
  ];
  for (const heir of heirs)
    for (const now of near(heir.old))
      if (
        !forebears.has(now) &&
        !doubts.has(now) &&
        distance(now.point, heir.old.point) <= REACH.near &&
        pairer.isMoreOf(heir, now)
      )
        forebears.set(now, [heir.old]);

  const settled = [...forebears.keys()];
  const spots = BoxTree.of(free.size ? settled.map(({ point }) => boxAround(point, REACH.near)) : []);
  for (const old of free) {
    const into = doubts.has(old)
      ? undefined
      : spots
          .search(boxAround(old.point, 0))
          .map((index) => pairer.pair(old, settled[index]))
          .find((one) => one && pairer.isTakenIn(one));
    if (into) addTo(forebears, into.now, old);
  }
  return { forebears, doubts };
}

/** Tells which element of one revision is which in the next. */
import { groupBy, range } from '../../base/collections';
import { boxAround, boxCentre, boxSize, growBox, intersectBoxes, type Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { distance } from '../../geometry/vector';
import { classOf } from '../element';
import { rowsWithGuid } from '../federation/element-ref';
import type { Member } from '../federation/federation';
import { hasShape, placedBoxOf } from '../shapes';

/** Metres. Boxes are padded by this, so that thin things can overlap. */
const PADDING = 0.01;
/** Elements whose boxes share more than this part of their union may be the same one, changed. */
const LEAST_OVERLAP = 0.5;
/** Metres that one of several look-alikes may have moved, and still be taken for the same one. */
const LOOK_ALIKE_REACH = 0.5;

interface Candidate {
  row: number;
  guid: string;
  className: string;
  name: string;
  tag: string;
  box: Box;
  hasShape: boolean;
}

const volumeOf = (box: Box): number => boxSize(box).reduce((product, size) => product * Math.max(0, size), 1);

function overlapOf(a: Box, b: Box): number {
  const shared = volumeOf(intersectBoxes(a, b));
  return shared / (volumeOf(a) + volumeOf(b) - shared);
}

const candidateOf = ({ model, placement }: Member, row: number): Candidate => ({
  row,
  guid: model.elements.guid[row],
  // IFC4 drops the standard cases, so a wall may change class when its exporter does.
  className: classOf(model, row).lineage[0].replace(/(Standard|Elemented)Case$/, ''),
  name: model.elements.name[row],
  tag: model.elements.tag[row],
  box: growBox(placedBoxOf(model.shapes, row, placement), PADDING),
  hasShape: hasShape(model.shapes, row),
});

/**
 * For each row of `before`, its row in `after`, or -1. GlobalIds decide first, unless copies share one. What is left is paired within its class:
 * by the space that it fills, then by a name and tag that only it has, then, if it has moved, by name and size:
 * with the only other such element, or with the nearest of several.
 */
export function matchElements(before: Member, after: Member, byIdsAlone = false): Int32Array {
  const successor = new Int32Array(before.model.elements.count).fill(-1);
  const isTaken = new Uint8Array(after.model.elements.count);
  function pair(old: number, now: number | undefined): void {
    if (now === undefined || successor[old] >= 0 || isTaken[now]) return;
    successor[old] = now;
    isTaken[now] = 1;
  }
  const isUnique = (guid: string) => [before, after].every(({ model }) => rowsWithGuid(model, guid).length === 1);
  before.model.elements.guid.forEach((guid, row) => isUnique(guid) && pair(row, rowsWithGuid(after.model, guid)[0]));
  if (byIdsAlone) return successor;

  const olds = range(successor.length).flatMap((row) => (successor[row] < 0 ? [candidateOf(before, row)] : []));
  const news = range(isTaken.length).flatMap((row) => (isTaken[row] ? [] : [candidateOf(after, row)]));
  const shaped = news.filter((one) => one.hasShape);
  const tree = new BoxTree(shaped.flatMap(({ box }) => box));
  const overlaps = olds.flatMap((old) =>
    (old.hasShape ? tree.search(old.box) : []).flatMap((index) => {
      const now = shaped[index];
      const overlap = now.className === old.className ? overlapOf(old.box, now.box) : 0;
      return overlap > LEAST_OVERLAP ? [{ old, now, score: overlap + (old.name === now.name ? 0.01 : 0) }] : [];
    }),
  );
  for (const { old, now } of overlaps.sort((p, q) => q.score - p.score)) pair(old.row, now.row);

  /** The elements that are still free, as the old and the new ones of each key. */
  function leftOver(keyOf: (one: Candidate) => string): [Candidate[], Candidate[]][] {
    const free = groupBy(
      news.filter(({ row }) => !isTaken[row]),
      keyOf,
    );
    const unmatched = groupBy(
      olds.filter(({ row }) => successor[row] < 0),
      keyOf,
    );
    return Array.from(unmatched, ([key, own]) => [own, free.get(key) ?? []]);
  }
  const lookOf = ({ className, name, box }: Candidate) =>
    [className, name, ...boxSize(box).map((size) => size.toFixed(3))].join('\n');
  const gapOf = (old: Candidate, now: Candidate) => distance(boxCentre(old.box), boxCentre(now.box));
  const isNear = (old: Candidate, now: Candidate) => gapOf(old, now) < Math.max(1, ...boxSize(old.box));

  for (const [own, free] of leftOver((one) => `${one.className}\n${one.name}\n${one.tag}`)) {
    const [[old], [now]] = [own, free];
    if (own.length === 1 && free.length === 1 && (!old.hasShape || old.tag !== '' || isNear(old, now)))
      pair(old.row, now.row);
  }
  for (const [own, free] of leftOver((one) => `${one.guid}\n${one.name}`))
    if (own.length === 1 && free.length === 1) pair(own[0].row, free[0].row);
  for (const [own, free] of leftOver(lookOf)) {
    if (free.length === 0 || !own[0].hasShape) continue;
    const centres = new BoxTree(free.flatMap(({ box }) => boxAround(boxCentre(box), 0)));
    const isOnlyPair = own.length + free.length === 2;
    const nearest = own.map((old) => [old, free[centres.nearest(boxCentre(old.box))]] as const);
    for (const [old, now] of nearest.sort((p, q) => gapOf(...p) - gapOf(...q))) {
      if (isOnlyPair ? isNear(old, now) : gapOf(old, now) < LOOK_ALIKE_REACH) pair(old.row, now.row);
    }
  }
  return successor;
}

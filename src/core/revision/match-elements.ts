/** Tells which element of one revision is which in the next. */
import { groupBy, range } from '../collections';
import { rowsWithGuid } from '../federation/element-ref';
import type { Member } from '../federation/federation';
import { boxCentre, boxSize, growBox, intersectBoxes, type Box } from '../geometry/box';
import { BoxTree } from '../geometry/box-tree';
import { distance } from '../geometry/vector';
import { classOf } from '../model/element';
import { hasShape, placedBoxOf } from '../model/shapes';

/** Metres. Boxes are padded by this, so that thin things can overlap. */
const PADDING = 0.01;
/** Elements whose boxes share more than this part of their union may be the same one, changed. */
const LEAST_OVERLAP = 0.5;

interface Candidate {
  row: number;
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
  // IFC4 drops the standard cases, so a wall may change class when its exporter does.
  className: classOf(model, row).lineage[0].replace(/(Standard|Elemented)Case$/, ''),
  name: model.elements.name[row],
  tag: model.elements.tag[row],
  box: growBox(placedBoxOf(model.shapes, row, placement), PADDING),
  hasShape: hasShape(model.shapes, row),
});

/**
 * For each row of `before`, its row in `after`, or -1. GlobalIds decide first. What is left is paired within its class:
 * by the space that it fills, then by a name and tag that only it has, then by name and size if it has moved.
 */
export function matchElements(before: Member, after: Member): Int32Array {
  const successor = new Int32Array(before.model.elements.count).fill(-1);
  const isTaken = new Uint8Array(after.model.elements.count);
  function pair(old: number, now: number | undefined): void {
    if (now === undefined || successor[old] >= 0 || isTaken[now]) return;
    successor[old] = now;
    isTaken[now] = 1;
  }
  before.model.elements.guid.forEach((guid, row) =>
    pair(row, rowsWithGuid(after.model, guid).at(rowsWithGuid(before.model, guid).indexOf(row))),
  );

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

  function pairLeftOver(keyOf: (one: Candidate) => string, mayPair: (old: Candidate, now: Candidate) => boolean): void {
    const free = groupBy(
      news.filter(({ row }) => !isTaken[row]),
      keyOf,
    );
    for (const [key, [old, ...others]] of groupBy(
      olds.filter(({ row }) => successor[row] < 0),
      keyOf,
    )) {
      const [now, ...rivals] = free.get(key) ?? [];
      if (now && others.length + rivals.length === 0 && mayPair(old, now)) pair(old.row, now.row);
    }
  }
  const sizeOf = ({ box }: Candidate) => boxSize(box).map((size) => size.toFixed(3));
  const isNear = (old: Candidate, now: Candidate) =>
    distance(boxCentre(old.box), boxCentre(now.box)) < Math.max(1, ...boxSize(old.box));
  pairLeftOver(
    (one) => `${one.className}\n${one.name}\n${one.tag}`,
    (old, now) => !old.hasShape || old.tag !== '' || isNear(old, now),
  );
  pairLeftOver((one) => `${one.className}\n${one.name}\n${sizeOf(one).join()}`, isNear);
  return successor;
}

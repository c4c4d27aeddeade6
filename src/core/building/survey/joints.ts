/** Which services are joined: by ports, or else by ends that meet. Lengths are metres. */
import { listAt, maxBy } from '../../base/collections';
import { boxAround, boxHolds, boxSize, growBox, intersectBoxes } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { cross, distance, dot, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { reachOf } from '../../model/federation/form';
import { countTriangles } from '../../model/shapes';
import { mayConnect, RUNS, SORT_NOUNS, type Sort } from '../sorts/sorts';
import type { Item } from './item';
import { areParallel, endsOf, girthOf, lineHolds, offLine, type Line } from './line';

/** Ends that are this near meet. */
const GAP = 0.004;

const isKnown = (kind: Item['kind']): kind is Sort => kind in SORT_NOUNS;

const mayBeRun = ({ kind, lines }: Item): boolean =>
  isKnown(kind) ? RUNS.includes(kind) : kind === 'any-run' || lines.length > 0;

function mayJoin(p: Item, q: Item): boolean {
  if (!mayBeRun(p) && !mayBeRun(q)) return false;
  // Equipment is in several systems, and names one of them or all.
  if (p.system && q.system && p.system !== q.system && mayBeRun(p) && mayBeRun(q)) return false;
  return !isKnown(p.kind) || !isKnown(q.kind) || mayConnect(p.kind, q.kind) || mayConnect(q.kind, p.kind);
}

function join(p: Item, q: Item): void {
  p.joints.push(q);
  q.joints.push(p);
}

const holds = (item: Item, point: Vec3): boolean =>
  boxHolds(item.box, point, GAP) && (item.lines.length === 0 || lineHolds(item.lines[0], point, GAP));

/** At an end of the other, or as a branch in its side. Two that lie in each other lengthwise are not joined. */
function endsIn(line: Line, other: Item): boolean {
  const next = other.lines.at(0);
  const inside = endsOf(line).filter((end) => holds(other, end));
  if (!next || inside.length === 0) return inside.length > 0;
  if (!areParallel(line.heading, next.heading)) return inside.length === 1;
  const girth = Math.max(girthOf(line), girthOf(next));
  return inside.some(
    (end) => offLine(next, end) < girth / 2 && endsOf(next).some((theirs) => distance(end, theirs) < girth),
  );
}

/** A fitting or a grille sits on the side of a piece if a rim of it lies there. */
const sitsOn = (fitting: Item, piece: Item): boolean =>
  (mayBeRun(fitting) || fitting.kind === 'air-terminal') &&
  fitting.pointsWithin(growBox(piece.box, GAP)).filter((point) => lineHolds(piece.lines[0], point, GAP)).length >= 3;

/** Of two that are not straight: whether they have a rim in common, and not just an edge. */
function shareARim(p: Item, q: Item): boolean {
  const common = growBox(intersectBoxes(p.box, q.box), GAP);
  const least = Math.min(...boxSize(p.box), ...boxSize(q.box));
  if (boxSize(common).filter((side) => side < 2 * GAP + least / 4).length > 1) return false;
  const [own, theirs] = [p.pointsWithin(common), q.pointsWithin(common)];
  if ([p, q].some(({ model, row }) => countTriangles(model.shapes, row) <= 12))
    return Math.max(own.length, theirs.length) >= 3;
  const reach = Math.max(GAP, least / 6);
  let shared = 0;
  return own.some((point) => theirs.some((other) => distance(point, other) < reach) && ++shared >= 3);
}

function meet(p: Item, q: Item): boolean {
  if (p.lines.length === 0) return q.lines.length ? meet(q, p) : shareARim(p, q);
  return endsIn(p.lines[0], q) || (q.lines.length ? endsIn(q.lines[0], p) : sitsOn(q, p));
}

/** A box runs between the faces that its neighbours cover. Where none does, it runs the long way. */
function settleWay(item: Item, near: Item[]): void {
  const covers = (other: Item, { width, height, across }: Line, end: Vec3) => {
    if (!holds(other, end)) return false;
    const [low, high] = reachOf(other.form, across, end);
    return high - low > 0.7 * width && other.form.size[1] > 0.7 * Math.min(width, height);
  };
  const scoreOf = (line: Line) => {
    const ends = endsOf(line).filter((end) => near.some((other) => covers(other, line, end)));
    // Two ducts that lie side by side cover each other too, but on a face that no section is as slender as.
    const isSlender = girthOf(line) > 5 * Math.min(line.width, line.height);
    return isSlender ? (line === item.lines[0] ? 0.9 * ends.length : 0) : ends.length;
  };
  item.lines = [maxBy(item.lines, scoreOf) as Line];
}

/** Some exporters give every fitting the type of a duct's. */
function joinToPipes(fitting: Item, near: Item[]): void {
  const pipes = near.filter(({ kind, lines }) => kind === 'pipe' && lines.length > 0 && endsIn(lines[0], fitting));
  if (pipes.length === 0 || fitting.isSaid || fitting.form.size[0] > 2 * girthOf(pipes[0].lines[0])) return;
  fitting.take('pipe', 'Pipes end in it, and no duct does');
  for (const pipe of pipes) join(fitting, pipe);
}

/** A bend whose shape was lost leaves a gap of at most this many times the run's girth. */
const LOST_BEND = 3;

const looseEndsOf = (item: Item): Vec3[] =>
  item.lines.flatMap(endsOf).filter((end) => !item.joints.some((joint) => holds(joint, end)));

/** Two pieces of one system and size whose loose ends point at one corner. */
function joinRoundGaps(pieces: readonly Item[]): void {
  const ends = pieces.flatMap((item) => looseEndsOf(item).map((at) => ({ item, at, line: item.lines[0] })));
  const tree = BoxTree.of(ends.map(({ at }) => boxAround(at, 0)));
  for (const { item, at, line } of ends)
    for (const index of tree.search(boxAround(at, LOST_BEND * girthOf(line)))) {
      const other = ends[index];
      const isAlike = other.item.system === item.system && Math.abs(girthOf(other.line) - girthOf(line)) < GAP;
      if (other.item.row <= item.row || !isAlike || item.joints.includes(other.item)) continue;
      const apart = areParallel(line.heading, other.line.heading)
        ? offLine(line, other.at)
        : Math.abs(dot(subtract(other.at, at), normalize(cross(line.heading, other.line.heading))));
      if (apart < GAP) join(item, other.item);
    }
}

/** Fills in the `joints` of the items, and leaves each at most one line. */
export function findJoints(items: readonly Item[], byRow: readonly (Item | undefined)[]): void {
  const tree = BoxTree.of(items.map(({ box }) => box));
  const near = ({ box }: Item) => tree.search(growBox(box, GAP)).map((index) => items[index]);
  const nearby = items.map((item) =>
    mayBeRun(item) ? near(item).filter((other) => other !== item && mayJoin(item, other)) : [],
  );
  items.forEach((item, index) => item.lines.length > 1 && settleWay(item, nearby[index]));
  const portsOf = ({ model, row }: Item) => listAt(model.elements.connected, row);
  items.forEach((item, index) => {
    const ports = portsOf(item);
    for (const row of new Set(ports)) if (byRow[row]) item.joints.push(byRow[row]);
    for (const other of nearby[index]) {
      const isAsked = mayBeRun(other) && other.row < item.row;
      if (isAsked || (ports.length > 0 && portsOf(other).length > 0) || !meet(item, other)) continue;
      join(item, other);
    }
  });
  for (const item of items.filter(({ kind, joints, lines }) => kind === 'duct' && joints.length + lines.length === 0))
    joinToPipes(item, near(item));
  joinRoundGaps(items.filter(({ system, lines }) => system !== '' && lines.length > 0));
}

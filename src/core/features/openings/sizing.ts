/** From crossings to holes: layers are stacked, each is sized, and near ones are merged. */
import { DisjointSets, getOrCreate, groupBy, maxBy, memoize, range, unique } from '../../base/collections';
import { boxOfPoints, boxSize, growBox, type Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { column, compose, IDENTITY, invert, transformPoint, transformPoints } from '../../geometry/matrix';
import { circleAround, type Vec2 } from '../../geometry/planar';
import { dot } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import type { Crossing } from './crossings';
import { boxOfHole, gapBetweenHoles, holeOfBox, movedTo, type Hole } from './hole';
import { CAVITY } from './passage';

/** Metres. */
export interface Sizes {
  margin: number;
  merge: number;
  roundTo: number;
}

/** The crossings that one hole is for. `extra` is metres of insulation that has no shape of its own. */
export interface Bundle {
  crossings: (Crossing & { extra: number })[];
  hole: Hole;
}

/** Metres by which a size may pass a step and not be rounded up to the next. */
const GRACE = 5e-4;
/** Metres. Separate elements this near each other, face to face, are layers of one wall or floor. */
export const LAYER_GAP = 0.15;
/** A cosine: 20 degrees, as the face of a curved wall turns between neighbours. */
const PARALLEL = 0.94;

export const areParallel = (a: Hole, b: Hole): boolean =>
  Math.abs(dot(column(a.frame, 2), column(b.frame, 2))) > PARALLEL;

export const roundUp = (size: number, step: number): number =>
  +(step > 0 ? Math.max(1, Math.ceil((size - GRACE) / step)) * step : size).toFixed(6);

const depthOf = ({ outline }: Crossing): number => boxSize(boxOfPoints(outline))[2];

function bundleOf(crossings: Bundle['crossings'], { margin, roundTo }: Sizes): Bundle {
  const { frame } = crossings.length === 1 ? crossings[0] : (maxBy(crossings, depthOf) as Crossing);
  const toFrame = invert(frame);
  const outlines = crossings.map((own) =>
    own.frame === frame ? own.outline : transformPoints(compose(toFrame, own.frame), own.outline),
  );
  const grown = (box: Box, by: number): Box => [box[0] - by, box[1] - by, box[2], box[3] + by, box[4] + by, box[5]];
  const tight = holeOfBox(
    frame,
    boxOfPoints(outlines.flatMap((outline, i) => grown(boxOfPoints(outline), crossings[i].extra))),
  );
  const points = outlines.flatMap((outline) =>
    range(outline.length / 3).map((i): Vec2 => [outline[3 * i], outline[3 * i + 1]]),
  );
  const circle = crossings.every(({ isSquare }) => isSquare) ? circleAround(points) : undefined;
  const sized = (size: number) => roundUp(size + 2 * margin, roundTo);
  if (!circle) return { crossings, hole: { ...tight, width: sized(tight.width), height: sized(tight.height) } };
  const width = sized(2 * (circle.radius + Math.max(...crossings.map(({ extra }) => extra))));
  const centre = transformPoint(frame, [...circle.centre, transformPoint(toFrame, column(tight.frame, 3))[2]]);
  return {
    crossings,
    hole: { shape: 'round', frame: movedTo(frame, centre), width, height: width, depth: tight.depth },
  };
}

/** Joins until nothing more joins, since a joined hole is larger and may reach another. */
function joinWhere(
  start: Bundle[],
  reach: number,
  sizes: Sizes,
  belongTogether: (a: Bundle, b: Bundle) => boolean,
): Bundle[] {
  for (let bundles = start; ;) {
    const boxes = bundles.map(({ hole }) => boxOfHole(hole));
    const tree = BoxTree.of(boxes);
    const sets = new DisjointSets(bundles.length);
    let hasJoined = false;
    boxes.forEach((box, one) => {
      for (const other of tree.search(growBox(box, reach))) {
        if (
          other < one &&
          areParallel(bundles[one].hole, bundles[other].hole) &&
          belongTogether(bundles[one], bundles[other])
        ) {
          sets.join(one, other);
          hasJoined = true;
        }
      }
    });
    if (!hasJoined) return bundles;
    const groups = [...groupBy(range(bundles.length), (index) => sets.find(index)).values()].map((group) =>
      group.map((index) => bundles[index]),
    );
    bundles = groups.map((group) =>
      group.length === 1
        ? group[0]
        : bundleOf(
            group.flatMap(({ crossings }) => crossings),
            sizes,
          ),
    );
  }
}

/** `wholeOf` gives the same for all parts of one wall or slab. */
export function sizeCrossings(
  crossings: Bundle['crossings'],
  sizes: Sizes,
  wholeOf: (host: ElementId) => ElementId,
): Bundle[] {
  const wholesOf = (bundle: Bundle) => unique(bundle.crossings.map(({ host }) => wholeOf(host)));
  const shareHost = (a: Bundle, b: Bundle) => wholesOf(a).some((whole) => wholesOf(b).includes(whole));
  const withoutMargin = ({ hole }: Bundle): Hole => ({
    ...hole,
    width: Math.max(0, hole.width - 2 * sizes.margin),
    height: Math.max(0, hole.height - 2 * sizes.margin),
  });
  function areStacked(a: Bundle, b: Bundle): boolean {
    const isOneRun = a.crossings.some(({ services }) =>
      b.crossings.some((other) => other.services.some((id) => services.includes(id))),
    );
    const isBehind = gapBetweenHoles({ ...withoutMargin(a), depth: 100 }, withoutMargin(b)) === 0;
    const depthGap = gapBetweenHoles({ ...a.hole, shape: 'rectangular', width: 100, height: 100 }, b.hole);
    // Across a cavity an oblique run shifts sideways; side by side in one layer, it is two crossings.
    return depthGap <= (shareHost(a, b) ? CAVITY : LAYER_GAP) && (isBehind || (isOneRun && depthGap > 0));
  }
  // Crossings that are alike share their outline, and so their hole.
  const holes = memoize<number[], Map<number, Hole>>(() => new Map());
  const singles = crossings.map((crossing): Bundle => {
    const { shape, frame, width, height, depth } = getOrCreate(
      holes(crossing.outline),
      crossing.extra,
      () => bundleOf([{ ...crossing, frame: IDENTITY }], sizes).hole,
    );
    return { crossings: [crossing], hole: { shape, frame: compose(crossing.frame, frame), width, height, depth } };
  });
  const stacked = joinWhere(singles, 2 * CAVITY, sizes, areStacked);
  return joinWhere(stacked, sizes.merge, sizes, (a, b) => {
    const gap = gapBetweenHoles(a.hole, b.hole);
    return shareHost(a, b) && (gap === 0 || gap < sizes.merge - GRACE);
  });
}

/** Proposes openings. It knows geometry only, and runs in a worker. */
import { addTo, maxBy, unique } from '../../base/collections';
import {
  boxContains,
  boxHolds,
  boxOfPoints,
  boxSize,
  growBox,
  intersectBoxes,
  isEmptyBox,
  unionOfBoxes,
  type Box,
} from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { column, compose, invert, transformPoint, transformPoints } from '../../geometry/matrix';
import { Body } from '../../geometry/solid/body';
import { negate } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import type { Scene } from '../../model/federation/scene';
import { CrossingFinder, type Stray } from './crossings';
import { boxIn, boxOfHole, centreOfHole, holdsPoint, ownBoxOf, type Hole } from './hole';
import type { Opening } from './opening';
import { areParallel, LAYER_GAP, sizeCrossings, type Bundle, type Sizes } from './sizing';

export interface OpeningPlan {
  services: ElementId[];
  /** Insulation that has a shape. */
  wraps: ElementId[];
  /** By service: metres of insulation that has none. */
  extras: Map<ElementId, number>;
  hosts: ElementId[];
  /** For hosts that are parts. */
  wholes: Map<ElementId, ElementId>;
  /** The hosts that are beams or columns. */
  linear: Set<ElementId>;
  provisions: ElementId[];
  sizes: Sizes;
}

export interface Proposal extends Pick<Opening, 'flag' | 'hole' | 'reach' | 'enlarges'> {
  /** The thickest first. */
  hosts: ElementId[];
  services: ElementId[];
  wraps: ElementId[];
}

export interface Proposals {
  proposals: Proposal[];
  provided: number;
}

class Index {
  private readonly tree: BoxTree;

  constructor(
    scene: Scene,
    private readonly ids: ElementId[],
  ) {
    const boxes = new Float64Array(6 * ids.length);
    ids.forEach((id, index) => boxes.set(scene.boxOf(id), 6 * index));
    this.tree = new BoxTree(boxes);
  }

  near(box: Box): ElementId[] {
    return this.tree
      .search(box)
      .sort((p, q) => p - q)
      .map((index) => this.ids[index]);
  }
}

const boxOfBodyIn = ({ frame }: Hole, { solids }: Body): Box =>
  unionOfBoxes(
    solids.map(({ solid, matrix }) => boxOfPoints(transformPoints(compose(invert(frame), matrix), solid.points))),
  );

/** Metres to where the host ends, measured from outside the hole so that an old hole in its place is no edge. */
function reachOf(hole: Hole, hosts: Body[]): number[] {
  const host = new Body(hosts.flatMap(({ solids }) => solids));
  return [0, 1].flatMap((axis) =>
    [-1, 1].map((side) => {
      const half = boxSize(ownBoxOf(hole))[axis] / 2;
      const direction = side < 0 ? negate(column(hole.frame, axis)) : column(hole.frame, axis);
      const starts = [0, 0.45, -0.45].map((share) =>
        transformPoint(hole.frame, [axis ? 0 : side * half, axis ? side * half : 0, share * hole.depth]),
      );
      const start = starts.find((point) => host.contains(point));
      return half + (start ? (host.hits(start, direction).at(0)?.distance ?? 0) : 0);
    }),
  );
}

/** Whether a service that ends in one layer is on its way through the others. */
function stopsBehind({ hole, crossings }: Bundle, stray: Stray): boolean {
  const isSameRun = crossings.some(({ services }) => services.some((id) => stray.services.includes(id)));
  return (
    isSameRun &&
    stray.flag === 'stops' &&
    areParallel(hole, stray.hole) &&
    !isEmptyBox(intersectBoxes(growBox(ownBoxOf(hole), LAYER_GAP), boxIn(hole.frame, stray.hole)))
  );
}

export function proposeOpenings(
  scene: Scene,
  plan: OpeningPlan,
  onProgress: (share: number) => void = () => {},
): Proposals {
  const { sizes } = plan;
  const [hosts, services, provisions] = [plan.hosts, plan.services, plan.provisions].map(
    (ids) => new Index(scene, ids),
  );
  const wraps = new Set(plan.wraps);
  const wholeOf = (host: ElementId) => plan.wholes.get(host) ?? host;
  const met = new Map<ElementId, ElementId[]>();
  for (const service of [...plan.services, ...wraps])
    for (const host of hosts.near(growBox(scene.boxOf(service), sizes.margin))) addTo(met, host, service);

  const finder = new CrossingFinder(scene, sizes.margin);
  [...met].forEach(([host, near], index) => {
    finder.add(host, plan.linear.has(host), near);
    if (index % 500 === 0) onProgress(index / met.size);
  });
  const crossings = finder.crossings.map((crossing) => ({
    ...crossing,
    extra: Math.max(...crossing.services.map((id) => plan.extras.get(id) ?? 0)),
  }));
  const strays = finder.strays
    .map((stray) => ({ ...stray, services: stray.services.filter((id) => !wraps.has(id)) }))
    .filter((stray) => stray.services.length > 0);
  const strayTree = new BoxTree(strays.flatMap(({ hole }) => boxOfHole(hole)));
  const explained = new Set<Stray>();
  const proposals: Proposal[] = [];
  let provided = 0;

  for (const bundle of sizeCrossings(crossings, sizes, wholeOf)) {
    const { hole } = bundle;
    const near = strayTree.search(growBox(boxOfHole(hole), LAYER_GAP)).map((index) => strays[index]);
    const ids = unique(bundle.crossings.flatMap((crossing) => crossing.services));
    // Where only the insulation touches the host, the service is found within it.
    const own = ids.some((id) => !wraps.has(id))
      ? ids.filter((id) => !wraps.has(id))
      : services.near(boxOfHole(hole)).filter((id) => holdsCentre(scene.bodyOf(id), hole));
    const isBlind = bundle.crossings.every((crossing) =>
      near.some((stray) => stopsBehind({ hole, crossings: [crossing] }, stray)),
    );
    if (own.length === 0 || isBlind) continue;
    // A fitting that dips into the host beside its own run needs no flag: the hole takes it in.
    for (const stray of near)
      if (holdsPoint(hole, centreOfHole(stray.hole), 0) && stray.flag === 'stops') explained.add(stray);

    const tight = growBox(ownBoxOf(hole), -sizes.margin - sizes.roundTo / 2);
    const offered = provisions
      .near(boxOfHole(hole))
      .map((id) => boxOfBodyIn(hole, scene.bodyOf(id)))
      .filter((box) => !isEmptyBox(intersectBoxes(box, ownBoxOf(hole))));
    if (offered.some((box) => boxContains([box[0], box[1], -Infinity, box[3], box[4], Infinity], tight))) {
      provided++;
      continue;
    }
    const layers = unique(bundle.crossings.map(({ host }) => host));
    const main = maxBy(layers, (id) => Math.min(...boxSize(boxOfBodyIn(hole, scene.bodyOf(id))))) as ElementId;
    proposals.push({
      hosts: layers.length > 1 ? unique([main, ...layers]) : layers,
      services: own,
      wraps: ids.filter((id) => wraps.has(id)),
      hole,
      reach: reachOf(
        hole,
        layers.map((id) => scene.bodyOf(id)),
      ),
      enlarges: offered.length ? 'provision' : bundle.crossings.some(({ hasHole }) => hasHole) ? 'hole' : undefined,
    });
  }
  const flagged = strays
    .filter((stray) => !explained.has(stray))
    .map(({ host, services: own, flag, hole }): Proposal => ({
      hosts: [host],
      services: own,
      wraps: [],
      flag,
      hole,
      reach: [],
    }));
  return { proposals: [...proposals, ...flagged], provided };
}

/** Whether the middle of the hole is within the tight box of one of the body's solids. */
const holdsCentre = ({ solids }: Body, hole: Hole): boolean =>
  solids.some(({ solid, inverse }) => boxHolds(solid.box, transformPoint(inverse, centreOfHole(hole))));

/** Proposes openings. It knows geometry only, and runs in a worker. */
import { addTo, getOrCreate, maxBy, memoize, unique } from '../../base/collections';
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
import { negate, subtract } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { originOf } from '../../model/federation/patterns';
import type { Scene } from '../../model/federation/scene';
import type { Stray } from './crossings';
import { boxIn, boxOfHole, centreOfHole, holdsPoint, movedTo, ownBoxOf, type Hole } from './hole';
import type { Opening } from './opening';
import { areParallel, LAYER_GAP, sizeCrossings, type Bundle, type Sizes } from './sizing';
import { HostSurvey } from './survey';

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
  /** What an earlier run left. The result is the same with it or without. */
  memory?: Uint8Array;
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
  /** For the next run's plan. */
  memory?: Uint8Array;
}

class Index {
  private readonly tree: BoxTree;

  constructor(
    scene: Scene,
    private readonly ids: ElementId[],
  ) {
    this.tree = BoxTree.of(ids.map((id) => scene.boxOf(id)));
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

  const finder = new HostSurvey(scene, sizes.margin, plan.memory);
  [...met].forEach(([host, near], index) => {
    finder.add(host, plan.linear.has(host), near);
    if (index % 500 === 0) onProgress(index / met.size);
  });
  const crossings = finder.crossings.map((crossing) =>
    Object.assign(crossing, {
      extra: crossing.services.reduce((most, id) => Math.max(most, plan.extras.get(id) ?? 0), 0),
    }),
  );
  const strays = finder.strays
    .map((stray) => ({ ...stray, services: stray.services.filter((id) => !wraps.has(id)) }))
    .filter((stray) => stray.services.length > 0);
  const strayTree = new BoxTree(strays.flatMap(({ hole }) => boxOfHole(hole)));
  const explained = new Set<Stray>();
  const proposals: Proposal[] = [];
  let provided = 0;
  // Crossings that share their outline are in like hosts, and in the same place in those.
  const reaches = memoize<number[], Map<number, number[]>>(() => new Map());
  const reachOfSingle = ({ hole, crossings: [{ host, outline, extra }] }: Bundle) =>
    getOrCreate(reaches(outline), extra, () => {
      const own = movedTo(hole.frame, subtract(centreOfHole(hole), originOf(scene.placingOf(host))));
      return reachOf({ ...hole, frame: own }, [scene.patternOf(host)]);
    });

  for (const bundle of sizeCrossings(crossings, sizes, wholeOf)) {
    const { hole } = bundle;
    const near = strayTree.search(growBox(boxOfHole(hole), LAYER_GAP)).map((index) => strays[index]);
    const ids =
      bundle.crossings.length === 1
        ? bundle.crossings[0].services
        : unique(bundle.crossings.flatMap((crossing) => crossing.services));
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
    const main =
      layers.length === 1
        ? layers[0]
        : (maxBy(layers, (id) => Math.min(...boxSize(boxOfBodyIn(hole, scene.bodyOf(id))))) as ElementId);
    proposals.push({
      hosts: layers.length > 1 ? unique([main, ...layers]) : layers,
      services: own,
      wraps: ids.filter((id) => wraps.has(id)),
      hole,
      reach:
        bundle.crossings.length === 1
          ? reachOfSingle(bundle)
          : reachOf(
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
  return { proposals: [...proposals, ...flagged], provided, memory: finder.remember() };
}

/** Whether the middle of the hole is within the tight box of one of the body's solids. */
const holdsCentre = ({ solids }: Body, hole: Hole): boolean =>
  solids.some(({ solid, inverse }) => boxHolds(solid.box, transformPoint(inverse, centreOfHole(hole))));

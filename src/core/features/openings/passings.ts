/** Where services pass their hosts, and where they only lie or end in them. It knows geometry only. */
import { addTo, range, unique } from '../../base/collections';
import { boxHolds, boxOfPoints, growBox, intersectBoxes, isEmptyBox, unionOfBoxes, type Box } from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import { BoxTree } from '../../geometry/box-tree';
import { compose, invert, transformPoint, transformPoints } from '../../geometry/matrix';
import { scale, type Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { Body } from '../../geometry/solid/body';
import { Scene } from '../../model/federation/scene';
import { findCrossings, type Crossing, type Stray } from './crossings';
import { boxIn, boxOfHole, centreOfHole, holdsPoint, ownBoxOf, type Hole } from './hole';
import { areParallel, LAYER_GAP, sizeCrossings, type Bundle, type Sizes } from './sizing';
import { HostSurvey } from './survey';

export interface OpeningPlan {
  services: ElementId[];
  /** Insulation that has a shape. */
  wraps: ElementId[];
  /** By service: metres of insulation that has none. */
  extras: Map<ElementId, number>;
  /** Upright pipes with ends that nothing is joined to. */
  stubs: Map<ElementId, { length: number; ends: { at: Vec3; way: Vec3 }[] }>;
  /** The services that `linings` are cut round, with no request. */
  cutRound: Set<ElementId>;
  hosts: ElementId[];
  linings: Set<ElementId>;
  floors: Set<ElementId>;
  /** For hosts that another model shows too, and leads in. */
  leaders: Map<ElementId, ElementId[]>;
  /** For hosts that are parts. */
  wholes: Map<ElementId, ElementId>;
  /** The hosts that are beams or columns. */
  linear: Set<ElementId>;
  /** Those of them that are joists, and are hosts only because the settings ask. */
  openWebs: Set<ElementId>;
  provisions: ElementId[];
  sizes: Sizes;
  /** What an earlier run left. The result is the same with it or without. */
  memory?: Uint8Array;
}

export class Index {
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

/** Metres. */
const ENDS_WITHIN = 0.005;

export const boxOfBodyIn = ({ frame }: Hole, { solids }: Body): Box =>
  unionOfBoxes(
    solids.map(({ solid, matrix }) => boxOfPoints(transformPoints(compose(invert(frame), matrix), solid.points))),
  );

/** Whether a service that passes one layer ends in the next. One that goes on past a beam has not ended in it. */
function stopsBehind(scene: Scene, hole: Hole, { services }: Crossing, stray: Stray): boolean {
  if (stray.flag !== 'stops' || !areParallel(hole, stray.hole)) return false;
  const shared = boxIn(hole.frame, stray.hole);
  const endsThere = (id: ElementId) => {
    const own = boxOfBodyIn(hole, scene.bodyOf(id));
    return own[2] > shared[2] - ENDS_WITHIN || own[5] < shared[5] + ENDS_WITHIN;
  };
  return (
    !isEmptyBox(intersectBoxes(growBox(ownBoxOf(hole), LAYER_GAP), shared)) &&
    services.some((id) => stray.services.includes(id) && endsThere(id))
  );
}

/** Whether the middle of the hole is within the tight box of one of the body's solids. */
const holdsCentre = ({ solids }: Body, hole: Hole): boolean =>
  solids.some(({ solid, inverse }) => boxHolds(solid.box, transformPoint(inverse, centreOfHole(hole))));

/** Metres. The thickest floor that a stub is taken to be on its way through. */
const THICKEST_FLOOR = 0.8;

/** A drain that rises into a floor and ends there goes on to a fixture that is not modelled. */
function throughFloor(scene: Scene, plan: OpeningPlan, { host, services, hole }: Stray): Crossing[] {
  const id = services.find((service) => plan.stubs.has(service));
  const stub = id === undefined ? undefined : plan.stubs.get(id);
  const end = plan.floors.has(host) && stub?.ends.find(({ at }) => holdsPoint(hole, at, 0.005));
  if (id === undefined || !stub || !end) return [];
  const [body, step] = [scene.bodyOf(id), Math.min(stub.length, THICKEST_FLOOR)];
  const longer = new Body(
    range(1 + Math.ceil(THICKEST_FLOOR / step)).flatMap((i) => body.moved(scale(end.way, i * step)).solids),
  );
  const bodyOf = (one: ElementId) => (one === id ? longer : scene.bodyOf(one));
  return findCrossings({ bodyOf }, plan.sizes.margin, { host, services: [id] }, false).crossings;
}

/** One hole's worth of crossings. */
export interface Passing extends Bundle {
  services: ElementId[];
  wraps: ElementId[];
  /** Fittings that dip into the host beside their own run, and that the hole takes in. */
  takenIn: Stray[];
}

export function findPassings(
  scene: Scene,
  plan: OpeningPlan,
  {
    onProgress,
    isSkipped,
  }: { onProgress?: (share: number) => void; isSkipped?: (host: ElementId, service: ElementId) => boolean } = {},
): { passings: Passing[]; strays: Stray[]; memory: Uint8Array } {
  const { sizes } = plan;
  const [hosts, services] = [plan.hosts, plan.services].map((ids) => new Index(scene, ids));
  const wraps = new Set(plan.wraps);
  const met = new Map<ElementId, ElementId[]>();
  for (const service of [...plan.services, ...wraps])
    for (const host of hosts.near(growBox(scene.boxOf(service), sizes.margin)))
      if (!isSkipped?.(host, service)) addTo(met, host, service);

  const finder = new HostSurvey(scene, sizes.margin, plan.memory);
  [...met].forEach(([host, near], index) => {
    finder.add(host, plan.linear.has(host), near);
    if (index % 500 === 0) onProgress?.(index / met.size);
  });
  const strays: Stray[] = [];
  for (const stray of finder.strays) {
    const [through, own] = [throughFloor(scene, plan, stray), stray.services.filter((id) => !wraps.has(id))];
    finder.crossings.push(...through);
    if (through.length === 0 && own.length > 0) strays.push({ ...stray, services: own });
  }
  const crossings = finder.crossings.map((crossing) =>
    Object.assign(crossing, {
      extra: crossing.services.reduce((most, id) => Math.max(most, plan.extras.get(id) ?? 0), 0),
    }),
  );
  const strayIndex = new BoxIndex(strays, ({ hole }) => boxOfHole(hole));
  const passings = sizeCrossings(crossings, sizes, (host) => plan.wholes.get(host) ?? host).flatMap((bundle) => {
    const { hole } = bundle;
    const near = strayIndex.near(growBox(boxOfHole(hole), LAYER_GAP));
    const ids = unique(bundle.crossings.flatMap((crossing) => crossing.services));
    // Where only the insulation touches the host, the service is found within it.
    const own = ids.some((id) => !wraps.has(id))
      ? ids.filter((id) => !wraps.has(id))
      : services.near(boxOfHole(hole)).filter((id) => holdsCentre(scene.bodyOf(id), hole));
    const isBlind = bundle.crossings.every((crossing) =>
      near.some((stray) => !plan.linear.has(stray.host) && stopsBehind(scene, hole, crossing, stray)),
    );
    if (own.length === 0 || isBlind) return [];
    const takenIn = near.filter((stray) => stray.flag === 'stops' && holdsPoint(hole, centreOfHole(stray.hole), 0));
    return { ...bundle, services: own, wraps: ids.filter((id) => wraps.has(id)), takenIn };
  });
  const explained = new Set(passings.flatMap(({ takenIn }) => takenIn));
  return { passings, strays: strays.filter((stray) => !explained.has(stray)), memory: finder.remember() };
}

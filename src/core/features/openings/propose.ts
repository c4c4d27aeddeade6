/** Proposes openings. It knows geometry only, and runs in a worker. */
import { getOrCreate, maxBy, memoize, unique } from '../../base/collections';
import { boxContains, boxSize, growBox, intersectBoxes, isEmptyBox } from '../../geometry/box';
import { column, transformPoint } from '../../geometry/matrix';
import { Body } from '../../geometry/solid/body';
import { negate, subtract } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import { originOf } from '../../model/federation/patterns';
import type { Scene } from '../../model/federation/scene';
import { boxOfHole, centreOfHole, movedTo, ownBoxOf, type Hole } from './hole';
import type { Opening } from './opening';
import { boxOfBodyIn, findPassings, Index, type OpeningPlan } from './passings';
import type { Bundle } from './sizing';

export interface Proposal extends Pick<Opening, 'flag' | 'hole' | 'reach' | 'enlarges'> {
  /** The thickest first. */
  hosts: ElementId[];
  services: ElementId[];
  /** Their insulation, and fittings that the hole takes in. */
  companions: ElementId[];
}

export interface Proposals {
  proposals: Proposal[];
  provided: number;
  /** Crossings of beams that can take no such hole. They are clashes to fix. */
  uncuttable: number;
  /** For the next run's plan. */
  memory?: Uint8Array;
}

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

/** Whether the hole is smaller across the beam than the beam is, and its services are within that. */
function hasRoomFor(hole: Hole, beam: Body, margin: number): boolean {
  const [own, whole] = [ownBoxOf(hole), boxOfBodyIn(hole, beam)];
  const across = boxSize(whole)[0] < boxSize(whole)[1] ? 0 : 1;
  const isWithin = own[across] + margin > whole[across] && own[across + 3] - margin < whole[across + 3];
  return isWithin && boxSize(own)[across] < boxSize(whole)[across];
}

export function proposeOpenings(
  scene: Scene,
  plan: OpeningPlan,
  onProgress: (share: number) => void = () => {},
): Proposals {
  const { sizes } = plan;
  const { passings, strays, memory } = findPassings(scene, plan, { onProgress });
  const provisions = new Index(scene, plan.provisions);
  const isCutOnSite = (hosts: ElementId[], services: ElementId[]) =>
    hosts.every((id) => plan.linings.has(id)) && services.every((id) => plan.cutRound.has(id));
  const proposals: Proposal[] = [];
  let [provided, uncuttable] = [0, 0];
  // Crossings that share their outline are in like hosts, and in the same place in those.
  const reaches = memoize<number[], Map<number, number[]>>(() => new Map());
  const reachOfSingle = ({ hole, crossings: [{ host, outline, extra }] }: Bundle) =>
    getOrCreate(reaches(outline), extra, () => {
      const own = movedTo(hole.frame, subtract(centreOfHole(hole), originOf(scene.placingOf(host))));
      return reachOf({ ...hole, frame: own }, [scene.patternOf(host)]);
    });

  for (const bundle of passings) {
    const { hole, services, wraps, takenIn } = bundle;
    const layers = unique(bundle.crossings.map(({ host }) => host));
    if (isCutOnSite(layers, services)) continue;
    const tight = growBox(ownBoxOf(hole), -sizes.margin - sizes.roundTo / 2);
    const offered = provisions
      .near(boxOfHole(hole))
      .map((id) => boxOfBodyIn(hole, scene.bodyOf(id)))
      .filter((box) => !isEmptyBox(intersectBoxes(box, ownBoxOf(hole))));
    if (offered.some((box) => boxContains([box[0], box[1], -Infinity, box[3], box[4], Infinity], tight))) {
      provided++;
      continue;
    }
    const beams = layers.filter((id) => plan.linear.has(id) && !plan.openWebs.has(id));
    if (beams.some((id) => !hasRoomFor(hole, scene.bodyOf(id), sizes.margin))) {
      uncuttable++;
      continue;
    }
    const leading = layers.filter((id) => !plan.leaders.get(id)?.some((leader) => layers.includes(leader)));
    const main =
      layers.length === 1
        ? layers[0]
        : (maxBy(leading, (id) => Math.min(...boxSize(boxOfBodyIn(hole, scene.bodyOf(id))))) ?? layers[0]);
    proposals.push({
      hosts: unique([main, ...layers]),
      services,
      companions: unique([...wraps, ...takenIn.flatMap((stray) => stray.services)]).filter(
        (id) => !services.includes(id),
      ),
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
  const stuck = new Set(strays.flatMap(({ host, services }) => services.map((id) => `${host} ${id}`)));
  const flagged = strays
    .filter(({ host, services }) => !plan.leaders.get(host)?.some((leader) => stuck.has(`${leader} ${services[0]}`)))
    .map(({ host, services: own, flag, hole }): Proposal => ({
      hosts: [host],
      services: own,
      companions: [],
      flag,
      hole,
      reach: [],
    }));
  return { proposals: [...proposals, ...flagged], provided, uncuttable, memory };
}

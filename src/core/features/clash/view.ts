import { formatSize, formatVolume, type UnitSystem } from '../../base/units';
import { bySeverity, isPresent, worstOf } from '../../findings/finding';
import { bulkOfElement, lookAt, viewOfFindings, type FindingView } from '../../findings/finding-view';
import { boxAround, boxCentre, boxDiagonal, unionOfBoxes } from '../../geometry/box';
import { framing, HOME, looking } from '../../geometry/camera';
import { boxOf, locate, type ElementId, type Federation } from '../../model/federation/federation';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { boxOfVolume, placedTriangles, volumeOf, type Volume } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { hitInTurn, type Clash } from './clash';
import type { Inspection } from './inspect';
import type { Hit } from './search';
import { shapeOfSpace } from './spaces';

/** Metres around the clash that the picture shows at least, unless both elements are smaller than that. */
const LEAST_CONTEXT = 0.6;

const sharedVolume = (triangles: number[]): Volume =>
  volumeOf(triangles, SIDE_COLORS.shared, { isOnTop: true, label: 'Where they meet' });

const SPACE_STYLE = { opacity: 0.22, label: 'Must stay free' };
const SPACE_COLOR = '#1f9d6b';

/** The room that the hits are about, if any are. */
function spaceVolumes(federation: Federation, hits: readonly Hit[]): Volume[] {
  const spaces = new Map(
    hits.flatMap(({ a, b, space }) =>
      space ? [[`${space.of ? b : a} ${space.zone?.join()}`, { id: space.of ? b : a, ...space }]] : [],
    ),
  );
  const triangles = [...spaces.values()].flatMap(({ id, zone }) => {
    const { shapes, placement } = shapeOfSpace(locate(federation, id), zone);
    return placedTriangles(shapes, 0, placement);
  });
  return triangles.length ? [volumeOf(triangles, SPACE_COLOR, SPACE_STYLE)] : [];
}

/** A close look at a clash, with enough around it to tell where it is. */
function viewOfClash(
  federation: Federation,
  hit: Hit,
  inspection: Inspection,
  aspect: number,
  units: UnitSystem,
): FindingView {
  const { box, direction, triangles, lines } = inspection;
  const sizeOf = (id: ElementId) => boxDiagonal(boxOf(locate(federation, id)));
  const bulkOf = (id: ElementId) => bulkOfElement(federation, id);
  const context = Math.min(LEAST_CONTEXT, sizeOf(hit.a), sizeOf(hit.b), 6 * boxDiagonal(box) + 0.15);
  const centre = boxCentre(box);
  const halfSize = Math.max(context, 0.25 * boxDiagonal(box) + context / 2);
  const spaces = spaceVolumes(federation, [hit]);
  const spread = unionOfBoxes([box, ...spaces.map(boxOfVolume)]);
  const camera = framing(looking(HOME, direction), unionOfBoxes([spread, boxAround(centre, halfSize)]), aspect);
  const colors = new Map([
    [hit.a, SIDE_COLORS.a],
    [hit.b, SIDE_COLORS.b],
  ]);
  const veiled = new Set(hit.kind === 'duplicate' ? [hit.a, hit.b] : [bulkOf(hit.a) > bulkOf(hit.b) ? hit.a : hit.b]);
  const mark: Mark = hit.ends
    ? { kind: 'dimension', ends: hit.ends, label: formatSize(hit.size, units) }
    : { kind: 'lines', lines };
  const caveat = hit.approximate ? ', approximately' : '';
  const facts: FindingView['facts'] = [
    [hit.ends ? 'Gap' : 'Depth', formatSize(hit.space?.depth ?? hit.size, units) + caveat],
  ];
  if (inspection.size) facts.push([triangles.length ? 'Shared part' : 'Crossing', formatSize(inspection.size, units)]);
  if (inspection.volume > 0) facts.push(['Shared volume', formatVolume(inspection.volume, units)]);
  const subject = {
    colors,
    veiled,
    spread,
    volumes: [...spaces, sharedVolume(triangles)],
    marks: [mark],
  };
  return { camera, look: lookAt(federation, camera, subject), facts };
}

/** The clashes of a group that are inspected, deepest first. Each of the rest gets a ring alone. */
const MOST_INSPECTED = 300;

/** What must be inspected to show these clashes. In each hit, A is the one that gives way. */
export const hitsToShow = (federation: Federation, clashes: readonly Clash[]): { clash: Clash; hit: Hit }[] =>
  clashes
    .toSorted(bySeverity)
    .slice(0, MOST_INSPECTED)
    .flatMap((clash) => {
      const hit = hitInTurn(federation, clash);
      return hit ? [{ clash, hit }] : [];
    });

/** One clash or many. `inspections` are of their `hitsToShow`. */
export function viewOfClashes(
  federation: Federation,
  clashes: readonly Clash[],
  inspections: readonly Inspection[],
  aspect: number,
  units: UnitSystem,
): FindingView {
  const shown = hitsToShow(federation, clashes);
  if (shown.length === 0) return viewOfFindings(federation, clashes, aspect);
  if (clashes.length === 1) return viewOfClash(federation, shown[0].hit, inspections[0], aspect, units);
  const boxes = new Map(shown.map(({ clash }, i) => [clash, inspections[i].box]));
  const view = viewOfFindings(federation, clashes, aspect, {
    spots: clashes.toSorted(bySeverity).map((clash) => boxes.get(clash) ?? boxAround(clash.point, 0)),
    direction: inspections[0].direction,
    volumes: [
      ...spaceVolumes(
        federation,
        shown.map(({ hit }) => hit),
      ),
      sharedVolume(inspections.flatMap(({ triangles }) => triangles)),
    ],
    marks: [{ kind: 'lines', lines: inspections.flatMap(({ triangles, lines }) => (triangles.length ? [] : lines)) }],
  });
  const [{ hit: worst }] = shown;
  const facts: FindingView['facts'] = [
    [worst.ends ? 'Least gap' : 'Deepest', formatSize(worst.space?.depth ?? worst.size, units)],
  ];
  if (clashes.length > MOST_INSPECTED) facts.push(['In red', `The ${MOST_INSPECTED} deepest. The rest have rings`]);
  return { ...view, facts };
}

/** Where a cross-section is cut. A gives way. */
export function worstHitOf(federation: Federation, clashes: readonly Clash[]): Hit | undefined {
  const worst = worstOf(clashes);
  return isPresent(worst) ? hitInTurn(federation, worst) : undefined;
}

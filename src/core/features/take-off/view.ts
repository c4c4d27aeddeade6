import { concatenate, unique } from '../../base/collections';
import { formatSize, type UnitSystem } from '../../base/units';
import type { Finding, Subject, Wording } from '../../findings/finding';
import { lookAt, overviewDirectionOf, type FindingView } from '../../findings/finding-view';
import { lowestStoreyUnder } from '../../findings/surroundings';
import { boxCentre, growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME, looking } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { transformPoint, transformPoints, translation } from '../../geometry/matrix';
import { distance, negate } from '../../geometry/vector';
import { refOf } from '../../model/federation/element-ref';
import { withDescendants } from '../../model/federation/element-set';
import { boundsOf, locate, type ElementId, type Federation } from '../../model/federation/federation';
import { SIDE_COLORS, type Spotlight } from '../../picture/view/appearance';
import { boxOfVolume, volumeOf, type Volume } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { trianglesOfPrisms } from './common/prisms';
import type { Line, Prism, TakeOff, TakeOffKind } from './common/take-off';

/** All that is derived, as one volume. */
export interface Picture {
  volume: Volume;
  /** For each shape, the element that implies it and where its corners and its lines end in the volume. */
  shapes: { source: ElementId; corners: number; lines: number }[];
}

/** One edge along each prism's length, so that a rod shows from any distance. */
const spineOf = ({ frame, polygon: [[corner]], depth }: Prism): number[] =>
  [0, depth].flatMap((z) => transformPoint(frame, [...corner, z]));

export function pictureOf({ derived, signs = [] }: TakeOff): Picture {
  const [corners, lines]: number[][] = [[], []];
  const shapes = [...derived, ...signs].map(({ source, prisms }) => {
    for (const coordinate of trianglesOfPrisms(prisms)) corners.push(coordinate);
    for (const prism of prisms) lines.push(...spineOf(prism));
    return { source, corners: corners.length, lines: lines.length };
  });
  const volume = volumeOf(corners, SIDE_COLORS.b);
  const fromOrigin = transformPoints(translation(negate(volume.origin)), lines);
  return { volume: { ...volume, lines: Float32Array.from(fromOrigin) }, shapes };
}

function volumeImpliedBy({ volume, shapes }: Picture, sources: ReadonlySet<ElementId>): Volume {
  function pick(key: 'corners' | 'lines'): Float32Array {
    const parts = shapes.flatMap((shape, i) =>
      sources.has(shape.source) ? [volume[key]?.subarray(shapes[i - 1]?.[key] ?? 0, shape[key]) ?? []] : [],
    );
    return concatenate(parts, (part) => part, Float32Array)[0];
  }
  return { ...volume, corners: pick('corners'), lines: pick('lines') };
}

/** The elements in orange. A room is seen through, since it would hide its soffit. */
function paint(federation: Federation, kind: TakeOffKind, elements: Iterable<ElementId>) {
  const ids = kind === 'rooms' ? new Set(elements) : withDescendants(federation, elements);
  return {
    colors: new Map<ElementId, Color>(Array.from(ids, (id) => [id, SIDE_COLORS.a])),
    veiled: kind === 'rooms' ? ids : new Set<ElementId>(),
  };
}

/** Everything, over the lowest storey that has any of it. */
export function overviewOf(federation: Federation, { kind, listings, derived }: TakeOff): Spotlight {
  const painted = paint(
    federation,
    kind,
    listings[0].lines.flatMap(({ elements }) => elements),
  );
  const surroundings = lowestStoreyUnder(federation, painted.colors.keys());
  // Rooms behind one another would be a fog.
  return { ...(kind === 'rooms' && derived.length ? paint(federation, kind, []) : painted), surroundings };
}

/** Metres round a place that are shown. */
const AROUND = 0.9;

/** One line of a table, in a cutaway. */
export function viewOfLine(
  federation: Federation,
  kind: TakeOffKind,
  picture: Picture,
  { elements, place, ends }: Line,
  { aspect, units }: { aspect: number; units: UnitSystem },
): FindingView {
  const painted = paint(federation, kind, elements);
  const volume = volumeImpliedBy(picture, new Set(elements));
  const bounds = boundsOf(federation, painted.colors.keys());
  // Rooms and doors are shown whole, and a run only near the place.
  const isWhole = !place || kind === 'rooms' || kind === 'placed';
  const spread = isWhole ? unionOfBoxes([bounds, place?.box ?? bounds, boxOfVolume(volume)]) : place.box;
  const direction = place?.direction ?? overviewDirectionOf(spread);
  const camera = framing(looking(HOME, direction), growBox(spread, AROUND), aspect, 0.88);
  const marks: Mark[] = ends
    ? [{ kind: 'dimension', ends, color: SIDE_COLORS.b, label: formatSize(distance(...ends), units) }]
    : [];
  const subject = { ...painted, spread, spots: [place?.box ?? spread], volumes: [volume], marks };
  return { camera, look: lookAt(federation, camera, subject), facts: [] };
}

/** So that a line can be in focus as a finding is. */
export function subjectOfLine(federation: Federation, { title, elements, place }: Line): Subject {
  const refs = unique(elements).map((id) => refOf(locate(federation, id)));
  const point = boxCentre(place?.box ?? boundsOf(federation, elements));
  return {
    title,
    findings: [{ id: '', title, elements: refs, onSideA: refs.length, point, severity: 0, outcome: 'new' }],
  };
}

export const HANGER_WORDS: Wording<Finding> = {
  topicType: 'Issue',
  nouns: ['hanger', 'hangers'],
  sizeOf: () => '',
  requestOf: () =>
    'Say how it is to be carried here: by a trapeze, a wall bracket or extra steel, or by another route.',
};

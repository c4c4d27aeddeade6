import { formatSize, formatVolume, type UnitSystem } from '../../base/units';
import { spotlit, type FindingView } from '../../findings/finding-view';
import { boxAround, boxCentre, boxDiagonal, boxSize, growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME, looking } from '../../geometry/camera';
import { boxOf, locate, type ElementId, type Federation } from '../../model/federation/federation';
import { SIDE_COLORS, type Spotlight } from '../../picture/view/appearance';
import { volumeOf } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import type { Inspection } from './inspect';
import type { Hit } from './search';

/** Metres around the clash that the picture shows at least, unless both elements are smaller than that. */
const LEAST_CONTEXT = 0.6;

/** A close look at a clash, with enough around it to tell where it is. */
export function viewOfClash(
  federation: Federation,
  hit: Hit,
  inspection: Inspection,
  aspect: number,
  units: UnitSystem,
): FindingView {
  const { box, direction, triangles, lines } = inspection;
  const sizeOf = (id: ElementId) => boxDiagonal(boxOf(locate(federation, id)));
  const bulkOf = (id: ElementId) =>
    boxSize(growBox(boxOf(locate(federation, id)), 0.02)).reduce((product, side) => product * side);
  const context = Math.min(LEAST_CONTEXT, sizeOf(hit.a), sizeOf(hit.b), 6 * boxDiagonal(box) + 0.15);
  const centre = boxCentre(box);
  const halfSize = Math.max(context, 0.25 * boxDiagonal(box) + context / 2);
  const camera = framing(looking(HOME, direction), unionOfBoxes([box, boxAround(centre, halfSize)]), aspect);
  const spotlight: Spotlight = {
    colors: new Map([
      [hit.a, SIDE_COLORS.a],
      [hit.b, SIDE_COLORS.b],
    ]),
    veiled: new Set(hit.kind === 'duplicate' ? [hit.a, hit.b] : [bulkOf(hit.a) > bulkOf(hit.b) ? hit.a : hit.b]),
    within: { centre, radius: Math.max(0.9 * camera.distance, 0.8 * boxDiagonal(box)) },
  };
  const mark: Mark = hit.ends
    ? { kind: 'dimension', ends: hit.ends, label: formatSize(hit.size, units) }
    : { kind: 'lines', lines };
  const caveat = hit.approximate ? ', approximate: a shape is not closed' : '';
  const facts: FindingView['facts'] = [[hit.ends ? 'Gap' : 'Depth', formatSize(hit.size, units) + caveat]];
  if (inspection.size) facts.push([triangles.length ? 'Shared part' : 'Crossing', formatSize(inspection.size, units)]);
  if (inspection.volume > 0) facts.push(['Shared volume', formatVolume(inspection.volume, units)]);
  return {
    camera,
    look: {
      ...spotlit(spotlight),
      volumes: [volumeOf(triangles, SIDE_COLORS.shared, { isOnTop: true })],
      marks: [mark],
    },
    facts,
  };
}

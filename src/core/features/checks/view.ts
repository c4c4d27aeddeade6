import { formatSize, type UnitSystem } from '../../base/units';
import { spotlit, viewOfFindings, type FindingView } from '../../findings/finding-view';
import { boxCentre, boxOfPoints, growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { idOf } from '../../model/federation/element-ref';
import type { ElementId, Federation } from '../../model/federation/federation';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { PLAIN_LOOK, volumeOf } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { elementsOf, isSolid } from './rule/elements';
import type { Failure } from './rule/failure';
import { trianglesOfZone } from './rule/zone';

/** Metres around a zone or a measured line that the picture shows. */
const CONTEXT = 0.8;
const ZONE_OPACITY = 0.35;

/** The whole site. The model at fault is side A, and the others are side B, veiled. */
function viewOfModels(federation: Federation, { models, point }: Failure, aspect: number): FindingView {
  const box = unionOfBoxes([federation.bounds, growBox(boxOfPoints(point), CONTEXT)]);
  const camera = framing(HOME, box, aspect);
  const blamed = federation.byId.get(models.at(0)?.id ?? -1);
  if (!blamed) return { camera, look: PLAIN_LOOK, facts: [] };
  const [colors, veiled] = [new Map<ElementId, Color>(), new Set<ElementId>()];
  for (const member of federation.members) {
    for (const id of elementsOf(member, isSolid).map(idOf)) {
      colors.set(id, member === blamed ? SIDE_COLORS.a : SIDE_COLORS.b);
      if (member !== blamed) veiled.add(id);
    }
  }
  const within = { centre: boxCentre(box), radius: camera.distance };
  return { camera, look: spotlit({ colors, veiled, within }), facts: [] };
}

/** Its elements, with the space that must be clear or the distance that was measured. */
export function viewOfFailure(
  federation: Federation,
  failure: Failure,
  aspect: number,
  units: UnitSystem,
): FindingView {
  const { elements, zone, ends, size } = failure;
  if (elements.length === 0) return viewOfModels(federation, failure, aspect);
  const view = viewOfFindings(federation, [failure], aspect);
  const triangles = zone ? trianglesOfZone(zone) : [];
  const shown = [...triangles, ...(ends?.flat() ?? [])];
  if (shown.length === 0) return view;

  const box = growBox(boxOfPoints(shown), CONTEXT);
  const camera = framing(HOME, box, aspect);
  const { appearance } = view.look;
  const spotlight = appearance.spotlight && {
    ...appearance.spotlight,
    within: { centre: boxCentre(box), radius: camera.distance },
  };
  const marks: Mark[] = ends && size !== undefined ? [{ kind: 'dimension', ends, label: formatSize(size, units) }] : [];
  const volumes = zone ? [volumeOf(triangles, SIDE_COLORS.shared, { opacity: ZONE_OPACITY })] : [];
  return { ...view, camera, look: { ...view.look, appearance: { ...appearance, spotlight }, volumes, marks } };
}

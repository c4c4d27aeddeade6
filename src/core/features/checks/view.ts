import { formatSize, type UnitSystem } from '../../base/units';
import { lookAt, spotlit, viewOfFindings, type FindingView } from '../../findings/finding-view';
import { boxOfPoints, growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { trianglesOfZone } from '../../geometry/solid/zone';
import { idOf } from '../../model/federation/element-ref';
import type { ElementId, Federation } from '../../model/federation/federation';
import { elementsOf, isSolid } from '../../model/federation/located';
import { SIDE_COLORS, type Spotlight } from '../../picture/view/appearance';
import { PLAIN_LOOK, volumeOf } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import type { Failure } from './rule/failure';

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
  return { camera, look: spotlit({ colors, veiled }), facts: [] };
}

/** Its elements, with the space that must be clear or the distance that was measured. */
function viewOfFailure(federation: Federation, failure: Failure, aspect: number, units: UnitSystem): FindingView {
  const { elements, zone, ends, size } = failure;
  if (elements.length === 0) return viewOfModels(federation, failure, aspect);
  const view = viewOfFindings(federation, [failure], aspect);
  const triangles = zone ? trianglesOfZone(zone) : [];
  const shown = [...triangles, ...(ends?.flat() ?? [])];
  if (shown.length === 0) return view;

  const spread = boxOfPoints(shown);
  const camera = framing(HOME, growBox(spread, CONTEXT), aspect);
  const { colors, veiled } = view.look.appearance.spotlight as Spotlight;
  const marks: Mark[] = ends && size !== undefined ? [{ kind: 'dimension', ends, label: formatSize(size, units) }] : [];
  const style = { opacity: ZONE_OPACITY, label: 'Must be clear' };
  const volumes = zone ? [volumeOf(triangles, SIDE_COLORS.shared, style)] : [];
  return { camera, look: lookAt(federation, camera, { colors, veiled, spread, volumes, marks }), facts: [] };
}

/** One failure or many. Several that are about whole models are shown by the first. */
export const viewOfFailures = (
  federation: Federation,
  failures: readonly Failure[],
  aspect: number,
  units: UnitSystem,
): FindingView =>
  failures.length === 1 || failures.every(({ elements }) => elements.length === 0)
    ? viewOfFailure(federation, failures[0], aspect, units)
    : viewOfFindings(federation, failures, aspect);

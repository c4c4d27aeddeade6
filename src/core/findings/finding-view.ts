import { boxCentre, boxDiagonal, boxOfPoints, growBox, intersectBoxes, unionOfBoxes } from '../geometry/box';
import { framing, HOME, type Camera } from '../geometry/camera';
import type { Color } from '../geometry/color';
import { resolveAll } from '../model/federation/element-ref';
import { boundsOf, withDescendants, type ElementId, type Federation } from '../model/federation/federation';
import { PLAIN, SIDE_COLORS, type Spotlight } from '../picture/view/appearance';
import { PLAIN_LOOK, type Look } from '../picture/view/look';
import type { Finding } from './finding';

/** How a finding, or a group of them, is shown. */
export interface FindingView {
  camera: Camera;
  look: Look;
  /** What was measured in order to show it, such as "Shared volume", "300 × 200 × 45 mm". */
  facts: [label: string, value: string][];
}

/** The first element is A, and all others are B. */
export const sideColorOf = (index: number): Color => (index === 0 ? SIDE_COLORS.a : SIDE_COLORS.b);

export const spotlit = (spotlight: Spotlight): Look => ({ ...PLAIN_LOOK, appearance: { ...PLAIN, spotlight } });

/** Metres around the findings that the picture shows: at least, and at most if their elements reach that far. */
const CONTEXT = { least: 0.5, most: 2 };

/** The findings' places, with those of their elements that are in the open models. The larger side is veiled. */
export function viewOfFindings(federation: Federation, findings: readonly Finding[], aspect: number): FindingView {
  const [sideA, sideB] = [
    findings.flatMap(({ elements }) => elements.slice(0, 1)),
    findings.flatMap(({ elements }) => elements.slice(1)),
  ].map((refs) => withDescendants(federation, resolveAll(federation, refs)));
  const colors = new Map<ElementId, Color>();
  [sideA, sideB].forEach((side, index) => side.forEach((id) => colors.has(id) || colors.set(id, sideColorOf(index))));
  const points = findings.map(({ point }) => point);
  const around = boxOfPoints(points.flat());
  const bounds = boundsOf(federation, colors.keys());
  const box = unionOfBoxes([
    growBox(around, CONTEXT.least),
    sideB.size ? intersectBoxes(bounds, growBox(around, CONTEXT.most)) : bounds,
  ]);
  const camera = framing(HOME, box, aspect, 0.75);
  const veiled = sideB.size
    ? boxDiagonal(boundsOf(federation, sideA)) > boxDiagonal(boundsOf(federation, sideB))
      ? sideA
      : sideB
    : sideB;
  const look = spotlit({ colors, veiled, within: { centre: boxCentre(box), radius: camera.distance } });
  return { camera, look: { ...look, marks: [{ kind: 'markers', points }] }, facts: [] };
}

import { resolveAll } from '../federation/element-ref';
import { boundsOf, withDescendants, type Federation } from '../federation/federation';
import { boxAround, boxCentre, unionOfBoxes } from '../geometry/box';
import type { Finding } from '../review/finding';
import { PLAIN, SIDE_COLORS, type Color, type Spotlight } from './appearance';
import { framing, HOME, type Camera } from './camera';
import { PLAIN_LOOK, type Look } from './look';

/** How one finding is shown. */
export interface FindingView {
  camera: Camera;
  look: Look;
  /** What was measured in order to show it, such as "Shared volume", "300 × 200 × 45 mm". */
  facts: [label: string, value: string][];
}

/** The first element is A, and all others are B. */
export const sideColorOf = (index: number): Color => (index === 0 ? SIDE_COLORS.a : SIDE_COLORS.b);

export const spotlit = (spotlight: Spotlight): Look => ({ ...PLAIN_LOOK, appearance: { ...PLAIN, spotlight } });

/** The finding's place, with those of its elements that are in the open models. */
export function viewOfElements(federation: Federation, { elements, point }: Finding, aspect: number): FindingView {
  const colors = new Map(
    elements.flatMap((ref, index) =>
      [...withDescendants(federation, resolveAll(federation, [ref]))].map((id) => [id, sideColorOf(index)] as const),
    ),
  );
  const box = unionOfBoxes([boundsOf(federation, colors.keys()), boxAround(point, 1)]);
  const camera = framing(HOME, box, aspect, 0.7);
  const within = { centre: boxCentre(box), radius: 1.2 * camera.distance };
  return { camera, look: spotlit({ colors, veiled: new Set(), within }), facts: [] };
}

import { range } from '../../../base/collections';
import { counted } from '../../../base/text';
import { formatSize } from '../../../base/units';
import { judgeHard } from '../../../geometry/contact/judge';
import { compose, fromAxes, type Matrix } from '../../../geometry/matrix';
import { uprightOf, type Upright } from '../../../geometry/solid/upright';
import { bodyOfZone } from '../../../geometry/solid/zone';
import type { Vec3 } from '../../../geometry/vector';
import { nounOf } from '../../../model/element';
import { idOf } from '../../../model/federation/element-ref';
import type { ElementId, Located } from '../../../model/federation/federation';
import {
  isOneOf,
  isPhysical,
  isSolid,
  isWithin,
  nameOf,
  withParts,
  withWholes,
} from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import type { Rule } from '../rule/rule';

/** Metres: how far out it reaches, its margin to the door's sides and head, and its heights above the sill. */
const CLEAR = { depth: 0.75, margin: 0.15, from: 0.3, to: 1.9 };
/** Metres. Anything smaller is a hatch or a cupboard door. */
const LEAST = { width: 0.6, height: 1.7 };
/** Metres. A door wider than this has fixed lights, and no shape tells where its leaf is: room for one anywhere will do. */
const SCREEN = { width: 2, leaf: 0.9, step: 0.1 };
/** Metres that an obstacle may reach into the clear space. */
const TOLERANCE = 0.02;

const isDoor = (element: Located): boolean => isPhysical(element) && isOneOf(element, 'IfcDoor');

/** One that is nearly as thick as it is wide revolves, or is drawn open. */
const isWalkable = ({ width, height, thickness }: Upright): boolean =>
  width >= LEAST.width && height >= LEAST.height && thickness <= 0.6 * width;

/** The clear spaces on both sides, for the stretch of the door that starts `left` metres along it. */
function zonesOf({ frame, thickness, height }: Upright, left: number, width: number): Matrix[] {
  const { depth, margin, from, to } = CLEAR;
  const rise = Math.min(to, height - margin) - from;
  return [-depth, thickness].map((y) =>
    compose(frame, fromAxes([width - 2 * margin, 0, 0], [0, depth, 0], [0, 0, rise], [left + margin, y, from])),
  );
}

/** Models and suppliers repeat a door's frame and leaves, so no door or window counts as an obstacle. */
const mayBlock = (element: Located): boolean => !isWithin(element, 'IfcDoor', 'IfcWindow');

function obstaclesIn(site: Site, zones: Matrix[]) {
  const found = new Map<ElementId, { obstacle: Located; point: Vec3; zone: Matrix }>();
  for (const zone of zones) {
    const space = bodyOfZone(zone);
    for (const part of site.near(space.box).filter(mayBlock)) {
      const obstacle = withWholes(part).at(-1) as Located;
      const hit = !found.has(idOf(obstacle)) && judgeHard(space, site.bodyOf(part), TOLERANCE);
      if (hit) found.set(idOf(obstacle), { obstacle, point: hit.point, zone });
    }
  }
  return [...found.values()];
}

function isPassableScreen(site: Site, doorway: Upright): boolean {
  if (doorway.width <= SCREEN.width) return false;
  const starts = range(Math.floor((doorway.width - SCREEN.leaf) / SCREEN.step) + 1).map((i) => i * SCREEN.step);
  return starts.some((left) => obstaclesIn(site, zonesOf(doorway, left, SCREEN.leaf)).length === 0);
}

export const doorClearance: Rule = {
  id: 'door-clearance',
  name: 'Blocked doors',
  description: 'Anything within 750 mm in front of a door, on either side.',
  severity: 'warning',
  filter: (element) => isDoor(element) && !withWholes(element).slice(1).some(isDoor),
  start({ site, units, fail, note }) {
    let leftOut = 0;
    return {
      checkElement(door) {
        const doorway = uprightOf(
          withParts(door)
            .filter(isSolid)
            .map((part) => site.bodyOf(part)),
        );
        if (!doorway || !isWalkable(doorway)) return void leftOut++;
        if (isPassableScreen(site, doorway)) return;
        for (const { obstacle, point, zone } of obstaclesIn(site, zonesOf(doorway, 0, doorway.width))) {
          fail({
            title: `Door blocked by ${nounOf(obstacle.model, obstacle.row)}`,
            detail: `The ${nameOf(obstacle)} is within ${formatSize(CLEAR.depth, units)} in front of the ${nameOf(door)}.`,
            elements: [door, obstacle],
            point,
            zone,
          });
        }
      },
      finish() {
        if (leftOut) note(`Left out: ${counted(leftOut, 'door')} of the size of a hatch, drawn open, or with no mesh.`);
      },
    };
  },
};

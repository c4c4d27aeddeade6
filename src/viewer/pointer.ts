import { boxAround, boxDiagonal, isEmptyBox, unionOfBoxes } from '../core/geometry/box';
import { rayThrough } from '../core/geometry/camera';
import type { CutPlane } from '../core/geometry/clipping';
import type { Vec2 } from '../core/geometry/planar';
import { cutawayPlanesOf } from '../core/picture/view/look';
import { Presence } from '../core/picture/view/paint';
import { pick } from '../core/picture/view/pick';
import type { Pointer } from '../core/picture/view/pointer';
import type { Screen } from '../core/picture/view/screen';
import { snap, SNAP_REACH } from '../core/picture/view/snap';
import type { Stage } from './stage';

const BESIDE: Vec2[] = [
  [0, 0],
  [1, 1],
  [-1, 1],
  [1, -1],
  [-1, -1],
];

const SOLID: number[] = [Presence.solid, Presence.veiled];

export function pointerAt(stage: Stage, screen: Screen, pixel: Vec2, event: MouseEvent): Omit<Pointer, 'zoomTo'> {
  const { camera, width, height } = screen;
  const setBack = isEmptyBox(stage.extent) ? 0 : boxDiagonal(unionOfBoxes([stage.extent, boxAround(camera.target, 0)]));
  const rayAt = ([x, y]: Vec2) =>
    rayThrough(camera, [(2 * x) / width - 1, 1 - (2 * y) / height], width / height, setBack);
  const { spotlight } = stage.look.appearance;
  const pickAmong = (presences: number[], at: Vec2, planes: readonly CutPlane[]) =>
    pick(stage.federation, rayAt(at), (member, row) => presences.includes(stage.presenceOf(member, row)), planes);
  const pickAt = (at: Vec2) =>
    pickAmong(SOLID, at, spotlight?.isWhole ? [] : screen.clipping.planes) ??
    (spotlight?.surroundings && pickAmong([Presence.ghost], at, cutawayPlanesOf(stage.look)));
  return {
    pixel,
    screen,
    ray: rayAt(pixel),
    isAdding: event.ctrlKey || event.metaKey || event.shiftKey,
    hasCtrl: event.ctrlKey || event.metaKey,
    isPickable: (member, row) => SOLID.includes(stage.presenceOf(member, row)),
    isDouble: event.detail === 2,
    pick: () => pickAt(pixel),
    snap() {
      const picks = BESIDE.flatMap(
        ([x, y]) => pickAt([pixel[0] + (x * SNAP_REACH) / 2, pixel[1] + (y * SNAP_REACH) / 2]) ?? [],
      );
      const distinct = picks.filter(
        ({ element }, index) => picks.findIndex((other) => other.element === element) === index,
      );
      return snap(stage.federation, distinct, rayAt(pixel), pixel, screen);
    },
  };
}

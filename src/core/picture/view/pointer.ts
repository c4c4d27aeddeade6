/** How tools and marks hear of the mouse, without knowing the DOM. */
import type { Box } from '../../geometry/box';
import type { Ray } from '../../geometry/camera';
import type { Vec2 } from '../../geometry/planar';
import { dot, subtract, type Vec3 } from '../../geometry/vector';
import type { Member } from '../../model/federation/federation';
import type { Picked } from './pick';
import type { Screen } from './screen';
import type { Snapped } from './snap';

export interface Pointer {
  pixel: Vec2;
  screen: Screen;
  ray: Ray;
  /** Whether Ctrl, Cmd or Shift is held. */
  isAdding: boolean;
  /** Whether Ctrl or Cmd is. */
  hasCtrl: boolean;
  isDouble: boolean;
  /** What is drawn there, ghosts and cut-away parts apart. */
  pick(): Picked | undefined;
  snap(): Snapped | undefined;
  /** Whether the element is drawn so that it can be picked. */
  isPickable: (member: Member, row: number) => boolean;
  /** Moves the camera of the view that it is in. */
  zoomTo: (box: Box) => void;
}

export interface Drag {
  move(pointer: Pointer): void;
  end?(pointer: Pointer): void;
}

export interface Handle {
  onClick?(pointer: Pointer): void;
  /** Called with the place of the press, once it has become a drag. */
  onGrab?(pointer: Pointer): Drag | undefined;
}

/** A handle that is dragged along a line. `onMove` is given the metres from where it was grabbed. */
export function slideAlong(
  origin: Vec3,
  direction: Vec3,
  onMove: (metres: number) => void,
  onDrop?: typeof onMove,
): Handle {
  function placeOf({ ray, pixel, screen }: Pointer): number {
    const cosine = dot(direction, screen.camera.direction);
    // Seen end on, the line gives nothing to follow, so up the picture is toward the eye.
    if (Math.abs(cosine) > 0.98) return Math.sign(cosine) * pixel[1] * screen.metresPerPixel(origin);
    const [offset, lean] = [subtract(ray.origin, origin), dot(direction, ray.direction)];
    return (dot(offset, direction) - lean * dot(offset, ray.direction)) / Math.max(1 - lean * lean, 1e-4);
  }
  return {
    onGrab: (start) => ({
      move: (pointer) => onMove(placeOf(pointer) - placeOf(start)),
      end: (pointer) => onDrop?.(placeOf(pointer) - placeOf(start)),
    }),
  };
}

/** How tools and marks hear of the mouse, without knowing the DOM. */
import type { Vec2 } from '../geometry/planar';
import type { Screen } from '../overlay/screen';
import type { Ray } from './camera';
import type { Picked } from './pick';
import type { Snapped } from './snap';

export interface Pointer {
  pixel: Vec2;
  screen: Screen;
  ray: Ray;
  /** Whether Ctrl, Cmd or Shift is held. */
  isAdding: boolean;
  isDouble: boolean;
  /** What is drawn there, ghosts and cut-away parts apart. */
  pick(): Picked | undefined;
  snap(): Snapped | undefined;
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

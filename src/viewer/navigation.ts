/** Turns mouse, touch and wheel input into camera moves, clicks and drags. */
import { focusedOn, orbit, pan, pointInPicture, zoom, type Camera, type PicturePoint } from '../core/geometry/camera';
import { along, type Vec3 } from '../core/geometry/vector';
import type { Drag, Pointer } from '../core/picture/view/pointer';

export interface Navigable {
  readonly camera: Camera;
  readonly aspect: number;
  /** False where the view must keep its direction, as in a plan. */
  readonly canOrbit: boolean;
  steer(camera: Camera): void;
  pointerOf(event: MouseEvent): Pointer;
  click(pointer: Pointer): void;
  showMenu(event: MouseEvent): void;
  /** True if something other than the camera takes it. */
  takesWheel(pixels: number): boolean;
  /** With no pointer when it leaves. */
  hover(pointer?: Pointer): void;
  /** A drag that something other than the camera takes. */
  grab(pointer: Pointer): Drag | undefined;
}

/** Pixels that a press may wander and still be a click. */
const CLICK_SLOP = 4;
const RADIANS_PER_PIXEL = 0.006;
const ZOOM_PER_WHEEL_PIXEL = 0.0015;
/** Metres. Closer than this, zooming in carries the eye through the surface instead. */
const CLOSEST = 0.08;
const FARTHEST = 2e7;

export class Navigation {
  private readonly pointers = new Map<number, PointerEvent>();
  private press: PointerEvent | undefined;
  /** One of these two is set once a press has become a drag. */
  private pivot: Vec3 | undefined;
  private drag: Drag | undefined;
  private wasDragged = false;

  constructor(
    private readonly element: HTMLElement,
    private readonly view: Navigable,
    signal: AbortSignal,
  ) {
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ) => element.addEventListener(name, listener, { signal, passive: false });
    on('pointerdown', (event) => this.onPress(event));
    on('pointermove', (event) => this.onMove(event));
    on('pointerup', (event) => this.onRelease(event));
    on('pointercancel', (event) => this.onRelease(event));
    on('pointerleave', () => view.hover());
    on('click', (event) => this.wasDragged || view.click(view.pointerOf(event)));
    on('wheel', (event) => this.onWheel(event));
    on('contextmenu', (event) => event.preventDefault());
  }

  private placeOf({ clientX, clientY }: MouseEvent): PicturePoint {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
  }

  private onPress(event: PointerEvent): void {
    this.element.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, event);
    [this.press, this.pivot, this.wasDragged] = [event, undefined, false];
  }

  private onRelease(event: PointerEvent): void {
    this.pointers.delete(event.pointerId);
    this.drag?.end?.(this.view.pointerOf(event));
    this.drag = undefined;
    // Most systems send `contextmenu` with the press, when it is not yet known whether a pan is meant.
    if (event.type === 'pointerup' && event.button === 2 && !this.wasDragged) this.view.showMenu(event);
  }

  private onMove(event: PointerEvent): void {
    const { view, press } = this;
    const last = this.pointers.get(event.pointerId);
    if (!last || !press) return view.hover(view.pointerOf(event));
    if (!this.wasDragged) {
      if (apart(event, press) < CLICK_SLOP) return;
      const pressed = view.pointerOf(press);
      this.wasDragged = true;
      this.drag = press.button === 0 && this.pointers.size === 1 ? view.grab(pressed) : undefined;
      if (!this.drag) this.pivot = pressed.pick()?.point ?? view.camera.target;
    }
    this.pointers.set(event.pointerId, event);
    if (this.pivot) this.moveCamera(this.pivot, press, last, event);
    else this.drag?.move(view.pointerOf(event));
  }

  private moveCamera(pivot: Vec3, press: PointerEvent, last: PointerEvent, event: PointerEvent): void {
    const { view } = this;
    const other = [...this.pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const camera = focusedOn(view.camera, pivot);
    const [from, to] = [this.placeOf(last), this.placeOf(event)];
    const panned = (share: number) => pan(camera, [share * (to[0] - from[0]), share * (to[1] - from[1])], view.aspect);
    if (other) {
      view.steer(zoom(panned(0.5), pivot, (apart(last, other) + 1) / (apart(event, other) + 1)));
    } else if (press.button !== 0 || press.shiftKey || !view.canOrbit) {
      view.steer(panned(1));
    } else {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      view.steer(orbit(camera, pivot, -right * RADIANS_PER_PIXEL, -down * RADIANS_PER_PIXEL));
    }
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { view } = this;
    if (view.takesWheel(event.deltaY * (event.deltaMode ? 30 : 1))) return;
    const surface = view.pointerOf(event).pick()?.point;
    const camera = surface ? focusedOn(view.camera, surface) : view.camera;
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 6 : 1);
    const factor = Math.exp(Math.max(-400, Math.min(400, pixels)) * ZOOM_PER_WHEEL_PIXEL);
    const tooClose = factor < 1 && camera.distance < CLOSEST;
    if ((tooClose && camera.isOrthographic) || camera.distance * factor > FARTHEST) return;
    const from = tooClose ? focusedOn(camera, along(camera.target, camera.direction, 5 * CLOSEST)) : camera;
    view.steer(zoom(from, pointInPicture(from, this.placeOf(event), view.aspect), factor));
  }
}

const apart = (a: MouseEvent, b: MouseEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

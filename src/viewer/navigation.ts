/** Turns mouse, touch and wheel input into camera moves and clicks. */
import { along, type Vec3 } from '../core/geometry/vector';
import { focusedOn, orbit, pan, pointInPicture, zoom, type Camera, type PicturePoint } from '../core/view/camera';

export interface Navigable {
  readonly camera: Camera;
  readonly aspect: number;
  steer(camera: Camera): void;
  /** The point of the model at a place in the picture. */
  surfaceAt(at: PicturePoint): Vec3 | undefined;
  click(at: PicturePoint, event: MouseEvent): void;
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
  /** Set once a press has become a drag. */
  private pivot: Vec3 | undefined;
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
    on('pointerup', (event) => this.pointers.delete(event.pointerId));
    on('pointercancel', (event) => this.pointers.delete(event.pointerId));
    on('click', (event) => this.wasDragged || view.click(this.placeOf(event), event));
    on('wheel', (event) => this.onWheel(event));
    on('contextmenu', (event) => event.preventDefault());
  }

  private placeOf({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): PicturePoint {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    return [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
  }

  private onPress(event: PointerEvent): void {
    this.element.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, event);
    [this.press, this.pivot, this.wasDragged] = [event, undefined, false];
  }

  private onMove(event: PointerEvent): void {
    const { view, press } = this;
    const last = this.pointers.get(event.pointerId);
    if (!last || !press) return;
    if (!this.pivot) {
      if (apart(event, press) < CLICK_SLOP) return;
      this.pivot = view.surfaceAt(this.placeOf(press)) ?? view.camera.target;
      this.wasDragged = true;
    }
    this.pointers.set(event.pointerId, event);
    const other = [...this.pointers.values()].find(({ pointerId }) => pointerId !== event.pointerId);
    const camera = focusedOn(view.camera, this.pivot);
    const [from, to] = [this.placeOf(last), this.placeOf(event)];
    const panned = (share: number) => pan(camera, [share * (to[0] - from[0]), share * (to[1] - from[1])], view.aspect);

    if (other) {
      view.steer(zoom(panned(0.5), this.pivot, (apart(last, other) + 1) / (apart(event, other) + 1)));
    } else if (press.button !== 0 || press.shiftKey) {
      view.steer(panned(1));
    } else {
      const [right, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
      view.steer(orbit(camera, this.pivot, -right * RADIANS_PER_PIXEL, -down * RADIANS_PER_PIXEL));
    }
  }

  private onWheel(event: WheelEvent): void {
    event.preventDefault();
    const { view } = this;
    const at = this.placeOf(event);
    const surface = view.surfaceAt(at);
    const camera = surface ? focusedOn(view.camera, surface) : view.camera;
    // A pinch on a touchpad arrives as a wheel with Ctrl held, in much smaller steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : event.ctrlKey ? 6 : 1);
    const factor = Math.exp(Math.max(-400, Math.min(400, pixels)) * ZOOM_PER_WHEEL_PIXEL);
    const tooClose = factor < 1 && camera.distance < CLOSEST;
    if ((tooClose && camera.isOrthographic) || camera.distance * factor > FARTHEST) return;
    const from = tooClose ? focusedOn(camera, along(camera.target, camera.direction, 5 * CLOSEST)) : camera;
    view.steer(zoom(from, pointInPicture(from, at, view.aspect), factor));
  }
}

const apart = (a: MouseEvent, b: MouseEvent): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

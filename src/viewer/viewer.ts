import type { Pixels } from '../core/base/files/light-png';
import { isEmptyBox, unionOfBoxes, type Box } from '../core/geometry/box';
import { between, framing, HOME, type Camera } from '../core/geometry/camera';
import type { Vec3 } from '../core/geometry/vector';
import type { Federation, Member } from '../core/model/federation/federation';
import { Layout } from '../core/picture/overlay/layout';
import type { Sprite } from '../core/picture/overlay/sprite';
import type { PlacedTag } from '../core/picture/overlay/tag-placer';
import type { Look } from '../core/picture/view/look';
import { Presence } from '../core/picture/view/paint';
import type { Drag, Handle, Pointer } from '../core/picture/view/pointer';
import { Screen } from '../core/picture/view/screen';
import { isInSight } from '../core/picture/view/sight';
import { Navigation, type Navigable } from './navigation';
import { Overlay } from './overlay';
import { Pace } from './pace';
import { paintSketch } from './paint-sprite';
import { pointerAt } from './pointer';
import { RepaintView } from './repaint-view';
import { takeSnapshot } from './snapshot';
import { Stage, type Shot } from './stage';

/** Clicks and drags come here unless they are on a mark with a handle of its own. */
export interface ViewerEvents extends Handle {
  onHover?(pointer: Pointer | undefined): void;
  onCamera?(camera: Camera): void;
  /** A right click that was no drag. */
  onMenu(pointer: Pointer, event: MouseEvent): void;
  /** True if the wheel is not to move the camera. */
  onWheel?(pixels: number): boolean;
  /** The browser has taken the graphics context away, and not given it back. Only a new viewer can draw again. */
  onLost(): void;
}

const FLIGHT_MS = 350;
/** Main-thread time for building geometry in one frame. */
const BUILD_MS = 25;

/** How long the camera must rest before what was left out is drawn. */
const REST_MS = 200;
/** At rest, a picture that takes up to this many quick frames is drawn whole at once, so that no detail blinks. */
const FRAMES_AT_REST = 4;
/** The share of a quick frame that is drawn while files are read, which may need the same cores. */
const WHILE_LOADING = 0.25;
const RESTORE_MS = 1000;

const pixelRatioNow = (): number => Math.min(2, devicePixelRatio);

/** The 3D view in a page. The scene and the overlay are each drawn only when they have changed. */
export class Viewer implements Navigable {
  camera = HOME;
  canOrbit = true;
  /** While a tool is in use it gets every click and drag, even on a mark. */
  hasTool = false;
  private isLoading = false;
  private hasNewModels = false;
  /** Stands for the latest frame, until the whole picture is on the screen. */
  private owed: object | undefined;
  private movedAt = -Infinity;
  /** Until then, each model that arrives is brought into view. */
  private isSteered = false;
  /** Until its first models are shown: whether it carries on from a viewer that was lost. */
  private isResumed = false;
  private isSceneStale = true;
  private flight: { from: Camera; to: Camera; start: number } | undefined;
  private frameRequest = 0;
  private readonly stage: Stage;
  private readonly pace: Pace;
  private readonly overlay = new Overlay();
  private repaintView: RepaintView | undefined;
  private layout = new Layout(new Screen(HOME, 0, 0));
  private readonly listening = new AbortController();
  private readonly resizing = new ResizeObserver(() => {
    this.isSceneStale = true;
    this.drawNow();
  });

  constructor(
    private readonly container: HTMLElement,
    private readonly events: ViewerEvents,
    camera?: Camera,
  ) {
    const canvas = document.createElement('canvas');
    this.stage = new Stage(canvas);
    this.pace = new Pace(this.stage.renderer.getContext() as WebGL2RenderingContext);
    container.append(canvas, this.overlay.canvas);
    new Navigation(container, this, this.listening.signal);
    const { signal } = this.listening;
    const giveUp = () => !signal.aborted && this.stage.renderer.getContext().isContextLost() && events.onLost();
    canvas.addEventListener('webglcontextlost', () => setTimeout(giveUp, RESTORE_MS), { signal });
    canvas.addEventListener('webglcontextrestored', () => this.redrawScene(), { signal });
    if (camera) [this.camera, this.isResumed] = [camera, true];
    this.resizing.observe(container);
  }

  get width(): number {
    return this.container.clientWidth;
  }

  get aspect(): number {
    return this.container.clientWidth / this.container.clientHeight || 1;
  }

  /** Where the camera is, or will be when it lands. */
  get destination(): Camera {
    return this.flight?.to ?? this.camera;
  }

  show(federation: Federation, look: Look): void {
    const isNew = federation !== this.stage.federation;
    if (!isNew && look === this.stage.look) return;
    if (isNew && this.stage.federation.members.length === 0 && !this.flight) this.isSteered = this.isResumed;
    this.isResumed = false;
    this.hasNewModels ||= isNew;
    if (this.stage.show(federation, look)) this.isSceneStale = true;
    if (isNew) this.frameAll();
    this.requestFrame();
  }

  /** `arriving` is round what is shown of the files so far. */
  expectModels(isLoading: boolean, arriving: Box): void {
    if (this.isLoading && !isLoading) this.redrawScene();
    this.isLoading = isLoading;
    if (arriving === this.stage.arriving) return;
    this.stage.arriving = arriving;
    if (!isEmptyBox(arriving)) this.frameAll();
  }

  private frameAll(): void {
    const all = unionOfBoxes([this.stage.federation.bounds, this.stage.arriving]);
    if (!this.isSteered && !isEmptyBox(all))
      this.camera = framing({ ...HOME, isOrthographic: this.camera.isOrthographic }, all, this.aspect, 0.98);
  }

  steer(camera: Camera): void {
    this.movedAt = performance.now();
    this.jumpTo(camera);
  }

  private jumpTo(camera: Camera): void {
    [this.camera, this.flight, this.isSteered] = [camera, undefined, true];
    this.redrawScene();
  }

  flyTo(camera: Camera): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return this.jumpTo(camera);
    this.jumpTo(this.camera);
    this.flight = { from: this.camera, to: camera, start: performance.now() };
  }

  fit(box: Box, fill?: number): void {
    if (!isEmptyBox(box)) this.flyTo(framing(this.destination, box, this.aspect, fill));
  }

  visibleBounds(): Box {
    return this.stage.visibleBounds();
  }

  /** Where each tag's label now is. */
  get placedTags(): ReadonlyMap<string, PlacedTag> {
    return this.layout.tags.placed;
  }

  /** Outlines each rectangle of the overlay as it is painted. Switching it paints the overlay whole. */
  showRepaints(isOn: boolean): void {
    if (isOn === (this.repaintView !== undefined)) return;
    this.repaintView?.canvas.remove();
    this.repaintView = isOn ? new RepaintView(this.container) : undefined;
    this.overlay.reset(this.layout.screen.width, this.layout.screen.height, pixelRatioNow());
    this.requestFrame();
  }

  pointerOf(event: MouseEvent): Pointer {
    const { left, top, width, height } = this.container.getBoundingClientRect();
    const screen = new Screen(this.camera, width, height, this.stage.look.clipping, this.overlay.measure);
    const pointer = pointerAt(this.stage, screen, [event.clientX - left, event.clientY - top], event);
    return { ...pointer, zoomTo: (box) => this.fit(box, 0.6) };
  }

  click(pointer: Pointer): void {
    const handle = this.spriteAt(pointer)?.handle;
    (handle?.onClick ? handle : this.events).onClick?.(pointer);
  }

  showMenu(event: MouseEvent): void {
    this.events.onMenu(this.pointerOf(event), event);
  }

  takesWheel(pixels: number): boolean {
    return this.events.onWheel?.(pixels) ?? false;
  }

  sees(point: Vec3, slack: number): boolean {
    const { stage } = this;
    const hides = (member: Member, row: number) => stage.presenceOf(member, row) === Presence.solid;
    return isInSight(
      { federation: stage.federation, hides, planes: stage.look.clipping.planes },
      this.camera,
      point,
      slack,
    );
  }

  /** In the middle of the view, for the keyboard. */
  get middle(): MouseEvent {
    const { left, top, width, height } = this.container.getBoundingClientRect();
    return new MouseEvent('click', { clientX: left + width / 2, clientY: top + height / 2 });
  }

  grab(pointer: Pointer): Drag | undefined {
    return this.spriteAt(pointer)?.handle?.onGrab?.(pointer) ?? this.events.onGrab?.(pointer);
  }

  hover(pointer?: Pointer): void {
    const sprite = pointer && this.spriteAt(pointer);
    this.container.style.cursor = sprite?.handle?.onGrab ? 'grab' : sprite ? 'pointer' : '';
    if (this.overlay.hover(sprite)) this.requestFrame();
    this.events.onHover?.(sprite ? undefined : pointer);
  }

  snapshot(camera: Camera, look: Look, aspect: number): Pixels {
    this.redrawScene();
    return takeSnapshot(this.stage, camera, look, aspect, this.overlay.measure);
  }

  readonly paintSketch = paintSketch;

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.owed = undefined;
    this.listening.abort();
    this.resizing.disconnect();
    this.stage.dispose();
    this.container.replaceChildren();
  }

  private spriteAt({ pixel }: Pointer): Sprite | undefined {
    return this.hasTool ? undefined : this.overlay.spriteAt(pixel);
  }

  private redrawScene(): void {
    this.isSceneStale = true;
    this.requestFrame();
  }

  private requestFrame(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.drawNow();
    });
  }

  /** A moving camera, a model that has just come or a heavy scene gets a quick picture first, and the whole one at rest. */
  private async drawScene(shot: Shot): Promise<void> {
    const { stage, pace, container } = this;
    const now = performance.now();
    const isMoving = this.flight !== undefined || now - this.movedAt < REST_MS;
    const isResized = shot.width !== this.layout.screen.width || shot.height !== this.layout.screen.height;
    const frame = (this.owed = {});
    const isOvertaken = () => this.owed !== frame || this.isSceneStale;
    if (this.isLoading && !isMoving && !isResized && now < pace.nextArrivalAt)
      return void setTimeout(() => isOvertaken() || this.redrawScene(), REST_MS);

    const thinned = pace.triangleBudget * (this.isLoading ? WHILE_LOADING : 1);
    const frames = isMoving || this.isLoading || this.hasNewModels ? 1 : FRAMES_AT_REST;
    const isPartial = stage.draw(shot, { whole: frames * thinned, thinned });
    this.hasNewModels = this.isLoading;
    this.noteFrame('');
    if (stage.federation.members.length + stage.look.volumes.length === 0) return void (this.owed = undefined);
    await pace.time(stage.renderer.info.render.triangles);
    if (isOvertaken()) return;
    if (isPartial && !this.isLoading) {
      this.noteFrame('partial');
      await new Promise((resolve) => setTimeout(resolve, REST_MS));
      if (isOvertaken()) return;
      for (const triangles of stage.drawInSlices(shot, pace.triangleBudget)) {
        await pace.time(triangles);
        if (isOvertaken()) return;
      }
    }
    this.noteFrame(this.isLoading ? '' : 'whole');
    this.owed = undefined;
    container.ariaBusy = 'false';
  }

  /** For the benchmarks. `picture` is what has reached the screen of all the models. */
  private noteFrame(picture: '' | 'partial' | 'whole'): void {
    const { calls, triangles } = this.stage.renderer.info.render;
    Object.assign(this.container.dataset, { drawCalls: calls, triangles, picture });
  }

  private drawNow(): void {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (width === 0 || height === 0) return;
    if (this.flight) {
      const share = Math.min(1, (performance.now() - this.flight.start) / FLIGHT_MS);
      this.camera = between(this.flight.from, this.flight.to, 1 - (1 - share) ** 3);
      if (share === 1) this.flight = undefined;
    }
    const pixelRatio = pixelRatioNow();
    const isBuilding = this.stage.build(BUILD_MS);
    if (this.isSceneStale && !isBuilding) void this.drawScene({ view: this.camera, width, height, pixelRatio });

    const { screen } = this.layout;
    const { clipping, marks } = this.stage.look;
    if (
      screen.camera !== this.camera ||
      screen.width !== width ||
      screen.height !== height ||
      screen.clipping !== clipping
    ) {
      this.layout = new Layout(new Screen(this.camera, width, height, clipping, this.overlay.measure));
      this.overlay.reset(width, height, pixelRatio);
      this.events.onCamera?.(this.camera);
    }
    this.overlay.show(this.layout.spritesOf(marks));
    const painted = this.overlay.paint();
    this.repaintView?.show(painted, this.overlay.canvas);

    this.isSceneStale = isBuilding || this.flight !== undefined;
    this.container.ariaBusy = String(this.isSceneStale || this.owed !== undefined);
    if (this.isSceneStale) this.requestFrame();
  }
}

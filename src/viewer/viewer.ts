import { boxOf, type Federation } from '../core/federation/federation';
import { boxAround, boxDiagonal, emptyBox, isEmptyBox, unionOfBoxes, type Box } from '../core/geometry/box';
import type { Vec3 } from '../core/geometry/vector';
import { classOf } from '../core/model/element';
import { between, framing, HOME, rayThrough, type Camera, type PicturePoint } from '../core/view/camera';
import { Presence } from '../core/view/paint';
import { pick, type Picked } from '../core/view/pick';
import { SNAPSHOT, type Look } from '../core/view/look';
import { Navigation, type Navigable } from './navigation';
import { drawMarks } from './overlay';
import { Stage } from './stage';

export interface ViewerEvents {
  onClick(picked: Picked | undefined, event: MouseEvent): void;
  onCamera(camera: Camera): void;
}

const FLIGHT_MS = 350;
/** Main-thread time for building geometry in one frame. */
const BUILD_MS = 25;

/** The 3D view in a page. It draws only when something has changed. */
export class Viewer implements Navigable {
  camera = HOME;
  /** Until then, each model that arrives is brought into view. */
  private isSteered = false;
  private flight: { from: Camera; to: Camera; start: number } | undefined;
  private frameRequest = 0;
  private readonly stage: Stage;
  private readonly overlay = document.createElement('canvas');
  private readonly listening = new AbortController();
  private readonly resizing = new ResizeObserver(() => this.drawNow());

  constructor(
    private readonly container: HTMLElement,
    private readonly events: ViewerEvents,
  ) {
    const canvas = document.createElement('canvas');
    this.stage = new Stage(canvas);
    container.append(canvas, this.overlay);
    new Navigation(container, this, this.listening.signal);
    canvas.addEventListener('webglcontextrestored', () => this.redraw());
    this.resizing.observe(container);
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
    if (this.stage.federation.members.length === 0) this.isSteered = false;
    this.stage.show(federation, look);
    if (isNew && !this.isSteered && !isEmptyBox(federation.bounds)) {
      this.camera = framing(
        { ...HOME, isOrthographic: this.camera.isOrthographic },
        federation.bounds,
        this.aspect,
        0.95,
      );
    }
    this.redraw();
  }

  steer(camera: Camera): void {
    [this.camera, this.flight, this.isSteered] = [camera, undefined, true];
    this.redraw();
  }

  flyTo(camera: Camera): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return this.steer(camera);
    this.steer(this.camera);
    this.flight = { from: this.camera, to: camera, start: performance.now() };
  }

  fit(box: Box, fill?: number): void {
    if (!isEmptyBox(box)) this.flyTo(framing(this.destination, box, this.aspect, fill));
  }

  /** Around the elements that are drawn, leaving out terrain unless there is nothing else. */
  visibleBounds(): Box {
    const [built, rest] = [[emptyBox()], [emptyBox()]];
    for (const member of this.stage.federation.members) {
      const { model } = member;
      for (let row = 0; row < model.elements.count; row++) {
        if (this.stage.presenceOf(member, row) === Presence.hidden) continue;
        (classOf(model, row).role === 'physical' ? built : rest).push(boxOf({ member, model, row }));
      }
    }
    return [built, rest].map(unionOfBoxes).find((box) => !isEmptyBox(box)) ?? emptyBox();
  }

  /** Ghosts are passed over. */
  pickAt(at: PicturePoint): Picked | undefined {
    const { stage, camera } = this;
    if (isEmptyBox(stage.extent)) return undefined;
    const setBack = boxDiagonal(unionOfBoxes([stage.extent, boxAround(camera.target, 0)]));
    return pick(stage.federation, rayThrough(camera, at, this.aspect, setBack), (member, row) => {
      const presence = stage.presenceOf(member, row);
      return presence === Presence.solid || presence === Presence.veiled;
    });
  }

  surfaceAt(at: PicturePoint): Vec3 | undefined {
    return this.pickAt(at)?.point;
  }

  click(at: PicturePoint, event: MouseEvent): void {
    this.events.onClick(this.pickAt(at), event);
  }

  /** A PNG of any view, on a light background. What the page shows is left as it is. */
  async snapshot(camera: Camera, look: Look): Promise<Uint8Array> {
    const { stage } = this;
    const { width, height, background } = SNAPSHOT;
    const picture = Object.assign(document.createElement('canvas'), { width, height });
    const context = contextOf(picture);
    const shown = stage.look;
    stage.build(Infinity);
    stage.show(stage.federation, { ...look, isDark: false });
    stage.draw(camera, width, height, 1);
    Object.assign(context, { fillStyle: background }).fillRect(0, 0, width, height);
    context.drawImage(stage.renderer.domElement, 0, 0);
    drawMarks(context, look.marks, camera, width, height);
    stage.show(stage.federation, shown);
    this.redraw();

    const png = await new Promise<Blob | null>((resolve) => picture.toBlob(resolve, 'image/png'));
    if (!png || stage.renderer.getContext().isContextLost()) throw new Error('The browser could not draw a snapshot.');
    return new Uint8Array(await png.arrayBuffer());
  }

  dispose(): void {
    cancelAnimationFrame(this.frameRequest);
    this.listening.abort();
    this.resizing.disconnect();
    this.stage.dispose();
    this.container.replaceChildren();
  }

  private redraw(): void {
    this.frameRequest ||= requestAnimationFrame(() => {
      this.frameRequest = 0;
      this.drawNow();
    });
  }

  private drawNow(): void {
    const { clientWidth: width, clientHeight: height } = this.container;
    if (width === 0 || height === 0) return;
    if (this.flight) {
      const share = Math.min(1, (performance.now() - this.flight.start) / FLIGHT_MS);
      this.camera = between(this.flight.from, this.flight.to, 1 - (1 - share) ** 3);
      if (share === 1) this.flight = undefined;
    }
    const isBuilding = this.stage.build(BUILD_MS);
    const pixelRatio = Math.min(2, devicePixelRatio);
    this.stage.draw(this.camera, width, height, pixelRatio);

    Object.assign(this.overlay, { width: width * pixelRatio, height: height * pixelRatio });
    const context = contextOf(this.overlay);
    context.scale(pixelRatio, pixelRatio);
    drawMarks(context, this.stage.look.marks, this.camera, width, height);

    this.events.onCamera(this.camera);
    const isBusy = isBuilding || this.flight !== undefined;
    this.container.ariaBusy = String(isBusy);
    if (isBusy) this.redraw();
  }
}

function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser gave no 2D canvas.');
  return context;
}

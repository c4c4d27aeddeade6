import { LinearSRGBColorSpace, Scene, Vector3, WebGLRenderer, Matrix4, type Camera as Lens } from 'three';
import { getOrCreate, memoize } from '../core/base/collections';
import {
  boxCentre,
  boxSize,
  emptyBox,
  growBox,
  isEmptyBox,
  transformBox,
  unionOfBoxes,
  unionOfMappedBoxes,
  type Box,
} from '../core/geometry/box';
import { heightOf, slopeOf, type Camera } from '../core/geometry/camera';
import { mayKeep } from '../core/geometry/clipping';
import { channelsOf } from '../core/geometry/color';
import { fromAxes, IDENTITY } from '../core/geometry/matrix';
import { scale } from '../core/geometry/vector';
import { classOf } from '../core/model/element';
import { boxOf, federate, type Federation, type Member } from '../core/model/federation/federation';
import type { Model } from '../core/model/model';
import { CUTAWAY_COLORS } from '../core/picture/view/appearance';
import { PLAIN_LOOK, type Look } from '../core/picture/view/look';
import { Presence } from '../core/picture/view/paint';
import { Caps } from './caps';
import { chooseDetail, type Budget } from './detail';
import { DrapeTextures } from './drape';
import { DrawingFrame } from './frame';
import { createSceneUniforms, MOST_CUT_PLANES } from './materials';
import { ModelView } from './model-view';
import { SlicedDrawing } from './slices';
import { Volumes } from './volumes';

const WASH = 0.55;
/** Metres by which a cut is made early, which keeps a face that lies in its plane from flickering. */
const HAIR = 2e-4;
const TO_NEAR_HALF = new Matrix4(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0.5, -0.5, 0, 0, 0, 1);

/** Around all that a model draws, terrain and spaces included. */
const extentOf = memoize(({ shapes }: Model) => unionOfMappedBoxes(shapes.boxes, IDENTITY));

/** `width` and `height` are in CSS pixels. */
export interface Shot {
  view: Camera;
  width: number;
  height: number;
  pixelRatio: number;
}

/** The three.js scene and its renderer. It draws when told to, and knows nothing of input or time. */
export class Stage {
  readonly renderer: WebGLRenderer;
  federation: Federation = federate([]);
  extent: Box = emptyBox();
  /** Round what is shown of files that are still being read. */
  arriving: Box = emptyBox();
  look = PLAIN_LOOK;
  private frame = new DrawingFrame([0, 0, 0]);
  private readonly scene = new Scene();
  private readonly uniforms = createSceneUniforms();
  private readonly views = new Map<Model, ModelView>();
  private readonly caps = new Caps();
  private readonly volumes = new Volumes(this.uniforms);
  private readonly drape = new DrapeTextures(this.uniforms);
  private readonly slices: SlicedDrawing;

  constructor(canvas: HTMLCanvasElement) {
    this.renderer = new WebGLRenderer({ canvas, antialias: true, alpha: true });
    this.slices = new SlicedDrawing(this.renderer);
    // Nothing is converted, so the canvas and a picture in slices get the same colours from the same shaders.
    this.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.renderer.autoClear = false;
    // Until its first render, three.js would clear to opaque black.
    this.renderer.setClearColor(0, 0);
    this.renderer.info.autoReset = false;
    this.scene.add(this.volumes.inScene, this.caps.group);
  }

  /** True if the scene must be drawn again, which a change of marks alone does not call for. */
  show(federation: Federation, look: Look): boolean {
    const [isNew, before] = [federation !== this.federation, this.look];
    [this.federation, this.look] = [federation, look];
    const hasNewVolumes =
      isNew ||
      look.volumes.length !== before.volumes.length ||
      look.volumes.some((one, i) => one !== before.volumes[i]);
    const hasNewPaint = isNew || look.appearance !== before.appearance;
    if (isNew) this.placeModels();
    if (hasNewVolumes) this.volumes.show(look.volumes, this.frame);
    if (hasNewPaint)
      for (const member of federation.members) this.views.get(member.model)?.paint(member, look.appearance);
    if (isNew || look.caps !== before.caps) this.caps.show(look.caps, this.frame);
    this.drape.show(look.drape);
    return (
      look.drape !== before.drape ||
      hasNewVolumes ||
      hasNewPaint ||
      look.caps !== before.caps ||
      look.clipping !== before.clipping ||
      look.isDark !== before.isDark
    );
  }

  /** Around the elements that are drawn, leaving out terrain unless there is nothing else. */
  visibleBounds(): Box {
    const { clipping } = this.look;
    const around = (member: Member, onlyBuilt: boolean) => {
      const [{ model, placement }, view] = [member, this.views.get(member.model)];
      const counts = (row: number) =>
        view?.presenceOf(row) !== Presence.hidden &&
        (!onlyBuilt || classOf(model, row).role === 'physical') &&
        (clipping.planes.length === 0 || mayKeep(clipping, boxOf({ member, model, row })));
      return unionOfMappedBoxes(model.shapes.boxes, placement, counts);
    };
    const aroundAll = (onlyBuilt: boolean) =>
      unionOfBoxes(this.federation.members.map((member) => around(member, onlyBuilt)));
    const built = aroundAll(true);
    return isEmptyBox(built) ? aroundAll(false) : built;
  }

  /** Builds geometry for about `milliseconds`. True if there is more to build. */
  build(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    for (const view of this.views.values()) while (view.buildMore()) if (performance.now() > deadline) return true;
    return false;
  }

  presenceOf({ model }: Member, row: number): number {
    return this.views.get(model)?.presenceOf(row) ?? Presence.hidden;
  }

  /** True if something was left out to meet the budget. */
  draw(shot: Shot, budget?: Budget): boolean {
    const { camera, isPartial } = this.prepare(shot, budget);
    this.renderer.clear();
    this.renderer.render(this.scene, camera);
    this.drawOnTop(camera);
    return isPartial;
  }

  /** The whole picture, which reaches the canvas after the last yield. Give up on it once anything has changed. */
  *drawInSlices(shot: Shot, trianglesPerSlice: number): Generator<number, void> {
    const { camera } = this.prepare(shot);
    yield* this.slices.draw(this.scene, camera, trianglesPerSlice);
    this.drawOnTop(camera);
  }

  dispose(): void {
    for (const view of this.views.values()) view.dispose();
    this.volumes.show([], this.frame);
    this.caps.show([], this.frame);
    this.drape.show(undefined);
    this.renderer.dispose();
    // A page may have only a few contexts, and the collector is slow to end them.
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss();
  }

  private prepare({ view, width, height, pixelRatio }: Shot, budget?: Budget): { camera: Lens; isPartial: boolean } {
    const { renderer, uniforms, look } = this;
    const { domElement: canvas } = renderer;
    if (canvas.width !== Math.floor(width * pixelRatio) || canvas.height !== Math.floor(height * pixelRatio)) {
      renderer.setDrawingBufferSize(width, height, pixelRatio);
    }
    const camera = this.frame.camera(view, width / height, unionOfBoxes([this.extent, this.arriving]));
    camera.updateMatrixWorld();
    uniforms.ghostsStayBehind.value = look.appearance.spotlight !== null;
    uniforms.ghostColor.value.fromArray(look.isDark ? [0.72, 0.77, 0.86] : [0.33, 0.38, 0.47]);
    uniforms.pixelsPerMetre.value = height / (view.isOrthographic ? heightOf(view) : 2 * slopeOf(view));

    this.caps.pixelRatio.value = pixelRatio;
    uniforms.wash.value = look.isDrawing && look.appearance.spotlight === null ? WASH : 0;
    this.clip(camera.matrixWorldInverse);
    this.drape.place(camera.matrixWorld, this.frame);
    const { members } = this.federation;
    members.forEach(({ model }, rank) => this.views.get(model)?.use(look, rank, members.length));
    renderer.info.reset();

    const isInView = this.frame.testOfView(camera);
    this.cutAway(camera);
    const batches = [...this.views.values()].flatMap((model) => model.batches);
    const isPartial = chooseDetail(batches, isInView, view, uniforms.pixelsPerMetre.value, budget);
    for (const model of this.views.values()) model.spareEmptyBatches();
    return { camera, isPartial };
  }

  private cutAway({ projectionMatrix, matrixWorld }: Lens): void {
    const { uniforms, look } = this;
    const { surroundings, isWhole = false } = look.appearance.spotlight ?? {};
    uniforms.sparesSpotlit.value = isWhole;
    if (!surroundings) return;
    const { face, edge } = CUTAWAY_COLORS[look.isDark ? 'dark' : 'light'];
    uniforms.cutawayFace.value.fromArray(channelsOf(face)).divideScalar(255);
    uniforms.cutawayEdge.value.fromArray(channelsOf(edge)).divideScalar(255);
    const [x, y, z] = scale(boxSize(growBox(surroundings, -HAIR)), 0.5);
    const fromUnit = this.frame.matrix(fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], boxCentre(surroundings)));
    uniforms.toSurroundings.value.copy(fromUnit).invert().multiply(matrixWorld);
    projectionMatrix.premultiply(TO_NEAR_HALF);
  }

  private drawOnTop(camera: Lens): void {
    this.renderer.clearDepth();
    this.renderer.render(this.volumes.onTop, camera);
  }

  private clip(toView: Matrix4): void {
    const { planes, overhead } = this.look.clipping;
    const { cutPlanes, cutPlaneCount } = this.uniforms;
    cutPlaneCount.value = Math.min(planes.length, MOST_CUT_PLANES);
    this.uniforms.overhead.value = this.look.appearance.spotlight?.surroundings ? 0 : overhead;
    planes.slice(0, MOST_CUT_PLANES).forEach(({ location, direction }, index) => {
      const normal = new Vector3(...direction).transformDirection(toView);
      cutPlanes.value[index].set(
        normal.x,
        normal.y,
        normal.z,
        normal.dot(this.frame.point(location).applyMatrix4(toView)) - HAIR,
      );
    });
  }

  private placeModels(): void {
    const { members, origin } = this.federation;
    this.frame = new DrawingFrame(origin);
    this.extent = unionOfBoxes(members.map(({ model, placement }) => transformBox(placement, extentOf(model))));
    for (const [model, view] of this.views) {
      if (members.some((member) => member.model === model)) continue;
      view.dispose();
      this.views.delete(model);
    }
    for (const member of members) {
      const view = getOrCreate(this.views, member.model, () => new ModelView(member.model, this.uniforms));
      this.scene.add(view.group);
      view.place(member, this.frame);
    }
  }
}

import {
  DataTexture,
  Group,
  InstancedBufferGeometry,
  LineSegments,
  Mesh,
  RGBAIntegerFormat,
  UnsignedByteType,
  type BufferGeometry,
  type Object3D,
  type ShaderMaterial,
} from 'three';
import { getOrCreate } from '../core/base/collections';
import { transformBox, type Box } from '../core/geometry/box';
import { compose, IDENTITY, translation } from '../core/geometry/matrix';
import type { Vec3 } from '../core/geometry/vector';
import type { Member } from '../core/model/federation/federation';
import type { Model } from '../core/model/model';
import type { Appearance } from '../core/picture/view/appearance';
import type { Look } from '../core/picture/view/look';
import { paint, Presence } from '../core/picture/view/paint';
import { anchorOf, buildBatches, type Batch } from './batches';
import type { DrawingFrame } from './frame';
import { createMaterial, setFeature, STATE_WIDTH, stepBack, type Pass, type SceneUniforms } from './materials';

const RENDER_ORDER: Record<Pass, number> = { solid: 0, clear: 1, edges: 2 };

type Drawn = Record<Pass, Object3D> & { batch: Batch };

const cornersIn = (geometry: BufferGeometry): number =>
  geometry instanceof InstancedBufferGeometry ? geometry.instanceCount : geometry.drawRange.count;

/** One model in the scene. */
export class ModelView {
  readonly group = new Group();
  private readonly anchor: Vec3;
  private readonly states: Uint8Array;
  private readonly texture: DataTexture;
  private readonly materials = new Map<string, ShaderMaterial>();
  private readonly drawn: Drawn[] = [];
  private readonly pending: Iterator<Batch | undefined>;
  private placement = IDENTITY;
  private isCutaway = false;

  constructor(
    model: Model,
    private readonly uniforms: SceneUniforms,
  ) {
    const rows = Math.ceil(model.elements.count / STATE_WIDTH);
    this.states = new Uint8Array(4 * STATE_WIDTH * rows);
    this.texture = new DataTexture(this.states, STATE_WIDTH, rows, RGBAIntegerFormat, UnsignedByteType);
    this.texture.internalFormat = 'RGBA8UI';
    this.anchor = anchorOf(model.shapes);
    this.pending = buildBatches(model, this.anchor);
    this.group.matrixAutoUpdate = false;
  }

  /** Does a little more of the building. False once there are no more. */
  buildMore(): boolean {
    const next = this.pending.next();
    if (next.done) return false;
    const batch = next.value;
    if (!batch) return true;
    const isInstanced = batch.faces instanceof InstancedBufferGeometry;
    const [solid, clear, edges] = (['solid', 'clear', 'edges'] as const).map((pass) => {
      const material = getOrCreate(this.materials, `${pass} ${isInstanced}`, () =>
        createMaterial(pass, isInstanced, this.texture, this.uniforms),
      );
      const object = pass === 'edges' ? new LineSegments(batch.edges, material) : new Mesh(batch.faces, material);
      this.group.add(
        Object.assign(object, { frustumCulled: false, matrixAutoUpdate: false, renderOrder: RENDER_ORDER[pass] }),
      );
      return object;
    });
    const drawn = { batch, solid, clear, edges };
    this.drawn.push(drawn);
    this.choosePasses(drawn);
    return true;
  }

  place({ placement }: Member, frame: DrawingFrame): void {
    this.placement = placement;
    this.group.matrix.copy(frame.matrix(compose(placement, translation(this.anchor))));
    this.group.updateMatrixWorld(true);
    this.group.matrixWorldNeedsUpdate = true;
  }

  paint(member: Member, appearance: Appearance): void {
    paint(member, appearance, this.states);
    this.texture.needsUpdate = true;
    this.isCutaway = appearance.spotlight?.surroundings !== undefined;
    for (const drawn of this.drawn) this.choosePasses(drawn);
  }

  /** `rank` is its place among `count` models. */
  use({ clipping, drape, appearance }: Look, rank: number, count: number): void {
    for (const material of this.materials.values()) {
      stepBack(material, rank, count);
      setFeature(material, 'CUTAWAY', appearance.spotlight?.surroundings !== undefined);
      setFeature(material, 'CLIPPED', clipping.planes.length > 0);
      setFeature(material, 'DRAPED', drape !== undefined);
    }
  }

  /** Those that would be drawn, each with its box in the world. */
  get batches(): { batch: Batch; box: Box }[] {
    return this.drawn.flatMap(({ batch, edges }) =>
      edges.visible ? [{ batch, box: transformBox(this.placement, batch.box) }] : [],
    );
  }

  /** Keeps from the renderer the batches of which nothing is to be drawn, since it would upload them all the same. */
  spareEmptyBatches(): void {
    for (const { batch, solid, clear, edges } of this.drawn) {
      for (const object of [solid, clear]) object.layers.mask = Number(cornersIn(batch.faces) > 0);
      edges.layers.mask = Number(cornersIn(batch.edges) > 0);
    }
  }

  presenceOf(row: number): number {
    return this.states[4 * row + 3] & Presence.mask;
  }

  dispose(): void {
    this.group.removeFromParent();
    for (const { batch } of this.drawn) for (const geometry of [batch.faces, batch.edges]) geometry.dispose();
    for (const material of this.materials.values()) material.dispose();
    this.texture.dispose();
  }

  /** Leaves out the passes in which nothing would be drawn. */
  private choosePasses({ batch, solid, clear, edges }: Drawn): void {
    const seen = [false, false, false, false];
    for (const row of batch.rows) seen[this.presenceOf(row)] = true;
    const [hasSolids, hasGhosts] = [seen[Presence.solid], seen[Presence.ghost]];
    solid.visible = (hasSolids && !batch.isGlass) || (hasGhosts && this.isCutaway);
    clear.visible = (hasSolids && batch.isGlass) || (hasGhosts && !this.isCutaway) || seen[Presence.veiled];
    edges.visible = solid.visible || clear.visible;
  }
}

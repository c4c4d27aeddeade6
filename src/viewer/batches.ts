/**
 * Packs a model's parts into few draw calls: its heaviest repeated meshes as instances, and the rest merged.
 * Every vertex knows its element, so hiding and colouring touch a texture and never the geometry.
 */
import {
  BufferAttribute,
  BufferGeometry,
  InstancedBufferAttribute,
  InstancedBufferGeometry,
  Sphere,
  Vector3,
} from 'three';
import { addTo } from '../core/base/collections';
import { sortInSteps, type Steps } from '../core/base/steps';
import { boxAt, boxCentre, boxDiagonal, emptyBox, type Box } from '../core/geometry/box';
import { subtract, type Vec3 } from '../core/geometry/vector';
import { childListsOf } from '../core/model/element';
import type { Model } from '../core/model/model';
import { meshAt, type Shapes } from '../core/model/shapes';

export interface Batch {
  faces: BufferGeometry;
  edges: BufferGeometry;
  isGlass: boolean;
  /** Around its elements, in the model's frame. */
  box: Box;
  /** Metres across the element of each part. Parts are stored largest first, so that the small can be left off the end. */
  sizes: Float32Array;
  /** The element of each part. */
  rows: Uint32Array;
  /** For each number of parts from none to all: their triangles, and their edges. */
  trianglesUpTo: Uint32Array;
  edgesUpTo: Uint32Array;
}

/** An instanced mesh costs its own draw calls, so it must save this many vertices, and only so many are. */
const WORTH_INSTANCING = 20_000;
const MOST_INSTANCED = 24;
const VERTICES_PER_BATCH = 250_000;
const PARTS_PER_STEP = 2000;
/** Opacity bytes. Glass that a file makes wholly clear must still be seen. */
const OPAQUE = 250;
const LEAST_OPACITY = 50;
const AIR_OPACITY = 70;

/** What drawing needs to know of each part, by its index. */
interface Parts {
  shapes: Shapes;
  anchor: Vec3;
  rows: Uint32Array;
  opacities: Uint8Array;
  /** Metres across its element. */
  sizes: Float32Array;
}

const MOST_SAMPLED = 5000;

/** The median of the parts' origins: near most of the model, even if a marker sits at a far origin. */
export function anchorOf({ partMatrix, partMesh }: Shapes): Vec3 {
  const stride = Math.ceil(partMesh.length / MOST_SAMPLED);
  const count = Math.floor(partMesh.length / stride) || 0;
  const median = (axis: number) =>
    new Float64Array(count).map((_, i) => partMatrix[12 * i * stride + 9 + axis]).sort()[count >> 1] ?? 0;
  return [median(0), median(1), median(2)];
}

/** Positions are relative to `anchor`. Each step of the iterator is short, and gives at most one batch. */
export function* buildBatches(model: Model, anchor: Vec3): Generator<Batch | undefined> {
  // The first click would otherwise wait for this index.
  childListsOf(model);
  yield;
  const { parts, groups } = yield* groupParts(model, anchor);
  const { meshes, partMesh } = model.shapes;
  const verticesOf = (part: number) =>
    (meshes.positionStart[partMesh[part] + 1] - meshes.positionStart[partMesh[part]]) / 3;
  const saving = (group: number[]) => (group.length - 1) * verticesOf(group[0]);
  const worthIt = groups.filter((group) => saving(group) >= WORTH_INSTANCING);
  const instanced = new Set(worthIt.sort((p, q) => saving(q) - saving(p)).slice(0, MOST_INSTANCED));
  for (const group of instanced) yield yield* instance(parts, group);

  const tiles = yield* inPlaceOrder(
    parts,
    groups.filter((group) => !instanced.has(group)),
  );
  for (const isGlass of [false, true]) {
    let pending: number[] = [];
    let vertices = 0;
    for (const tile of tiles) {
      for (const part of tile) {
        if (parts.opacities[part] < OPAQUE !== isGlass) continue;
        pending.push(part);
        vertices += verticesOf(part);
        if (vertices < VERTICES_PER_BATCH) continue;
        yield yield* merge(parts, pending);
        [pending, vertices] = [[], 0];
      }
    }
    if (pending.length) yield yield* merge(parts, pending);
  }
}

/** By mesh, with glass apart. */
function* groupParts({ shapes, elements, classes }: Model, anchor: Vec3): Steps<{ parts: Parts; groups: number[][] }> {
  const { length } = shapes.partMesh;
  const [rows, opacities, sizes] = [new Uint32Array(length), new Uint8Array(length), new Float32Array(length)];
  const groups = new Map<number, number[]>();
  for (let row = 0; row < elements.count; row++) {
    if (row % PARTS_PER_STEP === 0) yield;
    const size = boxDiagonal(boxAt(shapes.boxes, row));
    const { role } = classes[elements.classIndex[row]];
    for (let part = shapes.partStart[row]; part < shapes.partStart[row + 1]; part++) {
      const own = Math.max(LEAST_OPACITY, shapes.partColor[4 * part + 3]);
      opacities[part] = role === 'space' || role === 'opening' ? AIR_OPACITY : own < OPAQUE ? own : 255;
      rows[part] = row;
      sizes[part] = size;
      addTo(groups, 2 * shapes.partMesh[part] + Number(opacities[part] < OPAQUE), part);
    }
  }
  return { parts: { shapes, anchor, rows, opacities, sizes }, groups: [...groups.values()] };
}

/** Metres. */
const TILE = 12;

/** Tile by tile in plan, so that a batch covers a small part of the site, and can be far from the eye as a whole. */
function* inPlaceOrder({ shapes, rows }: Parts, groups: number[][]): Steps<number[][]> {
  const tiles = new Map<number, number[]>();
  const tileOf = (part: number, axis: number) => Math.floor(shapes.boxes[6 * rows[part] + axis] / TILE);
  let count = 0;
  for (const group of groups) {
    for (const part of group) {
      addTo(tiles, tileOf(part, 0) * 2 ** 24 + tileOf(part, 1), part);
      if (++count % PARTS_PER_STEP === 0) yield;
    }
  }
  return [...tiles].sort(([p], [q]) => p - q).map(([, own]) => own);
}

/** Puts the parts in a batch's order, and has `add` take each. */
function* layOut(
  { shapes, rows, opacities, sizes }: Parts,
  group: number[],
  add: (part: number, place: number) => void,
): Steps<Omit<Batch, 'faces' | 'edges'>> {
  const ordered = yield* sortInSteps(group, (p, q) => sizes[q] - sizes[p]);
  const { length } = ordered;
  const [trianglesUpTo, edgesUpTo] = [new Uint32Array(length + 1), new Uint32Array(length + 1)];
  const own = { rows: new Uint32Array(length), sizes: new Float32Array(length), box: emptyBox() };
  const { indexStart, creaseStart } = shapes.meshes;
  for (let place = 0; place < length; place++) {
    if (place % PARTS_PER_STEP === 0) yield;
    const part = ordered[place];
    const mesh = shapes.partMesh[part];
    trianglesUpTo[place + 1] = trianglesUpTo[place] + (indexStart[mesh + 1] - indexStart[mesh]) / 3;
    edgesUpTo[place + 1] = edgesUpTo[place] + (creaseStart[mesh + 1] - creaseStart[mesh]) / 2;
    own.rows[place] = rows[part];
    own.sizes[place] = sizes[part];
    for (let axis = 0, at = 6 * rows[part]; axis < 3; axis++, at++) {
      own.box[axis] = Math.min(own.box[axis], shapes.boxes[at]);
      own.box[axis + 3] = Math.max(own.box[axis + 3], shapes.boxes[at + 3]);
    }
    add(part, place);
  }
  return { isGlass: opacities[group[0]] < OPAQUE, ...own, trianglesUpTo, edgesUpTo };
}

/** The per-part attributes: its colour, and its element's row and size. */
class Labels {
  readonly tints: Uint8Array;
  readonly owners: Float32Array;
  private count = 0;

  constructor(
    private readonly parts: Parts,
    capacity: number,
  ) {
    this.tints = new Uint8Array(4 * capacity);
    this.owners = new Float32Array(2 * capacity);
  }

  add(part: number, times: number): void {
    const { shapes, rows, opacities, sizes } = this.parts;
    for (const end = this.count + times; this.count < end; this.count++) {
      for (let channel = 0; channel < 3; channel++)
        this.tints[4 * this.count + channel] = shapes.partColor[4 * part + channel];
      this.tints[4 * this.count + 3] = opacities[part];
      this.owners[2 * this.count] = rows[part];
      this.owners[2 * this.count + 1] = sizes[part];
    }
  }
}

function assemble(
  create: () => BufferGeometry,
  attributes: Record<string, BufferAttribute>,
  { indices, creases }: { indices: Uint32Array; creases: Uint32Array },
  outline: Omit<Batch, 'faces' | 'edges'>,
  anchor: Vec3,
): Batch {
  const [faces, edges] = [indices, creases].map((index) => {
    const geometry = create().setIndex(new BufferAttribute(index, 1));
    for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
    // The renderer sorts by it, and would read every vertex to find it.
    geometry.boundingSphere = new Sphere(
      new Vector3(...subtract(boxCentre(outline.box), anchor)),
      boxDiagonal(outline.box) / 2,
    );
    return geometry;
  });
  return { faces, edges, ...outline };
}

function* instance(parts: Parts, group: number[]): Steps<Batch> {
  const { shapes, anchor } = parts;
  const mesh = meshAt(shapes.meshes, shapes.partMesh[group[0]]);
  const labels = new Labels(parts, group.length);
  const columns = [0, 1, 2, 3].map(() => new Float32Array(3 * group.length));
  const outline = yield* layOut(parts, group, (part, place) => {
    labels.add(part, 1);
    for (let column = 0, at = 12 * part; column < 4; column++)
      for (let axis = 0; axis < 3; axis++, at++)
        columns[column][3 * place + axis] = shapes.partMatrix[at] - (column === 3 ? anchor[axis] : 0);
  });
  const [axisX, axisY, axisZ, offset] = columns.map((values) => new InstancedBufferAttribute(values, 3));
  const attributes = {
    position: new BufferAttribute(mesh.positions, 3),
    tint: new InstancedBufferAttribute(labels.tints, 4, true),
    owner: new InstancedBufferAttribute(labels.owners, 2),
    ...{ axisX, axisY, axisZ, offset },
  };
  const create = () => Object.assign(new InstancedBufferGeometry(), { instanceCount: group.length });
  return assemble(create, attributes, mesh, outline, anchor);
}

function* merge(parts: Parts, group: number[]): Steps<Batch> {
  const { shapes, anchor } = parts;
  const { meshes, partMesh, partMatrix: m } = shapes;
  const { positionStart, indexStart, creaseStart, positions: own } = meshes;
  const total = (start: Uint32Array) =>
    group.reduce((sum, part) => sum + start[partMesh[part] + 1] - start[partMesh[part]], 0);
  const positions = new Float32Array(total(positionStart));
  const merged = { indices: new Uint32Array(total(indexStart)), creases: new Uint32Array(total(creaseStart)) };
  const labels = new Labels(parts, positions.length / 3);
  let [nextPosition, nextIndex, nextCrease] = [0, 0, 0];
  const outline = yield* layOut(parts, group, (part) => {
    const mesh = partMesh[part];
    const firstVertex = nextPosition / 3;
    for (let at = indexStart[mesh]; at < indexStart[mesh + 1]; at++)
      merged.indices[nextIndex++] = firstVertex + meshes.indices[at];
    for (let at = creaseStart[mesh]; at < creaseStart[mesh + 1]; at++)
      merged.creases[nextCrease++] = firstVertex + meshes.creases[at];
    for (let at = positionStart[mesh]; at < positionStart[mesh + 1]; at += 3) {
      for (let axis = 0, row = 12 * part; axis < 3; axis++, row++) {
        positions[nextPosition++] =
          m[row] * own[at] + m[row + 3] * own[at + 1] + m[row + 6] * own[at + 2] + (m[row + 9] - anchor[axis]);
      }
    }
    labels.add(part, nextPosition / 3 - firstVertex);
  });
  const attributes = {
    position: new BufferAttribute(positions, 3),
    tint: new BufferAttribute(labels.tints, 4, true),
    owner: new BufferAttribute(labels.owners, 2),
  };
  return assemble(() => new BufferGeometry(), attributes, merged, outline, anchor);
}

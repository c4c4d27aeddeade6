/**
 * Packs a model's parts into few draw calls: its heaviest repeated meshes as instances, and the rest merged.
 * Every vertex knows its element, so hiding and colouring touch a texture and never the geometry.
 */
import { BufferAttribute, BufferGeometry, InstancedBufferAttribute, InstancedBufferGeometry } from 'three';
import { addTo, range } from '../core/base/collections';
import { mapInSteps, sortInSteps, type Steps } from '../core/base/steps';
import { boxAt, boxDiagonal, unionOfBoxes, type Box } from '../core/geometry/box';
import { pointAt, type Vec3 } from '../core/geometry/vector';
import { childrenOf } from '../core/model/element';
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
/** Small enough to merge within a frame or two. */
const VERTICES_PER_BATCH = 250_000;
/** Opacity bytes. Glass that a file makes wholly clear must still be seen. */
const OPAQUE = 250;
const LEAST_OPACITY = 50;
const AIR_OPACITY = 70;

interface DrawnPart {
  index: number;
  row: number;
  opacity: number;
  /** Metres across its element. */
  size: number;
}

/** The median of the parts' origins: near most of the model, even if a marker sits at a far origin. */
export function anchorOf({ partMatrix, partMesh }: Shapes): Vec3 {
  const median = (axis: number) =>
    Float64Array.from(partMesh, (_, part) => partMatrix[12 * part + 9 + axis]).sort()[partMesh.length >> 1] ?? 0;
  return [median(0), median(1), median(2)];
}

/** Positions are relative to `anchor`. Each step of the iterator is short, and gives at most one batch. */
export function* buildBatches(model: Model, anchor: Vec3): Generator<Batch | undefined> {
  // The first click would otherwise wait for this index.
  childrenOf(model, 0);
  yield;
  const { shapes } = model;
  const { positionStart } = shapes.meshes;
  const verticesOf = ({ index }: DrawnPart) =>
    (positionStart[shapes.partMesh[index] + 1] - positionStart[shapes.partMesh[index]]) / 3;
  const saving = (parts: DrawnPart[]) => (parts.length - 1) * verticesOf(parts[0]);
  const groups = yield* sortInSteps(yield* groupParts(model), (p, q) => saving(q) - saving(p));
  const instanced = groups.slice(0, MOST_INSTANCED).filter((parts) => saving(parts) >= WORTH_INSTANCING);
  for (const parts of instanced) yield instance(shapes, parts, anchor);

  const rest = yield* inPlaceOrder(shapes, groups.slice(instanced.length).flat());
  for (const isGlass of [false, true]) {
    let pending: DrawnPart[] = [];
    let vertices = 0;
    for (const part of rest) {
      if (part.opacity < OPAQUE !== isGlass) continue;
      pending.push(part);
      vertices += verticesOf(part);
      if (vertices < VERTICES_PER_BATCH) continue;
      yield merge(shapes, pending, anchor);
      [pending, vertices] = [[], 0];
    }
    if (pending.length) yield merge(shapes, pending, anchor);
  }
}

/** By mesh, with glass apart. */
function* groupParts({ shapes, elements, classes }: Model): Steps<DrawnPart[][]> {
  const groups = new Map<number, DrawnPart[]>();
  yield* mapInSteps(range(elements.count), (row) => {
    const size = boxDiagonal(boxAt(shapes.boxes, row));
    const { role } = classes[elements.classIndex[row]];
    for (let index = shapes.partStart[row]; index < shapes.partStart[row + 1]; index++) {
      const own = Math.max(LEAST_OPACITY, shapes.partColor[4 * index + 3]);
      const opacity = role === 'space' || role === 'opening' ? AIR_OPACITY : own < OPAQUE ? own : 255;
      addTo(groups, 2 * shapes.partMesh[index] + Number(opacity < OPAQUE), { index, row, opacity, size });
    }
  });
  return [...groups.values()];
}

/** Metres. */
const TILE = 12;

/** Tile by tile in plan, so that a batch covers a small part of the site, and can be far from the eye as a whole. */
function* inPlaceOrder({ boxes }: Shapes, parts: DrawnPart[]): Steps<DrawnPart[]> {
  const tiles = new Map<number, DrawnPart[]>();
  const tileOf = (row: number, axis: number) => Math.floor(boxes[6 * row + axis] / TILE);
  yield* mapInSteps(parts, (part) => addTo(tiles, tileOf(part.row, 0) * 2 ** 24 + tileOf(part.row, 1), part));
  return [...tiles].sort(([p], [q]) => p - q).flatMap(([, own]) => own);
}

const largestFirst = (p: DrawnPart, q: DrawnPart): number => q.size - p.size;

function outlineOf(shapes: Shapes, parts: DrawnPart[]): Omit<Batch, 'faces' | 'edges'> {
  const [trianglesUpTo, edgesUpTo] = [0, 1].map(() => new Uint32Array(parts.length + 1));
  const { indexStart, creaseStart } = shapes.meshes;
  parts.forEach(({ index }, i) => {
    const mesh = shapes.partMesh[index];
    trianglesUpTo[i + 1] = trianglesUpTo[i] + (indexStart[mesh + 1] - indexStart[mesh]) / 3;
    edgesUpTo[i + 1] = edgesUpTo[i] + (creaseStart[mesh + 1] - creaseStart[mesh]) / 2;
  });
  return {
    isGlass: parts[0].opacity < OPAQUE,
    box: unionOfBoxes(parts.map(({ row }) => boxAt(shapes.boxes, row))),
    sizes: Float32Array.from(parts, ({ size }) => size),
    rows: Uint32Array.from(parts, ({ row }) => row),
    trianglesUpTo,
    edgesUpTo,
  };
}

/** The per-part attributes: its colour, and its element's row and size. */
class Labels {
  readonly tints: Uint8Array;
  readonly owners: Float32Array;
  private count = 0;

  constructor(
    private readonly shapes: Shapes,
    capacity: number,
  ) {
    this.tints = new Uint8Array(4 * capacity);
    this.owners = new Float32Array(2 * capacity);
  }

  add({ index, row, opacity, size }: DrawnPart, times: number): void {
    for (const end = this.count + times; this.count < end; this.count++) {
      for (let channel = 0; channel < 3; channel++)
        this.tints[4 * this.count + channel] = this.shapes.partColor[4 * index + channel];
      this.tints[4 * this.count + 3] = opacity;
      this.owners[2 * this.count] = row;
      this.owners[2 * this.count + 1] = size;
    }
  }
}

function assemble(
  create: () => BufferGeometry,
  attributes: Record<string, BufferAttribute>,
  { indices, creases }: { indices: Uint32Array; creases: Uint32Array },
): Pick<Batch, 'faces' | 'edges'> {
  const [faces, edges] = [indices, creases].map((index) => {
    const geometry = create().setIndex(new BufferAttribute(index, 1));
    for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
    return geometry;
  });
  return { faces, edges };
}

function instance(shapes: Shapes, parts: DrawnPart[], anchor: Vec3): Batch {
  parts.sort(largestFirst);
  const mesh = meshAt(shapes.meshes, shapes.partMesh[parts[0].index]);
  const labels = new Labels(shapes, parts.length);
  const columns = [0, 1, 2, 3].map(() => new Float32Array(3 * parts.length));
  parts.forEach((part, i) => {
    labels.add(part, 1);
    columns.forEach((values, column) => {
      const source = pointAt(shapes.partMatrix, 4 * part.index + column);
      for (let axis = 0; axis < 3; axis++) values[3 * i + axis] = source[axis] - (column === 3 ? anchor[axis] : 0);
    });
  });
  const [axisX, axisY, axisZ, offset] = columns.map((values) => new InstancedBufferAttribute(values, 3));
  const attributes = {
    position: new BufferAttribute(mesh.positions, 3),
    tint: new InstancedBufferAttribute(labels.tints, 4, true),
    owner: new InstancedBufferAttribute(labels.owners, 2),
    ...{ axisX, axisY, axisZ, offset },
  };
  const create = () => Object.assign(new InstancedBufferGeometry(), { instanceCount: parts.length });
  return { ...assemble(create, attributes, mesh), ...outlineOf(shapes, parts) };
}

function merge(shapes: Shapes, parts: DrawnPart[], anchor: Vec3): Batch {
  parts.sort(largestFirst);
  const meshes = parts.map(({ index }) => meshAt(shapes.meshes, shapes.partMesh[index]));
  const total = (column: 'positions' | 'indices' | 'creases') =>
    meshes.reduce((sum, mesh) => sum + mesh[column].length, 0);
  const positions = new Float32Array(total('positions'));
  const merged = { indices: new Uint32Array(total('indices')), creases: new Uint32Array(total('creases')) };
  const labels = new Labels(shapes, positions.length / 3);
  const m = shapes.partMatrix;
  let [nextPosition, nextIndex, nextCrease] = [0, 0, 0];
  parts.forEach((part, i) => {
    const { positions: own, indices, creases } = meshes[i];
    const firstVertex = nextPosition / 3;
    for (const vertex of indices) merged.indices[nextIndex++] = firstVertex + vertex;
    for (const vertex of creases) merged.creases[nextCrease++] = firstVertex + vertex;
    for (let at = 0; at < own.length; at += 3) {
      for (let axis = 0, row = 12 * part.index; axis < 3; axis++, row++) {
        positions[nextPosition++] =
          m[row] * own[at] + m[row + 3] * own[at + 1] + m[row + 6] * own[at + 2] + (m[row + 9] - anchor[axis]);
      }
    }
    labels.add(part, own.length / 3);
  });
  const attributes = {
    position: new BufferAttribute(positions, 3),
    tint: new BufferAttribute(labels.tints, 4, true),
    owner: new BufferAttribute(labels.owners, 2),
  };
  return { ...assemble(() => new BufferGeometry(), attributes, merged), ...outlineOf(shapes, parts) };
}

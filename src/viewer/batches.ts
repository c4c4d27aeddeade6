/**
 * Packs a model's parts into few draw calls: its heaviest repeated meshes as instances, and the rest merged.
 * Every vertex knows its element, so hiding and colouring touch a texture and never the geometry.
 */
import { BufferAttribute, BufferGeometry, InstancedBufferAttribute, InstancedBufferGeometry } from 'three';
import { addTo } from '../core/collections';
import { boxAt, boxDiagonal } from '../core/geometry/box';
import { pointAt, type Vec3 } from '../core/geometry/vector';
import type { Model } from '../core/model/model';
import { meshAt, type Shapes } from '../core/model/shapes';

export interface Batch {
  faces: BufferGeometry;
  edges: BufferGeometry;
  isGlass: boolean;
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
}

/** The median of the parts' origins: near most of the model, even if a marker sits at a far origin. */
export function anchorOf({ partMatrix, partMesh }: Shapes): Vec3 {
  const median = (axis: number) =>
    Float64Array.from(partMesh, (_, part) => partMatrix[12 * part + 9 + axis]).sort()[partMesh.length >> 1] ?? 0;
  return [median(0), median(1), median(2)];
}

/** Positions are relative to `anchor`. One batch is built for each step of the iterator. */
export function* buildBatches(model: Model, anchor: Vec3): Generator<Batch> {
  const { shapes } = model;
  const { positionStart } = shapes.meshes;
  const verticesOf = ({ index }: DrawnPart) =>
    (positionStart[shapes.partMesh[index] + 1] - positionStart[shapes.partMesh[index]]) / 3;
  const saving = (parts: DrawnPart[]) => (parts.length - 1) * verticesOf(parts[0]);
  const groups = groupParts(model).sort((p, q) => saving(q) - saving(p));
  const instanced = groups.slice(0, MOST_INSTANCED).filter((parts) => saving(parts) >= WORTH_INSTANCING);
  for (const parts of instanced) yield instance(shapes, parts, anchor);

  const rest = groups.slice(instanced.length).flat();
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
function groupParts({ shapes, elements, classes }: Model): DrawnPart[][] {
  const groups = new Map<number, DrawnPart[]>();
  for (let row = 0; row < elements.count; row++) {
    const { role } = classes[elements.classIndex[row]];
    for (let index = shapes.partStart[row]; index < shapes.partStart[row + 1]; index++) {
      const own = Math.max(LEAST_OPACITY, shapes.partColor[4 * index + 3]);
      const opacity = role === 'space' || role === 'opening' ? AIR_OPACITY : own < OPAQUE ? own : 255;
      addTo(groups, 2 * shapes.partMesh[index] + Number(opacity < OPAQUE), { index, row, opacity });
    }
  }
  return [...groups.values()];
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

  add({ index, row, opacity }: DrawnPart, times: number): void {
    const size = boxDiagonal(boxAt(this.shapes.boxes, row));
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
  isGlass: boolean,
): Batch {
  const [faces, edges] = [indices, creases].map((index) => {
    const geometry = create().setIndex(new BufferAttribute(index, 1));
    for (const [name, attribute] of Object.entries(attributes)) geometry.setAttribute(name, attribute);
    return geometry;
  });
  return { faces, edges, isGlass };
}

function instance(shapes: Shapes, parts: DrawnPart[], anchor: Vec3): Batch {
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
  return assemble(create, attributes, mesh, parts[0].opacity < OPAQUE);
}

function merge(shapes: Shapes, parts: DrawnPart[], anchor: Vec3): Batch {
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
  return assemble(() => new BufferGeometry(), attributes, merged, parts[0].opacity < OPAQUE);
}

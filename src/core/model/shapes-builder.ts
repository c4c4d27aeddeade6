import { concatenate, Interner } from '../base/collections';
import { hashWords } from '../base/hash';
import { boxOfPlacedPoints, unionOfBoxes } from '../geometry/box';
import { findCreases } from '../geometry/creases';
import type { Matrix } from '../geometry/matrix';
import type { PlainMesh } from '../geometry/mesh';
import { meshAt, partsOf, type MeshTable, type Shapes, type StoredMesh } from './shapes';

export type Rgba = readonly [number, number, number, number];

export interface NewPart {
  mesh: number;
  matrix: Matrix;
  color: Rgba;
}

/** The number of a welded mesh among others, of which those with the same content are kept once. */
export function internMesh(meshes: Interner<string, StoredMesh>, welded: PlainMesh): number {
  const positions = new Float32Array(welded.positions);
  const key = hashWords(new Uint32Array(positions.buffer)) + hashWords(welded.indices);
  return meshes.indexOf(key, () => ({
    positions,
    indices: new Uint32Array(welded.indices),
    creases: new Uint32Array(findCreases(welded)),
  }));
}

export function packMeshes(meshes: StoredMesh[]): MeshTable {
  const [positions, positionStart] = concatenate(meshes, (mesh) => mesh.positions, Float32Array);
  const [indices, indexStart] = concatenate(meshes, (mesh) => mesh.indices, Uint32Array);
  const [creases, creaseStart] = concatenate(meshes, (mesh) => mesh.creases, Uint32Array);
  return { positions, indices, creases, positionStart, indexStart, creaseStart };
}

/** Gathers meshes and parts in any order, and packs them. */
export class ShapesBuilder {
  private readonly meshes = new Interner<string, StoredMesh>();
  private readonly parts: NewPart[][];

  constructor(elementCount: number) {
    this.parts = Array.from({ length: elementCount }, () => []);
  }

  /** The number of a welded mesh, or -1 if it has no triangle. */
  addMesh(welded: PlainMesh): number {
    return welded.indices.length ? internMesh(this.meshes, welded) : -1;
  }

  /** The shapes of one element alone, as element 0: small enough to send to a worker. */
  static extract(source: Shapes, element: number): Shapes {
    const builder = new ShapesBuilder(1);
    const parts = partsOf(source, element).map(({ index, mesh, matrix }): NewPart => {
      const [red, green, blue, opacity] = source.partColor.subarray(4 * index);
      const copy = builder.meshes.indexOf(String(mesh), () => meshAt(source.meshes, mesh));
      return { mesh: copy, matrix, color: [red, green, blue, opacity] };
    });
    builder.setParts(0, parts);
    return builder.build();
  }

  setParts(element: number, parts: NewPart[]): void {
    this.parts[element] = parts;
  }

  /** Leaves out the meshes that no part uses. */
  build(): Shapes {
    const used = new Interner<number, StoredMesh>();
    const renumber = ({ mesh }: NewPart) => used.indexOf(mesh, () => this.meshes.rows[mesh]);
    const [partMesh, partStart] = concatenate(this.parts, (own) => own.map(renumber), Uint32Array);
    const parts = this.parts.flat();
    const boxOf = (part: NewPart) => boxOfPlacedPoints(this.meshes.rows[part.mesh].positions, part.matrix);
    return {
      meshes: packMeshes(used.rows),
      partStart,
      partMesh,
      partMatrix: concatenate(parts, (part) => part.matrix, Float64Array)[0],
      partColor: concatenate(parts, (part) => part.color, Uint8Array)[0],
      boxes: concatenate(this.parts, (own) => unionOfBoxes(own.map(boxOf)), Float64Array)[0],
    };
  }
}

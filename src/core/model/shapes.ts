import { sumOf } from '../base/collections';
import { boxAt, boxOfPlacedPoints, transformBox, unionOfBoxes, type Box } from '../geometry/box';
import { compose, matrixAt, type Matrix } from '../geometry/matrix';

/** Unique meshes end to end. Indices count from each mesh's own first vertex. */
export interface MeshTable {
  positions: Float32Array;
  indices: Uint32Array;
  creases: Uint32Array;
  positionStart: Uint32Array;
  indexStart: Uint32Array;
  creaseStart: Uint32Array;
}

/** A model's geometry. A part is one placed instance of a mesh; an element has any number of parts. */
export interface Shapes {
  meshes: MeshTable;
  /** Element `i` has the parts from `partStart[i]` up to `partStart[i + 1]`. */
  partStart: Uint32Array;
  partMesh: Uint32Array;
  /** Twelve numbers a part. Placements keep lengths, since scale is baked into the mesh, but may mirror. */
  partMatrix: Float64Array;
  /** sRGB and opacity, a byte each. */
  partColor: Uint8Array;
  /** Six numbers an element; empty for one with no parts. */
  boxes: Float64Array;
}

export interface StoredMesh {
  positions: Float32Array;
  indices: Uint32Array;
  creases: Uint32Array;
}

export interface Part {
  index: number;
  mesh: number;
  matrix: Matrix;
}

export const positionsAt = (table: MeshTable, mesh: number): StoredMesh['positions'] =>
  table.positions.subarray(table.positionStart[mesh], table.positionStart[mesh + 1]);

export const meshAt = (table: MeshTable, mesh: number): StoredMesh => ({
  positions: positionsAt(table, mesh),
  indices: table.indices.subarray(table.indexStart[mesh], table.indexStart[mesh + 1]),
  creases: table.creases.subarray(table.creaseStart[mesh], table.creaseStart[mesh + 1]),
});

export const hasShape = ({ partStart }: Shapes, element: number): boolean =>
  partStart[element + 1] > partStart[element];

export function partsOf(shapes: Shapes, element: number): Part[] {
  const parts: Part[] = [];
  for (let index = shapes.partStart[element]; index < shapes.partStart[element + 1]; index++) {
    parts.push({ index, mesh: shapes.partMesh[index], matrix: matrixAt(shapes.partMatrix, index) });
  }
  return parts;
}

const OFF_DIAGONAL = [1, 2, 3, 5, 6, 7];

/** Tight around the element's points. Under a turn that takes a pass over them, as a turned box would be loose. */
export function placedBoxOf(shapes: Shapes, element: number, placement: Matrix): Box {
  const isTurned = OFF_DIAGONAL.some((entry) => placement[entry] !== 0);
  if (!isTurned) return transformBox(placement, boxAt(shapes.boxes, element));
  return unionOfBoxes(
    partsOf(shapes, element).map(({ mesh, matrix }) =>
      boxOfPlacedPoints(meshAt(shapes.meshes, mesh).positions, compose(placement, matrix)),
    ),
  );
}

/** Of one element, or else of all. */
export function countTriangles({ meshes: { indexStart }, partStart, partMesh }: Shapes, row?: number): number {
  const meshes = row === undefined ? partMesh : partMesh.subarray(partStart[row], partStart[row + 1]);
  return sumOf(meshes, (mesh) => (indexStart[mesh + 1] - indexStart[mesh]) / 3);
}

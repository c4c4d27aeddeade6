/** Quantities measured on an element's mesh, whatever the file says of them. */
import { getOrCreate, memoize } from '../collections';
import { transformPoint } from '../geometry/matrix';
import { areaNormals, signedVolume } from '../geometry/mesh';
import { add, along, length, pointAt, scale, type Vec3 } from '../geometry/vector';
import { meshAt, partsOf, type MeshTable, type Shapes } from './shapes';

export interface Measures {
  /** Square metres of surface. */
  area: number;
  /** Cubic metres. It is exact only for closed meshes. */
  volume: number;
  /** Of the surface, so that it does not depend on how faces are split. In the model's frame. */
  centroid: Vec3;
}

function measureMesh(table: MeshTable, index: number): Measures {
  const mesh = meshAt(table, index);
  const normals = areaNormals(mesh);
  let area = 0;
  let moment: Vec3 = [0, 0, 0];
  for (let triangle = 0; triangle < normals.length / 3; triangle++) {
    const own = length(pointAt(normals, triangle)) / 2;
    const [a, b, c] = [0, 1, 2].map((corner) => pointAt(mesh.positions, mesh.indices[3 * triangle + corner]));
    area += own;
    moment = along(moment, add(add(a, b), c), own / 3);
  }
  return { area, volume: Math.abs(signedVolume(mesh)), centroid: scale(moment, 1 / (area || 1)) };
}

const measured = memoize<MeshTable, Map<number, Measures>>(() => new Map());

export function measureElement(shapes: Shapes, row: number): Measures {
  const total: Measures = { area: 0, volume: 0, centroid: [0, 0, 0] };
  for (const { mesh, matrix } of partsOf(shapes, row)) {
    const own = getOrCreate(measured(shapes.meshes), mesh, () => measureMesh(shapes.meshes, mesh));
    total.area += own.area;
    total.volume += own.volume;
    total.centroid = along(total.centroid, transformPoint(matrix, own.centroid), own.area);
  }
  return { ...total, centroid: scale(total.centroid, 1 / (total.area || 1)) };
}

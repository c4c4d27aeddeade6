/** Quantities measured on an element's mesh, whatever the file says of them. */
import { getOrCreate, memoize, range } from '../base/collections';
import { transformPoint } from '../geometry/matrix';
import { areaNormals, signedVolume } from '../geometry/mesh';
import { add, along, dot, length, pointAt, scale, type Vec3 } from '../geometry/vector';
import { meshAt, partsOf, type MeshTable, type Shapes } from './shapes';

export interface Measures {
  /** Square metres of surface. */
  area: number;
  /** Square metres that it covers in plan, if no part of it lies over another. */
  footprint: number;
  /** Cubic metres. It is exact only for closed meshes. */
  volume: number;
  /** Of the surface, so that it does not depend on how faces are split. In the model's frame. */
  centroid: Vec3;
}

/** `shadows` are the areas that the mesh shows along its own three axes. */
type MeshMeasures = Omit<Measures, 'footprint'> & { shadows: Vec3 };

function measureMesh(table: MeshTable, index: number): MeshMeasures {
  const mesh = meshAt(table, index);
  const normals = areaNormals(mesh);
  let area = 0;
  let moment: Vec3 = [0, 0, 0];
  let shadows: Vec3 = [0, 0, 0];
  for (let triangle = 0; triangle < normals.length / 3; triangle++) {
    const normal = pointAt(normals, triangle);
    const own = length(normal) / 2;
    const [a, b, c] = [0, 1, 2].map((corner) => pointAt(mesh.positions, mesh.indices[3 * triangle + corner]));
    area += own;
    shadows = along(shadows, [Math.abs(normal[0]), Math.abs(normal[1]), Math.abs(normal[2])], 1 / 4);
    moment = along(moment, add(add(a, b), c), own / 3);
  }
  return { area, shadows, volume: Math.abs(signedVolume(mesh)), centroid: scale(moment, 1 / (area || 1)) };
}

/** The area that a mesh shows along `up`, a unit vector in its own frame. Each line through it meets two faces. */
function shadowOf(table: MeshTable, index: number, { shadows }: MeshMeasures, up: Vec3): number {
  const axis = up.findIndex((part) => Math.abs(part) > 1 - 1e-9);
  if (axis >= 0) return shadows[axis];
  const normals = areaNormals(meshAt(table, index));
  return range(normals.length / 3).reduce(
    (sum, triangle) => sum + Math.abs(dot(pointAt(normals, triangle), up)) / 4,
    0,
  );
}

const measured = memoize<MeshTable, Map<number, MeshMeasures>>(() => new Map());

export function measureElement(shapes: Shapes, row: number): Measures {
  const total: Measures = { area: 0, footprint: 0, volume: 0, centroid: [0, 0, 0] };
  for (const { mesh, matrix } of partsOf(shapes, row)) {
    const own = getOrCreate(measured(shapes.meshes), mesh, () => measureMesh(shapes.meshes, mesh));
    total.area += own.area;
    total.footprint += shadowOf(shapes.meshes, mesh, own, [matrix[2], matrix[5], matrix[8]]);
    total.volume += own.volume;
    total.centroid = along(total.centroid, transformPoint(matrix, own.centroid), own.area);
  }
  return { ...total, centroid: scale(total.centroid, 1 / (total.area || 1)) };
}

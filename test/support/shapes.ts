/** Shapes for the IFC writer, in millimetres. */
import { box, cylinder, extrusion, mesh } from '../../src/core/ifc/write/shapes';

export const mm = (values) => values.map((value) => value / 1000);

export const block = (min, max) => box(mm(min), mm(max));

export const pipe = (from, to, diameter, bore) => cylinder(mm(from), mm(to), diameter / 2000, bore && bore / 2000);

const rectangle = (width, height) =>
  [
    [-width, -height],
    [width, -height],
    [width, height],
    [-width, height],
  ].map(([x, y]) => [x / 2000, y / 2000]);

/** A rectangular duct along a level direction, with its width level too. */
export const hollowDuct = (from, direction, length, width, height, wall) =>
  extrusion(rectangle(width, height), length / 1000, {
    holes: [rectangle(width - 2 * wall, height - 2 * wall).reverse()],
    placement: { origin: mm(from), zAxis: direction, xAxis: [-direction[1], direction[0], 0] },
  });

const FACES = {
  bottom: [0, 2, 3, 1],
  top: [4, 5, 7, 6],
  front: [0, 1, 5, 4],
  back: [2, 6, 7, 3],
  left: [0, 4, 6, 2],
  right: [1, 3, 7, 5],
};

/** A box as triangles: each face split into `cuts` by `cuts` squares, less the faces named in `without`. */
export function boxMesh(min, max, { without = [], reversed = false, cuts = 1 } = {}) {
  const corner = (i) => mm([0, 1, 2].map((axis) => ((i >> axis) & 1 ? max : min)[axis]));
  const points = [];
  const triangles = [];
  for (const [name, face] of Object.entries(FACES)) {
    if (without.includes(name)) continue;
    const [origin, alongU, , alongV] = face.map(corner);
    const at = (u, v) =>
      points.push(
        origin.map((value, axis) => value + ((alongU[axis] - value) * u + (alongV[axis] - value) * v) / cuts),
      ) - 1;
    for (let u = 0; u < cuts; u++) {
      for (let v = 0; v < cuts; v++) {
        const [a, b, c, d] = [at(u, v), at(u + 1, v), at(u + 1, v + 1), at(u, v + 1)];
        triangles.push([a, b, c], [a, c, d]);
      }
    }
  }
  return mesh(points, reversed ? triangles.map((triangle) => triangle.toReversed()) : triangles);
}

/** A flat sheet with no thickness. */
export const sheet = (...corners) =>
  mesh(corners.map(mm), [
    [0, 1, 2],
    [0, 2, 3],
  ]);

/** A drawing function for one element. */
export const one =
  (ifcClass, ...shapes) =>
  (writer) =>
    writer.element({ ifcClass, name: ifcClass.slice(3), shapes });

/** Gathers flat faces and bands of rings into one mesh. */
import { signedVolume, type PlainMesh } from '../../geometry/mesh';
import type { Vec2 } from '../../geometry/planar';
import { areaVector } from '../../geometry/polygon';
import { triangulate } from '../../geometry/triangulate';
import { cross, distance, dot, length, normalize, perpendicular, subtract, type Vec3 } from '../../geometry/vector';

const isConvexQuad = (loop: Vec3[], normal: Vec3): boolean =>
  loop.every(
    (corner, i) => dot(cross(subtract(loop[(i + 1) % 4], corner), subtract(loop[(i + 3) % 4], corner)), normal) > 0,
  );

export class PolygonMesh implements PlainMesh {
  readonly positions: number[] = [];
  readonly indices: number[] = [];

  /** Returns the number of the first. */
  addPoints(points: Vec3[]): number {
    const first = this.positions.length / 3;
    for (const point of points) this.positions.push(point[0], point[1], point[2]);
    return first;
  }

  /** The largest loop is the outline, and says which way the face looks. The others are holes. */
  addFace(loops: Vec3[][]): void {
    const only = loops.length === 1 ? loops[0] : [];
    if (only.length === 3 || (only.length === 4 && isConvexQuad(only, areaVector(only)))) return this.addFan(only);
    const measured = loops.filter((loop) => loop.length > 2).map((loop) => ({ loop, area: areaVector(loop) }));
    if (measured.length === 0) return;
    const [{ loop: outline, area: normal }] = measured.sort((p, q) => length(q.area) - length(p.area));
    const points = measured.flatMap(({ loop }) => loop);
    const u = perpendicular(normal);
    const v = cross(normalize(normal), u);
    const inFace = (point: Vec3): Vec2 => [dot(subtract(point, outline[0]), u), dot(subtract(point, outline[0]), v)];
    // The outline is anticlockwise in these axes, as the triangles are.
    const first = this.addPoints(points);
    for (const corner of triangulate(measured.map(({ loop }) => loop.map(inFace)))) this.indices.push(first + corner);
  }

  /** Between rings of as many points each, anticlockwise seen from the later ones. */
  addBand(rings: Vec3[][], isClosed = true): void {
    const size = rings[0].length;
    const starts = rings.map((ring) => this.addPoints(ring));
    for (let ring = 1; ring < rings.length; ring++) {
      const [before, after] = [starts[ring - 1], starts[ring]];
      for (let i = 0; i < (isClosed ? size : size - 1); i++) {
        const next = (i + 1) % size;
        this.indices.push(before + i, before + next, after + next, before + i, after + next, after + i);
      }
    }
  }

  private addFan(loop: Vec3[]): void {
    const first = this.addPoints(loop);
    for (let i = 2; i < loop.length; i++) this.indices.push(first, first + i - 1, first + i);
  }
}

export const insideOut = ({ positions, indices }: PlainMesh): PlainMesh => ({
  positions,
  indices: indices.toReversed(),
});

export const facingOut = (mesh: PlainMesh): PlainMesh => (signedVolume(mesh) < 0 ? insideOut(mesh) : mesh);

/** The solid through matching cross-sections, each an outline and its holes. One that ends where it began has no ends. */
export function loft(sections: Vec3[][][]): PlainMesh {
  const mesh = new PolygonMesh();
  const [first, last] = [sections[0], sections[sections.length - 1]];
  const isRing = sections.length > 2 && first[0].every((point, i) => distance(point, last[0][i]) < 1e-4);
  const all = isRing ? sections.with(-1, first) : sections;
  first.forEach((_, loop) => mesh.addBand(all.map((section) => section[loop])));
  if (!isRing) {
    mesh.addFace(first.map((loop) => loop.toReversed()));
    mesh.addFace(last);
  }
  return facingOut(mesh);
}

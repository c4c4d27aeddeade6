/** Shapes that are given by their faces: tessellations, boundary representations and surface models. */
import { getOrCreate } from '../../base/collections';
import { transformPoint } from '../../geometry/matrix';
import type { PlainMesh } from '../../geometry/mesh';
import { along, distance, type Vec3 } from '../../geometry/vector';
import { positionIn } from '../curves/axes';
import { locateOn, portionOf, trace } from '../curves/curve';
import { readCurve } from '../curves/read-curve';
import { lift, readProfileCurve, regionWithin } from '../curves/read-profile';
import {
  directionOf,
  invalid,
  lengthIn,
  need,
  needAll,
  optional,
  readPoint,
  readPointList,
  SAME_POINT,
  unsupported,
  type Reading,
} from '../curves/reading';
import { Entity } from '../step/entity';
import { addCurvedFace, addPatch } from './curved-face';
import type { ParametricSurface } from './parametric-surface';
import { PolygonMesh } from './polygons';
import { readSplineSurface } from './spline-surface';
import { basisOf, readSurface } from './surfaces';
import { unrollFace } from './unroll-face';

export function readFaceSet(set: Entity, reading: Reading): PlainMesh {
  const [mesh, points] = [new PolygonMesh(), readPointList(need(set, 'Coordinates'), reading)];
  // IFC4 at first had rows of normals' indices here, which PnIndex replaced.
  const through = set.numberRows('PnIndex').some((row) => row.length > 1) ? [] : set.numbers('PnIndex');
  function vertexOf(index: number): number {
    const vertex = (through.length ? through[index - 1] : index) - 1;
    if (!points[vertex]) throw invalid(set, 'names a point that it does not have');
    return vertex;
  }
  const [triangles, flags] = [set.numberRows('CoordIndex'), set.numbers('Flags')];
  if (triangles.length) mesh.addPoints(points);
  // A negative flag marks a hole or a void in a terrain.
  triangles.forEach((row, i) => {
    if (i >= flags.length || flags[i] >= 0) mesh.indices.push(vertexOf(row[0]), vertexOf(row[1]), vertexOf(row[2]));
  });
  for (const face of needAll(set, 'Faces')) {
    const loops = [face.numbers('CoordIndex'), ...face.numberRows('InnerCoordIndices')];
    mesh.addFace(loops.map((loop) => loop.map((index) => points[vertexOf(index)])));
  }
  return mesh;
}

/** Reads the faces of one shape. Those that share an edge get the very same points along it. */
export class FaceReader {
  private readonly points = new Map<number, Vec3>();
  private readonly edges = new Map<number, Vec3[]>();

  constructor(private readonly reading: Reading) {}

  readShell(shell: Entity): PlainMesh {
    return this.readFaces(needAll(shell, 'CfsFaces'));
  }

  readFaces(faces: Entity[]): PlainMesh {
    const mesh = new PolygonMesh();
    for (const face of faces) {
      const loops = needAll(face, 'Bounds').map((bound) => {
        const loop = this.readLoop(need(bound, 'Bound'));
        return bound.flag('Orientation') ? loop : loop.toReversed();
      });
      const surface = optional(face, 'FaceSurface');
      if (!surface || basisOf(surface).isA('IfcPlane')) mesh.addFace(loops);
      else this.addCurved(mesh, readSurface(surface, this.reading), loops, face.flag('SameSense'));
    }
    return mesh;
  }

  private addCurved(mesh: PolygonMesh, surface: ParametricSurface, bounds: Vec3[][], isSameSense: boolean): void {
    const start = mesh.indices.length;
    const loops = bounds.filter((loop) => loop.length > 2).map((loop) => (isSameSense ? loop : loop.toReversed()));
    const [low, high] = surface.periods[1] ? [0, surface.periods[1]] : (surface.poles ?? []);
    if (loops.length) addCurvedFace(mesh, surface, unrollFace(surface, loops, this.reading), this.reading);
    else if (low !== undefined && high !== undefined)
      addPatch(mesh, surface, [0, low], [surface.periods[0], high], this.reading);
    if (!isSameSense) for (const index of mesh.indices.splice(start).reverse()) mesh.indices.push(index);
  }

  private pointOf(owner: Entity, id: number): Vec3 {
    return getOrCreate(this.points, id, () => {
      const point = owner.file.get(id);
      if (!point) throw invalid(owner, 'lacks some of its points');
      return readPoint(point.one('VertexGeometry') ?? point, this.reading);
    });
  }

  private readLoop(loop: Entity): Vec3[] {
    if (loop.isA('IfcPolyLoop')) return loop.ids('Polygon').map((id) => this.pointOf(loop, id));
    return needAll(loop, 'EdgeList').flatMap((oriented) => {
      const edge = oriented.one('EdgeElement') ?? oriented;
      const points = getOrCreate(this.edges, edge.id, () => this.readEdge(edge));
      return (oriented.flag('Orientation') ? points : points.toReversed()).slice(0, -1);
    });
  }

  private readEdge(edge: Entity): Vec3[] {
    const [from, to] = ['EdgeStart', 'EdgeEnd'].map((end) => this.pointOf(edge, edge.ids(end)[0]));
    const carrier = edge.one('ParentEdge') ?? edge;
    const geometry = optional(carrier, 'EdgeGeometry');
    if (!geometry || geometry.isA('IfcLine')) return [from, to];
    const curve = readCurve(geometry, this.reading);
    const points = trace(portionOf(curve, locateOn(curve, from), locateOn(curve, to), carrier.flag('SameSense')));
    const inner = points
      .slice(1, -1)
      .filter((point) => Math.min(distance(point, from), distance(point, to)) > 10 * SAME_POINT);
    return [from, ...inner, to];
  }
}

/** A surface that stands as a shape by itself. */
export function readBoundedSurface(entity: Entity, reading: Reading): PlainMesh {
  const mesh = new PolygonMesh();
  if (entity.isA('IfcCurveBoundedPlane')) {
    const plane = positionIn(need(entity, 'BasisSurface'), reading);
    for (const region of regionWithin(need(entity, 'OuterBoundary'), needAll(entity, 'InnerBoundaries'), reading))
      mesh.addFace(lift(region, (point) => transformPoint(plane, point)));
  } else if (entity.isA('IfcSurfaceOfLinearExtrusion')) {
    const position = positionIn(entity, reading);
    const edge = trace(readProfileCurve(need(entity, 'SweptCurve'), reading));
    const direction = directionOf(entity, 'ExtrudedDirection');
    const ringAt = (depth: number) => edge.map((point) => transformPoint(position, along(point, direction, depth)));
    mesh.addBand([ringAt(0), ringAt(lengthIn(entity, 'Depth', reading))], false);
  } else if (entity.isA('IfcBSplineSurface')) {
    const surface = readSplineSurface(entity, reading);
    addPatch(mesh, surface, ...surface.corners, reading);
  } else {
    throw unsupported(entity, 'IfcSurface');
  }
  return mesh;
}

import {
  GEOM_TRIANGLES,
  IFCCIRCLEPROFILEDEF,
  IFCCONIC,
  IFCELLIPSEPROFILEDEF,
  IFCINDEXEDPOLYCURVE,
  IFCREVOLVEDAREASOLID,
  IFCSWEPTDISKSOLID,
  type PlacedGeometry,
} from 'web-ifc';
import { getOrCreate, memoize, range } from '../../base/collections';
import { chordError } from '../../geometry/creases';
import { splitStretch, transformPoints, type Matrix } from '../../geometry/matrix';
import type { Mesh } from '../../geometry/mesh';
import type { Shapes } from '../../model/shapes';
import { ShapesBuilder, type NewPart, type Rgba } from '../../model/shapes-builder';
import { release, StepFile, type Entity } from '../step/step-file';

/** The position of Representation in every IfcProduct. */
const REPRESENTATION = 6;
const ELEMENTS_PER_REPORT = 100;

/** Twice web-ifc's default, which cuts 7 mm off the radius of a 400 mm duct. This cuts under 2 mm. */
const FINE_CIRCLE_SEGMENTS = 24;
/** Metres. An element whose facets stray farther than this from its curves is meshed again, more finely. */
const COARSE = 1e-3;
const CURVED_TYPES = [
  IFCCONIC,
  IFCCIRCLEPROFILEDEF,
  IFCELLIPSEPROFILEDEF,
  IFCSWEPTDISKSOLID,
  IFCREVOLVEDAREASOLID,
  IFCINDEXEDPOLYCURVE,
];

/** web-ifc's matrices are 4 x 4 and end in a frame with Y up. */
function fromWebIfcMatrix(m: number[]): Matrix {
  return [0, 4, 8, 12].flatMap((at) => [m[at], -m[at + 2], m[at + 1]]);
}

/**
 * Fine circles for everything would double the triangles of bolts and bars to no purpose, and in files in metres
 * web-ifc then fails to cut small holes. So only the elements that need them get them, from a second opening of `bytes`.
 */
export function readShapes(
  file: StepFile,
  bytes: Uint8Array,
  entities: Entity[],
  defaultColorOf: (element: number) => Rgba,
  onProgress: (share: number) => void,
): Shapes {
  const builder = new ShapesBuilder(entities.length);

  function meshRows(source: StepFile, rows: number[], report: (share: number) => void): void {
    const meshOf = new Map<string, number>();
    function toPart(row: number, placed: PlacedGeometry): NewPart[] {
      const { placement, stretch } = splitStretch(fromWebIfcMatrix(placed.flatTransformation));
      if (placed.geomType !== GEOM_TRIANGLES || !placement.every(Number.isFinite)) return [];
      const key = `${placed.geometryExpressID}:${stretch.map((entry) => Math.round(entry * 1e10)).join()}`;
      const mesh = getOrCreate(meshOf, key, () => builder.addMesh(readMesh(source, placed.geometryExpressID, stretch)));
      return mesh < 0
        ? []
        : [{ mesh, matrix: placement, color: placed.hasColor ? toBytes(placed) : defaultColorOf(row) }];
    }
    for (let done = 0; done < rows.length; done += ELEMENTS_PER_REPORT) {
      const rowOf = new Map(rows.slice(done, done + ELEMENTS_PER_REPORT).map((row) => [entities[row].id, row]));
      source.api.StreamMeshes(source.handle, [...rowOf.keys()], ({ expressID, geometries }) => {
        const row = rowOf.get(expressID) ?? -1;
        const parts = row < 0 ? [] : range(geometries.size()).flatMap((i) => toPart(row, geometries.get(i)));
        if (parts.length) builder.setParts(row, parts);
        release(geometries);
      });
      report(Math.min(1, (done + ELEMENTS_PER_REPORT) / rows.length));
    }
  }

  const shaped = range(entities.length).filter((row) => entities[row].ids(REPRESENTATION).length > 0);
  meshRows(file, shaped, (share) => onProgress(0.8 * share));

  const errorOf = memoize(chordError);
  const hasCurves = CURVED_TYPES.some((type) => file.idsOf(type).length > 0);
  const coarse = hasCurves ? shaped.filter((row) => builder.meshesOf(row).some((mesh) => errorOf(mesh) > COARSE)) : [];
  if (coarse.length) {
    const fine = new StepFile(file.api, file.api.OpenModel(bytes, { CIRCLE_SEGMENTS: FINE_CIRCLE_SEGMENTS }));
    try {
      meshRows(fine, coarse, (share) => onProgress(0.8 + 0.2 * share));
    } finally {
      file.api.CloseModel(fine.handle);
    }
  }
  return builder.build();
}

function readMesh({ api, handle }: StepFile, id: number, stretch: Matrix): Mesh {
  const geometry = api.GetGeometry(handle, id);
  const withNormals = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  const indices = api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize());
  geometry.delete();
  const points: number[] = [];
  for (let at = 0; at < withNormals.length; at += 6)
    points.push(withNormals[at], withNormals[at + 1], withNormals[at + 2]);
  return { positions: transformPoints(stretch, points), indices };
}

function toBytes({ color: { x, y, z, w } }: PlacedGeometry): Rgba {
  const byte = (share: number) => Math.round(255 * Math.min(1, Math.max(0, share)));
  return [byte(x), byte(y), byte(z), byte(w)];
}

/** Representations that are drawings or helpers rather than the element's body. */
const NOT_A_BODY = /^(axis|footprint|annotation|plan|profile|clearance|lighting|cog)$/i;

export function declaresBody(entity: Entity): boolean {
  const representations = entity.entity(REPRESENTATION)?.entities(2);
  if (!representations) return entity.ids(REPRESENTATION).length > 0;
  return representations.some((representation) => !NOT_A_BODY.test(representation.text(1)));
}

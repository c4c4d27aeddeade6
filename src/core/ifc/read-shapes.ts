import { GEOM_TRIANGLES, type PlacedGeometry } from 'web-ifc';
import { getOrCreate } from '../collections';
import { splitStretch, transformPoints, type Matrix } from '../geometry/matrix';
import type { Mesh } from '../geometry/mesh';
import { ShapesBuilder, type Rgba } from '../model/shapes-builder';
import type { Shapes } from '../model/shapes';
import { release, type Entity, type StepFile } from './step-file';

/** The position of Representation in every IfcProduct. */
const REPRESENTATION = 6;
const ELEMENTS_PER_REPORT = 100;

/** web-ifc's matrices are 4 x 4 and end in a frame with Y up. */
export function fromWebIfcMatrix(m: number[]): Matrix {
  return [0, 4, 8, 12].flatMap((at) => [m[at], -m[at + 2], m[at + 1]]);
}

export function readShapes(
  file: StepFile,
  entities: Entity[],
  defaultColorOf: (element: number) => Rgba,
  onProgress: (share: number) => void,
): Shapes {
  const builder = new ShapesBuilder(entities.length);
  const meshOf = new Map<string, number>();

  function addPart(element: number, placed: PlacedGeometry): void {
    if (placed.geomType !== GEOM_TRIANGLES) return;
    const { placement, stretch } = splitStretch(fromWebIfcMatrix(placed.flatTransformation));
    if (!placement.every(Number.isFinite)) return;
    const key = `${placed.geometryExpressID}:${stretch.map((entry) => Math.round(entry * 1e10)).join()}`;
    const mesh = getOrCreate(meshOf, key, () => builder.addMesh(readMesh(file, placed.geometryExpressID, stretch)));
    if (mesh >= 0)
      builder.addPart(element, mesh, placement, placed.hasColor ? toBytes(placed) : defaultColorOf(element));
  }

  const shaped = entities.flatMap((entity, row) =>
    entity.ids(REPRESENTATION).length ? [[entity.id, row] as const] : [],
  );
  for (let done = 0; done < shaped.length; done += ELEMENTS_PER_REPORT) {
    const rowOf = new Map(shaped.slice(done, done + ELEMENTS_PER_REPORT));
    file.api.StreamMeshes(file.handle, [...rowOf.keys()], ({ expressID, geometries }) => {
      const row = rowOf.get(expressID);
      if (row !== undefined) for (let i = 0; i < geometries.size(); i++) addPart(row, geometries.get(i));
      release(geometries);
    });
    onProgress(Math.min(1, (done + ELEMENTS_PER_REPORT) / shaped.length));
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

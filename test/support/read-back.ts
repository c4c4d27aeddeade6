/** What web-ifc makes of a file, independently of Plenum's own loader. */
import { IfcAPI } from 'web-ifc';
import type { Vec3 } from '../../src/core/geometry/vector';

export interface MeshedElement {
  ifcClass: string;
  name: string | undefined;
  /** World coordinates: metres, Z up. */
  min: number[];
  max: number[];
  colours: number[][];
}

interface RootedLine {
  type: number;
  GlobalId: { value: string };
  Name: { value: string } | null;
}

const api = new IfcAPI();
await api.Init(undefined, true);

function withModel<T>(text: string, read: (model: number) => T): T {
  const model = api.OpenModel(new TextEncoder().encode(text));
  try {
    return read(model);
  } finally {
    api.CloseModel(model);
  }
}

function worldPoints(model: number, geometryId: number, matrix: number[]): Vec3[] {
  const geometry = api.GetGeometry(model, geometryId);
  const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
  geometry.delete();
  return Array.from({ length: vertices.length / 6 }, (_, index) => {
    const [x, y, z] = vertices.subarray(6 * index);
    const row = (i: number) => matrix[i] * x + matrix[i + 4] * y + matrix[i + 8] * z + matrix[i + 12];
    return [row(0), -row(2), row(1)];
  });
}

/** By GlobalId. Spaces and openings are left out. */
export function meshElements(text: string): Map<string, MeshedElement> {
  return withModel(text, (model) => {
    const elements = new Map<string, MeshedElement>();
    api.StreamAllMeshes(model, ({ expressID, geometries }) => {
      const parts = Array.from({ length: geometries.size() }, (_, index) => geometries.get(index));
      const points = parts.flatMap((part) => worldPoints(model, part.geometryExpressID, part.flatTransformation));
      if (points.length === 0) return;
      const line = api.GetLine(model, expressID) as RootedLine;
      const extreme = (pick: (...values: number[]) => number) =>
        [0, 1, 2].map((axis) => points.reduce((best, point) => pick(best, point[axis]), points[0][axis]));
      elements.set(line.GlobalId.value, {
        ifcClass: api.GetNameFromTypeCode(line.type),
        name: line.Name?.value,
        min: extreme(Math.min),
        max: extreme(Math.max),
        colours: parts.map(({ color }) => [color.x, color.y, color.z, color.w]),
      });
    });
    return elements;
  });
}

/** The entities that the schema lacks, or that have another number of attributes than it gives them. */
export function malformedEntities(text: string): string[] {
  return withModel(text, (model) => {
    const lastOfEach = new Map([...text.matchAll(/^#(\d+)=(\w+)\(.*/gm)].map((match) => [match[2], match]));
    const isSound = ([source, id]: RegExpExecArray) => {
      try {
        const line = api.GetLine(model, Number(id)) as object;
        const attributes = Object.keys(line).filter((key) => key !== 'expressID' && key !== 'type');
        // web-ifc leaves derived attributes out of a raw line.
        const derived = source.split('*').length - 1;
        return attributes.length === api.GetRawLineData(model, Number(id)).arguments.length + derived;
      } catch {
        return false;
      }
    };
    return [...lastOfEach].filter(([, match]) => !isSound(match)).map(([entity]) => entity);
  });
}

/** All the meshing that Plenum asks of web-ifc. */
import { GEOM_TRIANGLES, IfcAPI, LogLevel, type FlatMesh } from 'web-ifc';
import type { PlainMesh } from '../../geometry/mesh';
import { weld } from '../../geometry/weld';
import { facets, type Placed, type Plain } from '../solids/plain';
import { Entity } from '../step/entity';
import { PlainFile } from './plain-file';

/** `wasmUrl` is where a page finds web-ifc's module; Node finds it in the installed package. */
export async function startMesher(wasmUrl?: string): Promise<IfcAPI> {
  const mesher = new IfcAPI();
  await mesher.Init(wasmUrl ? () => wasmUrl : undefined, true);
  mesher.SetLogLevel(LogLevel.LOG_LEVEL_OFF);
  return mesher;
}

/** Frees an object in WASM memory. Its vectors have this method, though their types do not say so. */
const release = (object: object): void => (object as { delete?: () => void }).delete?.();

/** As one welded mesh with Z up, since web-ifc's matrices end in a frame with Y up. */
function readFlatMesh(api: IfcAPI, handle: number, { geometries }: FlatMesh, factor: number): PlainMesh {
  const mesh: PlainMesh = { positions: [], indices: [] };
  for (let part = 0; part < geometries.size(); part++) {
    const { geomType, geometryExpressID, flatTransformation: m } = geometries.get(part);
    if (geomType !== GEOM_TRIANGLES) continue;
    const geometry = api.GetGeometry(handle, geometryExpressID);
    const withNormals = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    const first = mesh.positions.length / 3;
    for (const index of api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize()))
      mesh.indices.push(first + index);
    geometry.delete();
    const row = (i: number, at: number) =>
      factor * (m[i] * withNormals[at] + m[4 + i] * withNormals[at + 1] + m[8 + i] * withNormals[at + 2] + m[12 + i]);
    for (let at = 0; at < withNormals.length; at += 6) mesh.positions.push(row(0, at), -row(2, at), row(1, at));
  }
  release(geometries);
  return weld(mesh);
}

/** Bytes. Web-ifc's default would take 64 MB for the smallest file. */
const TAPE_SIZE = 1 << 22;

/** One mesh for each solid, in metres in the solid's own frame. */
export function meshPlainSolids(api: IfcAPI, solids: Plain[], unitsPerMetre: number): PlainMesh[] {
  if (solids.length === 0) return [];
  const file = new PlainFile(unitsPerMetre);
  const ids = solids.map((solid) => file.addProduct(solid));
  const meshes = new Map<number, PlainMesh>();
  const handle = api.OpenModel(file.toBytes(), { TAPE_SIZE });
  try {
    api.StreamMeshes(handle, ids, (flat) =>
      meshes.set(flat.expressID, readFlatMesh(api, handle, flat, 1 / unitsPerMetre)),
    );
  } finally {
    api.CloseModel(handle);
  }
  return ids.map((id) => meshes.get(id) ?? { positions: [], indices: [] });
}

/** Web-ifc's own reading of the file, which is opened only if an item needs it. */
export class FileAsWritten {
  private handle: number | undefined;

  constructor(
    private readonly api: IfcAPI,
    private readonly bytes: Uint8Array,
  ) {}

  /** In metres, in the frame of the item's representation. None if web-ifc fails, and the caller reports a lost part. */
  solidsOf(item: Entity): Placed[] {
    try {
      this.handle ??= this.api.OpenModel(this.bytes, { CIRCLE_SEGMENTS: 24 });
      return this.handle < 0
        ? []
        : facets(readFlatMesh(this.api, this.handle, this.api.GetFlatMesh(this.handle, item.id), 1));
    } catch {
      return [];
    }
  }

  close(): void {
    if (this.handle !== undefined && this.handle >= 0) this.api.CloseModel(this.handle);
    this.handle = undefined;
  }
}

/** What a That Open `.frag` file holds, as plain data in metres, Z up, in the coordinates of the IFC that it was made from. */
import { SingleThreadedFragmentsModel, type CRSData } from '@thatopen/fragments';
import { getOrCreate } from '../../base/collections';
import { fileError, isInputError, isOutOfMemory } from '../../base/errors';
import { checkSize, LIMITS } from '../../base/files/limits';
import { describeWrongFile, GET_IT_AGAIN } from '../../base/files/wrong-file';
import { compose, fromAxes, invert, type Matrix } from '../../geometry/matrix';
import type { Mesh } from '../../geometry/mesh';
import { cross, pointAt } from '../../geometry/vector';

export interface Item {
  category: string;
  guid: string;
  attributes: Map<string, { value: unknown; type?: string }>;
  /** By the name of an attribute, inverse ones too: the ids of other items. */
  relations: Map<string, number[]>;
  parts: { mesh: Mesh; matrix: Matrix; color?: [number, number, number, number] }[];
}

export interface Fragments {
  schema: string;
  crs: CRSData | null;
  items: Map<number, Item>;
}

const Y_UP_TO_Z_UP = fromAxes([1, 0, 0], [0, 0, 1], [0, -1, 0], [0, 0, 0]);

/** Here rather than in the library, so that the limit holds. */
async function inflated(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  if ((bytes[0] & 15) !== 8 || (256 * bytes[0] + bytes[1]) % 31 !== 0) return bytes;
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      checkSize(name, (size += chunk.length), LIMITS.fileBytes, 'it unpacks to at least');
      next.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes as BlobPart])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** A flatbuffer starts with the place of its root table, and that with the way to its layout. Nothing else checks them. */
function isFlatBuffer(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const root = bytes.length > 64 ? view.getUint32(0, true) : 0;
  return (
    root >= 4 &&
    root < 1000 &&
    root % 4 === 0 &&
    root < bytes.length - 4 &&
    Math.abs(view.getInt32(root, true)) < bytes.length
  );
}

function readItems(model: SingleThreadedFragmentsModel): Map<number, Item> {
  const ids = model.getLocalIds();
  const relations = model.getRelations(ids);
  const items = new Map<number, Item>();
  for (const data of model.getItemsData(ids, { attributesDefault: true })) {
    const attributes = new Map(Object.entries(data as Record<string, { value: unknown; type?: string }>));
    const textOf = (name: string) => (attributes.get(name)?.value as string | null) ?? '';
    const id = attributes.get('_localId')?.value as number;
    const links = new Map(Object.entries(relations.get(id)?.data ?? {}));
    items.set(id, {
      category: textOf('_category').toUpperCase(),
      guid: textOf('_guid'),
      attributes,
      relations: links,
      parts: [],
    });
  }
  return items;
}

function addParts(model: SingleThreadedFragmentsModel, items: Map<number, Item>): void {
  // The file's coordinates say how its shapes were moved to lie near the origin.
  const [origin, x, y] = [0, 1, 2].map((index) => pointAt(model.getCoordinates(), index));
  const toWorld = compose(Y_UP_TO_Z_UP, invert(fromAxes(x, y, cross(x, y), origin)));
  const [samples, materials] = [model.getSamples(), model.getMaterials()];
  const meshes = new Map<unknown, Mesh>();
  for (const id of model.getItemsIdsWithGeometry())
    for (const { positions, indices, transform, sampleId = -1 } of model.getItemsGeometry([id]).flat()) {
      if (!positions || !indices?.length) continue;
      const matrix = compose(
        toWorld,
        transform.elements.filter((_, index) => index % 4 < 3),
      );
      const material = materials.get(samples.get(sampleId)?.material ?? -1);
      const mesh = getOrCreate(meshes, positions, () => ({ positions, indices }));
      items.get(id)?.parts.push({ mesh, matrix, color: material && [material.r, material.g, material.b, material.a] });
    }
}

export async function openFragments(name: string, bytes: Uint8Array): Promise<Fragments> {
  let model: SingleThreadedFragmentsModel | undefined;
  try {
    const data = await inflated(name, bytes);
    if (!isFlatBuffer(data)) throw new Error('No flatbuffer');
    model = new SingleThreadedFragmentsModel(name, data, true);
    const items = readItems(model);
    addParts(model, items);
    const { schema } = model.getMetadata<{ schema?: string }>();
    return { items, crs: model.getCRS() as Fragments['crs'], schema: String(schema) };
  } catch (error) {
    if (isInputError(error) || isOutOfMemory(error)) throw error;
    const cause = `it is damaged, or is no fragments file of That Open's version 3. ${GET_IT_AGAIN}`;
    throw fileError(name, describeWrongFile(name, bytes, 'a fragments file') ?? cause);
  } finally {
    model?.dispose();
  }
}

/** Two other ways to find clashes, given the same triangles as Plenum. Placing those in the world is not timed. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ClashSession, initSync } from '@ifc-lite/wasm';
import { BufferAttribute, BufferGeometry, Matrix4 } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { range } from '../src/core/base/collections';
import { boxAt, boxOfPoints } from '../src/core/geometry/box';
import { BoxTree } from '../src/core/geometry/box-tree';
import { overlapOfBoxes } from '../src/core/geometry/contact/separate';
import { compose, transformPoints, translation } from '../src/core/geometry/matrix';
import { joinMeshes, type PlainMesh } from '../src/core/geometry/mesh';
import { negate } from '../src/core/geometry/vector';
import { federateModels, locate } from '../src/core/model/federation/federation';
import type { Model } from '../src/core/model/model';
import { EVERYTHING } from '../src/core/query/query';
import { selectClashable } from '../src/core/query/select';
import { meshAt, partsOf } from '../src/core/model/shapes';
import type { Trial } from './trial';

/** Metres. */
const TOLERANCE = 0.01;

function worldMeshes(models: Model[]): PlainMesh[] {
  const federation = federateModels(models);
  return selectClashable(federation, EVERYTHING).map((id) => {
    const { member, model, row } = locate(federation, id);
    const placement = compose(translation(negate(federation.origin)), member.placement);
    return joinMeshes(
      partsOf(model.shapes, row).map(({ mesh, matrix }) => {
        const { positions, indices } = meshAt(model.shapes.meshes, mesh);
        return { positions: transformPoints(compose(placement, matrix), positions), indices };
      }),
    );
  });
}

function rangesOf(lists: number[][]): Uint32Array {
  let offset = 0;
  return Uint32Array.from(lists.flatMap(({ length }) => [(offset += length) - length, length]));
}

export const ifcLite: Trial = (models) => {
  initSync({ module: readFileSync(createRequire(import.meta.url).resolve('@ifc-lite/wasm/ifc-lite_bg.wasm')) });
  const meshes = worldMeshes(models);
  const [positions, indices] = [meshes.map((mesh) => mesh.positions), meshes.map((mesh) => mesh.indices)];
  const arenas = [
    Float32Array.from(positions.flat()),
    rangesOf(positions),
    Uint32Array.from(indices.flat()),
    rangesOf(indices),
  ] as const;
  const boxes = Float32Array.from(positions.flatMap(boxOfPoints));
  return Promise.resolve(() => {
    const session = new ClashSession();
    session.ingest(...arenas, boxes);
    const result = session.runRule(Uint32Array.from(range(meshes.length)), new Uint32Array(), 0, TOLERANCE, 0, false);
    const found = result.distance.filter((distance) => -distance > TOLERANCE).length;
    result.free();
    session.free();
    return found;
  });
};

/** Whether any triangles cross, after a filter on boxes. It computes no depth. */
export const crossing: Trial = (models) => {
  const meshes = worldMeshes(models).map(({ positions, indices }) => ({
    positions: Float32Array.from(positions),
    indices: Uint32Array.from(indices),
  }));
  const identity = new Matrix4();
  return Promise.resolve(() => {
    const tree = new BoxTree(meshes.flatMap(({ positions }) => boxOfPoints(positions)));
    const trees: MeshBVH[] = [];
    function treeOf(index: number): MeshBVH {
      if (trees[index]) return trees[index];
      const { positions, indices } = meshes[index];
      const geometry = new BufferGeometry()
        .setAttribute('position', new BufferAttribute(positions, 3))
        .setIndex(new BufferAttribute(indices.slice(), 1));
      return (geometry.boundsTree = trees[index] = new MeshBVH(geometry));
    }
    let found = 0;
    for (const one of range(meshes.length)) {
      const box = boxAt(tree.boxes, one);
      for (const other of tree.search(box)) {
        if (other <= one || overlapOfBoxes(box, boxAt(tree.boxes, other)) <= TOLERANCE) continue;
        if (treeOf(one).intersectsGeometry(treeOf(other).geometry, identity)) found++;
      }
    }
    return found;
  });
};

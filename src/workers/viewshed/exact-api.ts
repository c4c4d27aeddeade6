/** Sight by a ray to every cell, through the real triangles. */
import { BufferAttribute, BufferGeometry, DoubleSide, Ray } from 'three';
import { MeshBVH } from 'three-mesh-bvh';
import { combine, type Coverage } from '../../core/features/viewshed/coverage';
import { GridParts } from '../../core/features/viewshed/grid-parts';
import { mapGround, type ExactPlan } from '../../core/features/viewshed/ground';
import { isSurface, type HeightMap } from '../../core/features/viewshed/height-map';
import { END_ALLOWANCE } from '../../core/features/viewshed/line-of-sight';
import { eyeOf, facingOf, type Observer } from '../../core/features/viewshed/observer';
import { layRooms, type RoomCells } from '../../core/features/viewshed/rooms';
import { subtract } from '../../core/geometry/vector';
import type { SceneModel } from '../../core/model/federation/scene';
import { unpackScene, type PackedScene } from '../pool/parcels';

/** In metres from the grid's origin, so that single precision does on a far site too. */
function treeOf(models: SceneModel[], { grid, blockers }: ExactPlan): MeshBVH {
  const [parts, glazed] = [new GridParts(models, { ...grid, cellSize: 1 }), new Set(blockers.glazed)];
  function* opaqueParts() {
    for (const element of blockers.elements)
      for (const part of parts.of(element)) if (!(part.isClear && glazed.has(element))) yield part;
  }
  let [coordinates, corners] = [0, 0];
  for (const { count, indices } of opaqueParts())
    [coordinates, corners] = [coordinates + count, corners + indices.length];
  const [positions, index] = [new Float32Array(coordinates), new Uint32Array(corners)];
  [coordinates, corners] = [0, 0];
  for (const { points, count, indices } of opaqueParts()) {
    positions.set(points.subarray(0, count), coordinates);
    for (const vertex of indices) index[corners++] = coordinates / 3 + vertex;
    coordinates += count;
  }
  const geometry = new BufferGeometry().setAttribute('position', new BufferAttribute(positions, 3));
  return new MeshBVH(geometry.setIndex(new BufferAttribute(index, 1)));
}

/** For ties, such as a cell on the edge of the field of view. */
const TIE = 1e-9;

export class ExactApi {
  private opened: { map: HeightMap; rooms: RoomCells[]; tree: MeshBVH } | undefined;

  async open(scene: PackedScene, plan: ExactPlan): Promise<void> {
    this.opened = undefined;
    const models = await unpackScene(scene);
    const map = mapGround(models, plan);
    this.opened = { map, rooms: layRooms(models, plan, map), tree: treeOf(models, plan) };
  }

  /** 1 for each cell from `first` up to `end` that the observer sees. */
  see(observer: Observer, first: number, end: number): Uint8Array {
    const { map, tree } = this.surface;
    const { origin, cellSize, columns } = map.grid;
    const { targetHeight, range = Infinity, heading, fieldOfView } = observer;
    const [eye, facing] = [subtract(eyeOf(observer), origin), facingOf(heading)];
    const widest = Math.cos((fieldOfView * Math.PI) / 360);
    const [seen, ray] = [new Uint8Array(end - first), new Ray()];
    ray.origin.set(...eye);
    for (let cell = first; cell < end; cell++) {
      if (!isSurface(map.kinds[cell])) continue;
      const east = ((cell % columns) + 0.5) * cellSize - eye[0];
      const north = (Math.floor(cell / columns) + 0.5) * cellSize - eye[1];
      const away = Math.hypot(east, north);
      if (away > range + TIE || east * facing[0] + north * facing[1] < widest * away - TIE) continue;
      // Lifted, since a ray that grazes the ground would meet it early by rounding.
      const reach = ray.direction
        .set(east, north, map.heights[cell] + Math.max(targetHeight, END_ALLOWANCE) - eye[2])
        .length();
      ray.direction.normalize();
      if (!tree.raycastFirst(ray, DoubleSide, END_ALLOWANCE, reach - END_ALLOWANCE)) seen[cell - first] = 1;
    }
    return seen;
  }

  combine(views: Uint8Array[]): Coverage & { map: HeightMap } {
    const { map, rooms } = this.surface;
    return { map, ...combine(map, views, rooms) };
  }

  private get surface() {
    if (!this.opened) throw new Error('No surface is open.');
    return this.opened;
  }
}

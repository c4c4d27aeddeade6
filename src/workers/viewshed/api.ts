import { getOrCreate } from '../../core/base/collections';
import { checkObserverCount, combine, type Coverage } from '../../core/features/viewshed/coverage';
import type { HeightMap } from '../../core/features/viewshed/height-map';
import { checkObserver, eyeOf, keyOfView, type Observer } from '../../core/features/viewshed/observer';
import { EyePlacer, type EyePlace } from '../../core/features/viewshed/place-eye';
import type { SurfacePlan } from '../../core/features/viewshed/plan';
import { rasterise } from '../../core/features/viewshed/rasterise';
import { layRooms, type RoomCells } from '../../core/features/viewshed/rooms';
import { sweep } from '../../core/features/viewshed/sweep';
import type { SceneModel } from '../../core/model/federation/scene';
import { unpackScene, type PackedScene } from '../pool/parcels';

export interface Viewshed extends Coverage {
  /** One for each observer. */
  eyes: EyePlace[];
}

interface Surface {
  map: HeightMap;
  rooms: RoomCells[];
  placer: EyePlacer;
}

interface View {
  place: EyePlace;
  seen: Uint8Array;
}

function viewFrom({ map, placer }: Surface, observer: Observer): View {
  const place = placer.place(eyeOf(observer));
  const seen = place.eye
    ? sweep(map, { ...observer, position: place.eye, eyeHeight: 0 })
    : new Uint8Array(map.kinds.length);
  return { place, seen };
}

export class ViewshedApi {
  private surface: Surface | undefined;
  private views = new Map<string, View>();

  /** The map that it returns is also kept here: copy it to the page, and do not transfer it. */
  open(models: SceneModel[], plan: SurfacePlan): HeightMap {
    this.close();
    const map = rasterise(models, plan);
    this.surface = { map, rooms: layRooms(models, plan, map), placer: new EyePlacer(models, plan, map) };
    return map;
  }

  async openPacked(scene: PackedScene, plan: SurfacePlan): Promise<HeightMap> {
    return this.open(await unpackScene(scene), plan);
  }

  /** Sweeps only for observers that were not in the last call. */
  look(observers: Observer[]): Viewshed {
    const { surface } = this;
    if (!surface) throw new Error('No height map is open.');
    checkObserverCount(observers.length);
    observers.forEach(checkObserver);
    const kept = new Map<string, View>();
    const views = observers.map((observer) => {
      const key = keyOfView(observer);
      return getOrCreate(kept, key, () => this.views.get(key) ?? viewFrom(surface, observer));
    });
    this.views = kept;
    const sweeps = views.map(({ seen }) => seen);
    return { ...combine(surface.map, sweeps, surface.rooms), eyes: views.map(({ place }) => place) };
  }

  close(): void {
    this.surface = undefined;
    this.views.clear();
  }
}

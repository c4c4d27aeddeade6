import type { ElementId } from '../../model/federation/federation';
import type { SceneModel } from '../../model/federation/scene';
import { GridParts } from './grid-parts';
import { EMPTY, isSurface, SMOOTH, type HeightMap } from './height-map';
import type { SurfacePlan } from './plan';
import { scanCentres } from './scan-triangle';

export interface RoomCells {
  room: ElementId;
  /** Those with a surface whose centre is in the room's outline. Rooms may overlap. */
  cells: Uint32Array;
  /** The models gave it no floor, so the underside of the space stands in for one. */
  isFloorAssumed: boolean;
}

/**
 * Finds each room's cells, and adds a floor to the map for each room that is mostly without one. Architects' files
 * often leave the slabs to the engineer, whereas a stair well or a shaft is the lesser part of its room.
 */
export function layRooms(models: SceneModel[], { rooms, band }: SurfacePlan, map: HeightMap): RoomCells[] {
  if (!band) return [];
  const { grid, heights, kinds } = map;
  const parts = new GridParts(models, grid);
  const isTaken = new Uint8Array(kinds.length);
  const outlines = rooms.map((room) => {
    const cells: number[] = [];
    const take = (cell: number) => {
      if (!isTaken[cell]) cells.push(cell);
      isTaken[cell] = 1;
    };
    let underside = Infinity;
    for (const { points, indices, bottom } of parts.of(room)) {
      underside = Math.min(underside, bottom);
      for (let at = 0; at < indices.length; at += 3)
        scanCentres(grid, points, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2], take);
    }
    for (const cell of cells) isTaken[cell] = 0;
    const bare = cells.filter((cell) => kinds[cell] === EMPTY);
    // A space that rises from a lower storey is a void in this one.
    const startsHere = grid.origin[2] + underside >= band.bottom;
    return { room, cells, bare, underside, isFloorAssumed: startsHere && bare.length > cells.length / 2 };
  });
  for (const { bare, underside, isFloorAssumed } of outlines) {
    for (const cell of isFloorAssumed ? bare : []) {
      heights[cell] = underside;
      kinds[cell] = SMOOTH;
    }
  }
  return outlines.map(({ room, cells, isFloorAssumed }) => ({
    room,
    cells: Uint32Array.from(cells.filter((cell) => isSurface(kinds[cell]))),
    isFloorAssumed,
  }));
}

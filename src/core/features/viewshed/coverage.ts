/** Several observers' sweeps as one result. Areas are square metres in plan. */
import { InputError } from '../../base/errors';
import { isSurface, type HeightMap } from './height-map';
import type { RoomCells } from './rooms';

/** In place of a count. */
export const NO_SURFACE = 255;
const MAX_OBSERVERS = NO_SURFACE - 1;

export interface Areas {
  total: number;
  seen: number;
  hidden: number;
  /** Entry `n` is what exactly `n` observers see, from none to all of them. */
  byCount: number[];
}

/** A void, or a room smaller than a cell, has a total of 0. */
export type RoomCoverage = Areas & Omit<RoomCells, 'cells'>;

export interface Coverage {
  /** For each cell, how many observers see it, or NO_SURFACE. */
  counts: Uint8Array;
  areas: Areas;
  /** What each observer sees, whoever else sees it too. */
  seenBy: number[];
  rooms: RoomCoverage[];
}

export function checkObserverCount(count: number): void {
  if (count > MAX_OBSERVERS) throw new InputError(`There are ${count} observers, and the limit is ${MAX_OBSERVERS}.`);
}

export function combine({ grid, kinds }: HeightMap, sweeps: Uint8Array[], rooms: RoomCells[]): Coverage {
  checkObserverCount(sweeps.length);
  const cellArea = grid.cellSize ** 2;
  const counts = new Uint8Array(kinds.length);
  for (let cell = 0; cell < kinds.length; cell++) if (!isSurface(kinds[cell])) counts[cell] = NO_SURFACE;
  const seenBy = sweeps.map((seen) => cellArea * addSweep(counts, seen));

  const areasOf = (cells?: Uint32Array): Areas => {
    const cellsByCount = tally(counts, cells).slice(0, sweeps.length + 1);
    const total = cellsByCount.reduce((sum, count) => sum + count);
    const byCount = Array.from(cellsByCount, (count) => count * cellArea);
    return { total: total * cellArea, seen: (total - cellsByCount[0]) * cellArea, hidden: byCount[0], byCount };
  };
  return {
    counts,
    areas: areasOf(),
    seenBy,
    rooms: rooms.map(({ cells, ...room }) => ({ ...room, ...areasOf(cells) })),
  };
}

/** Returns how many cells it added to. */
function addSweep(counts: Uint8Array, seen: Uint8Array): number {
  let added = 0;
  for (let cell = 0; cell < counts.length; cell++) {
    if (seen[cell] === 0 || counts[cell] === NO_SURFACE) continue;
    counts[cell]++;
    added++;
  }
  return added;
}

/** How many of the cells, or of all cells, have each count. */
function tally(counts: Uint8Array, cells?: Uint32Array): Uint32Array {
  const cellsByCount = new Uint32Array(NO_SURFACE + 1);
  const { length } = cells ?? counts;
  for (let i = 0; i < length; i++) cellsByCount[counts[cells ? cells[i] : i]]++;
  return cellsByCount;
}

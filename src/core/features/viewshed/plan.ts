/** Chooses what goes into a height map. It reads boxes and classes only, so it is cheap enough for the main thread. */
import { InputError } from '../../base/errors';
import { formatDistance } from '../../base/units';
import { unionOfBoxes, type Box } from '../../geometry/box';
import { gridAround, type Grid } from '../../geometry/grid';
import { classOf, isA, storeyOf } from '../../model/element';
import {
  boxOf,
  elementId,
  locate,
  type ElementId,
  type Federation,
  type Member,
} from '../../model/federation/federation';
import { levelsOf, type Level } from '../../building/places/levels';
import type { Model } from '../../model/model';
import { hasShape } from '../../model/shapes';
import { blockingPartsOf, type Blocking } from './see-through';

export interface SurfaceSettings extends Blocking {
  /** One of `levelsOf` for storey mode; none for the whole site. */
  level?: Level;
  /** Metres. */
  cellSize: number;
}

export const SITE_DEFAULTS: SurfaceSettings = { cellSize: 0.25, glassBlocks: true, doorsBlock: true };
/** A doorway loses up to a cell at each jamb, so a storey wants finer cells. */
export const STOREY_DEFAULTS: SurfaceSettings = { cellSize: 0.1, glassBlocks: false, doorsBlock: false };

/** Metres above a level: over desks and screens, and under lintels, window heads, ducts and lights. */
export const HEAD_HEIGHT = 1.8;
/** Metres below a level in which its floor is looked for. */
const FLOOR_DEPTH = 0.45;

/** The world z between which a storey is read. */
interface Band {
  bottom: number;
  top: number;
}

export interface SurfacePlan {
  grid: Grid;
  /** In storey mode only. */
  band?: Band;
  elements: ElementId[];
  /** Those of the elements whose clear parts are left out. */
  glazed: ElementId[];
  /** The storey's spaces. */
  rooms: ElementId[];
}

/** A low storey ends below the floor of the next. */
function bandOf(federation: Federation, { elevation }: Level): Band {
  const next = levelsOf(federation).find((level) => level.elevation > elevation + FLOOR_DEPTH)?.elevation ?? Infinity;
  return { bottom: elevation - FLOOR_DEPTH, top: Math.min(elevation + HEAD_HEIGHT, next - FLOOR_DEPTH) };
}

/** The ground and what grows on it, which are no part of any floor. */
const isLandscape = (model: Model, row: number): boolean =>
  classOf(model, row).role === 'terrain' ||
  (isA(model, row, 'IfcGeographicElement') && storeyOf(model, row) === undefined);

/** Spaces are seldom shown, so a model's rooms count whenever some of that model is in the height map. */
export function planSurface(
  federation: Federation,
  isVisible: (member: Member, row: number) => boolean,
  settings: SurfaceSettings,
  /** The world z up to which a storey's elements are taken, in place of head height. */
  ceiling?: number,
): SurfacePlan {
  const { level, cellSize } = settings;
  const band = level && bandOf(federation, level);
  const elements: ElementId[] = [];
  const glazed: ElementId[] = [];
  const rooms: ElementId[] = [];
  const boxes: Box[] = [];
  for (const member of federation.members) {
    const { model } = member;
    const countBefore = elements.length;
    const ownRooms: ElementId[] = [];
    for (let row = 0; row < model.elements.count; row++) {
      if (!hasShape(model.shapes, row)) continue;
      const id = elementId(member.id, row);
      const box = boxOf({ member, model, row });
      if (band) {
        if (box[5] < band.bottom || box[2] > (ceiling ?? band.top) || isLandscape(model, row)) continue;
        const middle = (level.elevation + band.top) / 2;
        if (isA(model, row, 'IfcSpace') && box[2] <= middle && box[5] > middle) ownRooms.push(id);
      }
      const parts = isVisible(member, row) ? blockingPartsOf(model, row, settings) : 'none';
      if (parts === 'none') continue;
      if (parts === 'opaque') glazed.push(id);
      elements.push(id);
      boxes.push(box);
    }
    if (elements.length > countBefore) for (const room of ownRooms) rooms.push(room);
  }
  if (elements.length === 0)
    throw new InputError(`There is nothing to look at${level ? ` on ${level.name}` : ''}: no solid element is shown.`);
  for (const room of rooms) boxes.push(boxOf(locate(federation, room)));
  const around = unionOfBoxes(boxes);
  const width = Math.max(around[3] - around[0], around[4] - around[1]);
  if (cellSize > width && cellSize < Infinity)
    throw new InputError(
      `A cell would be larger than all there is to look at, which is ${formatDistance(width, 'metric')} wide. Choose smaller cells.`,
    );
  return { grid: gridAround(around, cellSize), band, elements, glazed, rooms };
}

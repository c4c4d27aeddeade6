/**
 * The project's own coordinates. They are taken once, from the first models, and then kept: a model's place depends on
 * the frame and on that model alone, so no model moves when another comes or goes.
 */
import {
  boxCentre,
  boxDiagonal,
  boxesMeet,
  gapBetweenBoxes,
  growBox,
  intersectBoxes,
  isEmptyBox,
  transformBox,
  type Box,
} from '../../geometry/box';
import { compose, IDENTITY, invert, turnAboutZ, type Matrix } from '../../geometry/matrix';
import { distance } from '../../geometry/vector';
import type { Georeference, Model } from '../model';

export interface Frame {
  /** The name of the file that the coordinates were taken from. */
  source?: string;
  /** Around the first model that had a shape. */
  site?: Box;
  /** That model's WorldCoordinateSystem. */
  context?: Matrix;
  /** The first map conversion. With `isFrame` the frame is the map itself, and otherwise the origin of that conversion. */
  map?: { conversion: Georeference; isFrame: boolean };
  /** Every file that the project has had, since topics name files that have gone or been replaced. */
  files: readonly PlacedFile[];
}

/** Where a file's own coordinates lie in the frame, or last lay. */
export interface PlacedFile {
  /** Of the model that it is, or was a revision of. */
  modelId: number;
  name: string;
  /** ISO 8601, from its header; may be empty. */
  date: string;
  projectGuid: string;
  hash: string;
  placement: Matrix;
}

export const NO_FRAME: Frame = { files: [] };

/**
 * - `own`: its coordinates are taken as they are.
 * - `map-conversion`: moved by its own IfcMapConversion.
 * - `map-coordinates`: it has no conversion, and only reading its coordinates as map coordinates puts it on the site.
 * - `context`: only applying its WorldCoordinateSystem, or the first model's, puts it on the site.
 * - `other-file`: Plenum wrote it in the coordinates of another file, and it stands as that one does.
 */
export type PlacedBy = 'own' | 'map-conversion' | 'map-coordinates' | 'context' | 'other-file';

export interface Place {
  placement: Matrix;
  placedBy: PlacedBy;
}

const AS_IT_IS: Place = { placement: IDENTITY, placedBy: 'own' };

/** Metres. A model is on the site if it is within this of it, or within the site's own size. */
const NEARBY = 50;

export const toMap = ({ rotation, eastings, northings, height, scale }: Georeference): Matrix =>
  turnAboutZ(rotation, [eastings, northings, height], scale);

/** Undefined while no model has had a map conversion. */
export const frameToMap = ({ map }: Frame): Matrix | undefined =>
  map && (map.isFrame ? IDENTITY : toMap(map.conversion));

const isOnSite = (box: Box, site: Box): boolean => gapBetweenBoxes(box, site) <= Math.max(NEARBY, boxDiagonal(site));

const onlyFitsBy = (placement: Matrix, box: Box, site: Box | undefined): boolean =>
  site !== undefined && !isEmptyBox(box) && !isOnSite(box, site) && isOnSite(transformBox(placement, box), site);

/** Takes from the models, in their order, whatever the frame still lacks. */
export function completeFrame(frame: Frame, models: readonly Model[]): Frame {
  const source = frame.source ?? models.at(0)?.source.fileName;
  const first = models.find(({ bounds }) => !isEmptyBox(bounds));
  const [site, context] = frame.site ? [frame.site, frame.context] : [first?.bounds, first?.contextPlacement];
  const anchor = models.find(({ georeference }) => georeference);
  const conversion = anchor?.georeference;
  // A first model with no conversion either shares the anchor's local frame, or is drawn in map coordinates.
  const map =
    frame.map ?? (conversion ? { conversion, isFrame: onlyFitsBy(toMap(conversion), anchor.bounds, site) } : undefined);
  return { source, site, context, map, files: frame.files };
}

/** How much of the smaller box lies within the other in plan, from 0 to 1. Metres of margin give a line a width. */
function fitOf(box: Box, site: Box): number {
  const areaOf = (own: Box) => Math.max(0, own[3] - own[0]) * Math.max(0, own[4] - own[1]);
  const [own, other] = [growBox(box, 0.5), growBox(site, 0.5)];
  return boxesMeet(own, other) ? areaOf(intersectBoxes(own, other)) / Math.min(areaOf(own), areaOf(other)) : 0;
}

/** Revit puts the offset of its survey point there, and most other exporters numbers that mean nothing. */
function placeByContext({ site, context = IDENTITY }: Frame, { contextPlacement = IDENTITY, bounds }: Model): Place {
  if (!site || isEmptyBox(bounds) || isSamePlacement(context, contextPlacement)) return AS_IT_IS;
  const placement = compose(invert(context), contextPlacement);
  return fitOf(transformBox(placement, bounds), site) > 2 * fitOf(bounds, site)
    ? { placement, placedBy: 'context' }
    : AS_IT_IS;
}

/** With `ignoresHints`, only by an IfcMapConversion. */
export function placeIn(frame: Frame, model: Model, ignoresHints = false): Place {
  const isByHint = model.georeference?.isHint || frame.map?.conversion.isHint;
  const byMap = ignoresHints && isByHint ? AS_IT_IS : placeByMap(frame, model);
  return byMap.placedBy !== 'own' || ignoresHints ? byMap : placeByContext(frame, model);
}

function placeByMap({ site, map }: Frame, { georeference, bounds }: Model): Place {
  if (!map) return AS_IT_IS;
  const anchorToMap = toMap(map.conversion);
  const mapToFrame = map.isFrame ? IDENTITY : invert(anchorToMap);
  if (georeference) {
    const ownToMap = toMap(georeference);
    if (!map.isFrame && ownToMap.every((entry, i) => entry === anchorToMap[i])) return AS_IT_IS;
    return { placement: compose(mapToFrame, ownToMap), placedBy: 'map-conversion' };
  }
  const other: Place = map.isFrame
    ? { placement: anchorToMap, placedBy: 'map-conversion' }
    : { placement: mapToFrame, placedBy: 'map-coordinates' };
  return onlyFitsBy(other.placement, bounds, site) ? other : AS_IT_IS;
}

/**
 * A revision often has its map conversion corrected while its building stays at the same coordinates. If no other model
 * is placed by the map, that says where the frame is on the map, and is no reason to move the building.
 */
export function withRevisedMap(frame: Frame, before: Model, after: Model, others: readonly Model[]): Frame {
  const standsAsItIs = (model: Model) => placeIn(frame, model).placedBy === 'own';
  if (
    !after.georeference ||
    !standsAsItIs(before) ||
    others.some((other) => other.georeference || !standsAsItIs(other))
  )
    return frame;
  const strayOf = (box: Box) => distance(boxCentre(box), boxCentre(before.bounds));
  const isInPlace = strayOf(after.bounds) < strayOf(transformBox(placeIn(frame, after).placement, after.bounds));
  return isInPlace ? { ...frame, map: { conversion: after.georeference, isFrame: false } } : frame;
}

/** Metres, and radians at a kilometre. */
const SAME = { shift: 1e-4, turn: 1e-7 };

export const isSamePlacement = (p: Matrix, q: Matrix): boolean =>
  p.every((entry, i) => Math.abs(entry - q[i]) <= (i < 9 ? SAME.turn : SAME.shift));

import { boxDiagonal, gapBetweenBoxes, isEmptyBox, transformBox, type Box } from '../../geometry/box';
import { compose, IDENTITY, invert, turnAboutZ, type Matrix } from '../../geometry/matrix';
import type { Georeference, Model } from '../model';

/**
 * - `own`: its coordinates are taken as they are.
 * - `map-conversion`: moved by its own IfcMapConversion.
 * - `map-coordinates`: it has no conversion, and only reading its coordinates as map coordinates puts it on the site.
 */
export type PlacedBy = 'own' | 'map-conversion' | 'map-coordinates';

export interface Place {
  placement: Matrix;
  placedBy: PlacedBy;
}

const AS_IT_IS: Place = { placement: IDENTITY, placedBy: 'own' };

/** Metres. A model is on the site if it is within this of it, or within the site's own size. */
const NEARBY = 50;

export const toMap = ({ rotation, eastings, northings, height, scale }: Georeference): Matrix =>
  turnAboutZ(rotation, [eastings, northings, height], scale);

const isOnSite = (box: Box, site: Box): boolean => gapBetweenBoxes(box, site) <= Math.max(NEARBY, boxDiagonal(site));

/** Brings every model into the first one's frame. */
export function placeModels(models: Model[]): Place[] {
  const anchor = models.find((model) => model.georeference);
  if (!anchor?.georeference) return models.map(() => AS_IT_IS);
  const anchorToMap = toMap(anchor.georeference);
  const site = models.find((model) => !isEmptyBox(model.bounds))?.bounds;
  const onlyFitsBy = (placement: Matrix, box: Box, target: Box | undefined) =>
    target !== undefined &&
    !isEmptyBox(box) &&
    !isOnSite(box, target) &&
    isOnSite(transformBox(placement, box), target);

  // A first model with no conversion either shares the anchor's local frame, or is drawn in map coordinates.
  const frameIsMap = anchor !== models[0] && onlyFitsBy(anchorToMap, anchor.bounds, site);
  const mapToFrame = frameIsMap ? IDENTITY : invert(anchorToMap);

  return models.map(({ georeference, bounds }, index): Place => {
    if (index === 0) return AS_IT_IS;
    if (georeference) {
      const ownToMap = toMap(georeference);
      if (!frameIsMap && ownToMap.every((entry, i) => entry === anchorToMap[i])) return AS_IT_IS;
      return { placement: compose(mapToFrame, ownToMap), placedBy: 'map-conversion' };
    }
    if (frameIsMap) {
      return onlyFitsBy(anchorToMap, bounds, site) ? { placement: anchorToMap, placedBy: 'map-conversion' } : AS_IT_IS;
    }
    return onlyFitsBy(mapToFrame, bounds, site) ? { placement: mapToFrame, placedBy: 'map-coordinates' } : AS_IT_IS;
  });
}

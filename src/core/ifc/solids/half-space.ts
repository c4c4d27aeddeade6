/** A half space, as a solid that is just large enough for what it cuts. */
import { growBox } from '../../geometry/box';
import { compose, invert, translation, type Matrix } from '../../geometry/matrix';
import { positionIn } from '../curves/axes';
import { regionWithin } from '../curves/read-profile';
import { need, SAME_POINT, unsupported, type Reading } from '../curves/reading';
import { Entity } from '../step/entity';
import { block, boxOfPlaced, combine, moveBy, prism, type Placed } from './plain';
import { basisOf } from './surfaces';

/** Metres by which a cutter reaches beyond what it cuts, so that their faces do not meet. */
const BEYOND = 0.1;

/** The part of the space on one side of the plane that is near `target`; none if the target is wholly on the other. */
function sideOf(plane: Matrix, isBelow: boolean, target: Placed): Placed[] {
  const box = boxOfPlaced(moveBy(invert(plane), target));
  if (isBelow ? box[2] > -SAME_POINT : box[5] < SAME_POINT) return [];
  const around = growBox(box, BEYOND);
  around[isBelow ? 5 : 2] = isBelow ? Math.min(0, around[5]) : Math.max(0, around[2]);
  return [moveBy(plane, block(around))];
}

/** The box of an IfcBoxedHalfSpace only helps a search, and bounds nothing. */
export function readHalfSpace(entity: Entity, target: Placed, reading: Reading): Placed[] {
  const surface = basisOf(need(entity, 'BaseSurface'));
  if (!surface.isA('IfcPlane')) throw unsupported(surface, 'IfcSurface');
  const plane = positionIn(surface, reading);
  // The flag says that the normal points away from the material.
  const isBelow = entity.flag('AgreementFlag');
  const whole = sideOf(plane, isBelow, target);
  if (whole.length === 0 || !entity.isA('IfcPolygonalBoundedHalfSpace')) return whole;

  const position = positionIn(entity, reading);
  const box = growBox(boxOfPlaced(moveBy(invert(position), target)), BEYOND);
  const base = compose(position, translation([0, 0, box[2]]));
  return regionWithin(need(entity, 'PolygonalBoundary'), [], reading).map((region) => {
    const shaft = moveBy(base, prism(region, [0, 0, box[5] - box[2]]));
    return combine('DIFFERENCE', shaft, sideOf(plane, !isBelow, shaft));
  });
}

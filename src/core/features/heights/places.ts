/** On which storey findings are filed and shown. */
import { groupBy, maxBy } from '../../base/collections';
import { formatCount } from '../../base/text';
import { storeyAt } from '../../building/places/levels';
import { thingOf } from '../../building/thing';
import { causeOfAll } from '../../findings/agenda';
import type { Finding } from '../../findings/finding';
import type { FindingView } from '../../findings/finding-view';
import type { Vec3 } from '../../geometry/vector';
import { resolve } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { isShaped } from '../../model/federation/located';
import { standpointOf } from './overhead';

/** Tells its storey, and the floor from which its heights are measured. */
export function placeOfFinding(federation: Federation, { elements, point }: Finding): Vec3 {
  const found = elements.length === 2 ? elements.flatMap((ref) => resolve(federation, ref) ?? []) : [];
  return standpointOf(found.filter(isShaped).map(thingOf), point);
}

/** A root cause may reach over the whole building, and is shown on the storey that has most of it. It has its own figures. */
export function shownOf<Found extends Finding>(
  federation: Federation,
  clashes: readonly Found[],
): { shown: readonly Found[]; facts?: FindingView['facts'] } {
  const storeys = causeOfAll(clashes)
    ? [...groupBy(clashes, (one) => storeyAt(federation, placeOfFinding(federation, one)).name)]
    : [];
  const [name, shown] = maxBy(storeys, ([, { length }]) => length) ?? [];
  if (!shown) return { shown: clashes };
  const share = `${name}, with ${formatCount(shown.length)} of the ${formatCount(clashes.length)} clashes`;
  return { shown, facts: storeys.length > 1 ? [['In the picture', share]] : [] };
}

/** The openings of a whole cut its parts too. */
import { addTo } from '../../base/collections';
import { AGGREGATING, FILLING, NESTING, VOIDING } from '../data/parts';
import { Entity } from '../step/entity';
import { StepFile } from '../step/step-file';

const isPhysical = (entity: Entity): boolean =>
  (entity.isA('IfcElement') || entity.isA('IfcProxy')) &&
  !entity.isA('IfcFeatureElementSubtraction') &&
  !entity.isA('IfcVirtualElement');

/** By the id of a part: the ids of the wholes that it is in and that have openings, but for one whose opening it fills. */
export function findCutWholes(file: StepFile): Map<number, number[]> {
  const wholes = new Map<number, number[]>();
  const partsOf = (id: number) => [AGGREGATING, NESTING].flatMap((link) => file.indexOf(link).get(id) ?? []);
  for (const [host, openings] of file.indexOf(VOIDING)) {
    const whole = partsOf(host).length ? file.get(host) : undefined;
    if (!whole || !isPhysical(whole)) continue;
    const fillings = new Set(openings.flatMap((opening) => file.indexOf(FILLING).get(opening) ?? []));
    const reached = new Set([host]);
    for (const id of reached) {
      for (const part of partsOf(id).flatMap((one) => (reached.has(one) ? [] : (file.get(one) ?? [])))) {
        if (!isPhysical(part)) continue;
        reached.add(part.id);
        if (!fillings.has(part.id)) addTo(wholes, part.id, host);
      }
    }
  }
  return wholes;
}

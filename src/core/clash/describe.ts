/** Clashes in a coordinator's words. */
import { locate, type Federation, type Located } from '../federation/federation';
import { levelAt } from '../federation/levels';
import { classOf, labelOf, nounOf } from '../model/element';
import { capitalize } from '../text';
import { formatSize, type UnitSystem } from '../units';
import { leads } from './clash';
import type { ClashKind, Hit } from './search';

const VERBS: Record<ClashKind, string> = {
  duplicate: 'duplicates',
  inside: 'inside',
  through: 'through',
  overlap: 'overlaps',
  clearance: 'too close to',
};

/** A generic object is better known by its name. */
function wordFor({ model, row }: Located): string {
  const noun = nounOf(model, row);
  return (noun === 'object' && model.elements.name[row].split(':')[0].trim()) || noun;
}

/** "Duct through beam". */
export function headlineOf(federation: Federation, hit: Hit): string {
  const [a, b] = [locate(federation, hit.a), locate(federation, hit.b)];
  const [first, second] = (leads(a, b, hit.kind) ? [a, b] : [b, a]).map(wordFor);
  if (hit.kind === 'duplicate' && first === second) return `Duplicate ${first}`;
  return capitalize(`${first} ${VERBS[hit.kind]} ${second}`);
}

/** "Level 2"; empty where the models have no storeys. */
export const placeOf = (federation: Federation, { point }: Pick<Hit, 'point'>): string =>
  levelAt(federation, point[2])?.name ?? '';

export const sizeOf = ({ kind, size }: Hit, units: UnitSystem): string =>
  `${formatSize(size, units)}${kind === 'clearance' ? ' gap' : ''}`;

/** "Duct through beam, Level 2, 120 mm". */
export const titleOf = (federation: Federation, hit: Hit, units: UnitSystem): string =>
  [headlineOf(federation, hit), placeOf(federation, hit), sizeOf(hit, units)].filter(Boolean).join(', ');

/** "Supply 400 (IfcDuctSegment 2O2Fr$t4X7Zf8NOew3FLOH) in HVAC.ifc". */
export const identify = ({ member, model, row }: Located): string =>
  `${labelOf(model, row)} (${classOf(model, row).name} ${model.elements.guid[row]}) in ${member.name}`;

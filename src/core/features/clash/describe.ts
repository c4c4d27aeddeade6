/** Clashes in a coordinator's words. */
import { memoize } from '../../base/collections';
import { capitalize } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { boxDiagonal } from '../../geometry/box';
import { classOf } from '../../model/element';
import { wordFor } from '../../model/federation/describe-element';
import { keyOfRef, refOf } from '../../model/federation/element-ref';
import { boxOf, type Located } from '../../model/federation/federation';
import type { ElementClass } from '../../model/model';
import type { ClashKind } from './pair-judge';
import type { Hit } from './search';

const VERBS: Record<ClashKind, string> = {
  duplicate: 'duplicates',
  inside: 'inside',
  through: 'through',
  overlap: 'overlaps',
  clearance: 'too close to',
};

/** Earlier classes are said to pass through later ones: a duct through a beam, a beam through a wall. */
const NIMBLE_FIRST = [
  'IfcDistributionElement',
  'IfcElementComponent',
  'IfcMember',
  'IfcBeam',
  'IfcColumn',
  '',
  'IfcWall',
  'IfcRoof',
  'IfcSlab',
];

const rankOf = memoize(({ lineage }: ElementClass) => {
  const rank = NIMBLE_FIRST.findIndex((name) => lineage.includes(name));
  return rank < 0 ? NIMBLE_FIRST.indexOf('') : rank;
});

/** Whether a sentence about the clash starts with `a`. */
export function leads(a: Located, b: Located, kind: ClashKind): boolean {
  const byRank = kind === 'inside' ? 0 : rankOf(classOf(a.model, a.row)) - rankOf(classOf(b.model, b.row));
  const order = byRank || Math.round(1e3 * (boxDiagonal(boxOf(a)) - boxDiagonal(boxOf(b))));
  return order === 0 ? keyOfRef(refOf(a)) < keyOfRef(refOf(b)) : order < 0;
}

/** "Duct through beam". */
export function headlineOf(leader: Located, other: Located, kind: ClashKind): string {
  const [first, second] = [wordFor(leader), wordFor(other)];
  if (kind === 'duplicate' && first === second) return `Duplicate ${first}`;
  return capitalize(`${first} ${VERBS[kind]} ${second}`);
}

export const sizeOf = ({ kind, size, space }: Pick<Hit, 'kind' | 'size' | 'space'>, units: UnitSystem): string =>
  `${formatSize(space?.depth ?? size, units)}${kind === 'clearance' && !space ? ' gap' : ''}`;

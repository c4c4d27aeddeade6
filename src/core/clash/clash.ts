import { boxOf, locate, type Federation, type Located } from '../federation/federation';
import { boxDiagonal } from '../geometry/box';
import { hashText } from '../hash';
import { classOf, repeatsOfGuid } from '../model/element';
import type { Hit } from './search';

export interface Clash extends Hit {
  /** The same for the same two elements in the same test, in whatever order the models are opened. */
  id: string;
}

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

function rankOf({ model, row }: Located): number {
  const { lineage } = classOf(model, row);
  const rank = NIMBLE_FIRST.findIndex((name) => lineage.includes(name));
  return rank < 0 ? NIMBLE_FIRST.indexOf('') : rank;
}

const keyOf = ({ member, model, row }: Located): string =>
  `${member.name}\n${model.elements.guid[row]}\n${repeatsOfGuid(model)[row]}`;

/** Whether a sentence about the clash starts with `a`. */
export function leads(a: Located, b: Located, kind: Hit['kind']): boolean {
  const byRank = kind === 'inside' ? 0 : rankOf(a) - rankOf(b);
  const bySize = Math.round(1e3 * (boxDiagonal(boxOf(a)) - boxDiagonal(boxOf(b))));
  return (byRank || bySize) === 0 ? keyOf(a) < keyOf(b) : (byRank || bySize) < 0;
}

/** `mayTurn` tells whether the two could trade sides; if so, the one that leads the sentence becomes A. */
export function toClash(federation: Federation, testId: string, hit: Hit, mayTurn: boolean): Clash {
  const [a, b] = [locate(federation, hit.a), locate(federation, hit.b)];
  const id = hashText([testId, ...[keyOf(a), keyOf(b)].sort()].join('\n'));
  if (!mayTurn || leads(a, b, hit.kind)) return { id, ...hit };
  return { id, ...hit, a: hit.b, b: hit.a, ...(hit.ends && { ends: [hit.ends[1], hit.ends[0]] }) };
}

/** Deepest first, then the tightest clearances. */
export const severityOf = ({ kind, size }: Hit): number => (kind === 'clearance' ? -size - 1e-9 : size);

export const bySeverity = (p: Clash, q: Clash): number => severityOf(q) - severityOf(p) || (p.id < q.id ? -1 : 1);

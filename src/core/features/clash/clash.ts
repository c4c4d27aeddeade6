import { groupBy, maxBy } from '../../base/collections';
import { hashText } from '../../base/hash';
import { capitalize } from '../../base/text';
import { toMillimetres } from '../../base/units';
import { bySeverity, type Finding } from '../../findings/finding';
import { wordFor } from '../../model/federation/describe-element';
import { idOf, keyOfRef, refOf, resolve, type ElementRef } from '../../model/federation/element-ref';
import { locate, type Federation } from '../../model/federation/federation';
import { headlineOf, leads } from './describe';
import type { Hit } from './search';
import { nameOfSpace } from './spaces';

export interface Clash extends Finding, Omit<Hit, 'a' | 'b'> {
  elements: [a: ElementRef, b: ElementRef];
  /** Of a crossing: the tolerance at which it was found. Its depth does not tell what tolerance would hide it. */
  toleranceMm?: number;
  /** Found with a delivery that has moved. It goes without a trace when that is put right. */
  isProvisional?: boolean;
}

/** Deepest first, then the tightest clearances. */
export const severityOf = ({ kind, size, space }: Pick<Hit, 'kind' | 'size' | 'space'>): number =>
  kind === 'clearance' && !space ? -toMillimetres(size) - 1 : toMillimetres(space?.depth ?? size);

/** Two elements make one clash: a hard one, else the deepest in a space, else their gap. Worst first. */
export function onePerPair(clashes: Clash[]): Clash[] {
  if (!clashes.some(({ space }) => space)) return clashes.sort(bySeverity);
  const rankOf = ({ kind, severity }: Clash) => (kind === 'clearance' ? severity : Infinity);
  return Array.from(groupBy(clashes, ({ id }) => id).values(), (own) => maxBy(own, rankOf) as Clash).sort(bySeverity);
}

/**
 * The id is the same for the same two elements in the same test, in whatever order the models are opened.
 * `mayTurn` tells whether the two could trade sides; if so, the one that leads the title becomes A.
 */
export function toClash(federation: Federation, testId: string, hit: Hit, mayTurn: boolean): Clash {
  const { kind, size, point, approximate, ends, space } = hit;
  const [a, b] = [locate(federation, hit.a), locate(federation, hit.b)];
  const isInOrder = space ? space.of === 1 : leads(a, b, kind);
  const turns = mayTurn && !isInOrder;
  const elements: Clash['elements'] = turns ? [refOf(b), refOf(a)] : [refOf(a), refOf(b)];
  const id = hashText([testId, ...elements.map(keyOfRef).sort()].join('\n'));
  const [leader, other] = isInOrder ? [a, b] : [b, a];
  const title = space ? capitalize(`${wordFor(leader)} in ${nameOfSpace(other)}`) : headlineOf(leader, other, kind);
  const clash: Clash = {
    id,
    title,
    elements,
    point,
    severity: severityOf(hit),
    outcome: 'new',
    kind,
    size,
    approximate,
  };
  if (ends) clash.ends = turns ? [ends[1], ends[0]] : ends;
  if (space) clash.space = turns ? { ...space, of: 1 } : space;
  return clash;
}

/** Undefined if either element is not in the open models. */
function hitOf(federation: Federation, clash: Clash): Hit | undefined {
  const [a, b] = clash.elements.map((ref) => resolve(federation, ref));
  return a && b && { ...clash, a: idOf(a), b: idOf(b) };
}

/** With the one that gives way as A. */
export function hitInTurn(federation: Federation, clash: Clash): Hit | undefined {
  const hit = hitOf(federation, clash);
  if (!hit || clash.advice?.moves !== 1) return hit;
  return { ...hit, a: hit.b, b: hit.a, space: hit.space && { ...hit.space, of: hit.space.of ? 0 : 1 } };
}

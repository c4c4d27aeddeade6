import { hashText } from '../../base/hash';
import { toMillimetres } from '../../base/units';
import type { Finding } from '../../findings/finding';
import { idOf, keyOfRef, refOf, resolve, type ElementRef } from '../../model/federation/element-ref';
import { locate, type Federation } from '../../model/federation/federation';
import { headlineOf, leads } from './describe';
import type { Hit } from './search';

export interface Clash extends Finding, Omit<Hit, 'a' | 'b'> {
  elements: [a: ElementRef, b: ElementRef];
  /** Of a crossing: the tolerance at which it was found. Its depth does not tell what tolerance would hide it. */
  toleranceMm?: number;
}

/** Deepest first, then the tightest clearances. */
export const severityOf = ({ kind, size }: Pick<Hit, 'kind' | 'size'>): number =>
  kind === 'clearance' ? -toMillimetres(size) - 1 : toMillimetres(size);

/**
 * The id is the same for the same two elements in the same test, in whatever order the models are opened.
 * `mayTurn` tells whether the two could trade sides; if so, the one that leads the title becomes A.
 */
export function toClash(federation: Federation, testId: string, hit: Hit, mayTurn: boolean): Clash {
  const { kind, size, point, approximate, ends } = hit;
  const [a, b] = [locate(federation, hit.a), locate(federation, hit.b)];
  const isInOrder = leads(a, b, kind);
  const turns = mayTurn && !isInOrder;
  const elements: Clash['elements'] = turns ? [refOf(b), refOf(a)] : [refOf(a), refOf(b)];
  const id = hashText([testId, ...elements.map(keyOfRef).sort()].join('\n'));
  const title = isInOrder ? headlineOf(a, b, kind) : headlineOf(b, a, kind);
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
  return clash;
}

/** Undefined if either element is not in the open models. */
export function hitOf(federation: Federation, clash: Clash): Hit | undefined {
  const [a, b] = clash.elements.map((ref) => resolve(federation, ref));
  return a && b && { ...clash, a: idOf(a), b: idOf(b) };
}

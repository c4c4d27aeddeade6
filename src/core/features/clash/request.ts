import { listed } from '../../base/text';
import { causeOfAll, type Verdict } from '../../findings/agenda';
import type { Clash } from './clash';

const MOST_NOUNS = 3;

function phraseOf(nouns: string[] = [], color: string, isOne: boolean): string {
  const words = nouns.length && nouns.length <= MOST_NOUNS ? listed(nouns) : 'element';
  return `${isOne ? 'the' : 'each'} ${words} in ${color}`;
}

const REQUESTS: Record<Verdict, (orange: string, blue: string) => string> = {
  fix: (orange, blue) => `Move or change ${orange}, so that it clears ${blue}.`,
  opening: (orange, blue) => `Agree on an opening where ${orange} meets ${blue}.`,
  tidy: (orange, blue) => `Cut ${orange} and ${blue} to fit each other in the models.`,
  expected: (orange, blue) => `Confirm that ${orange} is meant to meet ${blue}.`,
  same: (orange, blue) => `Say which holds: ${orange}, or ${blue}.`,
};

function lacksOpening({ advice }: Clash): boolean {
  const [own, host] = (advice?.moves ? advice.sorts?.toReversed() : advice?.sorts) ?? [];
  if (advice?.priority === 'Low') return false;
  return (own === 'door' && host === 'wall') || (own === 'stair' && host === 'slab');
}

/** What is asked of whoever gets these clashes. */
export function requestOfClashes(clashes: readonly Clash[], [ofA, ofB]: string[][]): string {
  const [orange, blue] = [phraseOf(ofA, 'orange', clashes.length === 1), phraseOf(ofB, 'blue', clashes.length === 1)];
  const cause = causeOfAll(clashes);
  if (cause) return cause.request;
  const verdict = clashes[0].advice?.verdict;
  if (!verdict || clashes.some(({ advice }) => advice?.verdict !== verdict))
    return `Agree how to part ${orange} from ${blue}.`;
  if (verdict === 'fix' && clashes.every(({ kind }) => kind === 'duplicate'))
    return `Remove ${orange}, or ${blue}: they are in one place.`;
  if (verdict === 'fix' && clashes.every(({ space }) => space))
    return `Move or change ${orange}, so that the space in green is free.`;
  if (verdict === 'fix' && clashes.some(({ advice }) => advice?.moves === undefined))
    return `Agree which gives way: ${orange}, or ${blue}.`;
  if (verdict === 'fix' && clashes.every(lacksOpening))
    return `Agree on the opening for ${orange}: make it larger in ${blue}, or change what stands in it.`;
  return REQUESTS[verdict](orange, blue);
}

export function counterRequestOfClashes(clashes: readonly Clash[], [ofA, ofB]: string[][]): string {
  const isFix = clashes.every(({ advice, kind, space }) => advice?.verdict === 'fix' && kind !== 'duplicate' && !space);
  if (!isFix) return requestOfClashes(clashes, [ofA, ofB]);
  const [orange, blue] = [phraseOf(ofA, 'orange', clashes.length === 1), phraseOf(ofB, 'blue', clashes.length === 1)];
  return `Change ${blue}, or say where it can be cut, so that ${orange} can stay.`;
}

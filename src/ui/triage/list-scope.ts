import type { Clash } from '../../core/features/clash/clash';
import type { Pile } from '../../core/findings/agenda';
import { companyOfRef } from '../../core/findings/parties';
import type { Federation } from '../../core/model/federation/federation';
import { createSlice } from '../../store/base/slice';
import { onProjectSwitch } from '../../store/project/project';

/** Two models, or two companies, by their names. */
export interface Pair {
  of: 'models' | 'companies';
  names: [string, string];
}

/** Which of a test's clashes are listed. Until a pile is chosen, it is the first that has any. */
const INITIAL: { pile?: Pile; pair?: Pair } = { pile: undefined, pair: undefined };

export const useListScope = createSlice(INITIAL);
onProjectSwitch(() => useListScope.setState(INITIAL));

export const partiesOf = (federation: Federation, { elements }: Clash, of: Pair['of']): string[] =>
  elements.map((ref) => (of === 'models' ? ref.model : companyOfRef(federation, ref)));

export function isBetween(federation: Federation, clash: Clash, { of, names }: Pair): boolean {
  const [a, b] = partiesOf(federation, clash, of);
  return (a === names[0] && b === names[1]) || (a === names[1] && b === names[0]);
}

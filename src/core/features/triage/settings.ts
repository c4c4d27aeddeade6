import type { Sort } from '../../building/sorts/sorts';
import type { Corrections } from '../../model/federation/corrections';
import type { Query } from '../../query/query';
import type { Standing } from './movers';
import type { Side, TriageRule } from './rules';

/** The user's word on triage. A part that is left out is the built-in one, and follows that as it improves. */
export interface TriageSettings extends Corrections<Sort> {
  rules?: readonly TriageRule[];
  /** Those that stay come first. */
  order?: readonly Standing[];
}

export const BUILT_IN_TRIAGE: TriageSettings = { words: {}, rulings: [] };

export const queriesOfTriage = ({ rules = [] }: TriageSettings): Query[] =>
  rules.flatMap(({ a, b }) => [a.where ?? [], b.where ?? []].flat());

export function mapQueriesOfTriage(settings: TriageSettings, change: (query: Query) => Query): TriageSettings {
  const changeSide = (side: Side): Side => (side.where ? { ...side, where: change(side.where) } : side);
  const rules = settings.rules?.map((rule) => ({ ...rule, a: changeSide(rule.a), b: changeSide(rule.b) }));
  return rules ? { ...settings, rules } : settings;
}

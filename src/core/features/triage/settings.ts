import type { Query } from '../../model/query/query';
import type { Vocabulary } from './category';
import type { Standing } from './movers';
import type { Side, TriageRule } from './rules';
import type { Ruling } from './rulings';

/** The user's word on triage. A part that is left out is the built-in one, and follows that as it improves. */
export interface TriageSettings {
  rules?: readonly TriageRule[];
  /** Those that stay come first. */
  order?: readonly Standing[];
  words: Vocabulary;
  rulings: readonly Ruling[];
}

export const BUILT_IN_TRIAGE: TriageSettings = { words: {}, rulings: [] };

export const queriesOfTriage = ({ rules = [] }: TriageSettings): Query[] =>
  rules.flatMap(({ a, b }) => [a.where ?? [], b.where ?? []].flat());

export function mapQueriesOfTriage(settings: TriageSettings, change: (query: Query) => Query): TriageSettings {
  const changeSide = (side: Side): Side => (side.where ? { ...side, where: change(side.where) } : side);
  const rules = settings.rules?.map((rule) => ({ ...rule, a: changeSide(rule.a), b: changeSide(rule.b) }));
  return rules ? { ...settings, rules } : settings;
}

import { InputError } from '../base/errors';
import type { ModelEntry } from '../model/federation/federation';
import type { Trade } from '../model/federation/trade';
import { mapConditions, type Condition } from '../query/query';
import { mapQueries } from './map-queries';
import type { Project } from './project';

/** Adds a trade, or changes the one with this name. Its models, and the queries that name it, follow. */
export function changeTrade(project: Project, name: string | undefined, trade: Trade): Partial<Project> {
  const isTaken = project.trades.some(
    (other) => other.name !== name && other.name.toLowerCase() === trade.name.toLowerCase(),
  );
  if (isTaken) throw new InputError(`There is a trade named "${trade.name}" already.`);
  if (name === undefined) return { trades: [...project.trades, trade] };
  const follow = <Entry extends Pick<ModelEntry, 'trade'>>(entry: Entry): Entry =>
    entry.trade === name ? { ...entry, trade: trade.name, discipline: trade.discipline } : entry;
  const followCondition = (condition: Condition): Condition =>
    condition.field === 'trade' && condition.op === 'is' && condition.value.trim().toLowerCase() === name.toLowerCase()
      ? { ...condition, value: trade.name }
      : condition;
  return {
    ...mapQueries(project, (query) => mapConditions(query, followCondition)),
    trades: project.trades.map((known) => (known.name === name ? trade : known)),
    models: project.models.map(follow),
    awaited: project.awaited.map(follow),
  };
}

import { hashText } from '../../base/hash';
import { MODEL_VERSION } from '../model';
import { NO_CORRECTIONS } from './corrections';
import type { Federation } from './federation';

/** Changes with anything about the models or how they are read, or in the settings, that calls for a new run. */
export function basisOfRun({ members }: Federation, ...settings: unknown[]): string {
  const models = members.map(({ name, trade, model, placement }) => [name, trade, model.source.contentHash, placement]);
  const [formulas, asked] = [members.at(0)?.formulas ?? [], JSON.stringify(settings).toLowerCase()];
  const computes = formulas.some(({ name }) => asked.includes(name.toLowerCase()));
  const { words, types } = members.at(0)?.corrections ?? NO_CORRECTIONS;
  const asksBuilding = /"field\\?":\\?"(sort|trade|phase)/.test(asked);
  return hashText(
    JSON.stringify([MODEL_VERSION, models, ...settings, computes && formulas, asksBuilding && [words, types]]),
  );
}

import { hashText } from '../../base/hash';
import type { Federation } from './federation';

/** Changes with anything about the models, or in the settings, that calls for a new run. */
export function basisOfRun({ members }: Federation, ...settings: unknown[]): string {
  const models = members.map(({ name, trade, model, placement }) => [name, trade, model.source.contentHash, placement]);
  return hashText(JSON.stringify([models, ...settings]));
}

import { counted } from '../../core/base/text';
import { withTypes } from '../../core/building/sorts/names';
import { queriesOfTriage, type TriageSettings } from '../../core/features/triage/settings';
import { rulingOn, type Ruling } from '../../core/model/federation/rulings';
import { withNamed } from '../../core/query/query';
import { expandSets } from '../../core/query/select';
import { bytesOf, chooseFiles, saveFile } from '../base/files';
import { notify } from '../base/notices';
import { edit, project } from '../project/project';

/** The user's word on triage. */
export function changeTriage(label: string, changes: Partial<TriageSettings>): void {
  const triage = { ...project().triage, ...changes };
  // Throws if a rule names a set that the project lacks.
  for (const query of queriesOfTriage(triage)) expandSets(query, project().sets);
  edit(label, { triage });
}

/** With no `ruling`, the question is open again. */
export function ruleOn(one: string, other: string, ruling: Ruling | undefined): void {
  const rest = project().triage.rulings.filter((known) => !rulingOn([known], one, other));
  changeTriage('Say how two models are related', { rulings: ruling ? [...rest, ruling] : rest });
}

export async function importTriage(file: File): Promise<void> {
  const { readTriageFile } = await import('../../core/features/triage/triage-file');
  const { settings, sets } = readTriageFile(file.name, await bytesOf(file));
  edit('Import triage rules', (before) => {
    // What was said of this project's models, types and storeys stays, unless the file speaks of the same.
    const kept = before.triage.rulings.filter(({ model, other }) => !rulingOn(settings.rulings, model, other));
    const types = withTypes(before.triage.types, settings.types ?? []);
    const storeys = settings.storeys ? withNamed(before.triage.storeys ?? [], settings.storeys) : before.triage.storeys;
    return {
      triage: { ...settings, types, storeys, rulings: [...kept, ...settings.rulings] },
      sets: withNamed(before.sets, sets),
    };
  });
  const rules = settings.rules ? counted(settings.rules.length, 'triage rule') : 'the built-in triage rules';
  notify(`${file.name}: the project now goes by ${rules}. Undo brings back its own.`);
}

export async function chooseTriageFile(): Promise<void> {
  for (const file of await chooseFiles('.json')) await importTriage(file);
}

export async function exportTriage(): Promise<void> {
  const { writeTriageFile } = await import('../../core/features/triage/triage-file');
  saveFile('Triage rules.json', writeTriageFile({ settings: project().triage, sets: project().sets }));
}

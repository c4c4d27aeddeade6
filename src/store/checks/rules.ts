/** Setting up checks: which rules run, the user's own, and IDS files. */
import { checkSize, LIMITS } from '../../core/base/files/limits';
import { counted, unusedName } from '../../core/base/text';
import { ruleIdsIn, type Checks, type IdsFile } from '../../core/features/checks/checks';
import { withoutRules } from '../../core/features/checks/result';
import { readRuleFile, writeRuleFile } from '../../core/features/checks/rule-file';
import { queriesOfRule, type UserRule } from '../../core/features/checks/user-rule';
import { readIds } from '../../core/features/ids/specification/read-ids';
import { withNamed } from '../../core/query/query';
import { expandSets } from '../../core/query/select';
import { bytesOf, saveFile } from '../base/files';
import { notify } from '../base/notices';
import { edit, project } from '../project/project';
import { clearFocus } from '../view/focus';

function changeChecks(label: string, change: (checks: Checks) => Partial<Checks>): void {
  edit(label, ({ checks }) => ({ checks: { ...checks, ...change(checks) } }));
}

export function switchRules(ids: string[], isOn: boolean): void {
  changeChecks('Choose the rules to run', ({ off }) => ({
    off: [...off.filter((id) => !ids.includes(id)), ...(isOn ? [] : ids)],
  }));
}

/** Adds them, or replaces those with the same id. */
const withRules = (rules: readonly UserRule[], changed: readonly UserRule[]): readonly UserRule[] =>
  changed.reduce((all, rule) => {
    const index = all.findIndex(({ id }) => id === rule.id);
    const others = all.filter(({ id }) => id !== rule.id).map(({ name }) => name);
    const named = { ...rule, name: unusedName(rule.name, others) };
    return index < 0 ? [...all, named] : all.with(index, named);
  }, rules);

export function saveRule(rule: UserRule): void {
  // Throws if a query names a set that the project lacks.
  for (const query of queriesOfRule(rule)) expandSets(query, project().sets);
  changeChecks('Save a rule', ({ rules }) => ({ rules: withRules(rules, [rule]) }));
}

export function deleteRule(id: string): void {
  clearFocus();
  changeChecks('Delete a rule', ({ rules, result }) => ({
    rules: rules.filter((rule) => rule.id !== id),
    result: withoutRules(result, [id]),
  }));
}

export async function importRules(file: File): Promise<void> {
  const { rules, sets, formulas = [], warnings } = readRuleFile(file.name, await bytesOf(file));
  const replaced = rules.filter((rule) => project().checks.rules.some(({ id }) => id === rule.id)).length;
  edit('Import rules', (before) => ({
    checks: { ...before.checks, rules: withRules(before.checks.rules, rules) },
    sets: withNamed(before.sets, sets),
    formulas: withNamed(before.formulas, formulas),
  }));
  const replacing = replaced ? `, of which ${replaced} replaced the project's own` : '';
  notify(`${file.name}: ${counted(rules.length, 'rule')} read${replacing}.`);
  for (const warning of warnings) notify(`${file.name}: ${warning}`, 'warning');
}

export function exportRules(): void {
  const { checks, sets, formulas } = project();
  saveFile('Rules.json', writeRuleFile({ rules: checks.rules, sets, formulas }));
}

export async function importIds(file: File): Promise<void> {
  checkSize(file.name, file.size, LIMITS.textBytes);
  const bytes = await bytesOf(file);
  const { title, warnings } = readIds(file.name, bytes);
  const older = project().checks.ids.find((one) => one.title === title);
  const added = { fileName: file.name, title, bytes };
  changeChecks('Load an IDS file', ({ ids }) => ({
    ids: older ? ids.with(ids.indexOf(older), added) : [...ids, added],
  }));
  if (warnings.length) notify(`${file.name}: ${warnings.join(' ')}`, 'warning');
  if (older && older.fileName !== file.name)
    notify(`${file.name} has the title of ${older.fileName}, and has replaced it.`);
}

export function removeIds(file: IdsFile): void {
  clearFocus();
  changeChecks('Remove an IDS file', ({ ids, result }) => ({
    ids: ids.filter((one) => one !== file),
    result: withoutRules(result, ruleIdsIn(file.summary)),
  }));
}

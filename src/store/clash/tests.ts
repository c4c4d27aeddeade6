/** Setting up clash tests and selection sets. */
import { withEntry, withoutKey } from '../../core/base/collections';
import { InputError } from '../../core/base/errors';
import { counted, unusedName } from '../../core/base/text';
import { queriesOfRule } from '../../core/features/checks/user-rule';
import { queriesOf, type ClashTest } from '../../core/features/clash/clash-test';
import { resift } from '../../core/features/clash/result';
import { queriesOfTriage } from '../../core/features/triage/settings';
import { conditionsOf, withNamed, type SelectionSet } from '../../core/query/query';
import { expandSets, setsNamed } from '../../core/query/select';
import type { Project } from '../../core/project/project';
import { federationOf } from '../../core/project/project-frame';
import { bytesOf, saveFile } from '../base/files';
import { notify } from '../base/notices';
import { createSlice, useDerived } from '../base/slice';
import { edit, project } from '../project/project';
import { clearFocus } from '../view/focus';

const useChosenTest = createSlice({ id: '' });

export function currentTest(): ClashTest {
  const { tests } = project();
  return tests.find(({ id }) => id === useChosenTest.getState().id) ?? tests[0];
}

export const useCurrentTest = (): ClashTest => useDerived(currentTest);

export function chooseTest(id: string): void {
  if (id !== currentTest().id) clearFocus();
  useChosenTest.setState({ id });
}

/** Adds the tests, or replaces those with the same id. Results follow the new ignore rules at once. */
export function withTests(before: Project, changed: readonly ClashTest[], sets: Project['sets']) {
  let { tests, results } = before;
  for (const test of changed) {
    const index = tests.findIndex(({ id }) => id === test.id);
    const others = tests.filter(({ id }) => id !== test.id).map(({ name }) => name);
    const named = { ...test, name: unusedName(test.name, others) };
    tests = index < 0 ? [...tests, named] : tests.with(index, named);
    const result = results.get(test.id);
    if (result) results = withEntry(results, test.id, resift(federationOf(before), result, test, sets));
  }
  return { tests, results, sets };
}

export function saveTests(tests: ClashTest[], label = `Change ${counted(tests.length, 'clash test')}`): void {
  edit(label, (before) => withTests(before, tests, before.sets));
}

export function deleteTest(id: string): void {
  clearFocus();
  edit('Delete a clash test', ({ tests, results }) => ({
    tests: tests.filter((test) => test.id !== id),
    results: withoutKey(results, id),
  }));
}

/** Replaces a set of the same name. */
export function saveSet(set: SelectionSet): void {
  const known = project().sets;
  const sets = known.some(({ name }) => name === set.name)
    ? known.map((one) => (one.name === set.name ? { ...one, ...set } : one))
    : [...known, set];
  // Throws if the set would come to refer to itself.
  expandSets(set.query, sets);
  edit('Save a selection set', (before) => withTests(before, before.tests, sets));
}

/** A whole folder may go at once, unless something outside it uses one of its sets. */
export function deleteSets(names: string[]): void {
  const { tests, sets, openings, schedules, checks, triage } = project();
  const kept = sets.filter(({ name }) => !names.includes(name));
  const users = [
    { name: 'Openings', queries: [openings.settings.services, openings.settings.hosts] },
    { name: 'Triage rules', queries: queriesOfTriage(triage) },
    ...checks.rules.map((rule) => ({ name: rule.name, queries: queriesOfRule(rule) })),
    ...tests.map((test) => ({ name: test.name, queries: queriesOf(test) })),
    ...[...kept, ...schedules].map((one) => ({ name: one.name, queries: [one.query] })),
  ];
  const isLost = (name: string) => setsNamed(kept, name).length === 0 && setsNamed(sets, name).length > 0;
  for (const user of users) {
    const used = user.queries.flatMap(conditionsOf).find(({ field, value }) => field === 'set' && isLost(value));
    if (used) throw new InputError(`The set "${used.value}" cannot be deleted while "${user.name}" uses it.`);
  }
  edit(`Delete ${counted(names.length, 'selection set')}`, { sets: kept });
}

/** The results follow, since an ignore rule may use one. */
export const saveFormulas = (formulas: Project['formulas']): void =>
  edit('Change the computed properties', (before) => ({
    formulas,
    ...withTests({ ...before, formulas }, before.tests, before.sets),
  }));

export async function importTests(file: File): Promise<void> {
  const { readTestFile } = await import('../../core/features/clash/test-file');
  const { tests, sets, formulas = [] } = readTestFile(file.name, await bytesOf(file));
  const replaced = tests.filter((test) => project().tests.some(({ id }) => id === test.id)).length;
  edit('Import clash tests', (before) => {
    const own = { formulas: withNamed(before.formulas, formulas) };
    return { ...own, ...withTests({ ...before, ...own }, tests, withNamed(before.sets, sets)) };
  });
  chooseTest(tests[0].id);
  const replacing = replaced ? `, of which ${replaced} replaced the project's own` : '';
  notify(`${file.name}: ${counted(tests.length, 'test')} read${replacing}.`);
}

export async function exportTests(): Promise<void> {
  const { writeTestFile } = await import('../../core/features/clash/test-file');
  saveFile('Clash tests.json', writeTestFile(project()));
}

/** Setting up clash tests and selection sets. */
import { withEntry, withoutKey } from '../../core/base/collections';
import { InputError } from '../../core/base/errors';
import { counted, unusedName } from '../../core/base/text';
import { queriesOfRule } from '../../core/features/checks/user-rule';
import { queriesOf, type ClashTest } from '../../core/features/clash/clash-test';
import { resift } from '../../core/features/clash/result';
import { queriesOfTriage } from '../../core/features/triage/settings';
import { federate } from '../../core/model/federation/federation';
import { conditionsOf, withSets, type SelectionSet } from '../../core/model/query/query';
import { expandSets } from '../../core/model/query/select';
import type { Project } from '../../core/project/project';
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
function withTests({ tests, results, models, frame }: Project, changed: readonly ClashTest[], sets: Project['sets']) {
  for (const test of changed) {
    const index = tests.findIndex(({ id }) => id === test.id);
    const others = tests.filter(({ id }) => id !== test.id).map(({ name }) => name);
    const named = { ...test, name: unusedName(test.name, others) };
    tests = index < 0 ? [...tests, named] : tests.with(index, named);
    const result = results.get(test.id);
    if (result) results = withEntry(results, test.id, resift(federate(models, frame), result, test, sets));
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
  const sets = withSets(project().sets, [set]);
  // Throws if the set would come to refer to itself.
  expandSets(set.query, sets);
  edit('Save a selection set', (before) => withTests(before, before.tests, sets));
}

export function deleteSet(name: string): void {
  const { tests, sets, openings, schedules, checks, triage } = project();
  const users = [
    { name: 'Openings', queries: [openings.settings.services, openings.settings.hosts] },
    { name: 'Triage rules', queries: queriesOfTriage(triage) },
    ...checks.rules.map((rule) => ({ name: rule.name, queries: queriesOfRule(rule) })),
    ...tests.map((test) => ({ name: test.name, queries: queriesOf(test) })),
    ...[...sets, ...schedules].map((one) => ({ name: one.name, queries: [one.query] })),
  ];
  const user = users.find(({ queries }) =>
    queries.flatMap(conditionsOf).some(({ field, value }) => field === 'set' && value === name),
  );
  if (user) throw new InputError(`The set "${name}" cannot be deleted while "${user.name}" uses it.`);
  edit('Delete a selection set', { sets: sets.filter((set) => set.name !== name) });
}

export async function importTests(file: File): Promise<void> {
  const { readTestFile } = await import('../../core/features/clash/test-file');
  const { tests, sets } = readTestFile(file.name, await bytesOf(file));
  const replaced = tests.filter((test) => project().tests.some(({ id }) => id === test.id)).length;
  edit('Import clash tests', (before) => withTests(before, tests, withSets(before.sets, sets)));
  chooseTest(tests[0].id);
  const replacing = replaced ? `, of which ${replaced} replaced the project's own` : '';
  notify(`${file.name}: ${counted(tests.length, 'test')} read${replacing}.`);
}

export async function exportTests(): Promise<void> {
  const { writeTestFile } = await import('../../core/features/clash/test-file');
  saveFile('Clash tests.json', writeTestFile(project()));
}

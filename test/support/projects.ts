import { DEFAULT_TEST, planSearch } from '../../src/core/features/clash/clash-test';
import { NO_RESULT, recordRun } from '../../src/core/features/clash/result';
import { decide, statusOf } from '../../src/core/findings/decision';
import { toProjectModel } from '../../src/core/model/federation/federation';
import { EMPTY_PROJECT } from '../../src/core/project/project';
import { federationOf } from '../../src/core/project/project-frame';
import { replaceModels } from '../../src/core/project/replace-model';
import { clashesOf, parseFile, parsePath } from './models';

/** Of files that a test has made, or of paths. */
export async function projectOf(...files) {
  const models = [];
  for (const file of files) {
    const model = await (typeof file === 'string' ? parsePath(file) : parseFile(file));
    models.push(toProjectModel(model, models.length, models));
  }
  return { ...EMPTY_PROJECT, models, nextModelId: models.length };
}

/** The project after a run of its first test, with these changes to the test. */
export function afterRun(project, changes = {}) {
  const [federation, test, { sets }] = [federationOf(project), { ...project.tests[0], ...changes }, project];
  const found = clashesOf(federation, { ...test, ignore: [] }, sets);
  const run = { federation, test, sets, found, plan: planSearch(federation, test, sets) };
  const { result, decisions } = recordRun(project.results.get(test.id) ?? NO_RESULT, project.decisions, run);
  return { ...project, results: new Map([[test.id, result]]), decisions };
}

export const resultOf = (project) => project.results.get(DEFAULT_TEST.id);

const involves = (name) => (clash) => clash.elements.some((element) => element.name === name);

export const clashWith = (project, name) => resultOf(project).clashes.find(involves(name));

export const statusWith = (project, name) => statusOf(clashWith(project, name), project.decisions);

/** Decides on every clash of the named element. */
export const deciding = (project, name, changes) => ({
  ...project,
  decisions: decide(project.decisions, resultOf(project).clashes.filter(involves(name)), changes),
});

export const replaceModel = (project, id, model) => replaceModels(project, [{ model, replaces: [id], spareId: id }]);

import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { is } from '../../src/core/query/query';
import { proposeReplacements } from '../../src/core/model/revision/arrival';
import { findPredecessors } from '../../src/core/model/revision/find-predecessor';
import { federationOf } from '../../src/core/project/project-frame';
import { replaceModels } from '../../src/core/project/replace-model';
import { parseFile } from '../support/models';
import { afterRun, deciding, projectOf, resultOf, statusWith } from '../support/projects';
import { ifcFile, stub, walls } from '../support/site';

const PIPES = range(18).map((i) => stub(`Pipe ${i}`, 200 * i, 30));
const pipes = (name, from, to, day = 12) =>
  ifcFile(name, PIPES.slice(from, to), { ids: 'pipes', timeStamp: `2026-01-${day}T09:00:00` });
const THIRDS = ['North', 'Middle', 'South'].map((name, i) => pipes(`${name}.ifc`, 6 * i, 6 * i + 6));

async function offer(project, files) {
  const ids = project.models.map(({ id }) => id);
  const models = await Promise.all(files.map(parseFile));
  const arrivals = models.map((model, i) => ({
    id: 10 + i,
    model,
    predecessors: findPredecessors(federationOf(project), ids, model),
  }));
  const proposal = proposeReplacements(arrivals, project.models);
  return arrivals.map(({ id, model }) => ({ model, spareId: id, replaces: proposal.get(id) ?? [] }));
}

async function deliver(before, after) {
  let project = afterRun(await projectOf(walls(), ...before));
  for (const name of ['Pipe 0', 'Pipe 17']) project = deciding(project, name, { status: 'approved' });
  project = { ...project, sets: [{ name: 'Last', query: is('model', before.at(-1).name) }] };
  const next = afterRun(replaceModels(project, await offer(project, after)));
  expect(next.models.map(({ name }) => name)).toEqual(['Walls.ifc', ...after.map(({ name }) => name)]);
  expect(resultOf(next).clashes.map(({ outcome }) => outcome)).toEqual(PIPES.map(() => 'active'));
  expect(['Pipe 0', 'Pipe 17'].map((name) => statusWith(next, name))).toEqual(['approved', 'approved']);
  return next.sets[0].query;
}

test('several files replace one, and its clashes and decisions follow their elements', async () => {
  expect(await deliver([pipes('All.ifc', 0, 18)], THIRDS)).toEqual({
    any: THIRDS.map(({ name }) => is('model', name)),
  });
});

test('one file replaces several', async () =>
  expect(await deliver(THIRDS, [pipes('All.ifc', 0, 18)])).toEqual(is('model', 'All.ifc')));

test('an older file is not proposed, and of two rivals only one is', async () => {
  const project = await projectOf(pipes('All.ifc', 0, 18));
  const replacing = async (...files) => (await offer(project, files)).map(({ replaces }) => replaces);
  expect(await replacing(pipes('Old.ifc', 0, 17, 11))).toEqual([[]]);
  expect(await replacing(pipes('B.ifc', 0, 15, 13), pipes('C.ifc', 0, 17, 13))).toEqual([[], [0]]);
});

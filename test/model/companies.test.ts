import { expect, test } from 'vitest';
import { guessCompanies } from '../../src/core/model/federation/company';
import { federateModels } from '../../src/core/model/federation/federation';
import { listTree } from '../../src/core/model/federation/tree';
import { is } from '../../src/core/query/query';
import { federationOf } from '../../src/core/project/project-frame';
import { changeTrade } from '../../src/core/project/trades';
import { KEYED_MODELS, ON_CORPUS } from '../support/corpus';
import { parsePath } from '../support/models';
import { projectOf } from '../support/projects';
import { services, walls } from '../support/site';

const named = (fileName, header = {}) => ({ source: { fileName, ...header } });

test.each([
  [
    ['ACME-Walls.ifc', 'ACME-Floors.ifc', 'STEELCO_frame.ifc'],
    ['ACME', 'ACME', 'STEELCO'],
  ],
  [
    ['TOWER-ACME-Walls.ifc', 'TOWER-STEELCO-Frame.ifc'],
    ['ACME', 'STEELCO'],
  ],
  [['PR1-XYZ-V1-01-M3-A-0001.ifc'], ['XYZ']],
  [
    ['SCHOOL-HVAC-Level one.ifc', 'SCHOOL-Architecture.ifc'],
    ['', ''],
  ],
])('the companies of %j', (names, companies) =>
  expect(guessCompanies(names.map((name) => named(name)))).toEqual(companies),
);

test('a header names a company unless it holds a placeholder, and an author ties files together', () => {
  const models = [
    named('a.ifc', { organization: 'Acme Ltd', author: 'jb' }),
    named('b.ifc', { author: 'jb' }),
    named('c.ifc', { organization: 'Structural Designer' }),
  ];
  expect(guessCompanies(models)).toEqual(['Acme Ltd', 'Acme Ltd', '']);
});

test('the tree gathers models by company only where that tells something', async () => {
  const labelsOf = (project) =>
    listTree(federationOf(project), new Set()).map(({ label, depth }) => ' '.repeat(depth) + label);
  expect(labelsOf(await projectOf(walls(), services()))).toEqual(['Walls.ifc', 'Services.ifc']);
  const three = await projectOf(walls('BRICK-East.ifc'), services('AIRCO-Ducts.ifc'), walls('BRICK-West.ifc'));
  expect(labelsOf(three)).toEqual(['AIRCO', ' AIRCO-Ducts.ifc', 'BRICK', ' BRICK-East.ifc', ' BRICK-West.ifc']);
});

test('a renamed trade takes its models and queries along, and is still known for what it is', async () => {
  const project = { ...(await projectOf(walls())), sets: [{ name: 'Theirs', query: is('trade', 'architecture') }] };
  const renamed = {
    ...project,
    ...changeTrade(project, 'Architecture', { name: 'Bouwkunde', discipline: 'Architecture' }),
  };
  expect(federationOf(renamed).members).toMatchObject([{ trade: 'Bouwkunde', discipline: 'Architecture' }]);
  expect(renamed.sets[0].query).toEqual(is('trade', 'Bouwkunde'));
  expect(() => changeTrade(renamed, undefined, { name: 'hvac', discipline: 'Other' })).toThrow('already');
});

test('Schependomlaan has ten companies, and hardly a model of no known trade', ON_CORPUS, async () => {
  const { members } = federateModels(await Promise.all(KEYED_MODELS.schependomlaan.map(parsePath)));
  expect(new Set(members.map(({ company }) => company)).size).toBe(10);
  expect(members.filter(({ trade }) => trade === 'Other').length).toBeLessThanOrEqual(2);
});

import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { jsonOf, plenum, put, written } from '../support/command';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { near } from '../support/expect';
import { services, walls } from '../support/site';

const models = [walls(), services()].map(put);

test('openings are listed with their hosts, sizes and places', async () => {
  const { openings, flagged, timingsMs } = await jsonOf('openings', ...models, '--margin', '50', '--round-to', '150');
  expect(openings).toHaveLength(3);
  expect(openings[0]).toMatchObject({
    host: { model: 'Walls.ifc', class: 'IfcWall', name: 'Wall 1' },
    services: [{ model: 'Services.ifc', name: 'Supply' }],
    ...{ shape: 'rectangular', widthMm: 600, heightMm: 450, depthMm: 200, centre: near([0.1, 1.2, 2.15]) },
  });
  expect(flagged.map(({ reason }) => reason)).toEqual(['stops', 'stops']);
  expect(Object.keys(timingsMs)).toEqual(['load', 'openings']);
});

test('the files that are asked for are written, and the provisions are then recognised', async () => {
  expect(await plenum('openings', ...models, '--ifc', 'Voids.ifc', '--csv', 'o.csv', '--bcf', 'o.bcf')).toMatchObject({
    status: 0,
    stdout: '',
  });
  expect(written('o.csv').toString().trim().split('\r\n')).toHaveLength(1 + 3);
  expect((await readBcf('o.bcf', written('o.bcf'))).topics).toHaveLength(3 + 2);
  expect(await jsonOf('openings', ...models, 'Voids.ifc')).toMatchObject({ openings: [], provided: 3 });
});

test('models with no services say so', async () => {
  const { status, stdout, stderr } = await plenum('openings', models[0]);
  expect([status, JSON.parse(stdout).openings]).toEqual([0, []]);
  expect(stderr).toContain('No element is a service');
});

test('the risers of a real heating system get round holes, and its embedded mains are flagged', ON_CORPUS, async () => {
  const { openings, flagged } = await jsonOf('openings', ...corpusFiles('ifc/rwth-b03-heating'));
  expect(openings.map(({ shape, widthMm }) => `${shape} ${widthMm}`).sort()).toEqual([
    ...Array(2).fill('round 140'),
    ...Array(4).fill('round 90'),
  ]);
  expect(flagged.map(({ reason }) => reason)).toEqual(['along', 'along']);
});

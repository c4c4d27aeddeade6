import { expect, test } from 'vitest';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { jsonOf, plenum, put, written } from '../support/command';
import { pipe } from '../support/shapes';
import { boxed, DUCT, ifcFile, WALLS } from '../support/site';

const CRATE = boxed('IfcBuildingElementProxy', 'K7', [1900, 3000, 0], [2900, 3900, 1200], { type: { name: 'K7' } });
const site = () => put(ifcFile('Site.ifc', [...WALLS, DUCT, CRATE]));
const triage = (more) => put({ name: 'triage.json', content: { format: 'plenum-triage', version: 1, ...more } });
const named = ({ things }, name) => things.find(({ elements }) => elements[0].name === name);
const correcting = (said) => triage({ types: [{ class: 'IfcBuildingElementProxy', type: 'K7', ...said }] });

test('one file may hold several trades, and a guess is marked as one', async () => {
  const result = await jsonOf('things', site());
  expect(named(result, 'Supply')).toMatchObject({ sort: 'duct', trade: 'HVAC', sectionMm: [400, 300], sure: true });
  expect(named(result, 'Wall 1')).toMatchObject({ sort: 'wall', storey: 'Ground', sectionMm: null });
  expect(named(result, 'K7')).toMatchObject({ sure: false });
});

test('a pipe that serves nothing is the trade’s that has the rest of its system', async () => {
  const system = { name: 'Loop 7' };
  const pipeAt = (name, y) => ({
    ifcClass: 'IfcPipeSegment',
    name,
    system,
    shapes: [pipe([0, y, 500], [3000, y, 500], 22)],
  });
  const radiator = boxed('IfcSpaceHeater', 'Radiator', [3000, -50, 200], [4000, 50, 800]);
  const drain = { ...pipeAt('Drain', 9000), system: { name: 'Waste' } };
  const result = await jsonOf(
    'things',
    put(
      ifcFile('MEP.ifc', [
        pipeAt('Fed', 0),
        radiator,
        pipeAt('Loose', 5000),
        drain,
        { ...drain, name: 'Drain 2' },
        { ...drain, name: 'Drain 3' },
      ]),
    ),
  );
  expect(['Fed', 'Loose', 'Drain'].map((name) => named(result, name).trade)).toEqual(['HVAC', 'HVAC', 'Plumbing']);
});

test('the table has a line for each thing', async () => {
  await plenum('things', site(), '--csv', 'things.csv');
  expect(String(written('things.csv')).trim().split('\n')).toHaveLength(6);
});

test('a corrected type is what the user says', async () => {
  const result = await jsonOf('things', site(), '--triage', correcting({ sort: 'equipment', trade: 'Plumbing' }));
  expect(named(result, 'K7')).toMatchObject({ sort: 'equipment', trade: 'Plumbing', sure: true });
});

test('what is corrected to be demolished is in nobody’s way', async () => {
  const verdictsWith = async (said) =>
    (await jsonOf('clash', site(), '--triage', correcting({ sort: 'equipment', ...said }))).clashes
      .filter(({ a, b }) => [a.name, b.name].includes('K7'))
      .map(({ triage }) => triage.verdict);
  expect(await verdictsWith({})).toEqual(['fix']);
  expect(await verdictsWith({ phase: 'demolish' })).toEqual(['expected']);
});

test('a sort that does not exist is refused by the file’s name', async () => {
  const { status, stderr } = await plenum('things', site(), '--triage', correcting({ sort: 'crate' }));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^triage\.json: .*types\[0\]\.sort/)]);
});

test.each([
  [{ field: 'class', value: 'Duct' }, ['Supply']],
  [{ field: 'sort', value: 'runs' }, ['Supply']],
  [{ field: 'trade', value: 'HVAC' }, ['Supply']],
])('%j finds the duct', async (a, names) => {
  const tests = [{ name: 'Ducts', a, b: { field: 'sort', value: 'wall' } }];
  const file = put({ name: 'tests.json', content: { format: 'plenum-clash-tests', version: 1, tests } });
  const { clashes } = await jsonOf('clash', put(ifcFile('Mixed.ifc', [...WALLS, DUCT])), '--tests', file);
  expect([...new Set(clashes.map((clash) => clash.a.name))]).toEqual(names);
});

test('a corrected storey height puts things on that storey', async () => {
  const writer = new IfcWriter({ name: 'Floors' });
  const [container] = [writer.storey('Ground', 0), writer.storey('First', 30)];
  writer.element({ container, ...boxed('IfcDuctSegment', 'Supply', [0, 0, 5000], [3000, 400, 5300]) });
  const model = put({ name: 'Floors.ifc', content: writer.toText() });
  const storeyWith = async (storeys) =>
    named(await jsonOf('things', model, '--triage', triage({ storeys })), 'Supply').storey;
  expect(await storeyWith([])).toBe('Ground');
  expect(await storeyWith([{ name: 'First', elevationMm: 3000 }])).toBe('First');
});

test('an architect’s row of basins is the plumber’s basins', async () => {
  const row = boxed('IfcBuildingElementProxy', 'Sink', [0, 0, 700], [3100, 500, 950]);
  const basins = [0, 1, 2].map((i) =>
    boxed('IfcSanitaryTerminal', `Basin ${i}`, [200 + 1000 * i, 0, 650], [800 + 1000 * i, 480, 900]),
  );
  const { clashes } = await jsonOf(
    'clash',
    put(ifcFile('Architecture.ifc', [row])),
    put(ifcFile('Plumbing.ifc', basins)),
  );
  expect(clashes.map((clash) => clash.triage.verdict)).toEqual(['same', 'same', 'same']);
});

test('storeys with stated heights go before a supplier’s that are all at nought', async () => {
  const fileOf = (name, ifcClass, storeys) => {
    const writer = new IfcWriter({ name });
    for (const [storey, elevation, z] of storeys)
      writer.element({
        container: writer.storey(storey, elevation),
        ...boxed(ifcClass, storey, [0, 0, z], [900, 100, z + 2000]),
      });
    return put({ name: `${name}.ifc`, content: writer.toText() });
  };
  const { things } = await jsonOf(
    'things',
    fileOf('Frames', 'IfcWall', [['BG', 0, 0], ['V1', 0, 3800]]), // prettier-ignore
    fileOf('HVAC', 'IfcDuctSegment', [['Ground', 0, 0], ['First', 3, 3000]]), // prettier-ignore
  );
  expect(things.map(({ storey }) => storey)).toEqual(['Ground', 'First', 'Ground', 'First']);
});

import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { jsonOf, plenum, put, written } from '../support/command';
import { boxed, ifcFile } from '../support/site';
import { beamAt, ductAt } from '../support/triage';

const FILES = [
  ifcFile('Structure.ifc', [beamAt(2000), boxed('IfcBeam', 'Girder', [12000, 0, 2000], [12200, 6000, 4000])]),
  ifcFile('HVAC.ifc', [
    ductAt('Duct', 1000, 0, 4000),
    ductAt('Next', 1000, 4000, 8000),
    ductAt('Stuck', 3000, 11000, 13000),
  ]),
].map(put);

test('--suggest gives each clash to fix its move or what blocks it, and puts the move in the topic', async () => {
  const { clashes, agenda } = await jsonOf(
    'clash',
    ...FILES,
    '--suggest',
    '--gap',
    '50',
    '--bcf',
    'moves.bcf',
    '--json',
    '-',
  );
  const of = (name) => clashes.find(({ a, b }) => [a.name, b.name].includes(name));
  const { suggestion } = of('Duct');
  expect(of('Duct')[suggestion.element].name).toBe('Duct');
  expect(suggestion).toMatchObject({ moveMm: [0, 0, -250], with: [{ name: 'Next', model: 'HVAC.ifc' }] });
  expect(of('Stuck').suggestion).toBeNull();
  expect(of('Stuck').blocked).toHaveLength(4);
  expect(agenda.map(({ outlook }) => outlook)).toEqual(['no-move', 'one-move']);
  const { topics } = await readBcf('moves.bcf', written('moves.bcf'));
  expect(topics.map(({ description }) => description).join()).toContain('Move: Lower 250 mm: clears the beam');
});

test('without it the result has no moves', async () => {
  expect(JSON.stringify(await jsonOf('clash', ...FILES))).not.toMatch(/suggestion|outlook/);
});

test.each([
  [['--suggest', '--reach', 'far'], /--reach.*millimetres/],
  [['--suggest', '--gap', 'NaN'], /--gap.*millimetres/],
  [['--suggest', '--step', '0'], /must be 1 or more/],
  [['--reach', '900'], /settings of --suggest/],
])('%j is refused', async (flags, message) => {
  expect(await plenum('clash', ...FILES, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

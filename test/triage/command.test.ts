import { expect, test } from 'vitest';
import { DEFAULT_RULES } from '../../src/core/features/triage/rules';
import { BUILT_IN_TRIAGE } from '../../src/core/features/triage/settings';
import { readTriageFile, writeTriageFile } from '../../src/core/features/triage/triage-file';
import { jsonOf, plenum, put } from '../support/command';
import { boxed, ifcFile } from '../support/site';
import { beamAt, ductAt } from '../support/triage';

const building = put(
  ifcFile('Structure.ifc', [beamAt(0), beamAt(1500), boxed('IfcWall', 'Wall', [3000, 0, 0], [3200, 6000, 3500])]),
);
const ducts = (from) => put(ifcFile(`HVAC ${from}.ifc`, [ductAt('Duct', 1000, from, 4000)], { ids: 'ducts' }));
const clash = (...args) => jsonOf('clash', '--workers', '1', ...args);
const rulesFile = (name, more) => put({ name, content: { format: 'plenum-triage', version: 1, ...more } });
const first = await clash(building, ducts(-1000));

test('every clash has a verdict, and is in one row of the agenda', () => {
  expect(first.agenda).toMatchObject([
    {
      title: expect.stringMatching(/^Duct 600 × 300 mm through 2 beams/),
      verdict: 'fix',
      priority: 'High',
      company: 'HVAC',
    },
    { title: 'Openings for ducts in wall, Ground', verdict: 'opening', company: 'HVAC' },
  ]);
  expect(first.agenda.flatMap(({ clashes }) => clashes).sort()).toEqual(first.clashes.map(({ id }) => id).sort());
  for (const { triage, ...sides } of first.clashes) expect(sides[triage.moves].name).toBe('Duct');
});

test('--previous keeps a row, and a verdict that was overruled', async () => {
  const earlier = structuredClone(first);
  Object.assign(earlier.clashes.find(({ b }) => b.name === 'Wall').triage, { verdict: 'tidy', overruled: true });
  const { agenda } = await clash(building, ducts(1000), '--previous', put({ name: 'earlier.json', content: earlier }));
  expect(agenda).toMatchObject([{ id: first.agenda[0].id, clashes: [expect.any(String)] }, { verdict: 'tidy' }]);
});

test('--triage takes rules, before the built-in ones or in their place', async () => {
  const rules = [
    { a: { is: ['duct'] }, b: { where: { field: 'name', value: 'Beam 0' } }, verdict: 'expected', reason: 'Agreed' },
  ];
  const verdictsBy = async (file) =>
    (await clash(building, ducts(-1000), '--triage', file)).agenda.map(({ verdict, clashes }) => [
      verdict,
      clashes.length,
    ]);
  expect(await verdictsBy(rulesFile('more.json', { rules, thenBuiltIn: true }))).toEqual([
    ['fix', 1],
    ['opening', 1],
    ['expected', 1],
  ]);
  expect(await verdictsBy(rulesFile('only.json', { rules }))).toEqual([
    ['fix', 1],
    ['fix', 1],
    ['expected', 1],
  ]);
});

test('--group-by takes the agenda and a property', async () => {
  expect((await clash(building, ducts(-1000), '--group-by', 'agenda')).groups.map(({ name }) => name)).toEqual(
    first.agenda.map(({ title }) => title),
  );
  expect((await clash(building, ducts(-1000), '--group-by', 'property:FireRating')).groups).toMatchObject([
    { name: 'No FireRating' },
  ]);
});

test.each([
  [{ rules: [{ verdict: 'fine', reason: 'x' }] }, /at rules\[0\]\.verdict/],
  [{ rules: [{ verdict: 'fix' }] }, /needs a "reason"/],
  [
    { rules: [{ a: { where: { field: 'set', value: 'Gone' } }, verdict: 'fix', reason: 'x' }] },
    /no selection set named "Gone"/,
  ],
  [{ order: ['structure'] }, /name each of these once/],
  [{ version: 2 }, /newer Plenum/],
])('a file with %j is refused', async (content, cause) => {
  const { status, stderr } = await plenum('clash', building, '--triage', rulesFile('bad.json', content));
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  expect(stderr).toMatch(/^bad\.json: /);
});

test('the built-in rules come back from a file as they were', () => {
  const bytes = new TextEncoder().encode(writeTriageFile({ settings: BUILT_IN_TRIAGE, sets: [] }));
  expect(readTriageFile('Rules.json', bytes).settings.rules).toEqual(DEFAULT_RULES);
});

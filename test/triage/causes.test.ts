import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { agendaJson, rootCausesJson } from '../../src/core/features/triage/advise';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { jsonOf, put } from '../support/command';
import { pipe } from '../support/shapes';
import { boxed } from '../support/site';
import { beamAt, ductAt, runOn } from '../support/triage';

const BEAMS = [0, 8000].map(beamAt);
const SLAB = boxed('IfcSlab', 'Deck', [-5000, -5000, 3400], [15_000, 15_000, 3600]);
const FLOOR = boxed('IfcSlab', 'Floor', [-5000, -5000, -200], [15_000, 15_000, 0]);
const ceilingAt = (z) =>
  boxed('IfcCovering', 'Ceiling', [-5000, -5000, z], [15_000, 15_000, z + 20], { predefinedType: 'CEILING' });
/** The same fault at two places that are far apart. */
const twice = (make) => [0, 8000].map((x) => ({ ...make(x), name: `${make(x).name}:${x}` }));
const duct = (min, max) => (x) => boxed('IfcDuctSegment', 'Duct', min.with(0, min[0] + x), max.with(0, max[0] + x));
const DUCTS = twice((x) => ductAt('Duct', 1000, x - 1000, x + 1000));
const causesOf = async (models) => rootCausesJson((await runOn(models)).clashes);

// prettier-ignore
const CASES = [
  ['ducts that fit under the beams', { Structure: BEAMS, Architecture: [ceilingAt(2500)], HVAC: DUCTS },
    'Ducts lie in the beam zone, and would fit under it, Ground: at the tightest they need 350 mm, and there is 480 mm', /^Lower them by 225 mm/],
  ['ducts that do not', { Structure: BEAMS, Architecture: [ceilingAt(2700)], HVAC: DUCTS },
    'Ducts lie in the beam zone, and do not fit under it, Ground: at worst they need 350 mm, and there is 280 mm', /gain 70 mm/],
  ['ducts on the column line', { Structure: twice((x) => boxed('IfcColumn', 'Column', [x, 1100, 0], [x + 300, 1400, 3400])), HVAC: DUCTS },
    /^Ducts are routed through columns, Ground: they meet 2 columns/, /off the column lines/],
  ['risers on the beam line', { Structure: BEAMS, HVAC: twice(duct([100, 1000, 1000], [500, 1400, 5000])) },
    /^Ducts rise or drop on the lines of beams/, /beside the beams/],
  ['ducts hung too high', { Structure: [SLAB], HVAC: twice(duct([0, 0, 3140], [3000, 600, 3440])) },
    /^Ducts are hung too high, and reach up into the slabs of Ground: by 40 mm, in 2 places$/, /^Lower them by at least 65 mm/],
  ['ducts sunk in a floor', { Structure: [FLOOR], HVAC: twice(duct([0, 0, -30], [3000, 600, 270])) },
    /^Ducts lie too low, and sink into the slabs of Ground: by 30 mm, in 2 places$/, /^Raise them by at least 30 mm/],
  ['thin pipes in precast floors', { Structure: [FLOOR], Plumbing: twice((x) => ({ ifcClass: 'IfcPipeSegment', name: 'Pipe', shapes: [pipe([x, 0, -100], [x, 5000, -100], 22)] })) },
    /^Pipes are drawn inside the load-bearing slabs of Ground: in 2 places/, /have the engineer allow/],
  ['pipes at the level of the ducts', { HVAC: DUCTS, Plumbing: twice((x) => ({ ifcClass: 'IfcPipeSegment', name: 'Pipe', shapes: [pipe([x, 0, 3050], [x, 3000, 3050], 30)] })) },
    /^Pipes are drawn at the level of the ducts, Ground: they cross in 2 places/, /a level of their own/],
  ['products in the frame', { Structure: BEAMS, Electrical: [0, 8000].map((x) => boxed('IfcLightFixture', x ? 'Pendant' : 'Batten', [x - 200, 1000, 2900], [x + 400, 1600, 3100])) },
    /^Lights are placed in beams, Ground: 2 lights/, /choose a type that fits/],
];

test.each(CASES)('%s have one root cause', async (_, models, title, request) => {
  const [cause, ...others] = await causesOf(models);
  expect(cause.title).toMatch(title);
  expect(cause.request).toMatch(request);
  expect([cause.rows.length, others]).toEqual([2, []]);
});

test('a root cause takes no row that it is not true of', async () => {
  const tall = boxed('IfcDuctSegment', 'Tall', [-1000, 5000, 2600], [1000, 5600, 3200]);
  const { clashes } = await runOn({ Structure: BEAMS, Architecture: [ceilingAt(2500)], HVAC: [...DUCTS, tall] });
  const [{ rows }] = rootCausesJson(clashes);
  const left = agendaJson(clashes).filter(({ id }) => !rows.includes(id));
  expect(left.map(({ title }) => title)).toEqual([expect.stringMatching(/^Duct 600 × 600 mm through beam/)]);
});

test('runs side by side are rows of their own, and a column is a decision of its own', async () => {
  const column = boxed('IfcColumn', 'Column', [1000, 1100, 0], [1300, 1400, 3400]);
  const ducts = [ductAt('One', 1000, -1000, 2000), ductAt('Other', 2000, -1000, 2000)];
  const { clashes } = await runOn({ Structure: [BEAMS[0], column], HVAC: ducts });
  expect(agendaJson(clashes).map(({ priority, clashes: own }) => [priority, own.length])).toEqual([
    ['Critical', 1],
    ['High', 1],
    ['High', 1],
  ]);
});

function onFloors(name, make) {
  const writer = new IfcWriter({ name });
  for (const floor of range(3))
    writer.element({ container: writer.storey(`Level ${floor}`, 4 * floor), ...make(4000 * floor) });
  return put({ name: `${name}.ifc`, content: writer.toText(name) });
}

test('one fault on every floor is one root cause, which keeps its id and its rows in the next run', async () => {
  const models = [
    onFloors('Architecture', (z) => boxed('IfcStair', 'Stair', [0, 0, z], [1200, 4000, z + 3000])),
    onFloors('HVAC', (z) => boxed('IfcDuctSegment', 'Duct', [-1000, 1000, z + 2000], [2000, 1400, z + 2300])),
  ];
  const first = await jsonOf('clash', ...models);
  expect(first.rootCauses).toMatchObject([
    {
      title: expect.stringMatching(/^Duct in stair, at the same place on each floor, 3 storeys: 3 times/),
      rows: first.agenda.map(({ id }) => id),
    },
  ]);
  const next = await jsonOf('clash', ...models, '--previous', put({ name: 'first.json', content: first }));
  expect(next.rootCauses).toEqual(first.rootCauses);
});

test('a model that is shifted is the cause of all its clashes', async () => {
  const spots = range(24).map((i) => [7000 * (i % 6) + 130 * i, 6000 * Math.floor(i / 6) + 70 * i]);
  const columns = (dx) =>
    spots.map(([x, y], i) => boxed('IfcColumn', `Column ${i}`, [x + dx, y, 0], [x + dx + 400, y + 400 + 20 * i, 3400]));
  const doors = spots
    .slice(0, 9)
    .map(([x, y], i) => boxed(i % 2 ? 'IfcDoor' : 'IfcStair', `Way ${i}`, [x + 1200, y, 0], [x + 2200, y + 400, 2100]));
  const [cause, ...others] = await causesOf({ Architecture: [...columns(0), ...doors], Structure: columns(1500) });
  expect(cause.title).toMatch(/is shifted against the other models, Ground: it must move -?1[.,]50* m+ in x/);
  expect(others).toEqual([]);
});

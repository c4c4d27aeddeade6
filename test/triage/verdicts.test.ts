import { describe, expect, test } from 'vitest';
import { STANDINGS } from '../../src/core/features/triage/movers';
import { DEFAULT_RULES } from '../../src/core/features/triage/rules';
import { cylinder } from '../../src/core/ifc/write/shapes';
import { is } from '../../src/core/query/query';
import { afterRun, projectOf } from '../support/projects';
import { boxMesh } from '../support/shapes';
import { boxed, ifcFile } from '../support/site';
import { beamAt, ductAt, joistAt, runOn, triaged } from '../support/triage';

const PROXY = 'IfcBuildingElementProxy';
const WALL = boxed('IfcWall', 'W', [0, 0, 0], [200, 6000, 3200]);
const SLAB = boxed('IfcSlab', 'S', [-3000, 0, -250], [3000, 6000, 0]);
const CEILING = boxed('IfcCovering', 'C', [200, 0, 2600], [5000, 6000, 2650], { predefinedType: 'CEILING' });
const COLUMN = boxed('IfcColumn', 'K', [-100, 2000, 0], [300, 2400, 4000]);
const LIGHT = boxed('IfcLightFixture', 'L', [1000, 1000, 2590], [1600, 2200, 2720]);
const DIFFUSER = boxed('IfcAirTerminal', 'D', [1000, 1300, 2595], [1600, 1900, 2700]);
const DOOR = boxed('IfcDoor', 'T', [50, 1800, 0], [150, 2800, 2100]);
const pipe = (from, to, radius, more = {}) => ({
  ifcClass: 'IfcPipeSegment',
  name: 'P',
  shapes: [cylinder(from, to, radius)],
  ...more,
});

const bearing = (host) => ({ ...host, properties: { Pset_Common: { LoadBearing: true } } });

const adviceOn = async (one, other, settings) => {
  const { clashes } = await runOn({ One: [one], Other: [other] }, settings);
  expect(clashes).toHaveLength(1);
  const [{ advice, elements }] = clashes;
  return { ...advice, mover: elements[advice.moves]?.name };
};

// prettier-ignore
const CASES = [
  ['a duct through a beam', ductAt('Duct', 1000, -2000, 2000), beamAt(0), 'fix', 'Duct'],
  ['a duct through a column', ductAt('Duct', 1900, -2000, 2000), COLUMN, 'fix', 'Duct'],
  ['a diffuser on a light', DIFFUSER, LIGHT, 'fix', 'D'],
  ['a diffuser exactly on a light', { ...LIGHT, ifcClass: 'IfcAirTerminal', name: 'D' }, LIGHT, 'fix', expect.any(String)],
  ['a pipe through a duct', pipe([0, 0, 3.05], [0, 3, 3.05], 0.025), ductAt('Duct', 1000, -2000, 2000), 'fix', 'P'],
  ['a pipe that runs inside a duct', pipe([-1.9, 1.3, 3.05], [1.9, 1.3, 3.05], 0.1), ductAt('Duct', 1000, -2000, 2000), 'fix', 'P'],
  ['two pipes of one name on nearly one route', pipe([0, 0, 1], [3, 0, 1], 0.05), pipe([0.2, 0.02, 1], [3.2, 0.02, 1], 0.05), 'fix', 'P'],
  ['a riser up the inside of a wall', pipe([0.1, 1, -1], [0.1, 1, 4], 0.025), WALL, 'opening', 'P'],
  ['a column in a doorway', COLUMN, DOOR, 'fix', 'T'],
  ['a duct that runs along in a wall', boxed('IfcDuctSegment', 'Duct', [-100, 500, 2000], [300, 5000, 2300]), WALL, 'fix', 'Duct'],
  ['a duct that stops just inside a wall', boxed('IfcDuctSegment', 'Duct', [-2000, 1000, 2000], [40, 1600, 2300]), WALL, 'fix', 'Duct'],
  ['a beam below a ceiling', boxed('IfcBeam', 'B', [1000, 0, 2500], [1200, 6000, 2900]), CEILING, 'fix', 'C'],
  ['something unknown in a wall', boxed(PROXY, '', [-500, 1000, 0], [500, 2000, 1000]), WALL, 'fix', expect.any(String)],
  ['a duct across a wall', boxed('IfcDuctSegment', 'Duct', [-2000, 1000, 2000], [2000, 1600, 2300]), WALL, 'opening', 'Duct'],
  ['a piece of duct shorter than it is wide, across a wall', boxed('IfcDuctSegment', 'Duct', [-100, 1000, 2000], [300, 1900, 2500]), WALL, 'opening', 'Duct'],
  ['a slanting pipe across a wall', pipe([-1, 1, 1], [1, 3, 1], 0.02), WALL, 'opening', 'P'],
  ['a riser across a slab', pipe([1, 1, -1], [1, 1, 2], 0.05), SLAB, 'opening', 'P'],
  ['a partition round a beam', WALL, boxed('IfcBeam', 'B', [-2000, 1000, 3000], [2000, 1200, 3400]), 'tidy', 'W'],
  ['a column through a ceiling', boxed('IfcColumn', 'K', [1000, 1000, 0], [1400, 1400, 4000]), CEILING, 'tidy', 'C'],
  ['a socket in a wall', boxed('IfcOutlet', 'O', [160, 1000, 300], [210, 1150, 380]), WALL, 'expected', undefined],
  ['a recessed light', LIGHT, CEILING, 'expected', undefined],
  ['a thin pipe in a chase', pipe([0.15, 1, 0.5], [0.15, 1, 2.5], 0.012), WALL, 'expected', undefined],
  ['a bolt that is written as a beam', boxed('IfcBeam', 'M20', [50, 100, 3350], [80, 130, 3450]), beamAt(0), 'expected', undefined],
  ['two nameless markers at the origin', ...[0, 1].map(() => boxed(PROXY, '', [0, 0, 0], [1000, 1000, 1000])), 'expected', undefined],
  ['a stringer that bears 29 mm into a beam', boxed('IfcStair', 'Flight', [-3000, 1000, 0], [29, 2200, 3300]), beamAt(0), 'tidy', 'Flight'],
  ['a stair that runs into a beam', boxed('IfcStair', 'Flight', [-3000, 1000, 0], [150, 2200, 3300]), beamAt(0), 'fix', 'Flight'],
  ['a curtain wall that passes a slab', boxed('IfcCurtainWall', 'Glazing', [2900, 0, -3000], [3050, 6000, 3000]), SLAB, 'tidy', 'Glazing'],
  ['a flexible duct in a ceiling', boxed('IfcDuctSegment', 'Hose', [1000, 1000, 2632], [2000, 1200, 2832], { predefinedType: 'FLEXIBLESEGMENT' }), CEILING, 'tidy', 'Hose'],
  ['a cooling tower 15 mm into the roofing', boxed('IfcCoolingTower', 'Tower', [0, 1000, -15], [2000, 3000, 2500]), { ...SLAB, ifcClass: 'IfcRoof' }, 'expected', undefined],
  ['a heat pump 25 mm up in a load-bearing slab', boxed('IfcUnitaryEquipment', 'Pump', [0, 1000, -700], [1200, 1700, -225]), bearing(SLAB), 'fix', 'Pump'],
  ['a light wholly inside a concrete wall', boxed('IfcLightFixture', 'Sconce', [50, 1000, 1800], [150, 1400, 2200]), bearing(WALL), 'fix', 'Sconce'],
  ['a thin pipe lengthwise in a load-bearing slab', pipe([0, 1, -0.1], [0, 5, -0.1], 0.011), bearing(SLAB), 'fix', 'P'],
  ['the same in a screed', pipe([0, 1, -0.1], [0, 5, -0.1], 0.011), SLAB, 'expected', undefined],
  ['a landing that bears 150 mm in a wall', boxed('IfcStair', 'Landing', [-2000, 1000, 1400], [150, 3000, 1600]), WALL, 'tidy', expect.any(String)],
  ['a pendant whose rod ends in the slab', boxed('IfcLightFixture', 'Pendant', [0, 1000, -1200], [300, 1300, -200]), bearing(SLAB), 'expected', undefined],
  ['a partition in a doorway', DOOR, WALL, 'fix', 'W'],
  ['a socket behind a cabinet', boxed('IfcOutlet', 'O', [160, 1000, 300], [210, 1150, 380]), boxed('IfcFurniture', 'Cabinet', [180, 500, 0], [800, 1500, 900]), 'fix', 'O'],
  ['a handrail that is fixed to a wall', boxed('IfcRailing', 'Rail', [-2000, 1000, 0], [36, 1050, 1100]), WALL, 'tidy', 'Rail'],
  ['a riser across a slab that lacks its underside', boxed('IfcDuctSegment', 'Duct', [0, 1000, -2000], [600, 1750, 2000]), { ...SLAB, shapes: [boxMesh([-3000, 0, -250], [3000, 6000, 0], { without: ['bottom'] })] }, 'opening', 'Duct'],
  ['a column that its detailer exports as a beam', COLUMN, { ...COLUMN, ifcClass: 'IfcBeam', name: 'K2' }, 'same', undefined],
  ['one column in two models', COLUMN, boxed('IfcColumn', 'K2', [-90, 2010, 0], [310, 2410, 3800]), 'same', undefined],
];

test.each(CASES)('%s', async (_, one, other, verdict, mover) => {
  expect(await adviceOn(one, other)).toMatchObject({ verdict, mover });
});

test.each([
  ['that takes the whole duct settles', 950, 'expected'],
  ['that is too small does not settle', 1100, 'opening'],
])('a void provision %s its crossing', async (_, from, verdict) => {
  const duct = boxed('IfcDuctSegment', 'Duct', [-2000, 1000, 2000], [2000, 1600, 2300]);
  const provision = boxed(PROXY, 'Void', [-20, from, 1950], [220, 1650, 2350], { predefinedType: 'PROVISIONFORVOID' });
  const { clashes } = await runOn({ Walls: [WALL], HVAC: [duct], Voids: [provision] });
  expect(clashes.find(({ elements }) => elements.every(({ name }) => name !== 'Void')).advice.verdict).toBe(verdict);
});

test('the outlet of a toilet may end in a partition, where another pipe may not', async () => {
  const outletAt = (y) => pipe([0.5, y, 0.2], [0.1, y, 0.2], 0.055, { name: `Outlet ${y}` });
  const toilet = boxed('IfcSanitaryTerminal', 'WC', [210, 800, 300], [800, 1200, 700]);
  const { clashes } = await runOn({ Walls: [WALL], Plumbing: [toilet, outletAt(1), outletAt(4)] });
  const verdicts = clashes.toSorted((p, q) => p.point[1] - q.point[1]).map(({ advice }) => advice.verdict);
  expect(verdicts).toEqual(['tidy', 'fix']);
});

test('a riser whose joint lies just inside a slab needs an opening', async () => {
  const pieces = [
    [-2000, -16],
    [-16, -10],
    [-10, 2000],
  ].map(([from, to]) => boxed('IfcDuctSegment', `Piece ${from}`, [0, 1000, from], [600, 1750, to]));
  const { clashes } = await runOn({ Slabs: [SLAB], HVAC: pieces });
  expect(new Set(clashes.map(({ advice }) => advice.verdict))).toEqual(new Set(['opening']));
});

test('no verdict depends on how the building is turned, or on the order of the models', async () => {
  const placement = { origin: [40, -7, 3], xAxis: [Math.cos(0.7), Math.sin(0.7), 0] };
  for (const [name, one, other, verdict] of CASES.filter(([own]) => !own.includes('origin')))
    expect((await adviceOn({ ...other, placement }, { ...one, placement })).verdict, name).toBe(verdict);
});

test('a column outranks a beam, and a graze ranks last, whatever their depths', async () => {
  const graze = boxed('IfcDuctSegment', 'Duct', [-2000, 1000, 2715], [2000, 1600, 3015]);
  const priorities = [
    [ductAt('Duct', 2350, -2000, 2000), COLUMN],
    [ductAt('Duct', 1000, -2000, 2000), beamAt(0)],
    [graze, beamAt(0)],
  ];
  expect(await Promise.all(priorities.map(async (pair) => (await adviceOn(...pair)).priority))).toEqual([
    'Critical',
    'High',
    'Low',
  ]);
});

test('a joist is told from a beam by its shape', async () => {
  expect(await adviceOn(ductAt('Duct', 1000, -2000, 2000), joistAt(0))).toMatchObject({ title: 'Duct through joist' });
});

describe('where classes say nothing', () => {
  const thing = { ...LIGHT, ifcClass: PROXY };
  test('a word tells what a thing is, in any case and in a compound', async () => {
    expect((await adviceOn({ ...thing, name: 'EINBAULEUCHTE_60x120' }, CEILING)).verdict).toBe('expected');
    expect((await adviceOn({ ...thing, name: 'Valaisin' }, CEILING)).verdict).toBe('fix');
    expect((await adviceOn({ ...thing, name: 'Valaisin' }, CEILING, { words: { light: ['valaisin'] } })).verdict).toBe(
      'expected',
    );
  });
  test('"original" is no origin marker', async () => {
    expect((await adviceOn({ ...thing, name: 'Original tank' }, DIFFUSER)).verdict).toBe('fix');
  });
});

describe('who moves', () => {
  const duct = ductAt('Duct', 1000, -2000, 2000);
  const drain = pipe([0, 0, 3.05], [0, 3, 3.05], 0.05, { system: { name: 'Waste water' } });
  test('a gravity drain stays, even before a large duct', async () =>
    expect((await adviceOn(drain, duct)).mover).toBe('Duct'));
  test('the order is a setting', async () => {
    const order = [...STANDINGS.filter((one) => one !== 'drainage'), 'drainage'];
    expect((await adviceOn(drain, duct, { order })).mover).toBe('P');
  });
  test('between equals, the smaller', async () => {
    const wider = boxed('IfcDuctSegment', 'Wider', [-400, 0, 2950], [400, 2500, 3350]);
    expect((await adviceOn(wider, duct)).mover).toBe('Duct');
  });
});

test('the first rule that holds decides, either way round, and one that is off does not', async () => {
  const rule = {
    a: { is: ['beam'] },
    meets: 'any',
    b: { is: [], where: is('name', 'duct') },
    verdict: 'opening',
    priority: 'Low',
    reason: 'Agreed',
    enabled: true,
  };
  const verdictBy = async (...rules) =>
    (await adviceOn(ductAt('Duct', 1000, -2000, 2000), beamAt(0), { rules })).verdict;
  expect(await verdictBy(rule, ...DEFAULT_RULES)).toBe('opening');
  expect(await verdictBy(...DEFAULT_RULES, rule)).toBe('fix');
  expect(await verdictBy({ ...rule, enabled: false })).toBe('fix');
  expect(await verdictBy({ ...rule, b: { is: [], where: is('name', 'other') } })).toBe('fix');
});

describe('a supplier’s model', () => {
  const planks = [0, 1, 2, 3, 4].map((i) =>
    boxed(PROXY, `${i}`, [-3000, 1200 * i, -250], [3000, 1200 * i + 1190, -50]),
  );
  const models = { Design: [SLAB], Planks: planks, Plumbing: [pipe([1, 0.6, -1], [1, 0.6, 2], 0.05)] };
  const verdicts = ({ clashes }) =>
    clashes.map(
      ({ elements, advice }) => `${elements.map(({ model }) => model[0] + model[2]).sort()} ${advice.verdict}`,
    );
  const withAnswer = async (answer) =>
    new Set(verdicts(await runOn(models, { rulings: [{ model: 'Planks.ifc', other: 'Design.ifc', answer }] })));

  test('is found to show the design, and its nameless pieces are taken for what they are pieces of', async () => {
    const run = await runOn(models);
    expect(run.overlaps).toEqual([{ model: 'Planks.ifc', other: 'Design.ifc', shown: 1 }]);
    expect(new Set(verdicts(run))).toEqual(new Set(['Ds,Pa same', 'Ds,Pu same', 'Pa,Pu opening']));
  });
  test('once confirmed, takes the design’s place against third models', async () => {
    expect(await withAnswer('supersedes')).toEqual(new Set(['Ds,Pa same', 'Ds,Pu same', 'Pa,Pu opening']));
  });
  test('once denied, clashes with it', async () => expect(await withAnswer('different')).toContain('Ds,Pa fix'));
});

test('a column that both models show is still a real clash in a doorway', async () => {
  const { clashes } = await runOn({ Architecture: [COLUMN, DOOR], Structure: [COLUMN] });
  expect(clashes.map(({ advice }) => advice.verdict).sort()).toEqual(['fix', 'same']);
});

test('a clash whose model is gone is in doubt, and so to fix', async () => {
  const project = afterRun(await projectOf(ifcFile('A.ifc', [LIGHT]), ifcFile('B.ifc', [CEILING])));
  const { clashes } = triaged({ ...project, models: project.models.slice(1) });
  expect(clashes.map(({ advice }) => [advice.verdict, advice.reason])).toEqual([
    ['fix', 'An element is not in the open models'],
  ]);
});

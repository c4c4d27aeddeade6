import { describe, expect, test } from 'vitest';
import { BUILT_IN_RULES } from '../../src/core/features/checks/built-in/registry';
import { RuleRunner } from '../../src/core/features/checks/run-rule';
import { viewOfFailures } from '../../src/core/features/checks/view';
import { globalIdFor } from '../../src/core/ifc/write/global-id';
import { turned } from '../../src/core/ifc/write/shapes';
import { federateModels } from '../../src/core/model/federation/federation';
import { generateSampleWithClashes } from '../../src/sample/generate-sample';
import { corpusFiles, KEYED_MODELS, ON_CORPUS } from '../support/corpus';
import { near } from '../support/expect';
import { federationOf, federationOfFiles, ifcText, parse, parsePath, withLines } from '../support/models';
import { add, addRow, check, namesOf, runRule } from '../support/rules';
import { block, boxMesh, hollowDuct, pipe } from '../support/shapes';

const CUBE = [
  [0, 0, 0],
  [1000, 1000, 1000],
];

test('ducts that cross clash, and ducts that touch or are joined do not', async () => {
  const { names, report } = await check('duct-clashes', [
    (ifc) => {
      const duct = (name, from, direction) =>
        ifc.element({ ifcClass: 'IfcDuctSegment', name, shapes: [hollowDuct(from, direction, 4000, 400, 300, 1)] });
      const main = duct('Main', [0, 0, 0], [1, 0, 0]);
      duct('Crossing', [1000, -2000, 100], [0, 1, 0]);
      duct('Above', [2000, -2000, 300], [0, 1, 0]);
      ifc.connect(main, add(ifc, 'IfcDuctFitting', 'Joined', [3900, -250, -200], [4400, 250, 200]));
      add(ifc, 'IfcPipeSegment', 'Pipe', [3000, -1000, 0], [3100, 1000, 100]);
    },
  ]);
  expect(names.map((pair) => pair.split(' + ').sort())).toEqual([['Crossing', 'Main']]);
  expect(report.notes).toEqual([expect.stringContaining('1 overlap at joints')]);
});

describe('duplicates', () => {
  test('three copies are one failure, and an overlap is none', async () => {
    const { names } = await check('duplicates', [
      (ifc) => {
        for (const name of ['A', 'B', 'C']) add(ifc, 'IfcColumn', name, ...CUBE);
        add(ifc, 'IfcColumn', 'Shifted', [50, 0, 0], [1050, 1000, 1000]);
      },
    ]);
    expect(names).toEqual(['C + B + A']);
  });

  test('a model that is open twice is one failure', async () => {
    const draw = (ifc) => addRow(ifc, 'IfcWall', 20);
    const { failures } = await check('duplicates', [draw, draw]);
    expect(failures).toMatchObject([{ title: 'Model is duplicated', elements: [], models: [{ name: 'Model 2.ifc' }] }]);
  });
});

test('a GlobalId may be shared by the storeys of two models, but by no elements', async () => {
  const withId = (key) => ({ globalId: globalIdFor(key) });
  const first = (ifc) => {
    ifc.storey('Ground', 0);
    add(ifc, 'IfcWall', 'One', ...CUBE, withId('twice'));
    add(ifc, 'IfcWall', 'Two', ...CUBE, withId('twice'));
    add(ifc, 'IfcWall', 'Linked', ...CUBE, withId('shared'));
  };
  const second = (key) => (ifc) => {
    ifc.storey('Ground', 0);
    add(ifc, 'IfcWall', 'Linked', ...CUBE, withId(key));
  };
  const { failures } = await check('repeated-global-ids', [first, second('shared')], { name: 'Same' });
  expect(failures.map(namesOf).sort()).toEqual(['', 'Two + One']);
  expect(failures.find(({ items }) => items).items).toEqual([`${globalIdFor('shared')}: wall "Linked"`]);
  expect((await check('repeated-global-ids', [second('p'), second('q')], { name: 'Same' })).names).toEqual([]);
});

test('no mesh: an unreadable or missing shape fails, and an assembly of parts does not', async () => {
  const text = ifcText((ifc) => {
    ifc.element({ ifcClass: 'IfcWall', name: 'Bare' });
    add(ifc, 'IfcBeam', 'Part', ...CUBE, { partOf: ifc.element({ ifcClass: 'IfcElementAssembly', name: 'Truss' }) });
  });
  const broken = `#9001=IFCSHAPEREPRESENTATION($,'Body','Brep',(#9999));
#9002=IFCPRODUCTDEFINITIONSHAPE($,$,(#9001));
#9003=IFCWALL('${globalIdFor('broken')}',$,'Broken',$,$,$,#9002,$,$);`;
  const { failures } = runRule(federateModels([await parse(withLines(text, broken))]), 'no-mesh');
  expect(failures.map((one) => `${namesOf(one)}: ${one.title}`).sort()).toEqual([
    'Bare: Element has no shape',
    'Broken: Shape could not be read',
  ]);
  expect(failures.flatMap(({ point }) => point).every(Number.isFinite)).toBe(true);
});

test('a heavy mesh is told with its triangles', async () => {
  const { failures } = await check('heavy-meshes', [
    (ifc) => {
      ifc.element({ ifcClass: 'IfcFurniture', name: 'Heavy', shapes: [boxMesh(...CUBE, { cuts: 41 })] });
      ifc.element({ ifcClass: 'IfcFurniture', name: 'Light', shapes: [boxMesh(...CUBE, { cuts: 10 })] });
    },
  ]);
  expect(failures).toMatchObject([{ detail: 'The furniture "Heavy" has 20,172 triangles.' }]);
});

describe('storeys', () => {
  test('an element needs one, unless it is on the site outside the building', async () => {
    const { names } = await check('no-storey', [
      (ifc) => {
        add(ifc, 'IfcSlab', 'Filed', [0, 0, 0], [9000, 9000, 3000], { container: ifc.storey('Ground', 0) });
        add(ifc, 'IfcWall', 'In building', ...CUBE);
        add(ifc, 'IfcWall', 'Indoors on site', ...CUBE, { container: ifc.site });
        add(ifc, 'IfcWall', 'Garden wall', [12000, 0, 0], [12200, 5000, 1000], { container: ifc.site });
      },
    ]);
    expect(names).toEqual(['In building', 'Indoors on site']);
  });

  test('the wrong one is told with the nearest, and ceilings, beams and risers are left alone', async () => {
    const { failures } = await check('wrong-storey', [
      (ifc) => {
        const storeys = [0, 3, 6].map((z, i) => ifc.storey(`Level ${i + 1}`, z));
        const put = (name, level, bottom, top) =>
          add(ifc, 'IfcWall', name, [0, 0, bottom], [200, 200, top], { container: storeys[level - 1] });
        put('Too high', 1, 3000, 6000);
        put('Too low', 3, 0, 3000);
        put('Under the ceiling', 1, 2600, 2900);
        put('Under its floor', 2, 2300, 2800);
        put('Riser', 2, 0, 9000);
      },
    ]);
    expect(failures.map((one) => `${namesOf(one)}: ${one.title}`).sort()).toEqual([
      'Too high: Filed under Level 1, but nearest Level 2',
      'Too low: Filed under Level 3, but nearest Level 1',
    ]);
  });

  test('other names and heights than the architect has are one failure for the model', async () => {
    const model = (ifcClass, storeys) => (ifc) => {
      for (const [name, z] of Object.entries(storeys)) ifc.storey(name, z);
      add(ifc, ifcClass, 'Any', ...CUBE);
    };
    const architect = model('IfcDoor', { Ground: 0, First: 3, Roof: 6 });
    const odd = model('IfcBeam', { L0: 0, Mezzanine: 1.5, First: 3.1 });
    const sound = model('IfcBeam', { Piles: -4, GROUND: 0, Roof: 6 });
    const { failures, report } = await check(
      'storeys-differ',
      [odd, architect, sound],
      [{ unit: 'mm' }, {}, { unit: 'ft' }],
    );
    expect(failures.map(({ models }) => models[0].name)).toEqual(['Model 1.ifc']);
    expect(failures[0].items).toEqual([
      '"L0" is called "Ground" there',
      '"Mezzanine" at 1.5 m is not there',
      '"First" is at 3.1 m, not 3 m',
    ]);
    expect(report.notes[1]).toContain('"Piles"');
    expect((await check('storeys-differ', [architect])).report.state).toBe('inapplicable');
  });

  test('a storey that is exported at height 0 goes by where its elements stand', async () => {
    const architect = (ifc) => {
      for (const [name, z] of Object.entries({ Ground: 0, First: 3, Second: 6 })) ifc.storey(name, z);
      add(ifc, 'IfcDoor', 'Any', ...CUBE);
    };
    const supplier = (ifc) => {
      for (const [name, heights] of Object.entries({ 'Nivo 0': [0], 'Nivo 2': [6000], Undefined: [0, 3000, 6000] })) {
        const container = ifc.storey(name, 0);
        for (const z of heights)
          ifc.element({ ifcClass: 'IfcBeam', name, container, shapes: [block([0, 0, z], [100, 900, z + 2600])] });
      }
    };
    expect((await check('storeys-differ', [supplier, architect])).failures[0].items).toEqual([
      '"Nivo 0" is called "Ground" there',
      '"Nivo 2" is at 0 m, but its elements stand on "Second" at 6 m',
      '"Undefined" holds elements of several storeys',
    ]);
  });
});

describe('a misplaced model', () => {
  const at = (x, y, angle = 0) => ({ site: { origin: [x, y, 0], angle } });
  const blamed = async (drawings, options) =>
    (await check('misplaced-model', drawings, options)).failures.map(({ detail }) => detail);
  const floor = (ifc) => add(ifc, 'IfcSlab', 'Floor', [0, 0, -200], [30000, 20000, 0]);
  const walls = (ifc) => {
    for (let i = 0; i < 8; i++)
      add(ifc, 'IfcWall', `Wall ${i}`, [3000 * i, 0, 0], [3000 * i + 200, 4000 + 700 * i, 3000]);
  };

  test('is found by its distance', async () => {
    expect(await blamed([floor, floor, floor], [at(500, 0), {}, {}])).toEqual([
      'Model 1.ifc is 470 m away from the other models.',
    ]);
  });

  test('is found by its grid, against the majority, whether shifted or turned', async () => {
    const draw = (reach) => (ifc) => {
      floor(ifc);
      const along = ['A', 'B', 'C'].map((tag, i) => ({
        tag,
        points: [
          [-reach, 6 * i],
          [30, 6 * i],
        ],
      }));
      ifc.grid(
        along,
        ['1', '2', '3'].map((tag, i) => ({
          tag,
          points: [
            [6 * i, -reach],
            [6 * i, 20],
          ],
        })),
      );
    };
    const drawings = [draw(1), draw(2), draw(3)];
    expect(await blamed(drawings, [at(0.3, 0), {}, {}])).toEqual([
      expect.stringMatching(/^Model 1.ifc has 3 of the 6 .* 0.3 m off/),
    ]);
    expect(await blamed(drawings, [{}, at(0, 0, 0.1), {}])).toEqual([
      expect.stringMatching(/^Model 2.ifc has 6 of the 6/),
    ]);
    expect(await blamed(drawings)).toEqual([]);
  });

  test('is found by the shift that would make it fit, unless it is the house next door', async () => {
    expect(await blamed([walls, walls], [{}, at(-1.25, 2)])).toEqual([
      expect.stringContaining('Model 2.ifc would fit Model 1.ifc if moved by 1.25 m in x and -2 m in y'),
    ]);
    expect(await blamed([walls, walls])).toEqual([]);
    expect(await blamed([walls, walls], [{}, at(21.2, 0)])).toEqual([]);
  });

  test('is found by services that hang outside the building', async () => {
    const ducts = (ifc) => {
      for (let i = 0; i < 25; i++) add(ifc, 'IfcDuctSegment', 'Duct', [1000 * i, 0, 2500], [1000 * i + 900, 300, 2800]);
    };
    expect(await blamed([floor, ducts], [{}, at(22.5, 0)])).toEqual([
      expect.stringContaining('16 of its 25 elements outside'),
    ]);
    expect(await blamed([floor, ducts])).toEqual([]);
  });

  test('is the one of Schependomlaan that is off, and no other', ON_CORPUS, async () => {
    const paths = [...corpusFiles('ifc/schependomlaan/design', /^V_L/), ...KEYED_MODELS.schependomlaan];
    const { failures } = runRule(federateModels(await Promise.all(paths.map(parsePath))), 'misplaced-model');
    expect(failures).toMatchObject([{ models: [{ name: 'V_L_Constructief.ifc' }], size: expect.closeTo(13.45, 1) }]);
  });
});

describe.each([
  ['no-system', 'IfcDuctSegment', { system: { name: 'Air' } }, {}],
  ['unclassified', 'IfcWall', { classification: { system: 'Uniformat', code: 'B2010', name: 'Walls' } }, {}],
  ['proxies', 'IfcWall', {}, { ifcClass: 'IfcBuildingElementProxy' }],
])('%s', (id, ifcClass, sound, faulty) => {
  const withFaults = (count) => check(id, [(ifc) => addRow(ifc, ifcClass, 20, (i) => (i < count ? faulty : sound))]);

  test('names each element while few fail', async () => {
    expect((await withFaults(0)).names).toEqual([]);
    expect((await withFaults(2)).names).toEqual(['Item 0', 'Item 1']);
  });

  test('gives one failure when nearly all do', async () => {
    const { failures } = await withFaults(19);
    expect(failures).toMatchObject([{ elements: [], detail: expect.stringMatching(/^19 of the 20 .* Model 1.ifc/) }]);
  });
});

test('unused types and materials are listed, with a material that only an unused type has', async () => {
  const text = ifcText((ifc) => add(ifc, 'IfcWall', 'Wall', ...CUBE, { type: { name: 'In use' }, material: 'Brick' }));
  const spare = `#9001=IFCWALLTYPE('${globalIdFor('type')}',$,'Spare',$,$,$,$,$,$,.STANDARD.);
#9002=IFCMATERIAL('Cork',$,$);
#9003=IFCMATERIAL('Straw',$,$);
#9004=IFCRELASSOCIATESMATERIAL('${globalIdFor('has')}',$,$,$,(#9001),#9003);`;
  const listsOf = async (ifc) =>
    runRule(federateModels([await parse(ifc)]), 'unused-definitions').failures.map(({ title, items }) => [
      title,
      items,
    ]);
  expect(Object.fromEntries(await listsOf(withLines(text, spare)))).toEqual({
    'Unused types': ['Spare'],
    'Unused materials': ['Cork', 'Straw'],
  });
  expect(await listsOf(text)).toEqual([]);
});

describe('rooms and spaces', () => {
  const model = (ifcClass, height, rooms) => (ifc) => {
    add(ifc, ifcClass, 'Tells the trade', ...CUBE);
    for (const [place, name, longName, z = 0] of rooms)
      ifc.space({ name, longName, shapes: [block([5000 * place, 0, z], [5000 * place + 4800, 4000, z + height])] });
  };
  const ROOMS = [
    [0, '101', 'Office'],
    [1, '102', 'Kitchen'],
    [2, '103', 'Store'],
    [3, '104', 'Hall'],
    [0, '201', 'Attic', 4000],
  ];
  const architect = model('IfcDoor', 2700, ROOMS);

  test('are matched by place, whatever their heights', async () => {
    const services = model('IfcDuctSegment', 3500, [
      [0, '101', 'OFFICE'],
      [1, '102', 'Pantry'],
      [2, '113', 'Store'],
    ]);
    const { failures, report } = await check('rooms-match-spaces', [architect, services]);
    expect(failures.map((one) => `${namesOf(one)}: ${one.title}`).sort()).toEqual([
      '102 + 102: Space has another name',
      '103 + 113: Space has another number',
      '104: Room has no matching space',
    ]);
    expect(report.notes).toEqual(['Left out: 1 room on floors where Model 2.ifc has no spaces.']);
    expect((await check('rooms-match-spaces', [architect, model('IfcDuctSegment', 3500, ROOMS)])).names).toEqual([]);
  });

  test('cannot be compared if no services model has spaces', async () => {
    const { report } = await check('rooms-match-spaces', [architect, model('IfcDuctSegment', 3500, [])]);
    expect(report).toMatchObject({ state: 'inapplicable', notes: ['No services model has spaces.'] });
  });
});

describe('the space in front of a door', () => {
  const doorway =
    (width, obstacles, angle = 0) =>
    (ifc) => {
      const placement = turned([0, 0, 0], angle);
      const wall = add(ifc, 'IfcWall', 'Wall', [-2000, -150, 0], [5000, 150, 3000], { placement });
      const opening = ifc.opening(wall, { shapes: [block([0, -200, 0], [width, 200, 2100])], placement });
      ifc.fill(opening, add(ifc, 'IfcDoor', 'Door', [0, -40, 0], [width, 40, 2100], { placement }));
      add(ifc, 'IfcSlab', 'Floor', [-2000, -3000, -200], [5000, 3000, 0], { placement });
      for (const [name, min, max] of obstacles) add(ifc, 'IfcColumn', name, min, max, { placement });
    };
  const OBSTACLES = [
    ['In front', [400, 500, 0], [700, 800, 3000]],
    ['Behind', [400, -900, 0], [700, -600, 3000]],
    ['Far enough', [400, 850, 0], [700, 1000, 3000]],
    ['Beside', [900, 150, 0], [1200, 600, 3000]],
    ['Overhead', [0, 200, 2200], [900, 400, 2500]],
  ];

  test.each([0, 0.6])('must be clear on both sides, at an angle of %f', async (angle) => {
    const { names } = await check('door-clearance', [doorway(900, OBSTACLES, angle)]);
    expect(names).toEqual(['Door + Behind', 'Door + In front']);
  });

  test('of a wide screen needs room for one leaf', async () => {
    expect((await check('door-clearance', [doorway(2600, OBSTACLES)])).names).toEqual([]);
    const across = [['Counter', [0, 300, 0], [2600, 700, 900]]];
    expect((await check('door-clearance', [doorway(2600, across)])).names).toEqual(['Door + Counter']);
  });

  test('is shown as a volume', async () => {
    const federation = await federationOf([doorway(900, OBSTACLES.slice(0, 1))]);
    const [failure] = runRule(federation, 'door-clearance').failures;
    const { look } = viewOfFailures(federation, [failure], 1.5, 'metric');
    expect(look.volumes).toMatchObject([{ origin: near([0.45, 0.415, 1.1]) }]);
  });
});

test('headroom is measured to the floor, where a person can stand under the run', async () => {
  const building = (ifc) => {
    add(ifc, 'IfcSlab', 'Floor', [0, 0, -200], [20000, 20000, 0]);
    add(ifc, 'IfcWall', 'Wall', [0, 9000, 0], [20000, 9200, 3000]);
    add(ifc, 'IfcFurniture', 'Cupboard', [0, 11000, 0], [8000, 13000, 900]);
    add(ifc, 'IfcSlab', 'Platform', [0, 15000, 0], [8000, 17000, 500]);
  };
  const services = (ifc) => {
    const duct = (name, y, z) => add(ifc, 'IfcDuctSegment', name, [1000, y, z], [6000, y + 200, z + 300]);
    duct('Low', 1000, 1900);
    duct('Just high enough', 3000, 2100);
    duct('At the skirting', 5000, 100);
    duct('Along the wall', 8800, 1900);
    duct('Over a cupboard', 12000, 1900);
    duct('Over a platform', 16000, 2500);
    ifc.element({
      ifcClass: 'IfcPipeSegment',
      name: 'Riser',
      shapes: [pipe([9000, 2000, 0], [9000, 2000, 3000], 100)],
    });
  };
  const { failures } = await check('headroom', [building, services]);
  expect(failures.map((one) => [namesOf(one), one.size])).toEqual([
    ['Low', expect.closeTo(1.9, 4)],
    ['Over a platform', expect.closeTo(2, 4)],
  ]);
  expect((await check('headroom', [services])).report.state).toBe('inapplicable');
});

test('the sample fails only by its planted duplicates and the block next door', async () => {
  const { files, clashes } = generateSampleWithClashes();
  const runner = new RuleRunner(await federationOfFiles(files));
  const runs = BUILT_IN_RULES.map((rule) => runner.run(rule));
  const failures = runs.flatMap((run) => run.failures);
  expect(runs.filter(({ report }) => report.state === 'crashed')).toEqual([]);
  expect(failures.filter(({ ruleId }) => ruleId === 'duplicates')).toHaveLength(
    clashes.filter(({ fault }) => fault?.startsWith('duplicate')).length,
  );
  const others = failures.filter(({ ruleId }) => ruleId !== 'duplicates');
  expect(others.map(namesOf)).toEqual(['Neighbouring block', 'Neighbouring block']);
});

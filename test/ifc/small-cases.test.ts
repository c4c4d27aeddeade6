/** The files in test/cases: faults that users report of IFC tools, each with its right answer. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { classificationsOf, classOf } from '../../src/core/model/element';
import { doubtsJson } from '../../src/core/model/federation/doubts';
import { elementId, federateModels } from '../../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { doubtsAboutPlaces } from '../../src/core/model/federation/strays';
import { cutElements, frameOf } from '../../src/core/picture/cut/cut';
import { fromStored, migrate, modelsIn, toStored } from '../../src/core/project/stored-project';
import { caseFile, GEO } from '../support/cases';
import { jsonOf, plenum, put } from '../support/command';
import { clashesOf, parse, parseFile, rowNamed } from '../support/models';
import { afterRun, projectOf, resultOf } from '../support/projects';
import { FIRE_IDS } from '../support/site';
import { stepWriter } from '../support/step';

const open = async (folder, ...names) =>
  federateModels(await Promise.all(names.map((name) => parseFile(caseFile(`${folder}/${name}`)))));

function expectClaim(claim, federation, args) {
  if (claim === 'nothing unchecked') return expect(doubtsJson(federation).unchecked).toEqual([]);
  const area = /^(.+) area ([\d.]+) m2, within ([\d.]+) %$/.exec(claim);
  if (area) {
    const frame = frameOf({ location: [0, 0, Number(args.at(-1))], direction: [0, 0, 1] }, federation.origin);
    const [cut] = cutElements(
      new Scene(sceneModelsOf(federation)),
      [elementId(0, rowNamed(federation.members[0].model, area[1]))],
      frame,
    );
    return expect(Math.abs(cut.area / area[2] - 1)).toBeLessThan(area[3] / 100);
  }
  const [, first, second, kind, depth] = /^(.+) \/ (.+): (no clash|\w+)(?:, depth ([\d.]+) mm)?$/.exec(claim);
  const clash = clashesOf(federation, { scope: 'all', ignore: [] }).find(({ elements }) =>
    [first, second].every((name) => elements.some((element) => element.name === name)),
  );
  expect(clash?.kind ?? 'no clash').toBe(kind);
  if (depth) expect(Math.abs(1000 * clash.size - depth)).toBeLessThanOrEqual(Math.max(2, 0.05 * depth));
}

const ROWS = readFileSync('test/cases/shapes/expected.tsv', 'utf8').trim().split('\n').slice(1);

test.each(ROWS.map((row) => row.split('\t')))('%s', async (command, answer) => {
  const args = command.split(' ');
  const federation = await open('shapes', ...args.filter((one) => one.endsWith('.ifc')));
  for (const claim of answer.split('; ')) expectClaim(claim, federation, args);
});

describe('as the standards say', () => {
  const given = (...names) => names.map((name) => put(caseFile(`standards/${name}`)));
  const countClashes = async (...names) => clashesOf(await open('standards', ...names)).length;

  test('a WorldCoordinateSystem is applied where only that brings the models together', async () => {
    expect([
      await countClashes('wcs-wall.ifc', 'wcs-duct.ifc'),
      await countClashes('wcs-duct.ifc', 'wcs-wall.ifc'),
    ]).toEqual([1, 1]);
    const meeting = await open('standards', 'wall.ifc', 'wcs-duct.ifc');
    expect(clashesOf(meeting)).toHaveLength(1);
    expect(doubtsAboutPlaces(meeting)).toEqual([expect.stringContaining('That was not applied')]);
  });

  test('a model that was aligned by hand in format 1 is not moved a second time', async () => {
    const project = await projectOf(caseFile('standards/wcs-wall.ifc'), caseFile('standards/wcs-duct.ifc'));
    const alignment = { pivot: [0, 0, 0], turnDegrees: 0, shift: [12, 8, 0] };
    const { models } = toStored(project);
    const stored = migrate('A', { models: models.with(1, { ...models[1], alignment }) }, 1);
    const opened = fromStored(stored, new Map(modelsIn(project).map((model) => [model.source.contentHash, model])));
    expect(resultOf(afterRun(opened)).clashes).toHaveLength(1);
  });

  test('models that do not meet are warned of, and fail a nightly run', async () => {
    const { status, stdout, stderr } = await plenum('clash', ...given('wall.ifc', 'geo-duct.ifc'), '--fail-on-new');
    expect(stderr).toContain('geo-duct.ifc: it does not meet the other models');
    expect(JSON.parse(stdout)).toMatchObject({ clashes: [], modelsMeet: false, warnings: [expect.any(String)] });
    expect(status).toBe(1);
  });

  test('different coordinate systems are warned of', async () => {
    const { clashes, warnings } = await jsonOf('clash', put(GEO.wall), ...given('crs-duct.ifc'));
    expect(clashes).toHaveLength(1);
    expect(warnings).toEqual([
      expect.stringMatching(/^crs-duct\.ifc names the coordinate system EPSG:\d+, and the project EPSG:25832/),
    ]);
  });

  test.each(['IFC2X3_TC1', 'IFC4_ADD2', 'IFC4X3_TC1'])('the schema %s is read', async (schema) =>
    expect(await countClashes(`schema-${schema}.ifc`, 'duct.ifc')).toBe(1),
  );

  test.each(['duct-space.ifc', 'duct-virtual.ifc'])('the reserved room in %s is no void', async (name) =>
    expect((await jsonOf('openings', ...given('wall.ifc', name))).openings).toHaveLength(1),
  );

  test("a void provision is known by IFC4's name for its set", async () => {
    const model = await parseFile(caseFile('standards/pfv-ifc4.ifc'));
    expect(classOf(model, rowNamed(model, 'Void')).role).toBe('provision');
    expect((await jsonOf('clash', ...given('wall.ifc', 'pfv-ifc4.ifc'))).clashes).toEqual([]);
  });

  test("an element has its type's classifications too, and a door's swing is no predefined type", async () => {
    const model = await parseFile(caseFile('standards/data.ifc'));
    expect(
      classificationsOf(model, rowNamed(model, 'Wall'))
        .map(({ code }) => code)
        .sort(),
    ).toEqual(['21.22', 'EF_25_10']);
    expect(model.elements.predefinedType[rowNamed(model, 'Door')]).toBe('');
  });

  test.each([
    ['cable.ifc', 'min25.ids', 1],
    ['cable2.ifc', 'positive.ids', 0],
  ])('a range has no tolerance: %s against %s', async (model, ids, status) =>
    expect(await plenum('check', ...given(model), '--ids', ...given(ids))).toMatchObject({ status }),
  );

  test('a file with no project or element is checked against an IDS, and otherwise refused', async () => {
    const bare = put({
      name: 'Bare.ifc',
      content: String(GEO.wall.content)
        .replace(/^#.*\n/gm, '')
        .replace('DATA;', "DATA;#1=IFCMATERIAL('Oak',$,$);"),
    });
    expect(await plenum('check', bare, '--ids', put(FIRE_IDS))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Walls are rated'),
    });
    expect(await plenum('check', bare)).toMatchObject({ status: 2 });
  });
});

test('a doubtful element is listed with its reason, also on its clashes', async () => {
  const w = stepWriter();
  w.product('Wall', 'Torn', w.place(), w.shape('Body', w.block(1, 1, 1), '#999'));
  w.product('Wall', 'Lost', w.place(), w.shape('Body', '#999'));
  w.product('Beam', 'Beam', w.place(), w.shape('Body', w.block(1, 1, 1, [0.5, 0.5, 0.5])));
  const name = put({ name: 'Torn.ifc', content: w.text() });
  const doubtful = [{ model: name, name: 'Torn', class: 'IfcWall', why: expect.stringContaining('A part was lost') }];
  expect(await jsonOf('clash', name)).toMatchObject({
    clashes: [{ doubtful }],
    doubtful,
    unchecked: [{ name: 'Lost' }],
  });
  for (const command of [['openings'], ['section', '--z', '0.7']])
    expect(await jsonOf(...command, name)).toMatchObject({ doubtful });
});

test('--code-page overrules the guess', async () => {
  const content = Buffer.from(String(GEO.wall.content).replace("'Wall'", "'\xd1\xf2\xe5\xed\xe0'"), 'latin1');
  const nameWith = async (...flags) =>
    (await jsonOf('section', put({ name: 'Old.ifc', content }), '--z', '1', ...flags)).cuts[0].element.name;
  expect([await nameWith(), await nameWith('--code-page', 'windows-1253')]).toEqual(['Стена', 'Ρςενΰ']);
  expect((await parse(content)).warnings).toEqual([
    expect.stringContaining('Cyrillic (Windows-1251), which is a guess'),
  ]);
});

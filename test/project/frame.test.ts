import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { captureViewpoint } from '../../src/core/exchange/topics/capture';
import { inFileCoordinates, inProjectFrame, withoutOwnNote } from '../../src/core/exchange/topics/coordinates';
import { modelFilesOf, wordsOfSubject } from '../../src/core/exchange/topics/finding-topic';
import { BLANK_TOPIC } from '../../src/core/exchange/topics/topic';
import { DEFAULT_OPENING_SETTINGS, isRequest } from '../../src/core/features/openings/opening';
import { planOpenings } from '../../src/core/features/openings/plan';
import { proposeOpenings } from '../../src/core/features/openings/propose';
import { recordOpenings } from '../../src/core/features/openings/record';
import { writeProvisions } from '../../src/core/features/openings/write-provisions';
import { viewOfFindings } from '../../src/core/findings/finding-view';
import { transformDirection, transformPoint } from '../../src/core/geometry/matrix';
import { add } from '../../src/core/geometry/vector';
import { matrixOf } from '../../src/core/model/federation/alignment';
import { resolveAll } from '../../src/core/model/federation/element-ref';
import { toProjectModel } from '../../src/core/model/federation/federation';
import { NO_FRAME } from '../../src/core/model/federation/frame';
import { onMap } from '../../src/core/building/places/place';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { readProjectFile, writeProjectFile } from '../../src/core/project/project-file';
import { federationOf, missingSourceOf, withoutModel } from '../../src/core/project/project-frame';
import { fromStored, modelsIn, toStored } from '../../src/core/project/stored-project';
import { CLASH_WORDING } from '../../src/library/clash-topics';
import { GEO } from '../support/cases';
import { plenum, put, written } from '../support/command';
import { parse, parseFile } from '../support/models';
import { afterRun, projectOf, replaceModel, resultOf } from '../support/projects';
import { boxed, ifcFile, services, walls } from '../support/site';

const clashPoint = (project) => resultOf(afterRun({ ...project, results: new Map() })).clashes[0].point;
const without = (project, ...ids) => ids.reduce((left, id) => ({ ...left, ...withoutModel(left, id) }), project);
const aligned = (project, index, alignment) => ({
  ...project,
  models: project.models.with(index, { ...project.models[index], alignment }),
});
const expectNear = (actual, expected, digits = 4) =>
  expected.forEach((value, i) => expect(actual[i]).toBeCloseTo(value, digits));
const edited = ({ name, content }, from, to, newName = name) => ({
  name: newName,
  content: String(content).replace(from, to),
});
const byHash = (models) => new Map(models.map((model) => [model.source.contentHash, model]));

const geo = afterRun(await projectOf(GEO.site, GEO.wall, GEO.duct));
const [clash] = resultOf(geo).clashes;
const TURN = { pivot: [1, 2, 0], turnDegrees: 70, shift: [400, -90, 3] };

function topicOf(project) {
  const [federation, findings] = [federationOf(project), resultOf(project).clashes.slice(0, 1)];
  const view = viewOfFindings(federation, findings, 1.5);
  view.look = {
    ...view.look,
    clipping: { planes: [{ location: findings[0].point, direction: [1, 0, 0] }], overhead: 0 },
  };
  const matter = {
    federation,
    title: 'Clash',
    findings,
    wording: CLASH_WORDING,
    decisions: new Map(),
    units: 'metric',
  };
  return {
    ...BLANK_TOPIC,
    ...wordsOfSubject(matter, { facts: [], legend: [], views: {} }),
    files: modelFilesOf(
      federation,
      findings[0].elements.map(({ model }) => model),
    ),
    viewpoints: [
      captureViewpoint(federation, { ...view, aspect: 1.5, selection: resolveAll(federation, findings[0].elements) }),
    ],
  };
}

/** As another tool would get it. */
const sent = (project, topic) => {
  const { viewpoints, ...rest } = inFileCoordinates(federationOf(project), topic).topic;
  return { ...rest, viewpoints: viewpoints.map((viewpoint) => ({ ...viewpoint, own: undefined })) };
};
const shown = (project, topic) => inProjectFrame(federationOf(project), topic, topic.viewpoints[0]);

describe('nothing moves', () => {
  test('when the first model is removed, and the project is saved and opened', async () => {
    const left = without(geo, 0);
    expect(clash.point[0]).toBeLessThan(-290);
    expectNear(clashPoint(left), clash.point);
    const { project } = await readProjectFile(
      'A.plenum',
      await writeProjectFile({ project: toStored(left), modelFiles: [] }),
    );
    expectNear(clashPoint(fromStored(project, byHash(modelsIn(left)))), clash.point);
    expectNear(onMap(federationOf(left), [0, 0, 0]).point, [500300, 5700000, 0]);
  });

  test('when the models are in another order, or the first is still awaited', () => {
    const stored = toStored(geo);
    expectNear(clashPoint({ ...geo, frame: stored.frame, models: geo.models.toReversed() }), clash.point);
    expectNear(clashPoint(fromStored(stored, byHash(modelsIn(geo).slice(1)))), clash.point);
  });

  test('when the first model is replaced by one with another origin', async () => {
    const replaced = replaceModel(geo, 0, await parseFile(edited(GEO.site, '500300.', '500350.')));
    expectNear(clashPoint(replaced), clash.point);
  });

  test('when a revision only corrects where the project is on the map', async () => {
    const at = (origin) => walls('Walls.ifc', { mapConversion: { origin } });
    const before = await projectOf(at([0, 0, 0]), services());
    const after = replaceModel(before, 0, await parseFile(at([690000, 5336000, 0])));
    expect(resultOf(afterRun(after)).clashes).toHaveLength(5);
    expectNear(onMap(federationOf(after), [1, 0, 0]).point, [690001, 5336000, 0]);
  });

  test('unless the project is emptied with nothing saved in it', async () => {
    expect(without(await projectOf(GEO.site, GEO.wall), 0, 1).frame).toEqual(NO_FRAME);
    expect(without(geo, 0, 1, 2).frame.source).toBe('geo-site.ifc');
  });
});

describe('a project of format 1', async () => {
  const { project: stored } = await readProjectFile(
    'A.plenum',
    readFileSync('test/fixtures/version-1-georeferenced.plenum'),
  );
  const [{ point }] = resultOf(stored).clashes;

  test('takes the frame that it was saved in, and keeps it', () => {
    const left = without(fromStored(stored, byHash(modelsIn(geo))), 0);
    expectNear(clashPoint(left), point);
    expectNear(left.topics[0].viewpoints[0].own.camera.target, point, 0);
  });

  test('says so while its first model is absent, and takes no frame from the others', () => {
    const partial = fromStored(stored, byHash(modelsIn(geo).slice(1)));
    expect(missingSourceOf(partial).name).toBe('geo-site.ifc');
    const whole = fromStored(toStored(partial), byHash(modelsIn(geo)));
    expect(missingSourceOf(whole)).toBeUndefined();
    expectNear(clashPoint(whole), point);
  });
});

describe('viewpoints', async () => {
  const topic = topicOf(geo);
  const [{ camera, planes }] = topic.viewpoints;

  test('leave in the coordinates of one named file, and say which', () => {
    for (const project of [geo, without(geo, 0, 1, 2)]) {
      const out = sent(project, topic);
      expectNear(out.viewpoints[0].camera.eye, add(camera.eye, [300, 0, 0]));
      expectNear(out.viewpoints[0].planes[0].location, add(planes[0].location, [300, 0, 0]));
      expect(out.files.map(({ name }) => name)).toEqual(['geo-wall.ifc', 'geo-duct.ifc']);
      expect(out.description).toMatch(/Viewpoints are in the coordinates of geo-wall\.ifc/);
      expect(withoutOwnNote(out, topic).description).toBe(topic.description);
    }
  });

  test('come back where they were, also once the named model is gone, and leave again unchanged', () => {
    const back = sent(geo, topic);
    for (const project of [geo, without(geo, 1)]) expectNear(shown(project, back).camera.eye, camera.eye);
    expect(sent(geo, back)).toEqual(back);
  });

  test.each([
    ['the other named file', [200, 0, 0], {}],
    ['a file that is not named', [300, 0, 0], { files: [] }],
    ['the frame', [0, 0, 0], {}],
  ])('are found in the coordinates of %s', (_, shift, changes) => {
    const viewpoints = [{ ...topic.viewpoints[0], own: undefined, camera: { ...camera, eye: add(camera.eye, shift) } }];
    expectNear(shown(geo, { ...topic, viewpoints, ...changes }).camera.eye, camera.eye);
  });

  test('follow models that the user has aligned, in and out', async () => {
    const plain = afterRun(await projectOf(walls(), services()));
    const original = sent(plain, topicOf(plain));
    expect(original.description).not.toContain('coordinates');
    const turned = aligned(aligned(plain, 0, TURN), 1, TURN);
    const seen = shown(turned, original);
    const [{ camera: before }] = original.viewpoints;
    expectNear(seen.camera.eye, transformPoint(matrixOf(TURN), before.eye));
    expectNear(seen.planes[0].direction, transformDirection(matrixOf(TURN), [1, 0, 0]));
    const [{ camera: after }] = sent(turned, { ...original, viewpoints: [{ ...seen, own: {} }] }).viewpoints;
    for (const key of ['eye', 'direction', 'up']) expectNear(after[key], before[key]);
  });
});

describe('void provisions', () => {
  function provisionsOf(project) {
    const federation = federationOf(project);
    const plan = planOpenings(federation, { settings: DEFAULT_OPENING_SETTINGS });
    const proposed = proposeOpenings(new Scene(sceneModelsOf(federation)), plan);
    const { result } = recordOpenings(undefined, new Map(), { ...proposed, federation, plan, basis: '' });
    return {
      ...writeProvisions(federation, result.openings.filter(isRequest), new Map(), 'Test'),
      provided: result.provided,
    };
  }

  test("are in their aligned host's own coordinates, and come back into it", async () => {
    const plain = await projectOf(walls(), services());
    const turned = aligned(aligned(plain, 0, TURN), 1, TURN);
    const [expected, model] = await Promise.all(
      [plain, turned].map((one) => parse(provisionsOf(one).text, 'Voids.ifc')),
    );
    expectNear(model.shapes.boxes.filter(isFinite), [...expected.shapes.boxes.filter(isFinite)]);
    const together = { ...turned, models: [...turned.models, toProjectModel(model, 2, [])] };
    expect(provisionsOf(together).provided).toBe(3);
  });

  test('say whose coordinates they are in where the hosts disagree', async () => {
    const extra = ifcFile('Extra.ifc', [boxed('IfcWall', 'Extra', [0, 0, 0], [200, 4000, 3000])]);
    const project = await projectOf(extra, walls(), services());
    expect(provisionsOf(aligned(project, 0, { ...TURN, turnDegrees: 0, shift: [1, 0, 0] })).note).toMatch(
      /those of Walls\.ifc/,
    );
    expect(provisionsOf(project).note).toBeUndefined();
  });
});

describe('the command', () => {
  const [site, ...rest] = Object.values(GEO).map(put);

  test("writes a camera for the topic's files, and JSON for the first model", async () => {
    const run = async (...models) => {
      const { stdout, stderr } = await plenum('clash', ...models, '--bcf', 'out.bcf', '--json', '-');
      const [topic] = (await readBcf('out.bcf', written('out.bcf'))).topics;
      return { eye: topic.viewpoints[0].camera.eye, point: JSON.parse(stdout).clashes[0].point, stderr };
    };
    const [withSite, alone] = [await run(site, ...rest), await run(...rest)];
    expectNear(withSite.eye, alone.eye, 3);
    expectNear(withSite.point, add(alone.point, [-300, 0, 0]), 3);
    expect(withSite.stderr).toContain('Those of geo-wall.ifc are used');
  });

  test("writes voids in the host's coordinates, with its map conversion", async () => {
    await plenum('openings', site, ...rest, '--ifc', 'voids.ifc');
    const { shapes, georeference } = await parse(written('voids.ifc'));
    const [x] = shapes.boxes.filter(isFinite);
    expect(x).toBeGreaterThan(0);
    expect(x).toBeLessThan(4);
    expect(georeference.eastings).toBeCloseTo(500000);
  });
});

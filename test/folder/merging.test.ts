import { expect, test } from 'vitest';
import { range, withEntry } from '../../src/core/base/collections';
import { guidFor } from '../../src/core/base/guid';
import { finish } from '../../src/core/base/steps';
import { FOLDER_VERSION } from '../../src/core/exchange/folder/update-file';
import { BLANK_COMMENT, BLANK_TOPIC, BLANK_VIEWPOINT } from '../../src/core/exchange/topics/topic';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { planOpenings } from '../../src/core/features/openings/plan';
import { proposeOpenings } from '../../src/core/features/openings/propose';
import { recordOpenings, resizeOpening } from '../../src/core/features/openings/record';
import { DEFAULT_RULES } from '../../src/core/features/triage/rules';
import { decide } from '../../src/core/findings/decision';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { readProjectFile } from '../../src/core/project/project-file';
import { federationOf } from '../../src/core/project/project-frame';
import { openingsAskedIn } from '../../src/core/project/rounds';
import { revertField } from '../../src/core/project/shared/layout';
import { describeChange, summarize } from '../../src/core/project/shared/wording';
import { PROJECT_VERSION, toStored } from '../../src/core/project/stored-project';
import { meet, MemoryFolder, team, Writer } from '../support/folder';
import { parseFile } from '../support/models';
import { afterRun, projectOf, replaceModel, resultOf } from '../support/projects';
import { boxed, DUCT, ifcFile, nextServices, services, walls } from '../support/site';
import { readFileSync } from 'node:fs';
import { toProjectModel } from '../../src/core/model/federation/federation';

const DAY = 24 * 3600_000;
const SITE = afterRun(await projectOf(walls(), services()));

const deciding = (id, changes) => (project) => ({
  decisions: decide(project.decisions, [{ id, severity: 1 }], changes),
});
const topicOf = (title, number, more = {}) => ({ ...BLANK_TOPIC, guid: guidFor(title), title, number, ...more });
const adding = (topic) => (project) => ({ topics: [...project.topics, topic] });
const changing = (field, index, changes) => (project) => ({
  [field]: project[field].with(index, { ...project[field][index], ...changes }),
});
const commenting = (text) => (project) =>
  changing('topics', 0, { comments: [...project.topics[0].comments, { ...BLANK_COMMENT, guid: guidFor(text), text }] })(
    project,
  );
const textsOf = ({ comments }) => comments.map(({ text }) => text).sort();

function withOpenings(project) {
  const federation = federationOf(project);
  const plan = planOpenings(federation, openingsAskedIn(project));
  const run = { ...proposeOpenings(new Scene(sceneModelsOf(federation)), plan), federation, plan, basis: '' };
  return { ...project.openings, result: recordOpenings(project.openings.result, new Map(), run).result };
}

/** The project on which both end, when each has made a change without seeing the other's. */
async function merged(start, ofAnn, ofBo) {
  const [ann, bo] = await team(start);
  [ofAnn].flat().forEach((change) => ann.edit(change));
  [ofBo].flat().forEach((change) => bo.edit(change));
  await meet(ann, bo);
  expect(bo.project).toEqual(ann.project);
  return Object.assign({ ann, bo }, ann.project);
}

test('a change of the project format is one of the folder too', () => expect(PROJECT_VERSION - FOLDER_VERSION).toBe(1));

test.each(['version-1', 'version-2'])('a colleague gets the whole of %s.plenum', async (name) => {
  const { project } = await readProjectFile(name, readFileSync(`test/fixtures/${name}.plenum`));
  const [ann, bo] = await team({});
  ann.edit(project);
  await meet(ann, bo);
  const plain = (own) => structuredClone({ ...own, nextTopicNumber: 0 });
  expect(plain(bo.project)).toEqual(plain(project));
  expect(await bo.sync()).toEqual({});
});

test('changes to different fields both last', async () => {
  const alignment = { pivot: [0, 0, 0], turnDegrees: 90, shift: [1, 2, 3] };
  const rule = (reason) => (project) => ({
    triage: { ...project.triage, rules: [{ ...DEFAULT_RULES[0], reason }, ...project.triage.rules] },
  });
  const view = (name) => ({ views: [{ id: name, name, viewpoint: BLANK_VIEWPOINT }] });
  const { decisions, tests, models, topics, triage, views } = await merged(
    { ...SITE, topics: [topicOf('Riser', 1)], triage: { ...SITE.triage, rules: DEFAULT_RULES } },
    [
      deciding('c', { status: 'reviewed', group: 'Shaft' }),
      changing('tests', 0, { toleranceMm: 5 }),
      changing('models', 1, { alignment }),
      changing('topics', 0, { assignee: 'Pipes Ltd' }),
      ...[commenting('Lower it'), rule('Of Ann'), view('North')],
    ],
    [
      deciding('c', { note: 'Ask on site' }),
      changing('tests', 0, { name: 'Hard' }),
      changing('models', 1, { company: 'Air' }),
      changing('topics', 0, { status: 'Closed' }),
      ...[commenting('Done'), rule('Of Bo'), view('South')],
    ],
  );
  expect(decisions.get('c')).toEqual({ status: 'reviewed', group: 'Shaft', note: 'Ask on site' });
  expect(tests).toEqual([{ ...DEFAULT_TEST, toleranceMm: 5, name: 'Hard' }]);
  expect(models[1]).toMatchObject({ alignment, company: 'Air' });
  expect([topics[0].assignee, topics[0].status, textsOf(topics[0])]).toEqual([
    'Pipes Ltd',
    'Closed',
    ['Done', 'Lower it'],
  ]);
  expect(
    triage.rules
      .slice(0, 2)
      .map(({ reason }) => reason)
      .sort(),
  ).toEqual(['Of Ann', 'Of Bo']);
  expect(triage.rules.slice(2)).toEqual(DEFAULT_RULES);
  expect(views.map(({ name }) => name).sort()).toEqual(['North', 'South']);
});

test('corrections of different types and storeys are all kept', async () => {
  const correcting =
    (type, name) =>
    ({ triage }) => ({
      triage: {
        ...triage,
        types: [{ class: 'IfcBuildingElementProxy', type, sort: 'light' }],
        storeys: [{ name, elevationMm: 3000 }],
      },
    });
  const { triage } = await merged({}, correcting('K7', 'First'), correcting('K8', 'Second'));
  expect(triage.types.map(({ type }) => type).sort()).toEqual(['K7', 'K8']);
  expect(triage.storeys.map(({ name }) => name).sort()).toEqual(['First', 'Second']);
});

test('where both set one field, the history has the other value', async () => {
  const { ann, decisions } = await merged(
    {},
    ['approved', 'reviewed', 'approved'].map((status) => deciding('c', { status })),
    deciding('c', { status: 'rejected' }),
  );
  const deeds = finish(ann.shared.replica.history.of(['decisions'], ['c']));
  const holds = decisions.get('c').status;
  expect(deeds.map(({ by, change, isOverruled }) => [by, describeChange(change), isOverruled])).toEqual([
    ['Bo', 'set the status to Rejected', holds === 'approved'],
    ['Ann', 'set the status to Approved', holds === 'rejected'],
    ['Ann', 'set the status to Reviewed', false],
    ['Ann', 'set the status to Approved', false],
  ]);
  expect(holds).toMatch(/approved|rejected/);
});

test('a colleague hears what is new, and what has not changed stays the same object', async () => {
  const [ann, bo] = await team({ ...SITE, topics: [topicOf('Riser', 1), topicOf('Shaft', 2)] });
  bo.shared.replica.takeArrivals();
  const before = bo.project;
  [deciding('a', { note: 'x' }), deciding('b', { note: 'y' }), commenting('Why?'), adding(topicOf('Stair', 3))].forEach(
    (one) => ann.edit(one),
  );
  await ann.sync();
  bo.restart();
  const { topics } = bo.project;
  expect(Object.keys(await bo.sync()).sort()).toEqual(['decisions', 'nextTopicNumber', 'topics']);
  expect(bo.project.topics[1]).toBe(topics[1]);
  expect(bo.project.results).toEqual(before.results);
  expect(summarize(bo.shared.replica.root, bo.shared.replica.takeArrivals())).toEqual([
    'Ann decided on 2 findings, commented on topic 1 and added topic 3.',
  ]);
});

test('a topic that one deletes while the other comments on it stays whole', async () => {
  const start = { topics: [topicOf('Riser', 1, { assignee: 'Pipes Ltd' }), topicOf('Shaft', 2)] };
  // Yjs orders writers at random.
  for (let round = 0; round < 8; round++) {
    const { topics } = await merged(
      start,
      [changing('topics', 0, { priority: 'High' }), { topics: [] }],
      commenting('Not yet'),
    );
    expect(topics.map((topic) => [topic.title, topic.assignee, textsOf(topic)])).toEqual([
      ['Riser', 'Pipes Ltd', ['Not yet']],
    ]);
  }
});

test('a topic number that two gave out stays with the first, and both topics say so', async () => {
  const { topics, nextTopicNumber } = await merged({}, adding(topicOf('Riser', 1)), adding(topicOf('Shaft', 1)));
  expect(topics.map((topic) => [topic.title, topic.number, textsOf(topic)]).sort()).toEqual([
    ['Riser', 1, ['For a while the number 1 also stood for: Shaft.']],
    ['Shaft', 2, ['This was topic 1. Another topic had that number first.']],
  ]);
  expect(nextTopicNumber).toBe(3);
  const afterDeletion = await merged({}, [adding(topicOf('Riser', 1)), { topics: [] }], adding(topicOf('Shaft', 1)));
  expect(afterDeletion.topics).toMatchObject([{ title: 'Shaft', number: 2 }]);
});

test('the same goes for openings, and a resized one stays so through a run', async () => {
  const start = { ...SITE, openings: withOpenings(SITE) };
  const withDuct = async (name, y) => {
    const duct = boxed('IfcDuctSegment', name, [-500, y, 1000], [500, y + 200, 1200]);
    const model = await parseFile(ifcFile('Services.ifc', [DUCT, duct], { ids: 'services' }));
    return { openings: withOpenings(replaceModel(start, 1, model)) };
  };
  const { openings } = await merged(start, await withDuct('Of Ann', 200), await withDuct('Of Bo', 3000));
  const added = openings.result.openings.filter(({ code }) => code > 'O-003');
  expect(added.map(({ code, elements, numberNote }) => [code, elements[1].name, numberNote]).sort()).toEqual([
    ['O-004', 'Of Ann', 'For a while O-004 also stood for another opening'],
    ['O-005', 'Of Bo', 'Was O-004 before'],
  ]);
  expect(openings.result.nextNumber).toBe(6);

  const { result } = start.openings;
  const resized = result.openings.map((one) =>
    one.code === 'O-001' ? resizeOpening(one, { shape: 'round', width: 0.9 }) : one,
  );
  const after = await merged(
    start,
    { openings: { ...start.openings, result: { ...result, openings: resized } } },
    { openings: withOpenings(start) },
  );
  expect(after.openings.result.openings.find(({ code }) => code === 'O-001').hole.width).toBe(0.9);
});

test('models that two add at once get ids of their own, and the same model comes once', async () => {
  const withFile = async (file) => {
    const models = [...SITE.models, toProjectModel(await parseFile(file), 2, SITE.models)];
    return toStored({ ...SITE, name: 'Site', models, nextModelId: 3 });
  };
  const [one, other] = [await withFile(ifcFile('Air.ifc', [DUCT])), await withFile(nextServices('Air.ifc'))];
  const { models, nextModelId } = await merged(SITE, one, other);
  expect(models.map(({ id, name }) => `${id} ${name}`).slice(2)).toEqual(['2 Air.ifc', '3 Air.ifc (2)']);
  expect(nextModelId).toBe(4);
  expect((await merged(SITE, one, one)).models).toHaveLength(3);
});

test('a run on a model that a colleague has replaced follows it', async () => {
  const replaced = replaceModel(SITE, 1, await parseFile(nextServices()));
  for (let round = 0; round < 6; round++) {
    const project = await merged(SITE, toStored({ ...replaced, name: 'Site' }), { results: afterRun(SITE).results });
    const names = resultOf(project).clashes.flatMap(({ elements }) => elements.map(({ model }) => model));
    expect(new Set(names)).toEqual(new Set(['Walls.ifc', 'Services week 2.ifc']));
  }
});

test('a second start in a folder that has not synced overrules nothing', async () => {
  for (let round = 0; round < 6; round++) {
    const [ann] = await team({ tests: [{ ...DEFAULT_TEST, toleranceMm: 3 }] }, ['Ann']);
    const [night] = await team({}, ['Night']);
    night.folder.files.forEach((file, path) => ann.folder.files.set(path, file));
    await ann.sync();
    expect(ann.project.tests).toEqual([{ ...DEFAULT_TEST, toleranceMm: 3 }]);
  }
});

test('undo takes back only what is still as the user left it', () => {
  const before = new Map([['a', { note: 'Old' }]]);
  const after = new Map([
    ['a', { note: 'Mine', assignee: 'Me' }],
    ['b', { note: 'Mine' }],
    ['c', { note: 'Mine' }],
  ]);
  const now = new Map([
    ['a', { note: 'Mine', assignee: 'Bo' }],
    ['b', { note: 'Mine', priority: 'High' }],
    ['c', { note: 'Mine' }],
    ['d', { note: 'Bo' }],
  ]);
  expect(Object.fromEntries(revertField('decisions', before, after, now))).toEqual({
    a: { note: 'Old', assignee: 'Bo' },
    b: { priority: 'High' },
    d: { note: 'Bo' },
  });
  const [old, mine, answered, theirs] = ['Old', 'Mine', 'Answered', 'Theirs'].map(topicOf);
  const withAnswer = commenting('No')({ topics: [answered] }).topics[0];
  expect(revertField('topics', [old], [mine, answered], [mine, withAnswer, theirs])).toEqual([old, withAnswer, theirs]);
});

test('a picture is stored once, and its viewpoint waits for it', async () => {
  const [ann, bo] = await team({});
  const viewpoints = ['a', 'b'].map((guid) => ({ ...BLANK_VIEWPOINT, guid, snapshot: new Uint8Array([1, 2, 3]) }));
  ann.edit(adding(topicOf('Riser', 1, { viewpoints })));
  await ann.sync();
  const { files } = ann.folder;
  const [[path, file], ...others] = [...files].filter(([own]) => own.includes('/bytes-'));
  expect(others).toEqual([]);
  files.set(path, { ...file, bytes: file.bytes.slice(0, -1) });
  await bo.sync();
  expect([bo.project.topics[0].viewpoints, bo.shared.waiting.files]).toEqual([[], 1]);
  bo.edit(commenting('No picture yet'));
  bo.restart();
  files.set(path, file);
  await meet(bo, ann);
  expect([bo.project.topics[0].viewpoints, ann.project.topics[0].viewpoints]).toEqual([viewpoints, viewpoints]);
});

test.each(['gone', 'locked', 'full'])(
  'work goes on while the folder is %s, and is written when it is back',
  async (fault) => {
    const [ann, bo] = await team({});
    ann.folder.fault = fault;
    ann.edit({
      ...toStored(SITE),
      topics: [topicOf('Riser', 1, { viewpoints: [{ ...BLANK_VIEWPOINT, snapshot: new Uint8Array(9) }] })],
    });
    await expect(ann.sync()).rejects.toThrow(/^The folder "Site" (cannot be found|is read-only|is full)/);
    ann.restart();
    ann.folder.fault = undefined;
    await meet(ann, bo);
    expect([bo.project.topics, bo.project.results]).toEqual([ann.project.topics, SITE.results]);
  },
);

test('an emptied folder is filled again by anyone who had the project', async () => {
  const [, bo] = await team(SITE);
  bo.folder.files.clear();
  await bo.sync();
  const late = new Writer('Cy', bo.folder);
  await late.sync();
  expect(late.project).toEqual(bo.project);
  expect(resultOf(late.project).clashes).toHaveLength(5);
});

test('a folder that a newer Plenum has written in is refused, and left alone', async () => {
  const [ann] = await team({});
  await ann.folder.write(
    'Plenum data/updates/a.update',
    new Blob([`plenum-update ${FOLDER_VERSION + 1}\nsomething else`]),
  );
  const files = new Map(ann.folder.files);
  ann.edit({ name: 'Renamed' });
  await expect(ann.sync()).rejects.toThrow('The folder "Site" was written by a newer Plenum (format version 2)');
  expect(ann.folder.files).toEqual(files);
});

test('compaction keeps the folder small, and a writer who was away all that time loses nothing', async () => {
  const [ann] = await team(SITE, ['Ann']);
  const { folder } = ann;
  const away = new Writer('Bo', Object.assign(new MemoryFolder(folder.clock), { files: new Map(folder.files) }));
  await away.sync();
  away.edit(deciding('late', { note: 'From the train' }));
  await away.sync();
  for (const step of range(500)) {
    folder.clock.now += DAY / 10;
    ann.edit(deciding(`c${step}`, { note: 'x' }));
    if (step % 50 === 0) {
      ann.edit(({ results }) => ({ results: withEntry(results, 'default', { ...resultOf(SITE), basis: `${step}` }) }));
      ann.restart();
    }
    await ann.sync();
  }
  expect(folder.paths(/\.update$/).length).toBeLessThan(170);
  expect(folder.paths(/\/run-/).length).toBeLessThan(4);
  away.folder.files.forEach((file, path) => folder.files.set(path, file));
  await ann.sync();
  const fresh = new Writer('Cy', folder);
  await fresh.sync();
  expect([fresh.project.decisions.size, fresh.project.decisions.get('late')]).toEqual([
    501,
    { note: 'From the train' },
  ]);
  expect(fresh.project).toEqual(ann.project);
});

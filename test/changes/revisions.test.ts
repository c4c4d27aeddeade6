import { describe, expect, test } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { compareRevisions } from '../../src/core/features/changes/compare';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { turned } from '../../src/core/ifc/write/shapes';
import { federate, federateModels } from '../../src/core/model/federation/federation';
import { is } from '../../src/core/query/query';
import { findPredecessors } from '../../src/core/model/revision/find-predecessor';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { tally } from '../support/expect';
import { parseFile, parsePath } from '../support/models';
import { afterRun, clashWith, deciding, projectOf, replaceModel, statusWith } from '../support/projects';
import { boxMesh } from '../support/shapes';
import { boxed, guidOf, ifcFile, nextServices, services, WALLS, walls } from '../support/site';

const compare = (before, after) => finish(compareRevisions(...federateModels([before, after]).members));

async function changesOf(before, after, options) {
  const files = [ifcFile('A.ifc', before), ifcFile('A.ifc', after, options)];
  return compare(...(await Promise.all(files.map(parseFile))));
}

const post = (name, x, more = {}) => boxed('IfcColumn', name, [x, 0, 0], [x + 100, 300, 3000], more);

describe.each([
  ['the same GlobalIds', {}],
  ['new GlobalIds, in feet and IFC2X3', { ids: 'other', unit: 'ft', schema: 'IFC2X3' }],
])('with %s', (_, options) => {
  test('the same elements in another order have not changed', async () => {
    expect(await changesOf(WALLS, WALLS.toReversed(), options)).toEqual([]);
  });

  test('each kind of change is told', async () => {
    const rated = (Rating) => post('Rated', 9000, { properties: { Fire: { Rating } } });
    const taller = boxed('IfcColumn', 'Taller', [6000, 0, 0], [6100, 300, 3500]);
    const changes = await changesOf(
      [post('Gone', -5000), post('Moved', 3000), post('Taller', 6000), rated('R30'), post('Turned', 0)],
      [
        post('Moved', 3400),
        taller,
        rated('R60'),
        post('Fresh', 20_000),
        post('Turned', 0, { placement: turned([0, 0, 0], 1) }),
      ],
      options,
    );
    expect(Object.fromEntries(changes.map((change) => [change.elements[0].name, change]))).toEqual({
      Gone: expect.objectContaining({ kind: 'removed', after: -1 }),
      Fresh: expect.objectContaining({ kind: 'added', before: -1 }),
      Moved: expect.objectContaining({ kind: 'moved', distance: expect.closeTo(0.4) }),
      Turned: expect.objectContaining({ kind: 'moved' }),
      Taller: expect.objectContaining({ kind: 'reshaped' }),
      Rated: expect.objectContaining({ kind: 'properties', properties: [['Fire.Rating', 'R30', 'R60']] }),
    });
  });
});

test('another tessellation is no change', async () => {
  const slab = (cuts) => [
    { ifcClass: 'IfcSlab', name: 'Slab', shapes: [boxMesh([0, 0, 0], [900, 900, 200], { cuts })] },
  ];
  expect(await changesOf(slab(1), slab(3))).toEqual([]);
});

test('look-alikes with new GlobalIds each follow the nearest, and no farther than they could have moved', async () => {
  const row = (places) => places.map((x, i) => post('Stud', x, { globalId: guidOf(places.join(), i) }));
  const changes = await changesOf(row([0, 800, 1600, 2400]), row([1750, 150, 950, 30_000]));
  expect(tally(changes, ({ kind, distance }) => `${kind} ${distance.toFixed(2)}`)).toEqual({
    'moved 0.15': 3,
    'removed 0.00': 1,
    'added 0.00': 1,
  });
});

describe('the predecessor', async () => {
  const { models } = await projectOf(walls(), services());
  const predecessorOf = async (file) => findPredecessors(federate(models), [0, 1], await parseFile(file))[0]?.id;
  const posts = [1, 2, 3, 4].map((i) => post(`Post ${i}`, 9000 * i));

  test.each([
    ['GlobalIds', nextServices('x.ifc'), 1],
    ['geometry', nextServices('x.ifc', { ids: 'other' }), 1],
    ['geometry, when the model has more than doubled', ifcFile('x.ifc', [...WALLS, ...posts]), 0],
    ['its name alone', ifcFile('Walls.ifc', posts), 0],
  ])('is found by %s', async (_, file, id) => expect(await predecessorOf(file)).toBe(id));

  test('is none for another trade, another storey, or a large model that repeats one wall', async () => {
    expect(await predecessorOf(ifcFile('Frame.ifc', posts))).toBeUndefined();
    expect(await predecessorOf(walls('Walls 02.ifc', { ids: 'up', site: { origin: [0, 0, 3] } }))).toBeUndefined();
    expect(await predecessorOf(ifcFile('Frame.ifc', [WALLS[0], ...posts]))).toBeUndefined();
  });
});

test('a replaced model keeps its colour, alignment, tests, groups and statuses under new GlobalIds', async () => {
  const plain = await projectOf(walls(), services());
  const own = { color: '#123456', trade: 'Fire', alignment: { pivot: [0, 0, 0], turnDegrees: 0, shift: [0, 0, 0.1] } };
  const first = afterRun({
    ...plain,
    models: plain.models.with(1, { ...plain.models[1], ...own }),
    tests: [{ ...DEFAULT_TEST, a: is('model', 'Services.ifc') }],
    sets: [{ name: 'Duct', query: is('guid', guidOf('services', 'Supply')) }],
  });
  const decided = deciding(first, 'Supply', { status: 'approved', group: 'Main duct' });
  const next = afterRun(replaceModel(decided, 1, await parseFile(nextServices('x.ifc', { ids: 'other' }))));
  expect(next.models[1]).toMatchObject({ ...own, name: 'x.ifc', version: '2' });
  expect(next.models[1].previous).toBe(plain.models[1].model);
  expect([next.tests[0].a.value, next.sets[0].query.value]).toEqual(['x.ifc', guidOf('other', 'Supply')]);
  const statuses = ['Supply', 'Vent', 'Drain', 'Riser'].map((name) => statusWith(next, name));
  expect(statuses).toEqual(['approved', 'active', 'resolved', 'new']);
  expect(next.decisions.get(clashWith(next, 'Supply').id).group).toBe('Main duct');
});

test('every GEELEN and YTONG delivery finds its own earlier revision, and no other', ON_CORPUS, async () => {
  const load = (folder) => Promise.all(corpusFiles(`ifc/schependomlaan/${folder}`, /^(GEELEN|YTONG)/).map(parsePath));
  const [olds, news] = [await load('suppliers-other-revision'), await load('suppliers')];
  const { members } = federateModels(olds);
  const ids = members.map(({ id }) => id);
  expect(news).toHaveLength(15);
  news.forEach((model, id) => {
    const renamed = { ...model, source: { ...model.source, fileName: 'x.ifc' } };
    const [found] = findPredecessors(federate(members), ids, model);
    expect(found.id, model.source.fileName).toBe(id);
    // One has kept only a fifth of its elements, and needs its name to be known.
    if (found.share > 0.25)
      expect(findPredecessors(federate(members), ids, renamed)[0]?.id, model.source.fileName).toBe(id);
    expect(findPredecessors(federate(members), ids.toSpliced(id, 1), model), model.source.fileName).toEqual([]);
  });
});

test(
  'the later Duplex removes nothing, and adds two terraces, eight skylight walls and three spaces',
  ON_CORPUS,
  async () => {
    const paths = [...corpusFiles('ifc/duplex/earlier-revision'), ...corpusFiles('ifc/duplex', /^Duplex_A/)];
    const changes = compare(...(await Promise.all(paths.map(parsePath))));
    const comeOrGone = changes.filter(({ kind }) => kind === 'added' || kind === 'removed');
    expect(tally(comeOrGone, ({ title }) => title)).toEqual({ 'Slab added': 2, 'Wall added': 8, 'Space added': 3 });
  },
);

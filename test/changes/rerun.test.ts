/** A run that has last week's memory gives what a run from nothing gives, and judges far less. */
import { afterEach, expect, test, vi } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { finish } from '../../src/core/base/steps';
import { toClash } from '../../src/core/features/clash/clash';
import { DEFAULT_TEST, planSearch } from '../../src/core/features/clash/clash-test';
import { PairJudge } from '../../src/core/features/clash/pair-judge';
import { Search } from '../../src/core/features/clash/search';
import { DEFAULT_OPENING_SETTINGS } from '../../src/core/features/openings/opening';
import { planOpenings } from '../../src/core/features/openings/plan';
import { proposeOpenings } from '../../src/core/features/openings/propose';
import { meetingsOf } from '../../src/core/features/triage/advise';
import { BUILT_IN_TRIAGE } from '../../src/core/features/triage/settings';
import { triage } from '../../src/core/features/triage/triage';
import { federate, federateModels } from '../../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { generateSample } from '../../src/sample/generate-sample';
import { parse } from '../support/models';
import { revise } from '../support/revise';

const [FIRST, SECOND] = await Promise.all(
  [1, 2].map((revision) =>
    Promise.all(generateSample({ revision, elements: 1 }).map(({ text, name }) => parse(text, name))),
  ),
);

afterEach(() => vi.restoreAllMocks());

function search(federation, changes, memory) {
  const own = new Search(new Scene(sceneModelsOf(federation)), {
    ...planSearch(federation, { ...DEFAULT_TEST, ...changes }, []),
    memory,
  });
  const hits = own.run().sort((p, q) => p.a - q.a || p.b - q.b);
  return { hits, memory: own.remember(hits), changed: own.changed };
}

const openingsOf = (federation, memory, settings = DEFAULT_OPENING_SETTINGS) =>
  proposeOpenings(new Scene(sceneModelsOf(federation)), planOpenings(federation, { settings, memory }));

function triageOf(federation, hits) {
  const clashes = hits.map((hit) => toClash(federation, 'test', hit, true));
  const settings = { testId: 'test', settings: BUILT_IN_TRIAGE, sets: [], units: 'metric' };
  return triage(federation, {
    ...finish(meetingsOf(federation, clashes)),
    ...settings,
    overruled: new Map(),
    remembered: new Map(),
  });
}

/** Each week replaces one model: with the sample's next revision, which adds and drops elements, or with some moved. */
function* weeksOf(seed) {
  const random = seededRandom(seed);
  let models = FIRST;
  for (const week of range(4)) {
    yield federateModels(models);
    const index = Math.floor(random() * models.length);
    models = models.with(index, week === 1 ? SECOND[index] : revise(models[index], 0.1, random));
  }
}

const TESTS = [{}, { scope: 'all' }, { type: 'clearance', gapMm: 50 }, { toleranceMm: 1 }];

test.each(range(TESTS.length))('clashes are the same, week after week (seed %i)', (seed) => {
  let last;
  for (const federation of weeksOf(seed)) {
    const [again, full] = [search(federation, TESTS[seed], last?.memory), search(federation, TESTS[seed])];
    expect(again.changed !== undefined).toBe(last !== undefined);
    expect(full.hits.length).toBeGreaterThan(10);
    expect(again.hits).toEqual(full.hits);
    last = again;
  }
});

test.each([5, 6])('openings and triage are the same, week after week (seed %i)', (seed) => {
  let last;
  for (const federation of weeksOf(seed)) {
    // Nothing is known of copies.
    const fresh = federateModels(federation.members.map(({ model }) => structuredClone(model)));
    last = openingsOf(federation, last?.memory);
    expect(last.proposals.length).toBeGreaterThan(10);
    expect(last.proposals).toEqual(openingsOf(fresh).proposals);
    const { hits } = search(fresh);
    expect(triageOf(federation, hits)).toEqual(triageOf(fresh, hits));
  }
});

test('with 2 % of a model changed, under a tenth of the pairs are judged', () => {
  const judge = vi.spyOn(PairJudge.prototype, 'judge');
  const { memory } = search(federateModels(FIRST));
  const all = judge.mock.calls.length;
  search(federateModels(FIRST.with(0, revise(FIRST[0], 0.02, seededRandom(1)))), {}, memory);
  expect(judge.mock.calls.length - all).toBeGreaterThan(0);
  expect(judge.mock.calls.length - all).toBeLessThan(all / 10);
});

test('a memory is not trusted for a model that was aligned, for other settings, or when it is damaged', () => {
  const federation = federateModels(FIRST);
  const [{ memory, hits }, openings] = [search(federation), openingsOf(federation)];
  const alignment = { shift: [0.1, 0, 0.05], turnDegrees: 0, pivot: [0, 0, 0] };
  const moved = federate(federation.members.map((member, i) => (i ? member : { ...member, alignment })));
  expect(search(moved).hits).not.toEqual(hits);
  expect(search(moved, {}, memory).hits).toEqual(search(moved).hits);
  expect(openingsOf(moved, openings.memory).proposals).toEqual(openingsOf(moved).proposals);

  expect(search(federation, { toleranceMm: 50 }, memory).changed).toBeUndefined();
  const wider = { ...DEFAULT_OPENING_SETTINGS, marginMm: 80 };
  expect(openingsOf(federation, openings.memory, wider).proposals).toEqual(
    openingsOf(federation, undefined, wider).proposals,
  );

  for (const damaged of [memory.subarray(8), memory.with(memory.length - 90, memory.at(-90) ^ 1)])
    expect(search(federation, {}, damaged)).toMatchObject({ hits, changed: undefined });
  expect(openingsOf(federation, openings.memory.subarray(9)).proposals).toEqual(openings.proposals);
});

import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/base/random';
import { finish } from '../../src/core/base/steps';
import { arrange, listRows } from '../../src/core/findings/arrange';
import { decide } from '../../src/core/findings/decision';
import { DEFAULT_GROUPING, GROUP_KEYS, groupFindings } from '../../src/core/findings/grouping';
import { federateModels } from '../../src/core/model/federation/federation';
import { is } from '../../src/core/query/query';
import { clashesOf, federationOf } from '../support/models';
import { boxed, DUCT, stub, WALLS } from '../support/site';

const federation = await federationOf([
  (writer) => {
    writer.storey('Low', 0);
    writer.storey('High', 1.5);
    writer.grid(
      [0, 5].map((x, i) => ({ tag: `${i + 1}`, points: [-1, 5].map((y) => [x, y]) })),
      [{ tag: 'A', points: [-1, 6].map((x) => [x, 0]) }],
    );
    for (const wall of WALLS) writer.element(wall);
    writer.element(boxed('IfcColumn', 'Post', [-1100, 2900, 0], [-950, 3200, 3000]));
  },
  (writer) => [DUCT, stub('Vent', 3000, -100)].map((spec) => writer.element(spec)),
]);
const clashes = clashesOf(federation, { a: is('model', 'Model 2.ifc') }).map(Object.freeze);
const vent = clashes.filter(({ elements }) => elements[0].name === 'Vent');
const decisions = decide(new Map(), vent, { status: 'approved', assignee: 'Ann', priority: 'High', note: 'Sleeve' });

const groupsOf = (keys, more = {}, findings = clashes, decided = decisions) =>
  finish(groupFindings(findings, { federation, decisions: decided, grouping: { ...DEFAULT_GROUPING, keys, ...more } }));
const sizesOf = (groups) => Object.fromEntries(groups.map(({ name, findings }) => [name, findings.length]));
const idsOf = (findings) => findings.map(({ id }) => id).sort();

test.each([
  ['cause', { 'Duct through wall': 3, 'Pipe overlaps column': 1 }],
  ['a', { Supply: 3, Vent: 1 }],
  ['b', { 'Wall 1': 1, 'Wall 2': 1, 'Wall 3': 1, Post: 1 }],
  ['storey', { Low: 1, High: 3 }],
  ['grid', { 'A-1': 3, 'A-2': 1 }],
  ['system', { Air: 3, 'No system': 1 }],
  ['classes', { 'Duct and wall': 3, 'Pipe and column': 1 }],
  ['title', { 'Duct through wall': 3, 'Pipe overlaps column': 1 }],
  ['status', { New: 3, Approved: 1 }],
  ['assignee', { Ann: 1, Unassigned: 3 }],
])('by %s', (key, sizes) => expect(sizesOf(groupsOf([key]))).toEqual(sizes));

test('by proximity and into clusters', () => {
  const points = [0, 0.5, 1, 20, 20.5, 50].map((x, i) => ({ ...clashes[0], id: `${i}`, point: [x, 0, 0] }));
  const partition = (key, more) => groupsOf([key], more, points).map(({ findings }) => idsOf(findings).join(''));
  expect(partition('proximity', { radiusMm: 2000 })).toEqual(['012', '34', '5']);
  expect(partition('proximity', { radiusMm: 600 })).toEqual(['01', '2', '34', '5']);
  expect(partition('clusters', { clusters: 3 })).toEqual(['012', '34', '5']);
  expect(partition('clusters', { clusters: 99 })).toHaveLength(6);
});

test('any two keys hold every clash once, as it was, in groups of distinct keys', () => {
  for (const keys of GROUP_KEYS.flatMap((outer) => GROUP_KEYS.map((inner) => [outer, inner]))) {
    const leaves = groupsOf(keys).flatMap(({ groups }) => groups);
    expect(idsOf(leaves.flatMap(({ findings }) => findings))).toEqual(idsOf(clashes));
    expect(new Set(leaves.map(({ key }) => key)).size).toBe(leaves.length);
    expect(groupsOf(keys, {}, [])).toEqual([]);
  }
});

test.each(GROUP_KEYS)('a group made by hand comes first under %s', (key) => {
  const [first] = groupsOf([key], {}, clashes, decide(decisions, vent, { group: 'Mine' }));
  expect(first).toMatchObject({ name: 'Mine', by: 'hand', findings: vent });
});

const arrangement = (filter = {}, sorting = {}, keys = []) => ({
  ...{ federation, decisions, grouping: { ...DEFAULT_GROUPING, keys } },
  filter: { text: '', hiddenStatuses: new Set(), ...filter },
  sorting: { by: 'severity', isReversed: false, ...sorting },
});

describe('the list', () => {
  const listed = (...args) => finish(arrange(clashes, arrangement(...args)));

  test.each([
    { hiddenStatuses: new Set(['new']) },
    { assignee: 'Ann' },
    { priority: 'High' },
    { text: 'SLEEVE low' },
    { text: vent[0].elements[1].guid },
  ])('is filtered by %o', (filter) => expect(listed(filter).findings).toEqual(vent));

  test.each(Object.entries({ severity: 3, title: 3, height: 0, status: 3, priority: 0 }))(
    'sorts by %s',
    (by, place) => {
      expect(listed({}, { by }).findings.indexOf(vent[0])).toBe(place);
      expect(listed({}, { by, isReversed: true }).findings.indexOf(vent[0])).toBe(3 - place);
    },
  );

  test('has one row for a cause until it is opened', () => {
    const arranged = listed({}, {}, ['cause']);
    const depths = (...open) => listRows(arranged, ({ key }) => open.includes(key)).map(({ depth }) => depth);
    expect([depths(), depths(arranged.groups[0].key)]).toEqual([
      [0, 0],
      [0, 1, 1, 1, 0],
    ]);
  });
});

describe('50,000 clashes', () => {
  const random = seededRandom(7);
  const refs = Array.from({ length: 20_000 }, (_, i) => ({ model: 'M', guid: `${i}`, class: 'IfcWall', name: `${i}` }));
  const many = Array.from({ length: 50_000 }, (_, i) => ({
    ...clashes[0],
    id: `${(i * 7919) % 50_000}`,
    severity: random(),
    elements: [refs[Math.floor(10_000 * random())], refs[10_000 + Math.floor(10_000 * random())]],
    point: [100 * random(), 100 * random(), 30 * random()],
  }));

  test.each(GROUP_KEYS)('are grouped by %s in many small steps', (key) => {
    const steps = groupFindings(many, { ...arrangement({}, {}, [key]), federation: federateModels([]) });
    let [count, next] = [0, steps.next()];
    for (; !next.done; next = steps.next()) count++;
    expect(count).toBeGreaterThan(many.length / 250);
    expect(new Set(next.value.flatMap(({ findings }) => findings)).size).toBe(many.length);
  });

  test('are sorted in steps', () => {
    const { findings } = finish(arrange(many, arrangement()));
    expect(findings.every((one, i) => i === 0 || findings[i - 1].severity >= one.severity)).toBe(true);
    expect([...arrange(many, arrangement())].length).toBeGreaterThan(many.length / 250);
  });
});

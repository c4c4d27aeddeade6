import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { finish } from '../../src/core/base/steps';
import { agendaJson } from '../../src/core/features/triage/advise';
import { sidesLike } from '../../src/core/features/triage/likeness';
import { DEFAULT_RULES } from '../../src/core/features/triage/rules';
import { arrange } from '../../src/core/findings/arrange';
import { decide, decisionOnAll } from '../../src/core/findings/decision';
import { DEFAULT_GROUPING } from '../../src/core/findings/grouping';
import { federationOf } from '../../src/core/project/project-frame';
import { parseFile } from '../support/models';
import { afterRun, replaceModel } from '../support/projects';
import { boxed, ifcFile } from '../support/site';
import { beamAt, ductAt, joistAt, runOn, triaged } from '../support/triage';

const JOISTS = range(9).map((i) => joistAt(1500 * i));
const SUPPLY = { system: { name: 'Supply air' }, properties: { Pset_Flow: { Zone: 'East' } } };
/** One run of three pieces, each through three joists. */
const piece = (i) => ductAt(`Main ${i}`, 1000, 4500 * i - 500, 4500 * i + 4000, SUPPLY);
const tile = (ifcClass, name, i, depth) =>
  boxed(ifcClass, `${name}:${i}`, [4000 * i, 20000, 2600], [4000 * i + 600, 20000 + depth, 2700]);
const DIFFUSERS = range(6).map((i) => tile('IfcAirTerminal', 'Swirl diffuser', i, 600));
const OTHER_RUN = ductAt('Extract', 5000, -500, 1000);
const MODELS = {
  Structure: [...JOISTS, { ...beamAt(-400), name: 'Edge beam' }],
  HVAC: [...range(3).map(piece), OTHER_RUN, ...DIFFUSERS],
  Electrical: range(6).map((i) => tile('IfcLightFixture', 'Panel light', i, 1200)),
};
const first = await runOn(MODELS);
const rowsOf = ({ clashes }) => agendaJson(clashes);
const inRow = (run, index) => run.clashes.filter(({ id }) => rowsOf(run)[index].clashes.includes(id));

test('a row is one run or one repeated mistake, of one company, under a title that can be sent', () => {
  expect(rowsOf(first).map(({ title, company, others, clashes }) => [title, company, others, clashes.length])).toEqual([
    [
      expect.stringMatching(/^Supply air duct 600 × 300 mm through 9 joists and a beam, Ground, /),
      'HVAC',
      ['Structure'],
      10,
    ],
    [expect.stringMatching(/^Duct 600 × 300 mm through a beam and a joist, Ground, /), 'HVAC', ['Structure'], 2],
    ['Swirl diffuser on Panel light, 6 times, Ground', 'HVAC', ['Electrical'], 6],
  ]);
});

test('the order of the models changes no row', async () => {
  const summary = (run) => rowsOf(run).map(({ id, title, clashes }) => [id, title, clashes.toSorted()]);
  expect(summary(await runOn(Object.fromEntries(Object.entries(MODELS).reverse())))).toEqual(summary(first));
});

describe('next week', async () => {
  const main = inRow(first, 0);
  const [diffuser] = inRow(first, 2);
  let decisions = decide(first.project.decisions, main, {
    assignee: 'Ventilation Ltd',
    note: 'Lower it',
    status: 'reviewed',
  });
  decisions = decide(decisions, [diffuser], { verdict: 'expected' });
  // The middle of the run is mended, a new branch leaves its end, and every GlobalId is new.
  const branch = boxed('IfcDuctSegment', 'Branch', [11_900, 2000, 2900], [12_200, 3500, 3100], SUPPLY);
  const revised = await parseFile(ifcFile('HVAC 2.ifc', [piece(0), piece(2), branch, OTHER_RUN, ...DIFFUSERS]));
  const next = triaged(afterRun(replaceModel({ ...first.project, decisions }, 1, revised)));

  test('a row keeps its identity though its middle has gone', () => {
    expect(
      rowsOf(next)
        .map(({ id, clashes }) => [id, clashes.length])
        .slice(0, 3),
    ).toEqual(rowsOf(first).map(({ id }, i) => [id, [8, 2, 5][i]]));
  });
  test('a clash that joins it takes on what was decided for the row, but is new', () => {
    const joined = inRow(next, 0).filter(({ outcome }) => outcome === 'new');
    expect(joined.map(({ id }) => next.project.decisions.get(id))).toEqual([
      { assignee: 'Ventilation Ltd', note: 'Lower it' },
    ]);
  });
  test('an overruled clash stays overruled', () => {
    expect(next.clashes.find(({ id }) => id === diffuser.id).advice).toMatchObject({
      verdict: 'expected',
      isOverruled: true,
    });
  });
});

test('a row is assigned to the company that moves, until someone decides otherwise', () => {
  const row = inRow(first, 0);
  expect(decisionOnAll(row, new Map())).toMatchObject({ assignee: 'HVAC', priority: 'High' });
  expect(decisionOnAll(row, decide(new Map(), row, { assignee: 'Steel', priority: 'Low' }))).toMatchObject({
    assignee: 'Steel',
    priority: 'Low',
  });
});

test.each([
  ['types', 6],
  ['sorts', 6],
  ['models', 6],
])('a rule like one clash, by %s, holds for its likes alone', (likeness, count) => {
  const sides = sidesLike(federationOf(first.project), inRow(first, 2).slice(0, 1), likeness);
  const rules = [
    { ...sides, meets: 'any', verdict: 'expected', priority: 'Low', reason: 'Combined units', enabled: true },
    ...DEFAULT_RULES,
  ];
  const { clashes } = triaged({ ...first.project, triage: { ...first.project.triage, rules } });
  expect(clashes.filter(({ advice }) => advice.reason === 'Combined units')).toHaveLength(count);
});

describe('the list', () => {
  const list = (text, grouping = {}) =>
    finish(
      arrange(first.clashes, {
        ...{
          federation: federationOf(first.project),
          decisions: new Map(),
          filter: { text, hiddenStatuses: new Set() },
        },
        ...{ sorting: { by: 'urgency' }, grouping: { ...DEFAULT_GROUPING, ...grouping } },
      }),
    );
  const groups = (grouping) => list('', grouping).groups.map(({ name, findings }) => [name, findings.length]);

  test.each([
    ['-swirl', 12],
    ['duct -"edge beam"', 10],
    ['-duct -light', 0],
    ['"Main 1"', 3],
    ['-', 18],
  ])('finds %j', (text, count) => {
    expect(list(text).findings).toHaveLength(count);
  });
  test('groups by model pair and by any property', () => {
    expect(groups({ keys: ['models'] })).toEqual([
      ['Electrical and HVAC', 6],
      ['HVAC and Structure', 12],
    ]);
    expect(groups({ keys: ['property'], column: { field: 'property', property: 'Zone' } })).toEqual([
      ['East', 10],
      ['No Zone', 8],
    ]);
  });
});

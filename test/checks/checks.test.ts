import { describe, expect, test } from 'vitest';
import { compileUserRule } from '../../src/core/features/checks/compile-user-rule';
import { toIdsRun } from '../../src/core/features/checks/ids-failures';
import { NO_CHECKS, recordChecks } from '../../src/core/features/checks/result';
import { readRuleFile, writeRuleFile } from '../../src/core/features/checks/rule-file';
import { RuleRunner } from '../../src/core/features/checks/run-rule';
import { checkResultSchema, idsSummarySchema } from '../../src/core/features/checks/schemas';
import { DEFAULT_USER_RULE } from '../../src/core/features/checks/user-rule';
import { readIds } from '../../src/core/features/ids/specification/read-ids';
import { decide, statusOf } from '../../src/core/findings/decision';
import { globalIdFor } from '../../src/core/ifc/write/global-id';
import { federate, federateModels } from '../../src/core/model/federation/federation';
import { is } from '../../src/core/query/query';
import { checkOne, idsText } from '../support/ids';
import { federationOf, ifcText, parse } from '../support/models';
import { add, addRow, namesOf, runRule } from '../support/rules';
import { pipe } from '../support/shapes';

const encode = (text) => new TextEncoder().encode(text);

test('a rule takes its steps in order with progress, and one that throws does not stop the next', async () => {
  const runner = new RuleRunner(await federationOf([(ifc) => addRow(ifc, 'IfcWall', 4)]));
  const info = { id: 'own', name: 'Own', description: '', severity: 'info' };
  const filter = ({ model, row }) => model.elements.name[row].startsWith('Item');
  const start =
    (finish) =>
    ({ fail }) => ({ checkElement: (element) => fail({ title: 'T', detail: 'D', elements: [element] }), finish });
  const crashed = runner.run({ ...info, filter, start: start(() => JSON.parse('')) });
  expect(crashed).toMatchObject({
    failures: [],
    report: { state: 'crashed', notes: [expect.stringContaining('JSON')] },
  });

  const [shares, finished] = [[], []];
  const run = runner.run({ ...info, filter, start: start((all) => finished.push(all.length)) }, (share) =>
    shares.push(share),
  );
  expect([run.report.checked, run.failures.length, finished, shares]).toEqual([4, 4, [4], [0.25, 0.5, 0.75]]);
});

describe('over runs', () => {
  const CODE = { classification: { system: 'S', code: 'C', name: 'N' } };
  const walls = (unclassified) => (ifc) =>
    addRow(ifc, 'IfcWall', 10, (i) => ({ globalId: globalIdFor(`${i}`), ...(i >= unclassified && CODE) }));
  const record = (before, federation, id = 'unclassified') =>
    recordChecks(before.result, before.decisions, { federation, runs: [runRule(federation, id)] });
  const START = { result: NO_CHECKS, decisions: new Map() };
  const statuses = ({ result, decisions }) =>
    result.failures.map((one) => `${namesOf(one)} ${statusOf(one, decisions)}`.trim()).sort();
  const approved = (state) => ({
    ...state,
    decisions: decide(state.decisions, state.result.failures, { status: 'approved' }),
  });

  test('decisions hold, what is mended is resolved, and other rules leave it all alone', async () => {
    const first = approved(record(START, await federationOf([walls(2)])));
    const next = await federationOf([walls(1)]);
    expect(record(first, next, 'proxies').result.failures).toEqual(first.result.failures);
    const second = record(first, next);
    expect(statuses(second)).toEqual(['Item 0 approved', 'Item 1 resolved']);
    expect(checkResultSchema.parse(JSON.parse(JSON.stringify(second.result)))).toEqual(second.result);
  });

  test('nothing is resolved by a model that is absent, or by a fault that has spread to all of it', async () => {
    const first = record(START, await federationOf([walls(1)]));
    expect(statuses(record(first, await federationOf([walls(0)], { name: 'Other' })))).toEqual(['Item 0 not-retested']);
    expect(statuses(record(first, await federationOf([walls(10)])))).toEqual(['Item 0 not-retested', 'new']);
  });

  test('a failure of a whole model follows it to a file of another name', async () => {
    const federation = await federationOf([walls(10)]);
    const first = approved(record(START, federation));
    const revised = async (count) =>
      federate([{ ...federation.members[0], name: 'Week 2.ifc', model: await parse(ifcText(walls(count))) }]);
    const second = record(first, await revised(9));
    expect(statuses(second)).toEqual(['approved']);
    expect(second.result.failures[0].models).toEqual([{ id: 0, name: 'Week 2.ifc' }]);
    expect(statuses(record(first, await revised(0)))).toEqual(['resolved']);
    expect(statuses(record(first, federate([])))).toEqual(['not-retested']);
  });

  test('an approval lapses when the headroom is clearly less', async () => {
    const at = (z) =>
      federationOf([
        (ifc) => {
          add(ifc, 'IfcSlab', 'Floor', [0, 0, -200], [5000, 5000, 0]);
          add(ifc, 'IfcDuctSegment', 'Duct', [0, 2000, z], [5000, 2300, z + 200]);
        },
      ]);
    const first = approved(record(START, await at(2000), 'headroom'));
    expect(statuses(record(first, await at(1995), 'headroom'))).toEqual(['Duct approved']);
    expect(statuses(record(first, await at(1900), 'headroom'))).toEqual(['Duct active']);
  });
});

describe("a user's rule", () => {
  const rule = (fields) => ({ ...DEFAULT_USER_RULE, id: 'own', name: 'Own', ...fields });
  const run = async (draw, fields, sets = []) =>
    new RuleRunner(await federationOf([draw])).run(compileUserRule(rule(fields), sets));
  const rating = (value) => ({ field: 'property', property: 'FireRating', op: 'is', value });
  const RATINGS = ['60', '90', '30', undefined];
  const walls = (ifc) =>
    addRow(ifc, 'IfcWall', 4, (i) => RATINGS[i] && { properties: { Pset_WallCommon: { FireRating: RATINGS[i] } } });

  test('says which condition an element misses', async () => {
    const sets = [{ name: 'Walls', query: is('class', 'IfcWall') }];
    const must = { all: [{ any: [rating('60'), rating('90')] }, { not: is('name', 'Item 0') }] };
    const { failures } = await run(walls, { kind: 'match', elements: is('set', 'Walls'), must }, sets);
    expect(Object.fromEntries(failures.map((one) => [namesOf(one), one.detail]))).toEqual({
      'Item 0': 'Name is Item 0, and must not be Item 0.',
      'Item 2': 'FireRating is 30, and must be 60; or FireRating is 30, and must be 90.',
      'Item 3': 'FireRating is missing, and must be 60; or FireRating is missing, and must be 90.',
    });
  });

  test('says so when it matches nothing, or names a set that is gone', async () => {
    const must = rating('60');
    expect((await run(walls, { kind: 'match', elements: is('class', 'IfcDoor'), must })).report.notes).toEqual([
      'The models have no element that it applies to.',
    ]);
    expect((await run(walls, { kind: 'match', elements: is('set', 'Gone'), must })).report).toMatchObject({
      state: 'crashed',
      notes: [expect.stringContaining('"Gone"')],
    });
  });

  test('measures distances between surfaces, not boxes', async () => {
    const draw = (ifc) => {
      add(ifc, 'IfcCableCarrierSegment', 'Tray', [0, 0, 0], [1000, 1000, 100]);
      const run = (name, from, to) => ifc.element({ ifcClass: 'IfcPipeSegment', name, shapes: [pipe(from, to, 20)] });
      add(ifc, 'IfcPipeSegment', 'Near', [0, 0, 220], [1000, 50, 270]);
      add(ifc, 'IfcPipeSegment', 'At the limit', [0, 500, 400], [1000, 550, 450]);
      run('Through', [500, 800, -500], [500, 800, 200]);
      run('Diagonal', [0, 3000, 50], [3000, 0, 50]);
    };
    const { failures } = await run(draw, {
      kind: 'distance',
      elements: is('class', 'IfcPipeSegment'),
      from: is('name', 'Tray'),
      distanceMm: 300,
    });
    expect(failures.map((one) => [namesOf(one), one.size])).toEqual([
      ['Through + Tray', 0],
      ['Near + Tray', expect.closeTo(0.12, 5)],
    ]);
  });

  test('survives its file', () => {
    const file = {
      rules: [rule({ kind: 'distance', from: is('set', 'Hot'), distanceMm: 50 })],
      sets: [{ name: 'Hot', query: is('system', 'Heating') }],
    };
    expect(readRuleFile('own.json', encode(writeRuleFile(file)))).toEqual({ ...file, warnings: [] });
    const legacy = readRuleFile('own.json', Buffer.from(writeRuleFile(file).replace('Own', 'Wände'), 'latin1'));
    expect(legacy).toMatchObject({ rules: [{ name: 'Wände' }], warnings: [expect.stringContaining('not Unicode')] });
  });

  const sound = { name: 'A', kind: 'match', must: rating('60') };
  test.each([
    [[], 'holds no rules'],
    [[{ name: 'A' }], 'needs a "kind"'],
    [[{ name: 'A', kind: 'match' }], 'rules[0].must'],
    [
      [{ name: 'A', kind: 'distance', from: rating('60'), distanceMm: '5 cm' }],
      'rules[0].distanceMm: must be a number',
    ],
    [
      [
        { ...sound, name: 'é b' },
        { ...sound, name: 'e\u0301\u00a0b' },
      ],
      'is used twice',
    ],
    [[sound, sound], 'the rule name "A" is used twice'],
    [[{ ...sound, id: 'headroom' }], 'that of a built-in rule'],
    [[{ ...sound, must: is('set', 'Gone') }], 'no selection set named "Gone"'],
  ])('is refused in a file such as %j', (rules, cause) => {
    const read = () => readRuleFile('own.json', encode(JSON.stringify({ format: 'plenum-rules', version: 1, rules })));
    expect(read).toThrow(/^own.json: /);
    expect(read).toThrow(cause);
  });
});

test('an IDS gives a failure for each failing entity, and one for what is required and absent', async () => {
  const text = ifcText((ifc) =>
    addRow(ifc, 'IfcWall', 3, () => ({ globalId: globalIdFor('repeated'), material: 'Mud' })),
  );
  const ids = readIds(
    'a.ids',
    encode(
      idsText(
        ['Walls', 'IFCWALL', 'Name', 'Item 1'],
        ['Materials', 'IFCMATERIAL', 'Name', 'Brick'],
        ['Doors', 'IFCDOOR', 'Name', 'D'],
      ),
    ),
  );
  const federation = federateModels([await parse(text)]);
  const { summary, runs } = toIdsRun(federation, ids, await checkOne({ name: 'Any.ifc', bytes: encode(text) }, ids));

  expect(runs.map(({ failures }) => failures.map(namesOf))).toEqual([['Item 0', 'Item 2'], [''], ['']]);
  expect(runs[1].failures[0].detail).toMatch(/^IfcMaterial "Mud" \(#\d+\) in Model.ifc: .*must be Brick/);
  expect(summary.specifications).toMatchObject([
    { ruleId: runs[0].failures[0].ruleId, applicable: 3, passed: 1, failed: 2, requirements: ['Name must be Item 1'] },
    { failed: 1 },
    { passes: false, applicable: 0 },
  ]);
  expect(idsSummarySchema.parse(summary)).toEqual(summary);
  expect(() => toIdsRun(federation, ids, [])).toThrow(/^Model.ifc: its IFC file is needed/);
});

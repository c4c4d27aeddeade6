import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { layOver } from '../../src/core/exchange/navisworks/lay-over';
import { readNavisworks } from '../../src/core/exchange/navisworks/read-navisworks';
import { importSetUp } from '../../src/core/exchange/navisworks/tests';
import { labelOf } from '../../src/core/model/element';
import { federateModels, locate } from '../../src/core/model/federation/federation';
import { expandSets, selectClashable, whyUnusable } from '../../src/core/query/select';
import { fitsWildcard } from '../../src/core/query/wildcard';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { tally } from '../support/expect';
import { clashesOf, federationOfFiles, parseFile } from '../support/models';
import {
  CATEGORY,
  clashTest,
  comment,
  condition,
  ELEMENT,
  folder,
  ITEM,
  ITEM_NAME,
  parameter,
  report,
  result,
  rule,
  set,
  setsFile,
  testsFile,
  TRADES,
} from '../support/navisworks';
import { boxed, DUCT, ifcFile, taggedSite, WALLS } from '../support/site';

const MODELS = await Promise.all(taggedSite().map(parseFile));
const SITE = federateModels(MODELS);
const [WALL_NAMES, SERVICE_NAMES] = ['Wall 1, Wall 2, Wall 3', 'Supply, Drain, Vent'];

const read = ({ name, content }) => readNavisworks(name, Buffer.from(content));
const namesIn = (query, sets = []) =>
  selectClashable(SITE, expandSets(query, sets))
    .map((id) => labelOf(locate(SITE, id).model, locate(SITE, id).row))
    .join(', ');
const queryOf = (conditions) => read(setsFile(set('S', conditions))).sets[0].query;

describe('search sets', () => {
  const SOURCE = [ITEM, ['LcOaNodeSourceFile', 'Quelldatei']];
  const WIDTH = parameter('Width');
  const inFeet = { type: 'linear' };

  test.each([
    [condition(ITEM_NAME, 'equals', 'Drain'), 'Drain'],
    [condition(ITEM_NAME, 'equals', 'drain'), ''],
    [condition(ITEM_NAME, 'equals', 'drain', { flags: 26 }), 'Drain'],
    [condition(ITEM_NAME, 'contains', 'en'), 'Vent'],
    [condition(ITEM_NAME, 'wildcard', 'W*l ?'), WALL_NAMES],
    [condition(ITEM_NAME, 'equals', 'Ground'), `${WALL_NAMES}, ${SERVICE_NAMES}`],
    [condition(ITEM_NAME, 'contains', 'Wall', { flags: 42 }), SERVICE_NAMES],
    [condition([ITEM, ['LcOaSceneBaseClassUserName', 'Typ']], 'equals', 'IFCDUCTSEGMENT'), 'Supply'],
    [condition(SOURCE, 'equals', 'Services.rvt'), SERVICE_NAMES],
    [condition(SOURCE, 'equals', 'Service.rvt'), ''],
    [condition(SOURCE, 'wildcard', 'W*.nwc'), WALL_NAMES],
    [
      condition(
        [
          ['LcIFCProperty', 'IFC'],
          ['IFCString', 'TAG'],
        ],
        'equals',
        '202',
      ),
      'Drain',
    ],
    [
      condition(CATEGORY, 'equals', '<name internal="LcRevitPropertyElementCategory-2008044">Pipes</name>', {
        type: 'name',
      }),
      'Drain, Vent',
    ],
    [condition(CATEGORY, 'contains', 'Duct'), 'Supply'],
    [condition(CATEGORY, 'equals', 'Rohre'), 'Drain, Vent'],
    [
      condition(
        [
          ['Category', 'Category'],
          ['LcRevitPropertyElementName', 'Name'],
        ],
        'equals',
        'Ducts',
      ),
      'Supply',
    ],
    [condition(ITEM_NAME, 'equals', 'Dräin'), ''],
    [condition(ITEM_NAME, 'equals', 'Dräin', { flags: 10 + 128 }), 'Drain'],
    [condition(ITEM_NAME, 'equals', 'dräin', { flags: 10 + 128 }), ''],
    [condition(ITEM_NAME, 'equals', 'Dräin', { flags: 10 + 256 }), ''],
    [condition(ITEM_NAME, 'wildcard', 'Ｗａｌｌ\u3000?', { flags: 10 + 256 }), WALL_NAMES],
    [condition(ITEM_NAME, 'contains', 'ｖén', { flags: 26 + 128 + 256 }), 'Vent'],
    [condition(parameter('FireRating'), 'not_equals', 'EI 90'), WALL_NAMES],
    [condition(parameter('FireRating'), 'no_prop'), SERVICE_NAMES],
    [condition([['Pset_WallCommon', 'Pset_WallCommon']], 'attrib'), WALL_NAMES],
    [condition(WIDTH, 'greater_equal', 0.2 / 0.3048, inFeet), WALL_NAMES],
    [condition(WIDTH, 'greater_than', 0.2 / 0.3048, inFeet), ''],
    [condition(WIDTH, 'less_than', 0.66, inFeet), WALL_NAMES],
    [
      condition(CATEGORY, 'equals', 'Walls') +
        condition(ITEM_NAME, 'contains', '2') +
        condition(ITEM_NAME, 'equals', 'Vent', { flags: 74 }),
      'Wall 2, Vent',
    ],
  ])('case %#', (conditions, names) => expect(namesIn(queryOf(conditions))).toBe(names));

  test.each([
    [condition(CATEGORY, 'equals', 'Putket'), 'nothing is known of the Revit category "Putket"'],
    [condition([ITEM, ['LcOaNodeHidden', 'Hidden']], 'equals', 'true', { flags: 42 }), 'IFC has no such property'],
    [condition(parameter('Due'), 'less_than', '2026', { type: 'datetime' }), 'the type "datetime" cannot be compared'],
    [condition(ITEM_NAME, 'sametype', 'x'), 'the test "sametype" is not understood'],
    [condition(ITEM_NAME, 'equals', 'x', { flags: 522 }), 'its flags (522) are not understood'],
    [condition([ELEMENT], 'attrib'), 'IFC has no such tab'],
  ])('a set with a condition that has no counterpart is kept, listed and refused (%#)', (odd, reason) => {
    const { sets, omissions } = read(setsFile(set('S', condition(ITEM_NAME, 'contains', 'Wall'), odd)));
    expect(omissions).toEqual([{ what: 'S', why: expect.stringContaining(reason) }]);
    expect(() => namesIn(sets[0].query)).toThrow(reason);
  });

  test('a category that Revit exports as proxies takes those of its trade that are known for nothing else', async () => {
    const proxy = (name, x, category = undefined) =>
      boxed(
        'IfcBuildingElementProxy',
        name,
        [x, 8000, 0],
        [x + 1500, 9000, 1200],
        category && { properties: { Other: { Category: category } } },
      );
    const site = await federationOfFiles([
      ifcFile('Mechanical.ifc', [
        DUCT,
        proxy('KX-40', 0),
        proxy('Supply fan', 15_000),
        proxy('KX-50', 3000, 'Mechanical Equipment'),
        proxy('Plinth', 6000, 'Generic Models'),
      ]),
      ifcFile('Electrical.ifc', [
        boxed('IfcCableCarrierSegment', 'Tray', [0, 0, 2600], [5000, 300, 2650]),
        proxy('LV-1', 9000),
        boxed('IfcBuildingElementProxy', 'RJ-45', [0, 9000, 0], [80, 9040, 80]),
      ]),
      ifcFile('Architecture.ifc', [...WALLS, proxy('Sculpture', 12_000)]),
    ]);
    const found = (category) => {
      const { sets, omissions } = read(setsFile(set('S', condition(CATEGORY, 'equals', category))));
      const names = selectClashable(site, sets[0].query).map((id) =>
        labelOf(locate(site, id).model, locate(site, id).row),
      );
      return [names.join(', '), omissions.some(({ why }) => why.includes('as proxies'))];
    };
    expect(
      ['Mechanical Equipment', 'Electrical Equipment', 'Duct Accessories', 'Data Devices', 'Ducts'].map(found),
    ).toEqual([
      ['KX-40, Supply fan, KX-50', true],
      ['LV-1, RJ-45', true],
      ['KX-40', true],
      ['RJ-45', true],
      ['Supply', false],
    ]);
  });

  test('no pattern takes long', () => expect(fitsWildcard('a'.repeat(3000), `${'*a'.repeat(500)}b`)).toBe(false));
});

describe('tests', () => {
  const rules = [rule('lcop_clash_adapator_for_lcodpclash_ignore_same_file'), rule('lcodpclash_ignore_same_layer')];
  const TESTS = testsFile(
    clashTest('Services in walls', 'Services', 'Fabric/Walls', { inner: `<rules>${rules.join('')}</rules>` }),
    clashTest('No pipes', 'Services', 'Fabric/Walls', {
      feet: 0,
      inner: `<rules>${rule('LcOdpClashIgnoreSpecSelectionSetsPlugin', 'Services/Pipes', 'Fabric/Walls')}</rules>`,
    }),
    clashTest('Near', 'Services/Pipes', 'Services/Pipes', { type: 'clearance', feet: 3.28084 }),
    clashTest('Late', 'Late', 'Fabric/Walls'),
  );
  const depthsOf = (test, sets) => clashesOf(SITE, test, sets).map(({ size }) => Math.round(1000 * size));

  test('come with their tolerances in millimetres, their rules, and what is left out', () => {
    const { tests, sets, omissions } = importSetUp([TESTS, TRADES].map(read), []);
    expect(tests[0]).toMatchObject({ toleranceMm: 25, scope: 'between' });
    expect(tests.slice(0, 3).map((one) => depthsOf(one, sets))).toEqual([[150, 150, 150, 30], [150, 150, 150], [900]]);
    expect(() => depthsOf(tests[3], sets)).toThrow('The set "Late" cannot be used. The condition on "TimeLiner, Task"');
    expect(omissions.filter(({ why }) => !why.includes('states no Revit category')).map(({ what }) => what)).toEqual([
      'Late',
      'Services in walls: the rule "Rule ame_layer"',
      'Late',
    ]);
  });

  test.each(['before', 'after'])('find sets in folders whose names end in a space, that come %s them', (order) => {
    const of = (category) => condition(CATEGORY, 'equals', category);
    const sets = setsFile(
      folder('Fabric ', set(' Walls/ piers', of('Walls'))),
      folder('Air ', set('Ducts / taps', of('Ducts'))),
    );
    const tests = testsFile(
      clashTest('Set', 'Air /Ducts / taps', 'Fabric / Walls/ piers'),
      clashTest('Folder', 'Air ', 'Fabric '),
    );
    const [one, other] = (order === 'before' ? [sets, tests] : [tests, sets]).map(read);
    const first = importSetUp([one], []);
    const second = importSetUp([other], first.sets);
    const depths = [...first.tests, ...second.tests].map((test) => depthsOf(test, second.sets));
    expect(depths).toEqual(Array(2).fill([150, 150, 150]));
  });

  test('wait for sets that come in a later file', () => {
    const first = importSetUp([read(TESTS)], []);
    expect(() => depthsOf(first.tests[0], first.sets)).toThrow('has not been imported');
    const { sets } = importSetUp([read(TRADES)], first.sets);
    expect(depthsOf(first.tests[0], sets)).toEqual([150, 150, 150, 30]);
    expect(importSetUp([read(TESTS)], sets).sets).toEqual(sets);
  });
});

describe('a report', () => {
  const lay = (file, decided = new Map(), site = SITE) => {
    const clashes = clashesOf(site);
    const laid = layOver(site, clashes, decided, read(file).results);
    const nameOf = (id) =>
      clashes
        .find((clash) => clash.id === id)
        .elements.map(({ name }) => name)
        .sort()
        .join(' in ');
    return {
      ...laid,
      byName: Object.fromEntries(Array.from(laid.decisions, ([id, decision]) => [nameOf(id), decision])),
    };
  };
  const REPORT = report(
    `<clashgroup name="Main duct" status="active">${comment('Holes ordered')}<assignedto>Air Ltd</assignedto><clashresults>${
      result('C1', 'approved', [101, 201]) +
      result('C2', 'reviewed', [201, 102], { inner: comment('And &lt;this&gt;') })
    }</clashresults></clashgroup>`,
    result('C3', 'resolved', [202, 101], { inner: '<parentgroup>Stubs</parentgroup>' }),
    result('C4', 'resolved', [203]),
    result('C5', 'active', [203, 103]),
  );

  test('gives its statuses, groups and comments to the same pairs, and lists the rest', () => {
    const { byName, matched, omissions, decisions } = lay(REPORT);
    const ofGroup = { group: 'Main duct', assignee: 'Air Ltd', note: 'Coordinator, 2026-03-09: Holes ordered' };
    expect(byName).toEqual({
      'Supply in Wall 1': { ...ofGroup, status: 'approved', approvedSeverity: 150 },
      'Supply in Wall 2': {
        ...ofGroup,
        status: 'reviewed',
        note: `${ofGroup.note}\nCoordinator, 2026-03-09: And <this>`,
      },
      'Drain in Wall 1': { group: 'Stubs' },
    });
    expect([matched, ...omissions.map(({ what, why }) => `${what} ${why}`)]).toEqual([
      3,
      expect.stringMatching(/C4 .*dropped its ids/),
      expect.stringMatching(/C5 Plenum has no clash/),
      expect.stringMatching(/C3 .*stays open/),
    ]);
    expect(lay(REPORT, decisions).decisions).toEqual(decisions);
  });

  test("leaves the project's own decisions, and says so", () => {
    const [id] = lay(report(result('C', 'reviewed', [101, 201]))).decisions.keys();
    const { decisions, omissions } = lay(
      report(result('C', 'approved', [101, 201])),
      new Map([[id, { status: 'active' }]]),
    );
    expect([decisions.get(id), omissions[0].why]).toEqual([
      { status: 'active' },
      'Its status has been set in Plenum already, and stays.',
    ]);
  });

  test('tells the same id in two models apart by the point', async () => {
    const apart = [0, 2].map((i) => parseFile(ifcFile(`Part ${i}.ifc`, [{ ...WALLS[i], tag: '7' }])));
    const site = federateModels([...(await Promise.all(apart)), MODELS[1]]);
    const at = (point) => lay(report(result('C', 'reviewed', [7, 201], { point })), new Map(), site);
    expect(Object.keys(at([4, 1, 2]).byName)).toEqual(['Supply in Wall 3']);
    expect(at(undefined).omissions[0].why).toMatch(/^Several models/);
  });
});

test('real files are read whole, and the take-off file is refused by name', ON_CORPUS, () => {
  const open = (name) => readNavisworks(name, readFileSync(`${CORPUS}/misc/navisworks/${name}`));
  const { sets } = open('searchsets-nlsfb.xml');
  expect(tally(sets, ({ query }) => whyUnusable(query, sets) ?? 'usable')).toEqual({ usable: 865 });
  const { results } = open('report-groups-april.xml');
  expect(tally(results, ({ status }) => status)).toEqual({ resolved: 221, reviewed: 69 });
  expect(results[0]).toMatchObject({ group: 'L-4 : LEVEL 2_LEVEL 2', elements: [['898628'], ['7113406']] });
  expect(open('report-dwg-structure.xml').results.flatMap(({ elements }) => elements.flat())).toEqual([]);
  expect(importSetUp([open('report-empty-with-sides.xml')], []).tests).toMatchObject([{ toleranceMm: 6.4 }]);
  expect(() => open('not-exchange-takeoff.xml')).toThrow(
    'not-exchange-takeoff.xml: this is a Navisworks take-off catalogue.',
  );
});

import { describe, expect, test } from 'vitest';
import { jsonOf, plenum, put, written } from '../support/command';
import { tally } from '../support/expect';
import { toFragments } from '../support/fragments';
import { clashTest, PROPERTY_SETS, report, result, SHARED_PARAMETERS, testsFile, TRADES } from '../support/navisworks';
import { taggedSite } from '../support/site';

const MODELS = taggedSite().map(put);
const TESTS = put(testsFile(clashTest('Services in walls', 'Services', 'Fabric/Walls')));
const PROPERTIES = put({ name: 'Ours.txt', content: Buffer.from(`\ufeff${PROPERTY_SETS}`, 'utf16le') });
const depthsOf = ({ clashes }) => clashes.map(({ depthMm }) => depthMm);

describe('import', () => {
  test('makes a test file that runs, and says what each set matches and what is marked', async () => {
    const { status, stderr } = await plenum('import', TESTS, put(TRADES), ...MODELS, '--out', 'tests.json');
    expect(status).toBe(0);
    expect(stderr).toMatch(/Services\/Pipes: 2 elements.*"TimeLiner, Task" was not carried over.*1 case: Late/s);
    expect(depthsOf(await jsonOf('clash', ...MODELS, '--tests', 'tests.json'))).toEqual([150, 150, 150, 30]);
  });

  test('takes a clash matrix there and back', async () => {
    const matrix = put({ name: 'Matrix.csv', content: ';Architecture\nHVAC;2,5 cm\n' });
    await plenum('import', matrix, '--out', 'Matrix.xlsx');
    await plenum('import', 'Matrix.xlsx', '--out', 'matrix.json');
    expect(JSON.parse(written('matrix.json')).tests).toMatchObject([
      { name: 'HVAC against Architecture', toleranceMm: 25 },
    ]);
  });

  test('makes an IDS of property sets, and a table of shared parameters', async () => {
    await plenum('import', PROPERTIES, '--out', 'ours.ids');
    const { ids } = JSON.parse((await plenum('check', MODELS[0], '--ids', 'ours.ids')).stdout);
    expect(ids[0].specifications).toMatchObject([
      { passed: 3, failed: 0 },
      { name: 'Façade on IfcElement', failed: 3 },
    ]);
    await plenum('import', put({ name: 'Shared.txt', content: SHARED_PARAMETERS }), ...MODELS, '--out', 'shared.csv');
    expect(String(written('shared.csv'))).toContain('FireRating,Brand,TEXT,a-1,3,0\r\nHöhe,Brand,LENGTH,a-2,0,0');
  });

  test.each([
    [
      [put({ name: 'Other.xml', content: '<Takeoff/>' }), '--out', 'x.json'],
      /^Other\.xml: this is a Navisworks take-off/,
    ],
    [[PROPERTIES, '--out', 'x.json'], /^x\.json: property sets are written as \.ids/],
    [[PROPERTIES, TESTS, '--out', 'x.ids'], /^Tests\.xml: it cannot go into one file with property sets/],
  ])('refuses %j', async (args, message) =>
    expect(await plenum('import', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
  );

  test("clash takes a fragments model, and a report's decisions", async () => {
    const fragments = put({ name: 'Walls.frag', content: await toFragments(taggedSite()[0].content) });
    const { clashes } = await jsonOf(
      'clash',
      fragments,
      MODELS[1],
      '--previous',
      put(report(result('C', 'approved', [101, 202]))),
    );
    expect(tally(clashes, ({ a, status }) => `${a.name} ${status}`)).toEqual({
      'Supply new': 3,
      'Drain approved': 1,
      'Vent new': 1,
    });
  });
});

import { expect, test } from 'vitest';
import { writeTakeOffFile } from '../../src/core/features/take-off/schemas';
import { DEFAULT_TAKE_OFF } from '../../src/core/features/take-off/settings';
import { entriesOf } from '../support/bcf';
import { jsonOf, pathOf, plenum, put, written } from '../support/command';
import { canopySite, hungSite, room } from '../support/take-off';

const [SITE, ROOM] = [hungSite().map(put), put(room())];

test('hangers gives JSON, tables and IFC', async () => {
  const outputs = ['json', 'csv', 'xlsx', 'ifc'].flatMap((kind) => [`--${kind}`, pathOf(`hangers.${kind}`)]);
  expect((await plenum('hangers', ...SITE, '--spacing', '2m', ...outputs)).stderr).toContain(
    'for an engineer to check',
  );
  const { hangers } = JSON.parse(String(written('hangers.json')));
  expect(hangers[0]).toMatchObject({
    service: { name: 'Main' },
    point: [0.3, 0, 2.2],
    host: { name: 'Slab' },
    rodMm: 800,
  });
  expect(String(written('hangers.csv'))).toContain('Main,800,Slab,Ground,0.3,0,2.2');
  expect([...(await entriesOf(written('hangers.xlsx'))).values()].join()).toContain('for an engineer to check');
  expect(String(written('hangers.ifc')).match(/IFCDISCRETEACCESSORY\(/g)).toHaveLength(
    hangers.filter(({ host }) => host).length,
  );
});

test('cuts takes saved settings, and its flags overrule them', async () => {
  const content = writeTakeOffFile({ ...DEFAULT_TAKE_OFF, cuts: { stockMm: 4000, shortestMm: 300, kerfMm: 3 } });
  const { pieces } = await jsonOf(
    'cuts',
    ...SITE,
    '--settings',
    put({ name: 'Ours.json', content }),
    '--shortest',
    '500',
  );
  expect(pieces.map(({ lengthMm }) => lengthMm)).toEqual([4000, 4000, 3600, 500]);
});

test('rooms and place', async () => {
  expect((await jsonOf('rooms', ROOM)).rooms).toMatchObject([{ room: { name: 'Office' }, soffitM2: 24 }]);
  expect((await jsonOf('place', ROOM)).placed).toMatchObject([{ class: 'IfcSwitchingDevice', at: { name: 'Door' } }]);
});

test.each([
  [['hangers', '--spacing', '0'], /--spacing.*100 or more/],
  [['cuts', '--stock', '-6000'], /--stock.*100 or more/],
  [['cuts', '--stock', '500'], /half the stock/],
  [['rooms', '--thickness', 'thick'], /--thickness.*1 or more/],
  [['rooms'], /Structure.ifc, Services.ifc: There are no spaces/],
])('%j is refused', async (args, message) =>
  expect(await plenum(...args, ...SITE)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);

test('viewshed --exact sees the ground under a canopy, also from under it', async () => {
  const rowFrom = async (eye, ...flags) => {
    await plenum('viewshed', put(canopySite()), '--eye', eye, '--cell', '1000', '--out', pathOf('yard.asc'), ...flags);
    return String(written('yard.asc')).trim().split('\n').at(-10).replaceAll(' ', '');
  };
  expect(await rowFrom('2,10,1.6', '--exact')).toBe('11111111111111110000');
  expect(await rowFrom('10,10,1.6', '--exact')).toBe('11111111111111110000');
  expect(await rowFrom('2,10,1.6')).toMatch(/^11111111.0{11}$/);
});

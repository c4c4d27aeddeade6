import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { takeOffToIfc } from '../../src/core/features/take-off/export';
import { turned } from '../../src/core/ifc/write/shapes';
import { solidRowsOf } from '../../src/core/model/element';
import { clashesOf, federationOfFiles } from '../support/models';
import { boxed, ifcFile } from '../support/site';
import { derive, hungSite, piped, SLAB } from '../support/take-off';

const siteOf = (services, structure = [SLAB], placement = {}) =>
  federationOfFiles(
    Object.entries({ 'Structure.ifc': structure, 'Services.ifc': services }).map(([name, own]) =>
      ifcFile(
        name,
        own.map((one) => ({ ...one, placement })),
      ),
    ),
  );
const hangersOf = async (services, settings = {}, structure = [SLAB]) =>
  derive('hangers', await siteOf(services, structure), settings).hangers;
const xsOf = (hangers, name = 'Main') =>
  hangers.filter(({ service }) => service.name === name).map(({ point }) => Math.round(1000 * point[0]));
const widestGap = (xs) => Math.max(...xs.slice(1).map((x, i) => x - xs[i]));

const MAIN = piped('Main', [0, 0, 2200], [10_200, 0, 2200]);

test('they are spread evenly between one near each end, and reach the first thing above', async () => {
  const beam = boxed('IfcBeam', 'Beam', [5000, -3000, 2600], [5200, 3000, 3000]);
  const hangers = await hangersOf([MAIN], { spacingMm: 2500 }, [SLAB, beam]);
  expect(xsOf(hangers)).toEqual([300, 2700, 5100, 7500, 9900]);
  expect(hangers.map(({ host, rodMm }) => `${host.name} ${rodMm}`).join()).toBe(
    'Slab 800,Slab 800,Beam 400,Slab 800,Slab 800',
  );
});

test('a turned site, far away, gets the same rods', async () => {
  const site = await siteOf([MAIN], [SLAB], turned([155_000, 463_000, 12], 0.7));
  expect(derive('hangers', site, { spacingMm: 2500 }).hangers.map(({ rodMm }) => rodMm)).toEqual(Array(5).fill(800));
});

test.each([
  ['Steel', 33.4, 2134],
  ['Steel', 114.3, 4267],
  ['PVC-U', 114.3, 1219],
  ['Kupferrohr', 22, 1829],
  ['Copper', 54, 3048],
])('%s of %d mm has a span of %d mm', async (material, diameter, span) => {
  const hangers = await hangersOf([piped('Main', [0, 0, 2200], [25_000, 0, 2200], diameter, { material })]);
  expect(hangers).toHaveLength(1 + Math.ceil(24_400 / span));
});

test('a gentle fall is hung, a riser is not, and the notes say so', async () => {
  const site = await siteOf([
    piped('Main', [0, 0, 2200], [5000, 0, 2100]),
    piped('Riser', [9000, 0, 0], [9000, 0, 2900]),
  ]);
  const { hangers, takeOff } = derive('hangers', site);
  expect(hangers.map(({ rodMm }) => Math.round(rodMm))).toEqual([806, 850, 894]);
  expect(takeOff.notes).toEqual([
    expect.stringContaining('engineer'),
    expect.stringContaining('assumed'),
    'Without a hanger: 1 piece steeper than 10°.',
  ]);
});

test('pieces in line are one run, with a hanger near its branch', async () => {
  const pieces = range(6).map((i) => piped('Main', [1000 * i, 0, 2200], [1000 * i + 980, 0, 2200]).shapes);
  const run = pieces.map((shapes, i) => ({ ifcClass: 'IfcPipeSegment', name: `Piece ${i}`, shapes }));
  expect(await hangersOf(run, { spacingMm: 6000 })).toHaveLength(2);
  const branched = await hangersOf([...run, piped('Branch', [2500, 30, 2200], [2500, 2000, 2200])], {
    spacingMm: 6000,
  });
  expect(xsOf(branched, 'Piece 2')).toEqual([2800]);
});

test('on seeded sites no rod passes through a duct, and no span is exceeded', async () => {
  const random = seededRandom(7);
  for (const round of range(6)) {
    const ducts = range(5).map((i) => [1500 + 1700 * i + 500 * random(), 200 + 600 * random()]);
    const crossing = ducts.map(([x, width], i) =>
      boxed('IfcDuctSegment', `Duct ${round}.${i}`, [x, -2000, 2500], [x + width, 2000, 2700]),
    );
    const hangers = (await hangersOf([MAIN, ...crossing], { spacingMm: 1500 })).filter(
      ({ service }) => service.name === 'Main',
    );
    const xs = xsOf(hangers);
    expect(hangers.filter(({ problem }) => problem)).toEqual([]);
    expect(xs.filter((at) => ducts.some(([x, width]) => at > x - 5 && at < x + width + 5))).toEqual([]);
    expect(widestGap(xs)).toBeLessThanOrEqual(1501);
  }
});

test('one with no free place, or nothing above, is a finding', async () => {
  const wide = boxed('IfcDuctSegment', 'Plenum box', [2000, -5000, 2500], [5500, 5000, 2700]);
  const short = boxed('IfcSlab', 'Slab', [-1000, -6000, 3000], [9000, 6000, 3200]);
  const { takeOff, hangers } = derive('hangers', await siteOf([MAIN, wide], [short]), { spacingMm: 2500 });
  expect(takeOff.findings.map(({ title, elements }) => [title, ...elements.map(({ name }) => name)])).toEqual([
    ['Pipe with no free place for a hanger', 'Main', 'Plenum box'],
    ['Pipe with nothing to hang from', 'Main'],
  ]);
  expect(hangers.filter(({ host }) => !host).map(({ rodMm }) => rodMm)).toEqual([null, null]);
});

test('a pipe in a slab needs none', async () => {
  expect(await hangersOf([piped('Main', [0, 0, 3100], [9000, 0, 3100])])).toEqual([]);
});

test('as a model they clash with nothing, catch a newcomer, and a rerun gives the same GlobalIds', async () => {
  const write = (site) => takeOffToIfc(site, derive('hangers', site).takeOff, 'Site').text;
  const rods = { name: 'Hangers.ifc', content: write(await federationOfFiles(hungSite())) };
  const withRods = await federationOfFiles([...hungSite(), rods]);
  expect(clashesOf(withRods)).toEqual([]);

  const again = await federationOfFiles([{ name: 'Again.ifc', content: write(withRods) }, rods]);
  const [second, first] = again.members.map(({ model }) => solidRowsOf(model).map((row) => model.elements.guid[row]));
  expect([first.length, second]).toEqual([7, first]);

  const tray = ifcFile('Tray.ifc', [boxed('IfcCableCarrierSegment', 'Tray', [100, -2000, 2600], [500, 2000, 2700])]);
  const clashes = clashesOf(await federationOfFiles([...hungSite(), rods, tray]), { toleranceMm: 2 });
  expect(clashes.map(({ elements }) => elements.map(({ name }) => name).sort())).toEqual([['Hanger for Main', 'Tray']]);
});

/** The widest gap between the hangers of a long pipe, which is within a tenth of its span, and what is assumed. */
async function spanOf(more, diameter = 25, settings = {}) {
  const site = await siteOf([piped('Main', [0, 0, 2200], [29_000, 0, 2200], diameter, more)]);
  const { hangers, takeOff } = derive('hangers', site, settings);
  return { gap: widestGap(xsOf(hangers)), assumed: takeOff.notes.find((note) => note.includes('assumed')) };
}

test.each([
  [{ material: 'PEX' }, 25, 800],
  [{ material: 'PE-Xa' }, 25, 800],
  [{ type: { name: 'Uponor PEX-a' } }, 25, 800],
  [{ material: 'CPVC' }, 25, 914],
  [{ material: 'PVC-C' }, 60, 1219],
  [{ material: 'HDPE' }, 110, 1219],
  [{ material: 'PE100' }, 110, 1219],
  [{ material: 'Polypropylene' }, 60, 1219],
  [{ material: 'Iron, Cast' }, 110, 1524],
  [{ material: 'Copper', type: { name: 'To PEX manifold' } }, 25, 1829],
  [{ material: 'Steel, Carbon' }, 25, 2134],
])('a pipe of %j and %i mm has a span of %i mm', async (more, diameter, span) => {
  const { gap, assumed } = await spanOf(more, diameter);
  expect(gap).toBeLessThanOrEqual(span + 1);
  expect(gap).toBeGreaterThan(0.9 * span);
  expect(assumed).toBeUndefined();
});

test('a material that no row names is told of, unless one spacing holds for all', async () => {
  expect((await spanOf({ material: 'Glass' })).assumed).toMatch(/^Steel was assumed for 1 pipe.*: 1 of "Glass"\.$/);
  expect((await spanOf({ material: 'Glass' }, 25, { spacingMm: 2000 })).assumed).toBeUndefined();
});

test("an older project's table gets the plastics, unless it was edited", async () => {
  const { spans } = JSON.parse(readFileSync('test/fixtures/former-spans.json', 'utf8'));
  expect((await spanOf({ material: 'PEX' }, 25, { spans })).gap).toBeLessThanOrEqual(800);
  expect((await spanOf({ material: 'PEX' }, 25, { spans: spans.slice(1) })).assumed).toContain('1 of "PEX"');
});

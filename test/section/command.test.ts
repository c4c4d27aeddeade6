import { describe, expect, test } from 'vitest';
import { readXml } from '../../src/core/base/files/xml-reader';
import { areaOfLoop } from '../../src/core/geometry/planar';
import { extrusion } from '../../src/core/ifc/write/shapes';
import { jsonOf, plenum, put, written } from '../support/command';
import { KEYED_MODELS, ON_CORPUS } from '../support/corpus';
import { near } from '../support/expect';
import { ifcText } from '../support/models';
import { block } from '../support/shapes';

const ORIGIN = [512_000, 6_123_000, 0];
const ROOM = 'A & <B> 漢 50%% ^J';
const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];

function draw(writer) {
  writer.element({ ifcClass: 'IfcWall', name: 'Wall', shapes: [block([0, 5000, 0], [4000, 5200, 3000])] });
  writer.element({
    ifcClass: 'IfcColumn',
    name: 'Shaft',
    shapes: [extrusion(square(0, 2), 3, { holes: [square(0.5, 1.5).reverse()] })],
  });
  writer.element({ ifcClass: 'IfcSlab', name: 'Floor', shapes: [block([0, 0, -200], [4000, 5200, 0])] });
  writer.space({ name: ROOM, shapes: [block([0, 2000, 0], [4000, 5000, 3000])] });
  writer.grid(
    [
      {
        tag: 'A',
        points: [
          [0, 0],
          [0, 6],
        ],
      },
    ],
    [
      {
        tag: '1',
        points: [
          [0, 0],
          [5, 0],
        ],
      },
    ],
  );
}
const MODEL = put({ name: 'Plan.IFC', content: ifcText(draw, { site: { origin: ORIGIN } }) });

const loopsOf = ({ attributes }) =>
  attributes.d
    .split('M')
    .slice(1)
    .map((run) =>
      run
        .replace('Z', '')
        .split('L')
        .map((point) => point.split(' ').map(Number)),
    );
const svgLayers = (name) =>
  new Map(
    readXml(name, written(name))
      .all('g')
      .map((layer) => [layer.attributes.id, layer]),
  );

/** Each as its values by group code. */
function dxfEntities(name) {
  const lines = String(written(name)).split('\n');
  const entities = [];
  for (let at = 0; at + 1 < lines.length; at += 2) {
    if (Number(lines[at]) === 0) entities.push({});
    (entities.at(-1)[Number(lines[at])] ??= []).push(lines[at + 1]);
  }
  return entities;
}

describe('plenum section', async () => {
  const cut = (...more) => jsonOf('section', MODEL, '--z', '1,2', '--scale', '50', '--json', '-', ...more);
  const [{ cuts }] = await Promise.all([cut('--out', 'Plan.svg'), cut('--out', 'Plan.DXF')]);

  test('lists the areas', () => {
    expect(cuts).toEqual([
      { element: { model: 'Plan.IFC', guid: expect.any(String), class: 'IfcWall', name: 'Wall' }, areaM2: 0.8 },
      { element: expect.objectContaining({ name: 'Shaft' }), areaM2: 3 },
    ]);
  });

  test('the SVG is at its stated scale, with north up and a layer for each class', () => {
    const { attributes } = readXml('Plan.svg', written('Plan.svg'));
    expect(attributes.viewBox).toBe(`0 0 ${attributes.width} ${attributes.height}`.replaceAll('mm', ''));
    const layers = svgLayers('Plan.svg');
    expect([...layers.keys()]).toEqual(['IfcColumn', 'IfcWall', 'Grid', 'Rooms', 'Title']);
    const [shaft, wall] = ['IfcColumn', 'IfcWall'].map((name) => loopsOf(layers.get(name).first('path')));
    expect([...shaft, ...wall].map((loop) => Math.abs(areaOfLoop(loop)))).toEqual(near([40 * 40, 20 * 20, 80 * 4], 2));
    const bottomOf = (loop) => Math.max(...loop.map(([, y]) => y));
    expect(bottomOf(shaft[0]) - bottomOf(wall[0])).toBeCloseTo(100, 2);
    expect(
      ['Grid', 'Rooms', 'Title'].map((name) =>
        layers
          .get(name)
          .all('text')
          .map(({ text }) => text)
          .sort(),
      ),
    ).toEqual([['1', 'A'], [ROOM], ['Plan at 1.2 m, scale 1:50']]);
  });

  test('the DXF is in world millimetres, with a layer for each class', () => {
    const entities = dxfEntities('Plan.DXF');
    const all = (type) => entities.filter((entity) => entity[0][0] === type);
    expect(entities.at(-1)[0]).toEqual(['EOF']);
    expect(String(written('Plan.DXF'))).toMatch(/\$INSUNITS\n70\n4\n/);
    expect(all('LAYER').map((layer) => layer[2][0])).toEqual(
      expect.arrayContaining(['IfcColumn', 'IfcWall', 'Grid', 'Rooms']),
    );
    const outlines = all('LWPOLYLINE').filter((line) => line[8][0].startsWith('Ifc'));
    const loops = outlines.map((line) =>
      line[10].map((x, i) => [x - 1000 * ORIGIN[0], line[20][i] - 1000 * ORIGIN[1]]),
    );
    expect(outlines.map((line) => [line[8][0], line[70][0]])).toEqual([
      ['IfcColumn', '1'],
      ['IfcColumn', '1'],
      ['IfcWall', '1'],
    ]);
    expect(loops.map((loop) => areaOfLoop(loop) / 1e6)).toEqual(near([4, -1, 0.8]));
    expect(loops[2]).toContainEqual(near([4000, 5200], 1));
    expect(all('TEXT').map((text) => text[1][0])).toEqual(
      expect.arrayContaining(['A & <B> 漢 50%%%%%% ^ J', expect.stringContaining('1:50')]),
    );
  });

  test("a room's name is broken into lines, and made smaller, to fit its room", async () => {
    await plenum('section', MODEL, '--z', '1', '--scale', '800', '--out', 'Small.svg');
    const lines = svgLayers('Small.svg').get('Rooms').all('text');
    expect(lines.map(({ text }) => text).join(' ')).toBe(ROOM);
    for (const { text, attributes } of lines) expect(0.6 * attributes['font-size'] * text.length).toBeLessThan(5);
  });

  test('says how high the models reach when nothing is cut', async () => {
    const { status, stderr } = await plenum('section', MODEL, '--z', '50', '--out', 'Empty.svg');
    expect([status, stderr]).toEqual([0, expect.stringContaining('The models reach from -0.2 m to 3 m.')]);
    expect([...svgLayers('Empty.svg').keys()]).toEqual(['Grid', 'Title']);
  });

  test('on a real building, the drawing has the listed areas', ON_CORPUS, async () => {
    const real = await jsonOf('section', KEYED_MODELS.duplex[0], '--z', '1.2', '--out', 'Duplex.svg', '--json', '-');
    const paths = [...svgLayers('Duplex.svg').values()]
      .flatMap((layer) => layer.all('path'))
      .filter(({ attributes }) => attributes.fill !== 'none');
    const drawn = paths.map((path) => [
      path.attributes['data-guid'],
      loopsOf(path).reduce((sum, loop) => sum - areaOfLoop(loop) / 100, 0),
    ]);
    expect(drawn.length).toBeGreaterThan(20);
    expect(Object.fromEntries(drawn)).toEqual(
      Object.fromEntries(real.cuts.map(({ element, areaM2 }) => [element.guid, expect.closeTo(areaM2, 3)])),
    );
  });
});

import { expect, test } from 'vitest';
import { takeOffToIfc } from '../../src/core/features/take-off/export';
import { turned } from '../../src/core/ifc/write/shapes';
import { federateModels } from '../../src/core/model/federation/federation';
import { propertiesNamed } from '../../src/core/model/properties';
import { is } from '../../src/core/query/query';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { clashesOf, federationOf, federationOfFiles, parsePath } from '../support/models';
import { block } from '../support/shapes';
import { boxed, walls } from '../support/site';
import { BEAM, derive, room, SLAB } from '../support/take-off';

const roomsOf = async (file, settings = {}) => derive('rooms', await federationOfFiles([file]), settings).rooms;

test('a room of 4 by 5 m, less its door and window, has 24 m² of soffit with one beam', async () => {
  expect(await roomsOf(room())).toMatchObject([
    { floorM2: 20, ceilingM2: 20, wallM2: 51.11, skirtingM: 17.1, soffitM2: 24 },
  ]);
});

test.each([
  ['no beam', [], 20],
  ['a beam along its wall', [boxed('IfcBeam', 'Edge', [-100, 0, 2500], [100, 5000, 3000])], 22.5],
  ['a beam that hangs free', [boxed('IfcBeam', 'Rail', [0, 2000, 2200], [4000, 2100, 2400])], 20],
  // Its edge is 200 high, with air above that.
  ['a gallery over half of it', [boxed('IfcSlab', 'Gallery', [0, 0, 2200], [4000, 2500, 2400])], 20.8],
  // Each side of the deep one loses 0.2 by 0.2, and the shallow one is 4.7 long.
  ['crossing beams', [BEAM, boxed('IfcBeam', 'Cross', [1900, 0, 2800], [2100, 5000, 3000])], 25.8],
])('with %s', async (_, more, soffitM2) => expect(await roomsOf(room({ more }))).toMatchObject([{ soffitM2 }]));

test('rooms that are open to each other have no wall there, however the site is turned', async () => {
  const placement = turned([155_000, 463_000, 12], 0.4);
  const site = await federationOf([
    (writer) => {
      for (const x of [0, 4000])
        writer.space({ name: `At ${x}`, placement, shapes: [block([x, 0, 0], [x + 4000, 5000, 2600])] });
      for (const spec of [SLAB, BEAM]) writer.element({ ...spec, placement });
    },
  ]);
  const { rooms } = derive('rooms', site, { insulated: is('name', 'At 0') });
  expect(
    rooms.map(({ wallM2, skirtingM, soffitM2 }) => [wallM2, skirtingM, soffitM2].map((n) => +n.toFixed(2))),
  ).toEqual([
    [33.8, 13, 24],
    [33.8, 13, 0],
  ]);
});

test('the insulation lies against the concrete, and is in the way of a pipe under it', async () => {
  const pipe = boxed('IfcPipeSegment', 'Pipe', [500, 0, 2900], [560, 2000, 2960]);
  const file = room({ more: [BEAM, pipe] });
  const site = await federationOfFiles([file]);
  const content = takeOffToIfc(site, derive('rooms', site).takeOff, 'Site').text;
  const clashes = clashesOf(await federationOfFiles([file, { name: 'Rooms.ifc', content }]));
  expect(clashes.map(({ elements }) => elements.map(({ name }) => name).sort())).toEqual([
    ['Pipe', 'Soffit insulation, Office'],
  ]);
});

test('a model with no spaces is told so', () => expect(roomsOf(walls())).rejects.toThrow(/no spaces \(IfcSpace\)/));

async function measuredAndDeclared(name, properties) {
  const model = await parsePath(`${CORPUS}/ifc/single-web-ifc/${name}.ifc`);
  return derive('rooms', federateModels([model])).rooms.map((one) => {
    const row = model.elements.guid.indexOf(one.room.guid);
    return [one, ...properties.map((property) => propertiesNamed(model, property)(row)[0].value)];
  });
}

test(
  "Office_A's floors are its declared volumes over their heights, and less than its declared areas",
  ON_CORPUS,
  async () => {
    const rooms = await measuredAndDeclared('Office_A_20110811', ['Volume', 'Unbounded Height']);
    const agreeing = rooms.filter(([{ floorM2 }, volume, height]) => Math.abs((floorM2 * height) / volume - 1) < 0.01);
    expect([rooms.length, agreeing.length]).toEqual([99, 99]);
    expect(rooms.filter(([{ floorM2, declaredFloorM2 }]) => floorM2 >= declaredFloorM2)).toEqual([]);
  },
);

test("the FZK house's walls are those that Archicad declares, in all rooms but the hall", ON_CORPUS, async () => {
  const rooms = await measuredAndDeclared('AC20-FZK-Haus', ['NetWallArea']);
  expect(rooms.map(([{ wallM2 }, declared]) => Math.abs(wallM2 - declared) < 0.01)).toEqual([
    false,
    ...Array(6).fill(true),
  ]);
});

import { expect, test } from 'vitest';
import { takeOffToIfc } from '../../src/core/features/take-off/export';
import { turned } from '../../src/core/ifc/write/shapes';
import { federateModels } from '../../src/core/model/federation/federation';
import { is } from '../../src/core/model/query/query';
import { CORPUS, needCorpus } from '../support/corpus';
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

test("Office_A's floors are as its file declares them", async (context) => {
  needCorpus(context);
  const site = federateModels([await parsePath(`${CORPUS}/ifc/single-web-ifc/Office_A_20110811.ifc`)]);
  const shares = derive('rooms', site).rooms.map(({ floorM2, declaredFloorM2 }) => floorM2 / declaredFloorM2);
  expect(shares.length).toBeGreaterThan(90);
  expect(shares.filter((share) => share > 0.75 && share < 1.01).length / shares.length).toBeGreaterThan(0.95);
});

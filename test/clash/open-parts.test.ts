/** Elements of many parts, none of which is closed or consistently wound. */
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { subtract } from '../../src/core/geometry/vector';
import { federateModels } from '../../src/core/model/federation/federation';
import { clashesOf, parse } from '../support/models';
import { stepWriter } from '../support/step';

// prettier-ignore
const TRIANGLES = [[0, 2, 3], [0, 3, 1], [4, 5, 7], [4, 7, 6], [0, 1, 5], [0, 5, 4], [2, 6, 7], [2, 7, 3], [0, 4, 6], [0, 6, 2], [1, 3, 7], [1, 7, 5]];

function faceSet(w, [from, to], triangles) {
  const corners = range(8).map((i) => [0, 1, 2].map((axis) => w.m(((i >> axis) & 1 ? to : from)[axis])));
  return w.e(
    'TriangulatedFaceSet',
    w.e('CartesianPointList3D', corners),
    null,
    null,
    triangles.map((row) => row.map((i) => i + 1)),
  );
}

/** A box that lacks one face, with some of its triangles the wrong way round. */
function raggedBox(w, box, random) {
  const lacking = Math.floor(6 * random());
  const kept = TRIANGLES.filter((_, i) => i >> 1 !== lacking);
  return faceSet(
    w,
    box,
    kept.map((row) => (random() < 0.5 ? row : row.toReversed())),
  );
}

async function clashesIn(drawSubject, [from, to]) {
  const w = stepWriter();
  w.product('StairFlight', 'Subject', w.place(), w.shape('Body', ...drawSubject(w)));
  w.product('Covering', 'Probe', w.place(), w.shape('Body', w.block(...subtract(to, from), from)));
  return clashesOf(federateModels([await parse(w.text())]));
}

test.each(range(24))('a flight of 22 such parts overlaps its landing finish, seed %i', async (seed) => {
  const random = seededRandom(seed);
  // Each step is there twice, as a core and as a slightly larger skin.
  const flight = (w) =>
    range(11).flatMap((i) =>
      [0, 0.001 * (seed % 2)].map((skin) =>
        raggedBox(
          w,
          [
            [0.25 * i - skin, -skin, 0.18 * i - skin],
            [0.25 * (i + 1) + skin, 1 + skin, 0.18 * (i + 1) + skin],
          ],
          random,
        ),
      ),
    );
  const [clash] = await clashesIn(flight, [
    [2.6, 0.2, 1.88],
    [4, 0.8, 1.91],
  ]);
  expect(clash?.size).toBeGreaterThan(0.019);
});

test('a duct of two open skins stays hollow', async () => {
  const sides = TRIANGLES.slice(4);
  const duct = (w) => [
    faceSet(
      w,
      [
        [0, 0, 0],
        [0.4, 0.4, 3],
      ],
      sides,
    ),
    faceSet(
      w,
      [
        [0.01, 0.01, 0],
        [0.39, 0.39, 3],
      ],
      sides.map((row) => row.toReversed()),
    ),
  ];
  expect(
    await clashesIn(duct, [
      [0.1, 0.1, 1],
      [0.3, 0.3, 2],
    ]),
  ).toEqual([]);
});

test('faces that are split among parts still enclose their solid', async () => {
  const halves = (w) =>
    [TRIANGLES.slice(0, 10), TRIANGLES.slice(10)].map((some) =>
      faceSet(
        w,
        [
          [0, 0, 0],
          [1, 1, 1],
        ],
        some,
      ),
    );
  expect(
    await clashesIn(halves, [
      [0.4, 0.4, 0.4],
      [0.6, 0.6, 0.6],
    ]),
  ).toMatchObject([{ kind: 'inside', approximate: false }]);
});

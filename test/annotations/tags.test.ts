import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { arrangeBoxes } from '../../src/core/features/annotations/arrange-tags';
import { HOME } from '../../src/core/geometry/camera';
import { Layout } from '../../src/core/picture/overlay/layout';
import { Screen } from '../../src/core/picture/view/screen';
import { near } from '../support/expect';

const screen = new Screen(HOME, 800, 600);
const tag = (id, pixel, more = {}) => ({
  kind: 'tag',
  id: `${id}`,
  at: screen.pointAt(pixel),
  text: 'Duct 400',
  ...more,
});
const labelsOf = (sprites) =>
  sprites.flatMap(({ shapes }) => shapes.filter(({ kind }) => kind === 'label')).map(({ box }) => box);
const middleOf = ([left, top, right, bottom]) => [(left + right) / 2, (top + bottom) / 2];
const overlap = (a, b) => Math.min(a[2], b[2]) > Math.max(a[0], b[0]) && Math.min(a[3], b[3]) > Math.max(a[1], b[1]);
const overlapsIn = (boxes) => boxes.flatMap((box, i) => boxes.slice(0, i).filter((other) => overlap(box, other)));

test('labels stay in the picture and clear of each other, wherever one is dragged', () => {
  const pixel = fc.tuple(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 200 }));
  const property = fc.property(
    fc.array(pixel, { minLength: 2, maxLength: 40, size: 'max' }),
    fc.array(pixel),
    (pixels, drags) => {
      const layout = new Layout(screen);
      const tags = pixels.map((at, i) => tag(i, at, { text: 'Pipe'.repeat(1 + (i % 3)) }));
      const labels = labelsOf(layout.spritesOf(tags));
      expect(labels.length).toBeGreaterThan(1);
      expect([overlapsIn(labels), labels.filter(([left, top]) => left < -0.1 || top < -0.1)]).toEqual([[], []]);
      for (const to of drags) {
        const dragged = labelsOf(
          layout.spritesOf(tags.with(0, { ...tags[0], offset: [to[0] - pixels[0][0], to[1] - pixels[0][1]] })),
        );
        expect([middleOf(dragged[0]), overlapsIn(dragged)]).toEqual([near(to), []]);
      }
    },
  );
  fc.assert(property, { seed: 11, numRuns: 60 });
});

test('a tag with no room shows its dot, and gets its label when others go', () => {
  const [layout, tags] = [new Layout(screen), range(60).map((i) => tag(i, [400, 300]))];
  const crowded = layout.spritesOf(tags);
  expect(crowded.at(-1).shapes).toMatchObject([{ kind: 'disc' }]);
  expect(labelsOf(layout.spritesOf(tags.slice(-5)))).toHaveLength(5);
});

test('a label follows its element, and the others keep their sprites', () => {
  const [layout, tags] = [new Layout(screen), [tag(0, [100, 100]), tag(1, [600, 100])]];
  const before = layout.spritesOf(tags);
  const after = layout.spritesOf(tags.with(0, tag(0, [300, 400])));
  const [from, to] = [before, after].map((sprites) => middleOf(labelsOf(sprites)[0]));
  expect(to).toEqual(near([from[0] + 200, from[1] + 300]));
  expect(after[1]).toBe(before[1]);
});

const BOXES = [
  [100, 50, 140, 60],
  [0, 0, 20, 10],
  [30, 12, 60, 32],
];
const arranged = (boxes, how) =>
  arrangeBoxes(boxes, how).map((shift, i) => boxes[i].map((edge, side) => edge + shift[side % 2]));

test.each([
  ['left', 0, [0, 0, 0]],
  ['top', 1, [0, 0, 0]],
  ['right', 2, [140, 140, 140]],
  ['bottom', 3, [60, 60, 60]],
  ['across', 0, [100, 0, 45]],
  ['down', 1, [50, 0, 20]],
])('arranging: %s', (how, side, edges) => {
  const boxes = arranged(BOXES, how);
  expect(boxes.map((box) => box[side])).toEqual(edges);
  expect(boxes.map((box) => box[(side + 1) % 2])).toEqual(BOXES.map((box) => box[(side + 1) % 2]));
});

test('distributing spreads labels that would overlap, and leaves a single one where it is', () => {
  expect(
    overlapsIn(
      arranged(
        range(4).map((i) => [0, i, 50, i + 20]),
        'down',
      ),
    ),
  ).toEqual([]);
  expect(arranged([BOXES[0]], 'across')).toEqual([BOXES[0]]);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { eyeOf, HOME } from '../../src/core/geometry/camera';
import { DirtyRects } from '../../src/core/picture/overlay/dirty-rects';
import { Layout } from '../../src/core/picture/overlay/layout';
import { RectIndex } from '../../src/core/picture/overlay/rect-index';
import { spriteOf } from '../../src/core/picture/overlay/sprite';
import { SpriteLayer } from '../../src/core/picture/overlay/sprite-layer';
import { Screen } from '../../src/core/picture/view/screen';

const quarters = (min, max) => fc.integer({ min: 4 * min, max: 4 * max }).map((value) => value / 4);

/** Small, long and large ones, some partly or wholly outside. */
function rectsIn(width, height) {
  const side = fc.oneof({ arbitrary: quarters(0.25, 12), weight: 4 }, { arbitrary: quarters(0.25, width), weight: 1 });
  return fc
    .noBias(fc.tuple(quarters(-30, width + 10), quarters(-30, height + 10), side, side))
    .map(([x, y, across, down]) => [x, y, x + across, y + down]);
}

/** Every pixel that the rectangle touches. */
function forPixels([left, top, right, bottom], width, height, visit) {
  for (let y = Math.max(0, Math.floor(top)); y < Math.min(height, bottom); y++)
    for (let x = Math.max(0, Math.floor(left)); x < Math.min(width, right); x++) visit(y * width + x);
}

test('dirty rectangles are on whole pixels, never overlap, and cover every change', () => {
  const [width, height] = [900, 600];
  let mostRects = 0;
  const property = fc.property(fc.array(rectsIn(width, height), { maxLength: 120, size: 'max' }), (changes) => {
    const dirty = new DirtyRects([0, 0, width, height]);
    for (const rect of changes) dirty.add(rect);
    const rects = dirty.take();
    mostRects = Math.max(mostRects, rects.length);
    expect(
      rects.flat().every((edge, i) => Number.isInteger(edge) && edge >= 0 && edge <= (i % 2 ? height : width)),
    ).toBe(true);
    const counts = new Uint8Array(width * height);
    let [twice, missed] = [0, 0];
    for (const rect of rects) forPixels(rect, width, height, (at) => (twice += counts[at]++));
    for (const rect of changes) forPixels(rect, width, height, (at) => (missed += Number(!counts[at])));
    expect({ twice, missed, left: dirty.take() }).toEqual({ twice: 0, missed: 0, left: [] });
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(mostRects).toBeGreaterThan(30);
});

test.each([
  [
    'neighbours are merged',
    [
      [0, 0, 10, 10],
      [12, 0, 22, 10],
    ],
    [[0, 0, 22, 10]],
  ],
  [
    'distant ones stay apart',
    [
      [0, 0, 10, 10],
      [500, 500, 510, 510],
    ],
    [
      [0, 0, 10, 10],
      [500, 500, 510, 510],
    ],
  ],
  [
    'a cross is split',
    [
      [0, 300, 600, 310],
      [300, 0, 310, 600],
    ],
    [
      [0, 300, 600, 310],
      [300, 0, 310, 300],
      [300, 310, 310, 600],
    ],
  ],
  [
    'what has no place is ignored',
    [
      [NaN, 0, 5, 5],
      [-9, -9, -1, -1],
      [Infinity, Infinity, -Infinity, -Infinity],
    ],
    [],
  ],
])('%s', (_, changes, rects) => {
  const dirty = new DirtyRects([0, 0, 900, 600]);
  for (const rect of changes) dirty.add(rect);
  expect(dirty.take()).toEqual(rects);
});

test('the index finds what a pass over all items finds, as they are added, moved and removed', () => {
  const bounds = [0, 0, 400, 300];
  const rect = rectsIn(400, 300);
  const meet = (...rects) =>
    [0, 1].every((axis) => Math.max(...rects.map((one) => one[axis])) < Math.min(...rects.map((one) => one[axis + 2])));
  const property = fc.property(
    fc.array(fc.tuple(fc.nat(30), fc.option(rect, { nil: undefined }), rect), { size: 'max', maxLength: 80 }),
    (steps) => {
      const [index, items] = [new RectIndex(bounds), []];
      for (const [item, place, sought] of steps) {
        index.set(item, (items[item] = place));
        const found = index.search(sought);
        const among = (...more) => range(items.length).filter((one) => items[one] && meet(items[one], sought, ...more));
        expect(among(bounds).filter((one) => !found.includes(one))).toEqual([]);
        expect(found).toEqual(among().filter((one) => found.includes(one)));
        expect(index.isFree(sought)).toBe(found.length === 0);
      }
    },
  );
  fc.assert(property, { seed: 2, numRuns: 100 });
});

test.each([1, 1.5])(
  'painting only the dirty rectangles gives the pixels of a full repaint, at a ratio of %d',
  (ratio) => {
    const [width, height] = [320 * ratio, 240 * ratio];
    /** Blends, so that a sprite which is painted twice, left out or out of order shows. */
    function paint(pixels, clip, sprites) {
      forPixels(clip, width, height, (at) => (pixels[at] = 0));
      for (const { rect, ink } of sprites) {
        const clipped = rect.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge * ratio, clip[side]));
        if (clipped[0] < clipped[2] && clipped[1] < clipped[3])
          forPixels(clipped, width, height, (at) => (pixels[at] = 31 * pixels[at] + ink));
      }
      return Buffer.from(pixels.buffer);
    }
    const edit = fc.tuple(fc.constantFrom('add', 'add', 'move', 'remove', 'raise'), fc.nat(), rectsIn(320, 240));
    const property = fc.property(
      fc.array(fc.array(edit, { maxLength: 6 }), { size: 'max', maxLength: 20 }),
      (frames) => {
        const [layer, pixels] = [new SpriteLayer(320, 240, ratio), new Int32Array(width * height).fill(-1)];
        let [sprites, ink] = [[], 0];
        for (const edits of frames) {
          for (const [kind, number, rect] of edits) {
            const [at, sprite] = [number % (sprites.length + 1), { rect, shapes: [], ink: ++ink }];
            if (kind === 'raise') sprites = [...sprites.toSpliced(at, 1), ...sprites.slice(at, at + 1)];
            else sprites = sprites.toSpliced(at, kind === 'add' ? 0 : 1, ...(kind === 'remove' ? [] : [sprite]));
            layer.show(sprites);
          }
          const repaint = layer.takeRepaint();
          for (const rect of repaint.rects) paint(pixels, rect, repaint.sprites);
          expect(
            paint(new Int32Array(width * height), [0, 0, width, height], sprites).equals(Buffer.from(pixels.buffer)),
          ).toBe(true);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 60 });
  },
);

const disc = (at, handle?) => spriteOf([{ kind: 'disc', at, radius: 4, fill: '', stroke: '' }], handle);

test('moving one of 5,000 items redraws a few, and changing nothing redraws none', () => {
  const [layer, sprites] = [
    new SpriteLayer(1400, 800, 1),
    range(5000).map((i) => disc([14 * (i % 100), 16 * Math.floor(i / 100)])),
  ];
  const redrawnBy = (shown) => (layer.show(shown), layer.takeRepaint().sprites.length);
  expect([redrawnBy(sprites), redrawnBy([...sprites])]).toEqual([5000, 0]);
  expect(redrawnBy(sprites.with(2550, disc([710, 410])))).toSatisfy((count) => count > 0 && count < 30);
});

test('the topmost sprite with a handle is the one under the pointer', () => {
  const [layer, sprites] = [new SpriteLayer(100, 100, 1.5), [disc([50, 50], {}), disc([53, 50], {}), disc([53, 50])]];
  layer.show(sprites);
  expect(
    [
      [52, 50],
      [45, 50],
      [70, 50],
    ].map((pixel) => sprites.indexOf(layer.spriteAt(pixel))),
  ).toEqual([1, 0, -1]);
});

test('every kind of mark gets finite shapes wherever it lies, and keeps them while it is unchanged', () => {
  const coordinate = fc.integer({ min: -40, max: 40 });
  const point = fc.oneof(
    fc.tuple(coordinate, coordinate, coordinate),
    fc.constantFrom([0, 0, 0], eyeOf(HOME), [5e5, 6e6, 0]),
  );
  const property = fc.property(point, point, point, fc.boolean(), (a, b, c, isOrthographic) => {
    const marks = [
      { kind: 'dimension', ends: [a, b], label: '1 m' },
      { kind: 'angle', points: [a, b, c], label: '9°' },
      { kind: 'lines', lines: [...a, ...b] },
      { kind: 'pin', at: a, label: 'Pin' },
      { kind: 'gizmo', at: a, direction: HOME.direction },
      { kind: 'markers', points: [a, b, c] },
      { kind: 'tag', id: '', at: a, text: 'Tag' },
      { kind: 'datum', tag: 'A', points: [a, b] },
      { kind: 'name', at: a, text: 'Room', span: 9 },
      { kind: 'north', direction: [0, 1, 0] },
      ...['arrow', 'cloud', 'rectangle', 'freehand', 'text'].map((shape) => ({
        kind: 'redline',
        shape,
        points: [a, b],
        text: 'Note',
      })),
    ];
    const layout = new Layout(new Screen({ ...HOME, isOrthographic }, 800, 600));
    const sprites = layout.spritesOf(marks);
    expect(sprites.filter(({ rect }) => rect.some(Number.isNaN))).toEqual([]);
    expect(
      Math.max(0, ...sprites.flatMap(({ shapes }) => shapes.map(({ runs = [] }) => runs.flat().length))),
    ).toBeLessThan(20_000);
    expect(layout.spritesOf([...marks]).every((sprite, i) => sprite === sprites[i])).toBe(true);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});

/** Times the overlay from marks to pixels. The camera rests, so a full repaint is spared the layout. */
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { HOME, pointInPicture } from '../../src/core/geometry/camera';
import { NO_CLIPPING } from '../../src/core/geometry/clipping';
import { Layout } from '../../src/core/picture/overlay/layout';
import type { Mark } from '../../src/core/picture/view/mark';
import { Screen } from '../../src/core/picture/view/screen';
import { Overlay } from '../../src/viewer/overlay';
import { contextOf } from '../../src/viewer/paint-sprite';

const [WIDTH, HEIGHT, ITEMS] = [1366, 768, 5000];

const random = seededRandom(1);
const overlay = new Overlay();
const layout = new Layout(new Screen(HOME, WIDTH, HEIGHT, NO_CLIPPING, overlay.measure));

function markOf(index: number): Mark {
  const [x, y] = [1.9 * random() - 0.95, 1.9 * random() - 0.95];
  const at = (across: number) => pointInPicture(HOME, [x + across, y], WIDTH / HEIGHT);
  if (index % 3 === 0) return { kind: 'dimension', ends: [at(0), at(0.06)], label: `${index} mm` };
  return index % 3 === 1
    ? { kind: 'pin', at: at(0) }
    : { kind: 'tag', id: `${index}`, at: at(0), text: `${index}`, offset: [20, -15] };
}

let marks = range(ITEMS).map(markOf);

function paint(): void {
  overlay.show(layout.spritesOf(marks));
  overlay.paint();
  // A canvas only records what it is told, until its pixels are asked for.
  contextOf(overlay.canvas).getImageData(0, 0, 1, 1);
}

function meanMs(rounds: number, change: (round: number) => void): number {
  const start = performance.now();
  for (const round of range(rounds)) {
    change(round);
    paint();
  }
  return (performance.now() - start) / rounds;
}

const measure = () => ({
  whole: meanMs(10, () => overlay.reset(WIDTH, HEIGHT, 1)),
  moved: meanMs(150, (round) => (marks = marks.with(round, markOf(round)))),
});

measure();
(document.querySelector('output') as HTMLElement).textContent = JSON.stringify(measure());

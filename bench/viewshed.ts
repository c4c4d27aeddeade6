/** The horizon sweep beside a line of sight to each cell, on seeded rough terrain. */
import { seededRandom } from '../src/core/base/random';
import { formatCount } from '../src/core/base/text';
import type { HeightMap } from '../src/core/features/viewshed/height-map';
import { DEFAULT_OBSERVER, eyeOf, type Observer } from '../src/core/features/viewshed/observer';
import { sweep } from '../src/core/features/viewshed/sweep';
import { heading, median, ratio, seconds, table, timed } from './report';
import { roughTerrain, seesFrom, surfaceAt } from './viewshed-reference';

const SIDE = 2048;
const SEED = 1;
const ROUNDS = 9;
/** Whole rows, so that the per-cell method gains from the cache as it would in a full run. One from each band of rows. */
const SAMPLED_ROWS = 64;
const EYES = [
  { name: 'crane cab, 60 m', height: 60 },
  { name: 'camera mast, 10 m', height: 10 },
  { name: 'person, 1.6 m', height: 1.6 },
];

function observerOn(map: HeightMap, eyeHeight: number): Observer {
  const [x, y] = [map.grid.columns / 2 + 0.3, map.grid.rows / 2 + 0.6];
  return { ...DEFAULT_OBSERVER, position: [x, y, surfaceAt(map, x, y) as number], eyeHeight };
}

async function timeSweeps(runs: [HeightMap, Observer][]): Promise<number[]> {
  const times = runs.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, [map, observer]] of runs.entries()) times[i].push((await timed(() => sweep(map, observer))).ms);
  }
  return times.map(median);
}

async function compare(map: HeightMap, observer: Observer) {
  const [sweepMs] = await timeSweeps([[map, observer]]);
  const seen = sweep(map, observer);
  const sees = seesFrom(map, eyeOf(observer));
  const random = seededRandom(SEED);
  const band = SIDE / SAMPLED_ROWS;
  const { result: agreed, ms } = await timed(() => {
    let same = 0;
    for (let sample = 0; sample < SAMPLED_ROWS; sample++) {
      const first = Math.floor((sample + random()) * band) * SIDE;
      for (let cell = first; cell < first + SIDE; cell++) if (+sees(cell) === seen[cell]) same++;
    }
    return same;
  });
  const seenShare = seen.reduce((sum, one) => sum + one, 0) / seen.length;
  return { sweepMs, perCellMs: ms * band, seenShare, agreement: agreed / (SAMPLED_ROWS * SIDE) };
}

const percent = (share: number): string => `${(100 * share).toFixed(2)} %`;

export async function benchViewshed(): Promise<void> {
  heading(`Viewshed: ${SIDE} × ${SIDE} cells of rough terrain, eye in the middle`);
  console.log(
    `The per-cell method stops at the first obstacle. It is timed on a seeded sample of ${SAMPLED_ROWS} rows ` +
      `(${formatCount(SAMPLED_ROWS * SIDE)} cells) and scaled to the whole grid.\n`,
  );
  const [small, large] = [SIDE / 2, SIDE].map((side) => roughTerrain(side, SEED));
  const results = [];
  for (const { name, height } of EYES) results.push({ name, ...(await compare(large, observerOn(large, height))) });
  table([
    ['Eye', 'Seen', 'Sweep', 'Per cell', 'Agreement'],
    ...results.map(({ name, seenShare, sweepMs, perCellMs, agreement }) => [
      name,
      percent(seenShare),
      seconds(sweepMs),
      seconds(perCellMs),
      percent(agreement),
    ]),
  ]);
  for (const { name, sweepMs, perCellMs } of results)
    ratio(`Per cell / sweep, ${name}`, perCellMs / sweepMs, { least: 50 });

  const [smallMs, largeMs] = await timeSweeps([
    [small, observerOn(small, EYES[0].height / 2)],
    [large, observerOn(large, EYES[0].height)],
  ]);
  ratio(`Time for four times the cells (${seconds(largeMs)} / ${seconds(smallMs)})`, largeMs / smallMs, { most: 5 });
}

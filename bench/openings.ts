import { range } from '../src/core/base/collections';
import { seededRandom } from '../src/core/base/random';
import { finish } from '../src/core/base/steps';
import { formatCount } from '../src/core/base/text';
import { DEFAULT_LIMITS, DEFAULT_OPENING_SETTINGS } from '../src/core/features/openings/opening';
import { planOpenings } from '../src/core/features/openings/plan';
import { proposeOpenings } from '../src/core/features/openings/propose';
import { recordOpenings } from '../src/core/features/openings/record';
import { findWarnings } from '../src/core/features/openings/warnings';
import { IfcWriter } from '../src/core/ifc/write/ifc-writer';
import { box, cylinder } from '../src/core/ifc/write/shapes';
import { federateModels } from '../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../src/core/model/federation/scene';
import type { Model } from '../src/core/model/model';
import { load, toBytes, turnedWalls } from './inputs';
import { heading, ratio, seconds, table, timed } from './report';

/** Rooms of three walls each, with a pipe through one of them: every third pipe obliquely. Sizes vary, so few shapes repeat. */
function drawRooms(rooms: number) {
  const [walls, pipes] = ['Walls', 'Pipes'].map((name) => new IfcWriter({ name }));
  const random = seededRandom(1);
  const side = Math.ceil(Math.cbrt(rooms));
  for (const room of range(rooms)) {
    const placement = {
      origin: [6 * (room % side), 6 * (Math.floor(room / side) % side), 3 * Math.floor(room / side ** 2)] as const,
    };
    const [length, thickness] = [4 + random(), 0.1 + 0.2 * random()];
    for (const y of [0, 2, 4])
      walls.element({
        ifcClass: 'IfcWall',
        name: 'Wall',
        placement,
        shapes: [box([0, y, 0], [length, y + thickness, 2.8])],
      });
    const [x, z] = [1 + 2 * random(), 0.5 + 2 * random()];
    const shapes = [cylinder([x, -0.8, z], [x + (room % 3 ? 0 : 0.7), 1 + random() / 2, z], 0.02 + 0.08 * random())];
    pipes.element({ ifcClass: 'IfcPipeSegment', name: 'Pipe', placement, shapes });
  }
  return [toBytes({ name: 'Walls.ifc', text: walls.toText() }), toBytes({ name: 'Pipes.ifc', text: pipes.toText() })];
}

function countOpenings(models: Model[]): number {
  const federation = federateModels(models);
  const plan = planOpenings(federation, { settings: DEFAULT_OPENING_SETTINGS });
  const { result } = recordOpenings(undefined, new Map(), {
    ...proposeOpenings(new Scene(sceneModelsOf(federation)), plan),
    federation,
    plan,
    basis: '',
  });
  finish(findWarnings(federation, result.openings, DEFAULT_LIMITS, 'metric'));
  return result.openings.length;
}

export async function benchOpenings(): Promise<void> {
  heading('Openings, on one thread, with numbering and warnings');
  // So that the small run is not flattering the ratio by also paying for compilation.
  countOpenings(await load(drawRooms(1000)));
  const inputs = {
    '5,400 walls, 1,800 pipes': () => drawRooms(1800),
    '54,000 walls, 18,000 pipes': () => drawRooms(18_000),
    'The same, equal and turned': () => turnedWalls(18_000),
  };
  const runs = [];
  for (const [name, draw] of Object.entries(inputs)) {
    const files = draw();
    const loading = await timed(() => load(files));
    runs.push({ name, loading, finding: await timed(() => countOpenings(loading.result)) });
  }
  table([
    ['', 'openings', 'loading', 'finding'],
    ...runs.map(({ name, loading, finding }) => [
      name,
      formatCount(finding.result),
      seconds(loading.ms),
      seconds(finding.ms),
    ]),
  ]);
  const [small, large, turned] = runs;
  ratio('finding / loading, equal and turned', turned.finding.ms / turned.loading.ms, { most: 1 });
  ratio('finding / loading, large', large.finding.ms / large.loading.ms, { most: 1 });
  ratio('time for ten times the elements', large.finding.ms / small.finding.ms, { most: 12 });
}

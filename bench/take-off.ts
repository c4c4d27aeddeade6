import { range } from '../src/core/base/collections';
import { seededRandom } from '../src/core/base/random';
import { formatCount } from '../src/core/base/text';
import { DERIVE } from '../src/core/features/take-off/derive';
import { DEFAULT_TAKE_OFF } from '../src/core/features/take-off/settings';
import { IfcWriter } from '../src/core/ifc/write/ifc-writer';
import { box, cylinder } from '../src/core/ifc/write/shapes';
import { federateModels } from '../src/core/model/federation/federation';
import { load, toBytes } from './inputs';
import { heading, ratio, seconds, table, timed } from './report';

const PER_BAY = 10;

/** Bays of a slab and ten pipes of varied sizes, of which one crosses over the others. */
function drawBays(pipes: number) {
  const [writer, random] = [new IfcWriter({ name: 'Bays' }), seededRandom(1)];
  const side = Math.ceil(Math.cbrt(pipes / PER_BAY));
  for (const bay of range(pipes / PER_BAY)) {
    const placement = {
      origin: [8 * (bay % side), 8 * (Math.floor(bay / side) % side), 3.2 * Math.floor(bay / side ** 2)] as const,
    };
    writer.element({ ifcClass: 'IfcSlab', name: 'Slab', placement, shapes: [box([0, 0, 3], [8, 8, 3.2])] });
    for (const i of range(PER_BAY)) {
      const [end, radius] = [4 + 3 * random(), 0.01 + 0.05 * random()];
      const shape = i
        ? cylinder([0.5, 0.7 * i, 2.4], [end, 0.7 * i, 2.4], radius)
        : cylinder([0.8, 0.3, 2.7], [0.8, 7, 2.7], radius);
      writer.element({ ifcClass: 'IfcPipeSegment', name: 'Pipe', placement, shapes: [shape] });
    }
  }
  return [toBytes({ name: 'Bays.ifc', text: writer.toText() })];
}

export async function benchTakeOff(): Promise<void> {
  heading('Hangers, against loading on one worker');
  const runs = [];
  for (const pipes of [18_000, 1800]) {
    const files = drawBays(pipes);
    const loaded = await timed(() => load(files, 1));
    const hung = await timed(() => DERIVE.hangers(federateModels(loaded.result), DEFAULT_TAKE_OFF).takeOff);
    runs.push({ pipes, hangers: hung.result.derived.length, loadMs: loaded.ms, ms: hung.ms });
  }
  table([
    ['Pipes', 'Hangers', 'Loading', 'Hanging'],
    ...runs.map(({ pipes, hangers, loadMs, ms }) => [
      formatCount(pipes),
      formatCount(hangers),
      seconds(loadMs),
      seconds(ms),
    ]),
  ]);
  ratio('hanging / loading', runs[0].ms / runs[0].loadMs, { most: 1 });
  ratio('ten times the pipes', runs[0].ms / runs[1].ms, { most: 12 });
}

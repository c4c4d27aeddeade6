/** Departures as the JSON described in docs/command.md. */
import { toMillimetres } from '../../base/units';
import { sidesOf } from '../../findings/finding';
import { pointJson } from '../../geometry/point-json';
import { doubtJson, doubtsAbout } from '../../model/federation/doubts';
import { elementJson } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { gridAt } from '../../building/places/grids';
import { levelAt } from '../../building/places/levels';
import type { Deviation } from './deviation';

export function deviationJson(federation: Federation, deviation: Deviation) {
  const { id, kind, title, size, point, spots, company, elements } = deviation;
  const [supplied, design] = sidesOf(deviation).map((side) => side.map(elementJson));
  const doubts = doubtsAbout(federation, elements);
  return {
    ...{ id, kind, title, design, supplied, company },
    sizeMm: toMillimetres(size),
    point: pointJson(point),
    places: spots.length,
    storey: levelAt(federation, point)?.name,
    grid: gridAt(federation, point),
    doubtful: doubts.length ? doubts.map(doubtJson) : undefined,
  };
}

/** Rules of thumb for the engineer's attention. They change no request, so their limits need no new run. */
import { memoize, range } from '../../base/collections';
import { mapInSteps, type Steps } from '../../base/steps';
import { formatSize, type UnitSystem } from '../../base/units';
import { boxAt, gapBetweenBoxes, growBox } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { isA, nounOf, wholesOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import { boxOf, type Federation } from '../../model/federation/federation';
import type { Model } from '../../model/model';
import { propertiesNamed } from '../../model/properties';
import { hasShape } from '../../model/shapes';
import { boxIn, boxOfHole, gapBetweenHoles } from './hole';
import { fitsServices, isRequest, type Opening, type OpeningLimits } from './opening';
import { areParallel } from './sizing';

const doorsOf = memoize(({ members }: Federation) => {
  const boxes = members.flatMap((member) => {
    const { model } = member;
    return range(model.elements.count).flatMap((row) =>
      hasShape(model.shapes, row) && [row, ...wholesOf(model, row)].some((one) => isA(model, one, 'IfcDoor'))
        ? boxOf({ member, model, row })
        : [],
    );
  });
  return new BoxTree(boxes);
});

const lookupsOf = memoize((model: Model) => ({
  loadBearing: propertiesNamed(model, 'LoadBearing'),
  fireRating: propertiesNamed(model, 'FireRating'),
}));

/** Some exporters fill an empty rating with its own name, or a nought. */
const NO_RATING = /^\s*(fire ?rating|none|n\/?a|-+|0+)?\s*$/i;

function hostWarnings(federation: Federation, { elements, others }: Opening, limits: OpeningLimits): string[] {
  const warnings = new Set<string>();
  for (const ref of [elements[0]].concat(others)) {
    const host = resolve(federation, ref);
    if (!host) continue;
    const { model, row } = host;
    const { loadBearing, fireRating } = lookupsOf(model);
    const rating = fireRating(row).find(
      ({ value }) => value !== null && value !== false && !NO_RATING.test(String(value)),
    );
    if (limits.warnsBeams && (isA(model, row, 'IfcBeam') || isA(model, row, 'IfcColumn')))
      warnings.add(`Through a ${nounOf(model, row)}`);
    if (limits.warnsLoadBearing && loadBearing(row).some(({ value }) => value === true))
      warnings.add('The host is load-bearing');
    if (limits.warnsFireRated && rating) warnings.add(`The host is fire-rated (${rating.value})`);
  }
  return [...warnings];
}

/** By the request's id. Those with none are left out. */
export function* findWarnings(
  federation: Federation,
  all: readonly Opening[],
  limits: OpeningLimits,
  units: UnitSystem,
): Steps<Map<string, string[]>> {
  const openings = all.filter(isRequest);
  const boxes = yield* mapInSteps(openings, ({ hole }) => boxOfHole(hole));
  const tree = BoxTree.of(boxes);
  const size = (metres: number) => formatSize(metres, units);
  const [largest, fromEdge, fromDoor, fromOpening] = [
    limits.largestMm,
    limits.fromEdgeMm,
    limits.fromDoorMm,
    limits.fromOpeningMm,
  ].map((limit) => limit / 1000);
  const isUnder = (metres: number, limit: number) => metres < limit - 5e-4;

  const lists = yield* mapInSteps(openings, (opening, index): [string, string[]] => {
    const { hole, needed, reach } = opening;
    const own = boxIn(needed.frame, hole);
    const toEdge = Math.min(reach[0] + own[0], reach[1] - own[3], reach[2] + own[1], reach[3] - own[4]);
    const doors = doorsOf(federation);
    const toDoor = Math.min(
      ...doors
        .search(growBox(boxes[index], fromDoor))
        .map((door) => gapBetweenBoxes(boxes[index], boxAt(doors.boxes, door))),
    );
    const neighbours = tree.search(growBox(boxes[index], fromOpening)).flatMap((other) => {
      const gap =
        other !== index && areParallel(hole, openings[other].hole)
          ? gapBetweenHoles(hole, openings[other].hole)
          : Infinity;
      return isUnder(gap, fromOpening) ? `${size(gap)} from ${openings[other].code}` : [];
    });
    const warnings = [
      opening.numberNote,
      !fitsServices(opening, 0) && 'Smaller than the services need',
      isUnder(largest, Math.max(hole.width, hole.height)) && `Larger than ${size(largest)}`,
      isUnder(toEdge, fromEdge) && (toEdge < 1e-3 ? "At the host's edge" : `${size(toEdge)} from the host's edge`),
      isUnder(toDoor, fromDoor) && `${size(toDoor)} from a door`,
      opening.enlarges && `The ${opening.enlarges === 'hole' ? 'hole' : 'void provision'} that is there is too small`,
    ].filter((warning) => typeof warning === 'string');
    return [opening.id, [...warnings, ...neighbours, ...hostWarnings(federation, opening, limits)]];
  });
  return new Map(lists.filter(([, warnings]) => warnings.length > 0));
}

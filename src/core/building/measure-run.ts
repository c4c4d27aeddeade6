/** Sizes of ducts, pipes and other runs, taken from their shapes, since few files state them. */
import { addTo, listAt, memoize, range } from '../base/collections';
import { column } from '../geometry/matrix';
import { sweptLengthOf } from '../geometry/solid/swept-length';
import { length } from '../geometry/vector';
import { isA } from '../model/element';
import { bodyOf } from '../model/federation/bodies';
import type { Located } from '../model/federation/federation';
import type { Model } from '../model/model';
import { propertiesNamed } from '../model/properties';
import { hasShape } from '../model/shapes';
import { thingAt, thingOf } from './thing';

/** Of a segment or a fitting that is one solid of one section, hollow or bent. */
function lengthAlongMiddle(element: Located): number | undefined {
  if (!['IfcFlowSegment', 'IfcFlowFitting'].some((name) => isA(element.model, element.row, name))) return undefined;
  const { solids } = bodyOf(element);
  const metres = solids.length === 1 ? sweptLengthOf(solids[0].solid).metres : undefined;
  return metres && metres * length(column(solids[0].matrix, 0));
}

/** Metres along its middle where that can be told, else along its longest side. */
export function lengthOf(element: Located): number {
  const { line, form } = thingOf(element);
  return line?.length ?? lengthAlongMiddle(element) ?? form.size[2];
}

const coveringLists = memoize(({ elements }: Model) => {
  const coverings = new Map<number, number[]>();
  for (const row of range(elements.count))
    for (const covered of listAt(elements.covered, row)) addTo(coverings, covered, row);
  return coverings;
});

/** The rows of the insulation or cladding that the file says covers it. */
export const coveringsOf = (model: Model, row: number): number[] =>
  (coveringLists(model).get(row) ?? []).filter((covering) => hasShape(model.shapes, covering));

const statedThickness = memoize((model: Model) =>
  ['InsulationThickness', 'Insulation Thickness'].map((name) => propertiesNamed(model, name)),
);

/** Metres: as a property states it, else as measured between the run and its covering. For the covering too. */
export function insulationThicknessOf(element: Located): number | undefined {
  const { model, row } = element;
  for (const { value, unit } of statedThickness(model).flatMap((read) => read(row))) {
    if (typeof value === 'number' && value > 0 && unit) return value * unit.factor;
  }
  const [run = row] = listAt(model.elements.covered, row);
  const [covering] = run === row ? coveringsOf(model, row) : [row];
  if (covering === undefined || !isA(model, run, 'IfcDistributionElement') || !hasShape(model.shapes, run))
    return undefined;
  const [outer, inner] = [covering, run].map((one) => thingAt(element.member, one).form.size[0]);
  return (outer - inner) / 2;
}

/** Sizes of ducts, pipes and other runs, taken from their shapes, since few files state them. */
import { addTo, listAt, maxBy, memoize, range } from '../../base/collections';
import { boxOfPoints, boxSize, unionOfBoxes } from '../../geometry/box';
import { column, compose, transformPoints } from '../../geometry/matrix';
import { sweptLengthOf } from '../../geometry/solid/swept-length';
import { length, type Vec3 } from '../../geometry/vector';
import { isA } from '../element';
import type { Model } from '../model';
import { propertiesNamed } from '../properties';
import { hasShape } from '../shapes';
import { bodyOf } from './bodies';
import type { Located } from './federation';
import { isStubby } from './form';

/** The sides of the tight box around it, along the axes of its largest solid. Shortest first. */
function tightSizeOf(element: Located): Vec3 {
  const { solids } = bodyOf(element);
  const main = maxBy(solids, ({ solid }) => Math.max(...boxSize(solid.box)));
  if (!main) return [0, 0, 0];
  const boxes = solids.map(({ solid, matrix }) =>
    boxOfPoints(transformPoints(compose(main.inverse, matrix), solid.points)),
  );
  const [least, middle, most] = boxSize(unionOfBoxes(boxes)).toSorted((p, q) => p - q);
  return [least, middle, most];
}

const isStub = ({ model, row }: Located, size: Vec3): boolean => isA(model, row, 'IfcFlowSegment') && isStubby(size);

/** Of a segment or a fitting that is one solid of one section, hollow or bent. */
function lengthAlongMiddle(element: Located): number | undefined {
  if (!['IfcFlowSegment', 'IfcFlowFitting'].some((name) => isA(element.model, element.row, name))) return undefined;
  const { solids } = bodyOf(element);
  const metres = solids.length === 1 ? sweptLengthOf(solids[0].solid).metres : undefined;
  return metres && metres * length(column(solids[0].matrix, 0));
}

/** Metres along its middle where that can be told, else along its longest side. */
export function lengthOf(element: Located): number {
  const swept = lengthAlongMiddle(element);
  if (swept) return swept;
  const size = tightSizeOf(element);
  return size[isStub(element, size) ? 0 : 2];
}

/** Metres across, the narrow way. */
export function widthOf(element: Located): number {
  const size = tightSizeOf(element);
  return size[isStub(element, size) ? 1 : 0];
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
  return (widthOf({ ...element, row: covering }) - widthOf({ ...element, row: run })) / 2;
}

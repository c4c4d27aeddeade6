/** What changed between two revisions of a model. */
import { range } from '../../base/collections';
import { mapInSteps, type Steps } from '../../base/steps';
import { capitalize } from '../../base/text';
import type { Finding } from '../../findings/finding';
import { boxCentre, boxSize } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { distance } from '../../geometry/vector';
import { classificationsOf, classOf, materialsOf, typeOf } from '../../model/element';
import { wordFor } from '../../model/federation/describe-element';
import { refOf } from '../../model/federation/element-ref';
import type { Located, Member } from '../../model/federation/federation';
import { measureElement } from '../../model/measure';
import { formatProperty, propertySetsOf } from '../../model/properties';
import { matchElements } from '../../model/revision/match-elements';
import { hasShape, placedBoxOf } from '../../model/shapes';

/** Most drastic first. An element that changed in several ways is listed under the first. */
export const CHANGE_LABELS = {
  added: 'Added',
  removed: 'Removed',
  reshaped: 'Reshaped',
  moved: 'Moved',
  properties: 'Properties changed',
};
export type ChangeKind = keyof typeof CHANGE_LABELS;

export interface Change extends Finding {
  kind: ChangeKind;
  /** Its rows in the two revisions; -1 where it has none. */
  before: number;
  after: number;
  /** Metres that it moved. */
  distance: number;
  /** Empty text stands for no value. */
  properties: [name: string, before: string, after: string][];
}

/** Metres, and a share of the surface's area. Less than this is rounding or another tessellation. */
const SAME = { place: 1e-3, area: 5e-3 };

function outlineOf({ member: { placement }, model: { shapes }, row }: Located) {
  const { area, centroid } = measureElement(shapes, row);
  return { area, centroid: transformPoint(placement, centroid), box: placedBoxOf(shapes, row, placement) };
}

function compareShapes(before: Located, after: Located): { kind?: ChangeKind; distance: number } {
  const [old, now] = [outlineOf(before), outlineOf(after)];
  const apart = distance(old.centroid, now.centroid);
  const grownBy = Math.abs(now.area - old.area) / Math.max(old.area, now.area);
  const isInPlace = old.box.every((value, i) => Math.abs(value - now.box[i]) <= SAME.place);
  const isSameSize = distance(boxSize(old.box), boxSize(now.box)) <= SAME.place;
  // A turned element has another box, but the very same area.
  if (grownBy > SAME.area || (!isSameSize && grownBy > 1e-5)) return { kind: 'reshaped', distance: apart };
  if (!isInPlace) return { kind: 'moved', distance: apart };
  return { kind: apart > 5 * SAME.place ? 'reshaped' : undefined, distance: 0 };
}

function valuesOf({ model, row }: Located): Map<string, string> {
  const values = new Map([
    ['Name', model.elements.name[row]],
    ['Description', model.elements.description[row]],
    ['Type', typeOf(model, row)?.name ?? ''],
    [
      'Material',
      materialsOf(model, row)
        .map(({ name }) => name)
        .join(', '),
    ],
    [
      'Classification',
      classificationsOf(model, row)
        .map(({ code }) => code)
        .join(', '),
    ],
  ]);
  for (const set of propertySetsOf(model, row).toReversed()) {
    for (const property of set.properties)
      values.set(`${set.name}.${property.name}`, formatProperty(property, 'metric'));
  }
  return values;
}

function compareProperties(before: Located, after: Located): Change['properties'] {
  const [old, now] = [valuesOf(before), valuesOf(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .map((name): Change['properties'][number] => [name, old.get(name) ?? '', now.get(name) ?? ''])
    .filter(([, was, is]) => was !== is);
}

/** Of the elements that have a shape, openings apart. */
export function* compareRevisions(before: Member, after: Member): Steps<Change[]> {
  const successor = matchElements(before, after);
  const locateIn = (member: Member, row: number): Located | undefined =>
    row >= 0 && hasShape(member.model.shapes, row) && classOf(member.model, row).role !== 'opening'
      ? { member, model: member.model, row }
      : undefined;
  const matched = new Set(successor);
  const pairs = [
    ...successor.entries(),
    ...range(after.model.elements.count).flatMap((row) => (matched.has(row) ? [] : [[-1, row]])),
  ];

  const changes = yield* mapInSteps(pairs, ([oldRow, newRow]): Change[] => {
    const [old, now] = [locateIn(before, oldRow), locateIn(after, newRow)];
    const shown = now ?? old;
    if (!shown) return [];
    const shape =
      old && now ? compareShapes(old, now) : { kind: now ? ('added' as const) : ('removed' as const), distance: 0 };
    const properties = old && now ? compareProperties(old, now) : [];
    const kind = shape.kind ?? (properties.length ? 'properties' : undefined);
    if (!kind) return [];
    return [
      {
        id: `${oldRow} ${newRow}`,
        title: `${capitalize(wordFor(shown))} ${CHANGE_LABELS[kind].toLowerCase()}`,
        elements: [refOf(shown)],
        point: boxCentre(outlineOf(shown).box),
        severity: -Object.keys(CHANGE_LABELS).indexOf(kind),
        outcome: 'new',
        ...{ kind, before: old?.row ?? -1, after: now?.row ?? -1, distance: shape.distance, properties },
      },
    ];
  });
  return changes.flat();
}

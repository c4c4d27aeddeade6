/** One value for each element, to show in a table or a tag, or to colour by. */
import { capitalize } from '../base/text';
import type { UnitSystem } from '../base/units';
import { nearestLevel } from '../building/places/levels';
import { labelOfSort } from '../building/sorts/sorts';
import { thingAt } from '../building/thing';
import { footOfBox, isEmptyBox } from '../geometry/box';
import { classificationsOf, classOf, labelOf, nounOf, wholesOf } from '../model/element';
import { boxOf, type Federation, type Member } from '../model/federation/federation';
import { isShaped } from '../model/federation/located';
import type { PropertyValue, Unit } from '../model/model';
import { formatProperty } from '../model/properties';
import { propertyReader } from './computed';
import { ownValuesOf, valuesOf } from './fields';
import { AREA, isMeasure, LENGTH, measure, VOLUME } from './measures';
import { FIELD_LABELS, type Field } from './query';

const MEASURED_LABELS = {
  kind: 'Kind',
  whole: 'Part of',
  level: 'Nearest storey',
  length: 'Length',
  area: 'Surface area',
  footprint: 'Plan area',
  volume: 'Volume',
  height: 'Height',
  bottom: 'Bottom elevation',
  top: 'Top elevation',
  insulation: 'Insulation thickness',
};

const FOR_SEARCHING = ['set', 'text', 'within', 'propertySet', 'unsupported'] as const;

export interface Column {
  field: Exclude<Field, (typeof FOR_SEARCHING)[number]> | keyof typeof MEASURED_LABELS;
  /** For the field `property`: "Name" or "Set.Name". */
  property?: string;
}

export const COLUMN_LABELS = Object.fromEntries(
  Object.entries({ ...FIELD_LABELS, ...MEASURED_LABELS }).filter(
    ([field]) => !FOR_SEARCHING.some((one) => one === field),
  ),
) as Record<Column['field'], string>;

export const headingOf = ({ field, property }: Column): string =>
  (field === 'property' && property) || COLUMN_LABELS[field];

/** A length, an area or a volume is in metres, whatever the file uses. */
export interface Cell {
  value: PropertyValue;
  unit?: Unit;
  fault?: string;
}

const NOTHING: Cell = { value: null };

export const formatCell = ({ value, unit, fault }: Cell, units: UnitSystem): string =>
  formatProperty({ name: '', value, unit, fault }, units);

function inMetres({ value, unit, fault }: Cell): Cell {
  const base = [LENGTH, AREA, VOLUME].find(({ kind }) => kind === unit?.kind);
  return base && unit && typeof value === 'number'
    ? { value: value * unit.factor, unit: base }
    : { value: value === '' ? null : value, unit, ...(fault && { fault }) };
}

const joined = (values: PropertyValue[]): Cell => ({ value: [...new Set(values)].filter(Boolean).join(', ') || null });

export function readerOf(
  federation: Federation,
  member: Member,
  { field, property = '' }: Column,
): (row: number) => Cell {
  const { model } = member;
  if (isMeasure(field)) return (row) => measure(field, { member, model, row });
  const box = (row: number) => boxOf({ member, model, row });
  switch (field) {
    case 'kind':
      return (row) => ({ value: capitalize(nounOf(model, row)) });
    case 'sort':
      return (row) =>
        isShaped({ member, model, row }) && classOf(model, row).role !== 'space'
          ? { value: labelOfSort(thingAt(member, row).sort) }
          : NOTHING;
    case 'class':
      return (row) => ({ value: classOf(model, row).lineage[0] });
    case 'name':
    case 'guid': {
      const read = ownValuesOf(member, field);
      return (row) => joined(read(row));
    }
    case 'classification':
      return (row) => joined(classificationsOf(model, row).map(({ code, name }) => code || name));
    case 'property': {
      const read = propertyReader(member, property);
      return (row) => inMetres([row, ...wholesOf(model, row)].flatMap(read).at(0) ?? NOTHING);
    }
    case 'level':
      return (row) =>
        isEmptyBox(box(row)) ? NOTHING : { value: nearestLevel(federation, footOfBox(box(row)))?.name ?? null };
    case 'whole':
      return (row) =>
        joined(
          wholesOf(model, row)
            .slice(0, 1)
            .map((whole) => labelOf(model, whole)),
        );
    default: {
      const read = valuesOf(member, field);
      return (row) => joined(read(row));
    }
  }
}

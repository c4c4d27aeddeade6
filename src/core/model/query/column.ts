/** One value for each element, to show in a table or a tag, or to colour by. */
import { capitalize } from '../../base/text';
import type { UnitSystem } from '../../base/units';
import { boxSize, isEmptyBox } from '../../geometry/box';
import { classificationsOf, classOf, nounOf, wholesOf } from '../element';
import { boxOf, type Federation, type Member } from '../federation/federation';
import { nearestLevel } from '../federation/levels';
import { insulationThicknessOf, lengthOf } from '../federation/measure-run';
import { measureElement } from '../measure';
import type { PropertyValue, Unit } from '../model';
import { formatProperty, propertiesNamed } from '../properties';
import { hasShape } from '../shapes';
import { ownValuesOf, valuesOf } from './fields';
import { FIELD_LABELS, type Field } from './query';

const MEASURED_LABELS = {
  kind: 'Kind',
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

export interface Column {
  field: Exclude<Field, 'set' | 'text'> | keyof typeof MEASURED_LABELS;
  /** For the field `property`: "Name" or "Set.Name". */
  property?: string;
}

export const COLUMN_LABELS = Object.fromEntries(
  Object.entries({ ...FIELD_LABELS, ...MEASURED_LABELS }).filter(([field]) => field !== 'set' && field !== 'text'),
) as Record<Column['field'], string>;

export const headingOf = ({ field, property }: Column): string =>
  (field === 'property' && property) || COLUMN_LABELS[field];

/** A length, an area or a volume is in metres, whatever the file uses. */
export interface Cell {
  value: PropertyValue;
  unit?: Unit;
}

const LENGTH: Unit = { kind: 'LENGTHUNIT', symbol: 'm', factor: 1 };
const AREA: Unit = { kind: 'AREAUNIT', symbol: 'm²', factor: 1 };
const VOLUME: Unit = { kind: 'VOLUMEUNIT', symbol: 'm³', factor: 1 };
const NOTHING: Cell = { value: null };

export const formatCell = ({ value, unit }: Cell, units: UnitSystem): string =>
  formatProperty({ name: '', value, unit }, units);

function inMetres({ value, unit }: Cell): Cell {
  const base = [LENGTH, AREA, VOLUME].find(({ kind }) => kind === unit?.kind);
  return base && unit && typeof value === 'number'
    ? { value: value * unit.factor, unit: base }
    : { value: value === '' ? null : value, unit };
}

const joined = (values: PropertyValue[]): Cell => ({ value: [...new Set(values)].filter(Boolean).join(', ') || null });

export function readerOf(
  federation: Federation,
  member: Member,
  { field, property = '' }: Column,
): (row: number) => Cell {
  const { model } = member;
  const measured =
    (unit: Unit, measure: (row: number) => number | undefined) =>
    (row: number): Cell => {
      const value = hasShape(model.shapes, row) ? measure(row) : undefined;
      return value === undefined ? NOTHING : { value, unit };
    };
  const box = (row: number) => boxOf({ member, model, row });
  switch (field) {
    case 'kind':
      return (row) => ({ value: capitalize(nounOf(model, row)) });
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
      const read = propertiesNamed(model, property);
      return (row) => inMetres([row, ...wholesOf(model, row)].flatMap(read).at(0) ?? NOTHING);
    }
    case 'level':
      return (row) => (isEmptyBox(box(row)) ? NOTHING : { value: nearestLevel(federation, box(row)[2])?.name ?? null });
    case 'length':
      return measured(LENGTH, (row) => lengthOf({ member, model, row }));
    case 'insulation':
      return measured(LENGTH, (row) => insulationThicknessOf({ member, model, row }));
    case 'area':
    case 'footprint':
      return measured(AREA, (row) => measureElement(model.shapes, row)[field]);
    case 'volume':
      return measured(VOLUME, (row) => measureElement(model.shapes, row).volume);
    case 'height':
      return measured(LENGTH, (row) => boxSize(box(row))[2]);
    case 'bottom':
    case 'top':
      return measured(LENGTH, (row) => box(row)[field === 'top' ? 5 : 2]);
    default: {
      const read = valuesOf(member, field);
      return (row) => joined(read(row));
    }
  }
}

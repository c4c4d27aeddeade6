import { listAt } from '../base/collections';
import { formatArea, formatSize, formatVolume, type UnitSystem } from '../base/units';
import type { ModelAsRead, PropertyTable, PropertyValue, Unit } from './model';

export interface Property {
  name: string;
  value: PropertyValue;
  unit: Unit | undefined;
  /** Why a computed one has no value. */
  fault?: string;
}

export interface PropertySet {
  name: string;
  isFromType: boolean;
  properties: Property[];
}

const propertyAt = ({ literals, units, name, value, unit }: PropertyTable, index: number): Property => ({
  name: String(literals[name[index]]),
  value: literals[value[index]],
  unit: unit[index] < 0 ? undefined : units[unit[index]],
});

const setsOfType = (model: ModelAsRead, row: number): number[] =>
  model.elements.typeIndex[row] < 0 ? [] : model.types[model.elements.typeIndex[row]].propertySets;

/** The element's own sets, then its type's. */
export function propertySetsOf(model: ModelAsRead, row: number): PropertySet[] {
  const table = model.properties;
  const read = (isFromType: boolean) => (set: number) => ({
    name: String(table.literals[table.setName[set]]),
    isFromType,
    properties: listAt(table.setMembers, set).map((index) => propertyAt(table, index)),
  });
  return [...listAt(model.elements.propertySets, row).map(read(false)), ...setsOfType(model, row).map(read(true))];
}

/**
 * A lookup of one property for any row, by "Name" or "Set.Name" in either case.
 * An element's own values hide those of its type.
 */
export function propertiesNamed(model: ModelAsRead, path: string): (row: number) => Property[] {
  const table = model.properties;
  const wanted = path.trim().toLowerCase();
  const lowered = (literal: number) => String(table.literals[literal]).toLowerCase();
  const matches: Property[][] = [];
  const inSet = (set: number) =>
    (matches[set] ??= listAt(table.setMembers, set)
      .filter((index) => {
        const name = lowered(table.name[index]);
        return wanted.endsWith(name) && (wanted === name || wanted === `${lowered(table.setName[set])}.${name}`);
      })
      .map((index) => propertyAt(table, index)));
  return (row) => {
    const own = listAt(model.elements.propertySets, row).flatMap(inSet);
    return own.length ? own : setsOfType(model, row).flatMap(inSet);
  };
}

/** Every "Set.Name" in the model. */
export function listPropertyPaths({ properties: table }: ModelAsRead): Set<string> {
  const paths = new Set<string>();
  const seen = new Set<number>();
  table.setName.forEach((setName, set) => {
    for (const index of listAt(table.setMembers, set)) {
      const pair = setName * table.literals.length + table.name[index];
      if (!seen.has(pair)) paths.add(`${table.literals[setName]}.${table.literals[table.name[index]]}`);
      seen.add(pair);
    }
  });
  return paths;
}

export function formatProperty({ value, unit, fault }: Property, system: UnitSystem): string {
  if (fault) return `Error: ${fault}`;
  if (value === null) return '';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (typeof value === 'string') return unit && /\d$/.test(value) ? `${value} ${unit.symbol}` : value;
  if (unit?.kind === 'LENGTHUNIT') return formatSize(value * unit.factor, system);
  if (unit?.kind === 'AREAUNIT') return formatArea(value * unit.factor, system);
  if (unit?.kind === 'VOLUMEUNIT') return formatVolume(value * unit.factor, system);
  const number = Number.isInteger(value) ? String(value) : String(+value.toPrecision(7));
  return unit ? `${number} ${unit.symbol}` : number;
}

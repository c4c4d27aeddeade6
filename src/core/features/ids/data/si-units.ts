/** From a model's units to those of IDS: SI, with the kilogram and the kelvin. */
import { memoize } from '../../../base/collections';
import { readUnit, unitKindOf, unitsOfProject } from '../../../ifc/data/units';
import { Entity, type EntitySource } from '../../../ifc/step/entity';

/** The number in SI units is `number * factor + offset`. */
export interface Conversion {
  kind: string;
  symbol: string;
  factor: number;
  offset: number;
}

/** Ends a unit that is defined by itself. */
const DEEPEST_NESTING = 8;

const baseOf = (unit: Entity) => unit.linked('ConversionFactor').at(0)?.linked('UnitComponent').at(0);

/** The power of the gram in a unit. IFC counts mass from the gram, and IDS from the kilogram. */
function gramPower(unit: Entity | undefined, nesting = 0): number {
  if (!unit || nesting > DEEPEST_NESTING) return 0;
  if (unit.ifcClass.name === 'IfcSIUnit') return unit.text('Name') === 'GRAM' ? 1 : 0;
  return unit
    .linked('Elements')
    .reduce(
      (sum, element) => sum + (element.number('Exponent') ?? 1) * gramPower(element.linked('Unit').at(0), nesting + 1),
      gramPower(baseOf(unit), nesting + 1),
    );
}

const celsiusOffset = (unit?: Entity) => (unit?.text('Name') === 'DEGREE_CELSIUS' ? 273.15 : 0);

function convert(unit: Entity): Conversion | undefined {
  const read = readUnit(unit);
  if (!read) return undefined;
  // Exporters disagree on which way this unit's factor and offset run, but not on what it is.
  if (/fahrenheit/i.test(read.symbol)) return { ...read, symbol: '°F', factor: 5 / 9, offset: (459.67 * 5) / 9 };
  const factor = read.factor / 1000 ** gramPower(unit);
  const ownOffset =
    unit.ifcClass.name === 'IfcConversionBasedUnitWithOffset' ? (unit.number('ConversionOffset') ?? 0) : 0;
  return { ...read, factor, offset: celsiusOffset(baseOf(unit) ?? unit) - ownOffset * factor };
}

const conversionOfUnit = memoize(convert);

const projectConversions = memoize((model: EntitySource) => {
  const units = unitsOfProject(model);
  return new Map(units.flatMap((unit) => conversionOfUnit(unit) ?? []).map((found) => [found.kind, found]));
});

/** By the value's own unit, else the project's. With neither, the value is taken to be in SI units already. */
export const conversionOf = (model: EntitySource, dataType: string, ownUnit?: Entity): Conversion | undefined =>
  ownUnit ? conversionOfUnit(ownUnit) : projectConversions(model).get(unitKindOf(dataType));

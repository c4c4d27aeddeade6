import type { Unit } from '../../model/model';
import { Entity, type EntitySource } from '../step/entity';

// prettier-ignore
const PREFIXES: Record<string, [symbol: string, factor: number] | undefined> = {
  GIGA: ['G', 1e9], MEGA: ['M', 1e6], KILO: ['k', 1e3], HECTO: ['h', 1e2], DECA: ['da', 10],
  DECI: ['d', 0.1], CENTI: ['c', 0.01], MILLI: ['m', 1e-3], MICRO: ['µ', 1e-6], NANO: ['n', 1e-9],
  EXA: ['E', 1e18], PETA: ['P', 1e15], TERA: ['T', 1e12], PICO: ['p', 1e-12], FEMTO: ['f', 1e-15], ATTO: ['a', 1e-18],
};

// prettier-ignore
const SYMBOLS: Record<string, string | undefined> = {
  METRE: 'm', SQUARE_METRE: 'm²', CUBIC_METRE: 'm³', GRAM: 'g', SECOND: 's', AMPERE: 'A', KELVIN: 'K',
  DEGREE_CELSIUS: '°C', RADIAN: 'rad', STERADIAN: 'sr', HERTZ: 'Hz', NEWTON: 'N', PASCAL: 'Pa', JOULE: 'J',
  WATT: 'W', VOLT: 'V', OHM: 'Ω', LUMEN: 'lm', LUX: 'lx', CANDELA: 'cd', DEGREE: '°', FOOT: 'ft', INCH: 'in',
  SQUARE_FOOT: 'ft²', CUBIC_FOOT: 'ft³', SQUARE_INCH: 'in²', CUBIC_INCH: 'in³', POUND: 'lb', LITRE: 'l',
  HOUR: 'h', MINUTE: 'min',
};

const POWERS: Record<string, number | undefined> = { SQUARE_METRE: 2, CUBIC_METRE: 3 };
const SUPERSCRIPTS = ['', '', '²', '³', '⁴', '⁵', '⁶'];

const symbolOf = (name: string): string => SYMBOLS[name.toUpperCase().replace(' ', '_')] ?? name.toLowerCase();

/** `nesting` ends a unit that is defined by itself. */
export function readUnit(unit: Entity | undefined, nesting = 0): Unit | undefined {
  if (!unit || nesting > 8) return undefined;
  const kind = unit.text('UnitType');
  if (unit.isA('IfcSIUnit')) {
    const name = unit.text('Name');
    const [prefix, factor] = PREFIXES[unit.text('Prefix')] ?? ['', 1];
    return { kind, symbol: prefix + symbolOf(name), factor: factor ** (POWERS[name] ?? 1) };
  }
  if (unit.isA('IfcDerivedUnit')) return { kind, ...multiplyUnits(unit.linked('Elements'), nesting) };
  if (!unit.isA('IfcConversionBasedUnit')) return undefined;
  const size = unit.one('ConversionFactor');
  const base = readUnit(size?.one('UnitComponent'), nesting + 1);
  return {
    kind,
    symbol: symbolOf(unit.text('Name')),
    factor: (size?.number('ValueComponent') ?? 1) * (base?.factor ?? 1),
  };
}

function multiplyUnits(elements: Entity[], nesting: number): Omit<Unit, 'kind'> {
  const above: string[] = [];
  const below: string[] = [];
  let factor = 1;
  for (const element of elements) {
    const base = readUnit(element.one('Unit'), nesting + 1);
    const power = element.number('Exponent') ?? 1;
    if (!base) continue;
    factor *= base.factor ** power;
    (power < 0 ? below : above).push(base.symbol + (SUPERSCRIPTS[Math.abs(power)] ?? `^${Math.abs(power)}`));
  }
  const divisor = below.length > 1 ? `/(${below.join('·')})` : below.map((symbol) => `/${symbol}`).join('');
  return { symbol: (above.join('·') || '1') + divisor, factor };
}

export function unitsOfProject(file: EntitySource): Entity[] {
  const [project] = file.all('IfcProject');
  return project?.one('UnitsInContext')?.linked('Units') ?? [];
}

/** By kind. */
export function readProjectUnits(file: EntitySource): Map<string, Unit> {
  const units = unitsOfProject(file).flatMap((unit) => readUnit(unit) ?? []);
  return new Map(units.map((unit) => [unit.kind, unit]));
}

/** The kind of unit that a measure is in: LENGTHUNIT for IFCPOSITIVELENGTHMEASURE. */
export function unitKindOf(measure: string): string {
  if (measure === 'IFCTHERMALCONDUCTIVITYMEASURE') return 'THERMALCONDUCTANCEUNIT';
  if (measure === 'IFCSECTIONALAREAINTEGRALMEASURE') return 'SECTIONAREAINTEGRALUNIT';
  return measure.replace(/^IFC(POSITIVE|NONNEGATIVE)?(.*)MEASURE$/, '$2UNIT');
}

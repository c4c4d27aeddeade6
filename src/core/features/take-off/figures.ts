/** A take-off's numbers in the user's units. */
import { distanceUnitOf, formatNumber, sizeUnitOf, type UnitSystem } from '../../base/units';
import type { Column, Value } from './common/take-off';

export function unitOf([, measure]: Column, units: UnitSystem): { symbol: string; size: number; decimals: number } {
  const [small, large] = [sizeUnitOf(units), distanceUnitOf(units)];
  if (measure === 'size') return { symbol: small.symbol, size: small.metres, decimals: units === 'metric' ? 0 : 2 };
  if (measure === 'distance') return { symbol: large.symbol, size: large.metres, decimals: 2 };
  if (measure === 'area') return { symbol: `${large.symbol}²`, size: large.metres ** 2, decimals: 2 };
  return { symbol: '', size: 1, decimals: 0 };
}

export function headingOf(column: Column, units: UnitSystem): string {
  const { symbol } = unitOf(column, units);
  return symbol ? `${column[0]} (${symbol})` : column[0];
}

export function textOf(value: Value, column: Column, units: UnitSystem): string {
  const { size, decimals } = unitOf(column, units);
  return typeof value === 'number' ? formatNumber(value / size, decimals) : (value ?? '–');
}

/** "Rod: 12.5 m". */
export const describeTotal = ([column, amount]: [Column, number], units: UnitSystem): string =>
  `${column[0]}: ${textOf(amount, column, units)} ${unitOf(column, units).symbol}`.trim();

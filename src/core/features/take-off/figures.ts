/** A take-off's numbers in the user's units. */
import { distanceUnitOf, formatNumber, sizeUnitOf, type UnitSystem } from '../../base/units';
import type { Column, Line, Listing, Value } from './common/take-off';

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

/** For a table, where the decimal points line up. */
export function textOf(value: Value, column: Column, units: UnitSystem): string {
  const { size, decimals } = unitOf(column, units);
  return typeof value === 'number'
    ? (value / size).toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
    : (value ?? '–');
}

/** "12.5 m". */
export function withUnit(value: Value, column: Column, units: UnitSystem): string {
  const { size, decimals, symbol } = unitOf(column, units);
  return typeof value === 'number' ? `${formatNumber(value / size, decimals)} ${symbol}`.trim() : (value ?? '');
}

/** "Rod: 12.5 m". */
export const describeTotal = ([column, amount]: [Column, number], units: UnitSystem): string =>
  `${column[0]}: ${withUnit(amount, column, units)}`;

/** Those that the page shows. */
export const shownColumnsOf = ({ columns, unshown = 0 }: Listing): Column[] =>
  columns.slice(0, columns.length - unshown);

/** The first column is left out, since the line's title or its element says it. */
export const factsOfLine = (listing: Listing, { title, values }: Line, units: UnitSystem): [string, string][] =>
  shownColumnsOf(listing)
    .map((column, i): [string, string] => [column[0], withUnit(values[i], column, units)])
    .filter(([, text], i) => i > 0 && text !== title);

/** Numbers as users read and type them. Inside Plenum, lengths are metres. */

export type UnitSystem = 'metric' | 'imperial';

const INCH = 0.0254;
const FOOT = 0.3048;

const formats: Intl.NumberFormat[] = [];

export function formatNumber(value: number, decimals: number): string {
  formats[decimals] ??= new Intl.NumberFormat('en-US', { maximumFractionDigits: decimals, signDisplay: 'negative' });
  return formats[decimals].format(value);
}

/** For the sizes of things: millimetres or inches. */
export const sizeUnitOf = (system: UnitSystem) =>
  system === 'metric' ? { symbol: 'mm', metres: 0.001 } : { symbol: 'in', metres: INCH };

/** For coordinates and levels: metres or feet. */
export const distanceUnitOf = (system: UnitSystem) =>
  system === 'metric' ? { symbol: 'm', metres: 1 } : { symbol: 'ft', metres: FOOT };

function sizeNumber(metres: number, system: UnitSystem): string {
  const value = metres / sizeUnitOf(system).metres;
  return formatNumber(value, system === 'imperial' ? 2 : Math.abs(value) < 20 ? 1 : 0);
}

/** "120 mm", or "300 × 200 × 45 mm" for several. */
export const formatSize = (metres: number | readonly number[], system: UnitSystem): string =>
  `${[metres]
    .flat()
    .map((one) => sizeNumber(one, system))
    .join(' × ')} ${sizeUnitOf(system).symbol}`;

/** For coordinates and levels: metres or feet. */
export const formatDistance = (metres: number, system: UnitSystem): string =>
  system === 'metric' ? `${formatNumber(metres, 3)} m` : `${formatNumber(metres / FOOT, 2)} ft`;

/** A measured length, to the millimetre, or in feet and inches to a sixteenth. A part has the unit of its `whole`. */
export function formatLength(metres: number, system: UnitSystem, whole = metres): string {
  if (system === 'metric') return whole < 10 ? formatSize(metres, system) : formatDistance(metres, system);
  const sixteenths = Math.round((16 * metres) / INCH);
  const [feet, inches, rest] = [Math.floor(sixteenths / 192), Math.floor(sixteenths / 16) % 12, sixteenths % 16];
  const common = rest & -rest;
  return `${feet ? `${feet}′ ` : ''}${inches}${rest ? ` ${rest / common}/${16 / common}` : ''}″`;
}

export const formatAngle = (radians: number): string => `${formatNumber((radians * 180) / Math.PI, 2)}°`;

export const formatArea = (squareMetres: number, system: UnitSystem): string =>
  system === 'metric'
    ? `${formatNumber(squareMetres, squareMetres < 100 ? 3 : 1)} m²`
    : `${formatNumber(squareMetres / FOOT ** 2, 2)} ft²`;

export function formatVolume(cubicMetres: number, system: UnitSystem): string {
  const [large, largeUnit, small, smallUnit] =
    system === 'metric'
      ? [cubicMetres, 'm³', cubicMetres * 1e6, 'cm³']
      : [cubicMetres / FOOT ** 3, 'ft³', cubicMetres / INCH ** 3, 'in³'];
  return Math.abs(large) >= 0.01
    ? `${formatNumber(large, 3)} ${largeUnit}`
    : `${formatNumber(small, small < 10 ? 2 : 0)} ${smallUnit}`;
}

/** To a tenth of a millimetre. */
export const toMillimetres = (metres: number): number => Math.round(metres * 1e4) / 10;

/** With a decimal point or comma. Undefined for anything else, and for "1,200", whose comma may part thousands. */
export function parseNumber(text: string): number | undefined {
  if (/^\D*[1-9]\d{0,2},\d{3}\s*$/.test(text)) return undefined;
  const plain = text.trim().replace('−', '-').replace(',', '.');
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) && isFinite(+plain) ? +plain : undefined;
}

const TYPED_UNITS: Record<string, number | undefined> = {
  mm: 0.001,
  cm: 0.01,
  m: 1,
  in: INCH,
  '"': INCH,
  ft: FOOT,
  "'": FOOT,
};

/** Metres from "12,5", "2 cm" or `0.5"`. A bare number is in units of `bareUnit` metres. */
export function parseLength(text: string, bareUnit: number): number | undefined {
  const [, digits, symbol] = /^(.*?)([a-z"']*)$/is.exec(text.trim()) ?? [];
  const number = parseNumber(digits);
  const unit = symbol ? TYPED_UNITS[symbol.toLowerCase()] : bareUnit;
  return number === undefined || unit === undefined ? undefined : number * unit;
}

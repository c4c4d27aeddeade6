import { getOrCreate } from '../../../base/collections';
import { anyOfWords, splitWords, toWords } from '../../../base/words';
import { girthOf } from '../../../building/survey/line';
import { typeOf } from '../../../model/element';
import { materialOf, type Piece } from '../common/pieces';

export const RUN_KINDS = { pipe: 'Pipe', duct: 'Duct', 'round duct': 'Round duct', tray: 'Tray' };

export interface Span {
  kind: keyof typeof RUN_KINDS;
  /** Words, parted by commas, of which the material, type or name must have one. Empty for any. */
  material: string;
  /** The least outer diameter or width. */
  fromMm: number;
  spanMm: number;
}

export interface HangerSettings {
  spans: Span[];
  /** In place of the table. */
  spacingMm?: number;
}

const span = (kind: Span['kind'], material: string, fromMm: number, feet: number): Span => ({
  ...{ kind, material, fromMm },
  spanMm: Math.round(304.8 * feet),
});

/** Feet, by size in millimetres: steel with water, after ASME B31.1. */
const STEEL = { 0: 7, 50: 10, 75: 12, 100: 14, 150: 17, 200: 19, 300: 23, 400: 27, 500: 30, 600: 32 };
const COPPER = 'copper, cu, kupfer*, koper*, cuivre';

const CPVC = 'cpvc, c pvc, pvc c, pvcc';

/** The rows after those of plastics and cast iron. Copper is after the IPC, ducts after SMACNA, and trays are Plenum's own. */
const LATER_SPANS: Span[] = [
  span('pipe', COPPER, 0, 6),
  span('pipe', COPPER, 38, 10),
  ...Object.entries(STEEL).map(([size, feet]) => span('pipe', '', +size, feet)),
  span('duct', '', 0, 8),
  span('round duct', '', 0, 12),
  span('tray', '', 0, 5),
];

/** Plastics and cast iron are after the IPC. */
export const DEFAULT_SPANS: Span[] = [
  span(
    'pipe',
    'pex*, pe x*, cross linked, crosslinked, pert, pe rt, multilayer, mlcp, mehrschicht*, meerlagen*',
    0,
    2.625,
  ),
  span('pipe', CPVC, 0, 3),
  span('pipe', CPVC, 34, 4),
  span('pipe', 'pvc, upvc, pvcu, polyvinyl*, abs, plastic, kunststof*, plastique', 0, 4),
  span('pipe', 'pe, hdpe, mdpe, ldpe, pehd, polyeth*, pp, ppr, pprc, polyprop*', 0, 4),
  span('pipe', 'cast iron, iron cast, guss*, gietijzer*, fonte', 0, 5),
  ...LATER_SPANS,
];

/** Projects store the table whole, also where nobody has edited it. This is the one that older projects were given. */
const FORMER_DEFAULT: Span[] = [
  span('pipe', 'pvc, abs, plastic, kunststof*', 0, 4),
  span('pipe', 'cast iron, guss*, gietijzer*, fonte', 0, 5),
  ...LATER_SPANS,
];

const textOf = (spans: Span[]): string =>
  spans.map(({ kind, material, fromMm, spanMm }) => [kind, material, fromMm, spanMm].join()).join('\n');

export const spansOf = ({ spans }: HangerSettings): Span[] =>
  textOf(spans) === textOf(FORMER_DEFAULT) ? DEFAULT_SPANS : spans;

/** The rows for any pipe are those of steel, so for steel they assume nothing. */
const isSteel = anyOfWords(
  splitWords('steel, stainless, galvani*, black iron, *stahl*, *staal*, stalen, acier, inox, acero, acciaio, стал*'),
);

const kindOf = ({ thing: { sort }, isRound }: Piece): Span['kind'] =>
  sort === 'duct' && isRound ? 'round duct' : (sort as Span['kind']);

export interface FoundSpan {
  metres: number;
  /** A pipe whose material no row names, and which is not said to be of steel. */
  isAssumed: boolean;
}

/**
 * Undefined if no row fits. The material is asked first, then the type and name, and else a row for any material holds.
 * Among rows, that of the largest size comes first, and then the shorter span: PE-X is also a PE.
 */
export function spanFinder(settings: HangerSettings): (piece: Piece) => FoundSpan | undefined {
  const { spacingMm } = settings;
  if (spacingMm) return () => ({ metres: spacingMm / 1000, isAssumed: false });
  const rows = spansOf(settings)
    .toSorted((p, q) => q.fromMm - p.fromMm || p.spanMm - q.spanMm)
    .map((row) => ({ ...row, isNamedIn: row.material.trim() && anyOfWords(splitWords(row.material)) }));
  const general = rows.filter(({ isNamedIn }) => !isNamedIn);
  const known = new Map<string, { named: typeof rows; saysSteel: boolean }>();
  const read = (text: string) =>
    getOrCreate(known, text, () => {
      const words = toWords(text);
      return { named: rows.filter(({ isNamedIn }) => isNamedIn && isNamedIn(words)), saysSteel: isSteel(words) };
    });
  return (piece) => {
    const { model, row } = piece.thing;
    const fits = ({ kind, fromMm }: Span) => kind === kindOf(piece) && fromMm <= 1000 * girthOf(piece) + 0.5;
    const material = read(materialOf(piece.thing));
    const names = read(`${typeOf(model, row)?.name ?? ''}, ${model.elements.name[row].replace(/\d+/g, '')}`);
    const named = material.named.find(fits) ?? names.named.find(fits);
    const best = named ?? general.find(fits);
    const isAssumed = !named && kindOf(piece) === 'pipe' && !material.saysSteel && !names.saysSteel;
    return best && { metres: best.spanMm / 1000, isAssumed };
  };
}

import { getOrCreate, maxBy } from '../../../base/collections';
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

/** Other pipes are after the IPC, and ducts after SMACNA. That of trays is Plenum's own. */
export const DEFAULT_SPANS: Span[] = [
  span('pipe', 'pvc, abs, plastic, kunststof*', 0, 4),
  span('pipe', 'cast iron, guss*, gietijzer*, fonte', 0, 5),
  span('pipe', COPPER, 0, 6),
  span('pipe', COPPER, 38, 10),
  ...Object.entries(STEEL).map(([size, feet]) => span('pipe', '', +size, feet)),
  span('duct', '', 0, 8),
  span('round duct', '', 0, 12),
  span('tray', '', 0, 5),
];

const kindOf = ({ thing: { sort }, isRound }: Piece): Span['kind'] =>
  sort === 'duct' && isRound ? 'round duct' : (sort as Span['kind']);

/** Metres, or undefined if no row fits. A row that names the material comes first, and then that of the largest size. */
export function spanFinder({ spans, spacingMm }: HangerSettings): (piece: Piece) => number | undefined {
  if (spacingMm) return () => spacingMm / 1000;
  const rows = spans.map((row) => ({ ...row, isNamedIn: row.material.trim() && anyOfWords(splitWords(row.material)) }));
  const known = new Map<string, typeof rows>();
  return (piece) => {
    const { model, row } = piece.thing;
    const text = `${materialOf(piece.thing)} ${typeOf(model, row)?.name ?? ''} ${model.elements.name[row].replace(/\d+/g, '')}`;
    const named = getOrCreate(known, text, () =>
      rows.filter(({ isNamedIn }) => !isNamedIn || isNamedIn(toWords(text))),
    );
    const fitting = named.filter(({ kind, fromMm }) => kind === kindOf(piece) && fromMm <= 1000 * girthOf(piece) + 0.5);
    const specific = fitting.filter(({ isNamedIn }) => isNamedIn);
    const best = maxBy(specific.length ? specific : fitting, ({ fromMm }) => fromMm);
    return best && best.spanMm / 1000;
  };
}

/** Pipes into pieces, and pieces into bars. Lengths are millimetres. */
import { countBelow, range, sumOf } from '../../../base/collections';
import { InputError } from '../../../base/errors';

export interface CutSettings {
  stockMm: number;
  /** At most half the stock, or some lengths could not be split. */
  shortestMm: number;
  kerfMm: number;
}

export function checkCutSettings({ stockMm, shortestMm }: CutSettings): void {
  if (2 * shortestMm > stockMm) throw new InputError('The shortest piece can be half the stock length at most.');
}

/** Whole bars as far as they go. A last piece that would be too short takes from the one before it. */
export function split(length: number, { stockMm, shortestMm }: CutSettings): number[] {
  const pieces = range(Math.ceil(length / stockMm)).map((i) => Math.min(stockMm, length - i * stockMm));
  const lacking = shortestMm - pieces[pieces.length - 1];
  if (pieces.length > 1 && lacking > 0) pieces.splice(-2, 2, stockMm - lacking, shortestMm);
  return pieces;
}

export interface Bar<Cut> {
  cuts: Cut[];
  /** What is left after the last cut. */
  offcutMm: number;
}

/** Best fit, longest first. Each piece takes a kerf with it, and the bar has one to spare, as a piece may end at its end. */
export function pack<Cut extends { lengthMm: number }>(cuts: Cut[], { stockMm, kerfMm }: CutSettings): Bar<Cut>[] {
  const bars: Bar<Cut>[] = [];
  /** The rooms that bars have left, ascending, and the bars with each. */
  const [rooms, waiting]: [number[], Bar<Cut>[][]] = [[], []];
  for (const cut of cuts.toSorted((p, q) => q.lengthMm - p.lengthMm)) {
    const at = countBelow(rooms, cut.lengthMm + kerfMm);
    const bar = waiting.at(at)?.pop() ?? bars[bars.push({ cuts: [], offcutMm: 0 }) - 1];
    const room = (rooms.at(at) ?? stockMm + kerfMm) - cut.lengthMm - kerfMm;
    if (waiting.at(at)?.length === 0) for (const list of [rooms, waiting]) list.splice(at, 1);
    bar.cuts.push(cut);
    bar.offcutMm = Math.max(0, room - kerfMm);
    const place = countBelow(rooms, room);
    if (rooms[place] !== room) {
      rooms.splice(place, 0, room);
      waiting.splice(place, 0, []);
    }
    waiting[place].push(bar);
  }
  return bars;
}

/** No packing has fewer: by the total length, and since no two pieces over half a bar share one. */
export function fewestBars(lengths: number[], { stockMm, kerfMm }: CutSettings): number {
  const byLength = Math.ceil(sumOf(lengths, (length) => length + kerfMm) / (stockMm + kerfMm) - 1e-9);
  return Math.max(byLength, lengths.filter((length) => 2 * length + kerfMm > stockMm).length);
}

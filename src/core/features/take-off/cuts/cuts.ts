import { addUp, groupBy, sumOf } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import { compareText, counted } from '../../../base/text';
import { boxOfPoints } from '../../../geometry/box';
import { along, type Vec3 } from '../../../geometry/vector';
import { labelOf, typeOf } from '../../../model/element';
import { elementJson, idOf, refOf } from '../../../model/federation/element-ref';
import type { Site } from '../../../model/federation/site';
import { materialOf, piecesOf, viewAcross, type Piece } from '../common/pieces';
import { rod } from '../common/prisms';
import type { Listing, TakeOff } from '../common/take-off';
import { checkCutSettings, fewestBars, pack, split, type Bar, type CutSettings } from './pack';

interface Cut {
  piece: Piece;
  /** From the start of its pipe. */
  atMm: number;
  lengthMm: number;
}

/** All that is cut from one size and material. */
interface Stock {
  sizeMm: number;
  material: string;
  bars: Bar<Cut>[];
  lowerBound: number;
  /** Offcuts and kerfs. */
  wasteMm: number;
}

export interface CutList {
  cuts: Cut[];
  stock: Stock[];
  notes: string[];
}

const sizeMmOf = ({ size }: Piece): number => Math.round(1000 * Math.max(...size));

/** Where the file gives none, the type mostly tells it. */
const stuffOf = ({ thing }: Piece): string => materialOf(thing) || (typeOf(thing.model, thing.row)?.name ?? '');

export function listCuts(site: Site, settings: CutSettings): CutList {
  checkCutSettings(settings);
  const pipes = piecesOf(site, ['pipe']);
  if (pipes.length === 0) throw new InputError('There is no straight pipe to cut.');
  const cuts = pipes.flatMap((piece) => {
    let end = 0;
    const lengths = split(Math.max(1, Math.round(1000 * piece.length)), settings);
    return lengths.map((lengthMm) => ({ piece, lengthMm, atMm: (end += lengthMm) - lengthMm }));
  });
  const stock = Array.from(groupBy(cuts, ({ piece }) => `${sizeMmOf(piece)} ${stuffOf(piece)}`).values(), (own) => {
    const [bars, lengths] = [pack(own, settings), own.map(({ lengthMm }) => lengthMm)];
    const wasteMm = bars.length * settings.stockMm - addUp(lengths);
    const [sizeMm, material] = [sizeMmOf(own[0].piece), stuffOf(own[0].piece)];
    return { sizeMm, material, bars, lowerBound: fewestBars(lengths, settings), wasteMm };
  }).sort((p, q) => compareText(p.material, q.material) || p.sizeMm - q.sizeMm);
  const short = cuts.filter(({ lengthMm }) => lengthMm < settings.shortestMm).length;
  const notes = [
    'Lengths are as modelled, with nothing added for sockets or threads.',
    ...(short ? [`Modelled shorter than the shortest piece, and listed as such: ${counted(short, 'pipe')}.`] : []),
  ];
  return { cuts, stock, notes };
}

/** Metres: how long the collar that shows a joint is, and how far it stands out. */
const COLLAR = { length: 0.08, proud: 0.03 };

export function takeOffCuts({ cuts, stock, notes }: CutList): TakeOff {
  const pipesOf = (own: Cut[]) => own.map(({ piece }) => idOf(piece.thing));
  const sortOf = ({ material, sizeMm }: Stock) => [material || null, sizeMm / 1000];
  const bars = stock.flatMap((one) => one.bars.map((bar) => ({ ...bar, sort: sortOf(one) })));
  const SORT: Listing['columns'] = [['Material'], ['Size', 'size']];
  const listings: Listing[] = [
    {
      name: 'Pieces',
      columns: [['Pipe'], ['Length', 'size'], ['Bar', 'count'], ...SORT, ['GlobalId']],
      unshown: 1,
      lines: bars.flatMap((bar, index) =>
        bar.cuts.map(({ piece, atMm, lengthMm }) => {
          const { thing, from, heading } = piece;
          const ends: [Vec3, Vec3] = [
            along(from, heading, atMm / 1000),
            along(from, heading, (atMm + lengthMm) / 1000),
          ];
          return {
            title: 'Piece of pipe',
            values: [labelOf(thing.model, thing.row), lengthMm / 1000, index + 1, ...bar.sort, refOf(thing).guid],
            elements: [idOf(thing)],
            place: { box: boxOfPoints(ends.flat()), direction: viewAcross(piece, -0.6) },
            ends,
          };
        }),
      ),
    },
    {
      name: 'Bars',
      columns: [...SORT, ['Bar', 'count'], ['Offcut', 'size'], ['Pieces', 'count']],
      lines: bars.map(({ sort, cuts: own, offcutMm }, index) => ({
        title: 'Pipes with a piece from this bar',
        values: [...sort, index + 1, offcutMm / 1000, own.length],
        elements: pipesOf(own),
      })),
    },
    {
      name: 'To order',
      columns: [...SORT, ['Bars', 'count'], ['At least', 'count'], ['Waste', 'distance']],
      lines: stock.map((one) => ({
        title: one.material || 'Pipes of one size',
        values: [...sortOf(one), one.bars.length, one.lowerBound, one.wasteMm / 1000],
        elements: pipesOf(one.bars.flatMap((bar) => bar.cuts)),
      })),
    },
  ];
  const signs = cuts
    .filter(({ atMm }) => atMm > 0)
    .map(({ piece: { thing, from, heading, width }, atMm }) => {
      const start = along(from, heading, atMm / 1000 - COLLAR.length / 2);
      return { source: idOf(thing), prisms: [rod(start, heading, COLLAR.length, 0.6 * width + COLLAR.proud)] };
    });
  return {
    ...{ kind: 'cuts', notes, listings, signs, derived: [], findings: [] },
    totals: [
      [['Bars', 'count'], bars.length],
      [['Lower bound', 'count'], sumOf(stock, ({ lowerBound }) => lowerBound)],
      [['Waste', 'distance'], sumOf(stock, ({ wasteMm }) => wasteMm / 1000)],
    ],
  };
}

export const cutsJson = ({ cuts, stock }: CutList) => ({
  pieces: cuts.map(({ piece, lengthMm }) => ({ service: elementJson(refOf(piece.thing)), lengthMm })),
  stock: stock.map(({ sizeMm, material, bars, lowerBound, wasteMm }) => ({
    ...{ size: `Ø${sizeMm}`, material, bars: bars.length, lowerBound, wasteMm },
    offcutsMm: bars.map(({ offcutMm }) => offcutMm).filter(Boolean),
  })),
});

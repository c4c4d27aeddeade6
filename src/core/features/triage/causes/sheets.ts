/** Runs that lie or end in slabs and walls, where no hole helps. */
import { maxBy, memoize, unique } from '../../../base/collections';
import { listed } from '../../../base/text';
import { isLoadBearing } from '../../../building/bearing';
import { typeKeyOf } from '../../../building/sorts/names';
import type { Thing } from '../../../building/thing';
import { isUpright, WORKING_GAP } from '../../heights/fit';
import { spanAt } from '../../heights/overhead';
import { formatDepth, formatRange, leadIn, obstaclesIn, type Case, type Kind } from './kind';
import { describeSizes, meetsOnly, nameRuns, placesIn } from './runs';

/** Where the level pieces of a row are in their slabs, and what rises between them. Metres. */
const piecesOf = memoize((row: Case) =>
  row.flatMap((clash) => {
    const { mover, obstacle, contact } = clash;
    if (isUpright(mover)) return [];
    const [[bottom, top], [under, over]] = [mover, obstacle].map((thing) => spanAt(thing, contact.point));
    return { clash, hangs: bottom < under, stands: top > over, up: top - under, sunk: over - bottom };
  }),
);

type Piece = ReturnType<typeof piecesOf>[number];

const isInSlabs = (row: Case): boolean => meetsOnly(row, 'slab', 'roof');

const areSlabs = (rows: readonly Case[]) => obstaclesIn(rows).every(({ sort }) => sort === 'slab') || undefined;

const allLie = (row: Case, holds: (piece: Piece) => boolean): string | undefined =>
  isInSlabs(row) && piecesOf(row).length > 0 && piecesOf(row).every(holds) ? '' : undefined;

export const UP_IN_SLABS: Kind = {
  keyOf: (row) => allLie(row, ({ hangs, stands }) => hangs && !stands),
  word(rows, units) {
    const pieces = rows.map((row) => maxBy(piecesOf(row), ({ up }) => up) as Piece);
    const show = (more: number) =>
      formatRange(
        pieces.map(({ up }) => up + more),
        units,
      );
    return {
      subject: `${nameRuns(rows)} are hung too high, and reach up into the slabs`,
      ofStoreys: areSlabs(rows),
      figures: `by ${show(0)}, ${placesIn(rows)}`,
      account: describeSizes(rows, units),
      worst: maxBy(pieces, ({ up }) => up)?.clash,
      request: `Lower them by at least ${show(WORKING_GAP)}, so that they hang under the slabs.`,
    };
  },
};

/** Metres. What lies deeper was meant to be in the slab. */
const SHALLOW = 0.05;

const leadsDown = ({ joints, seen }: Thing): boolean => joints.some((next) => next.seen.box[2] < seen.box[2] - SHALLOW);

export const SUNK_IN_SLABS: Kind = {
  keyOf: (row) => allLie(row, ({ clash, stands, sunk }) => stands && sunk < SHALLOW && !leadsDown(clash.mover)),
  word(rows, units) {
    const depths = formatRange(
      rows.map((row) => Math.max(...row.map(({ contact }) => contact.size))),
      units,
    );
    return {
      subject: `${nameRuns(rows)} lie too low, and sink into the slabs`,
      ofStoreys: areSlabs(rows),
      figures: `by ${depths}, ${placesIn(rows)}`,
      account: describeSizes(rows, units),
      request: `Raise them by at least ${depths}, so that they lie on the slabs.`,
    };
  },
};

export const RISERS_IN_SLABS: Kind = {
  keyOf: (row) => (isInSlabs(row) && piecesOf(row).length === 0 ? '' : undefined),
  word: (rows, units) => ({
    subject: `${nameRuns(rows)} rise without a clear way through the slabs`,
    ofStoreys: areSlabs(rows),
    figures: `${formatDepth(rows, units)} deep, ${placesIn(rows)}`,
    account: `They cut the edge of a slab or of its opening, or end in it. ${describeSizes(rows, units)}`,
    request: 'Set them wholly in their shafts, or agree larger openings with the engineer.',
  }),
};

/** "Hollow core slab 180", where the hosts are of few types. */
function describeHosts(rows: readonly Case[], many: string): string {
  const names = unique(obstaclesIn(rows).map((host) => typeKeyOf(host).type.replace(/^Basic \w+:|^Floor:/, '')));
  return names.length > 0 && names.length <= 3 ? ` The ${many} are ${listed(names)}.` : '';
}

const bearsIn = (row: Case): boolean => row.some(({ obstacle }) => isLoadBearing(obstacle));

const within = (isIn: (row: Case) => boolean, many: string, elsewhere: string): Kind => ({
  keyOf: (row) => (isIn(row) ? `${bearsIn(row)} ${leadIn(row).mover.sort === 'pipe'}` : undefined),
  word(rows, units) {
    const [bear, ofStoreys] = [bearsIn(rows[0]), areSlabs(rows)];
    return {
      subject: `${nameRuns(rows)} are drawn inside ${ofStoreys ? 'the ' : ''}${bear ? 'load-bearing ' : ''}${many}`,
      ofStoreys,
      figures: placesIn(rows),
      account: `They lie or end there, so plain openings do not settle it. ${describeSizes(rows, units)}${describeHosts(rows, many)}`,
      request: bear
        ? `Take these runs ${elsewhere}, or have the engineer allow for them before the ${many} are made.`
        : `Take these runs ${elsewhere}, or agree with the architect where the ${many} make way for them.`,
    };
  },
});

export const IN_SLABS = within(isInSlabs, 'slabs', 'out of the slabs');

export const IN_WALLS = within((row) => meetsOnly(row, 'wall'), 'walls', 'beside the walls');

/** Services that are drawn at the height of the beams. */
import { maxBy, memoize } from '../../../base/collections';
import { formatSize, type UnitSystem } from '../../../base/units';
import { TERMINALS } from '../../../building/sorts/sorts';
import { fitUnder, HEADROOM, isUpright, lackOf, WORKING_GAP, type Fit } from '../../heights/fit';
import { countSorts, formatRange, leadIn, nameMovers, obstaclesIn, type Case, type Kind } from './kind';

/** Of each place where the row passes a beam on the level. None unless the row is about beams overhead alone. */
const fitsOf = memoize((row: Case): Fit[] => {
  // Terminals belong in the ceiling, so lowering them settles nothing.
  if (TERMINALS.includes(leadIn(row).mover.sort)) return [];
  if (row.some(({ obstacle, contact }) => obstacle.sort !== 'beam' || contact.kind === 'clearance')) return [];
  return row.flatMap(
    ({ mover, obstacle, contact }) => (!isUpright(mover) && fitUnder(mover, obstacle, contact.point)) || [],
  );
});

const worstOf = (fits: readonly Fit[]): Fit | undefined => maxBy(fits, lackOf);

function accountOf(rows: readonly Case[], units: UnitSystem): string {
  const fits = rows.flatMap(fitsOf);
  const ceilings = fits.flatMap(({ ceiling }) => ceiling ?? []);
  const show = (heights: number[]) => formatRange(heights, units);
  return [
    `They meet ${countSorts(obstaclesIn(rows))}, whose undersides are ${show(fits.map(({ soffit }) => soffit))} above the floor.`,
    `Their own undersides are at ${show(fits.map(({ bottom }) => bottom))}.`,
    ceilings.length > 0 && `The ceilings are at ${show(ceilings)}.`,
    ceilings.length < fits.length && `Where there is no ceiling, ${formatSize(HEADROOM, units)} is kept as headroom.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whole millimetres. */
const show = (metres: number, units: UnitSystem): string => formatRange([metres], units);

export const TOO_SHALLOW: Kind = {
  keyOf: (row) => (fitsOf(row).some((fit) => lackOf(fit) > 0) ? '' : undefined),
  word(rows, units) {
    const { needs, has } = worstOf(rows.flatMap(fitsOf)) as Fit;
    const lacks = rows.map((row) => worstOf(fitsOf(row)) as Fit).map((fit) => fit.needs - fit.has);
    return {
      subject: `${nameMovers(rows)} lie in the beam zone, and do not fit under it`,
      figures: `at worst they need ${show(needs, units)}, and there is ${has > 0 ? show(has, units) : 'none'}`,
      account: accountOf(rows, units),
      request: `Agree how to gain ${formatRange(lacks, units)} under the beams: by flatter sections, by lower ceilings, or by holes that the engineer allows.`,
    };
  },
};

export const TOO_HIGH: Kind = {
  keyOf: (row) => (fitsOf(row).length > 0 ? '' : undefined),
  word(rows, units) {
    const { needs, has } = worstOf(rows.flatMap(fitsOf)) as Fit;
    const drops = rows.map((row) =>
      Math.max(
        ...fitsOf(row).map(
          ({ bottom, top, needs, soffit }) => Math.min(top + WORKING_GAP, bottom + needs - WORKING_GAP) - soffit,
        ),
      ),
    );
    return {
      subject: `${nameMovers(rows)} lie in the beam zone, and would fit under it`,
      figures: `at the tightest they need ${show(needs, units)}, and there is ${show(has, units)}`,
      account: accountOf(rows, units),
      request: `Lower them by ${formatRange(drops, units)}, so that they pass under the beams.`,
    };
  },
};

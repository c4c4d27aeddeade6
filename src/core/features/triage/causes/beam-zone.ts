/** Services that are drawn at the height of the beams. */
import { maxBy, memoize } from '../../../base/collections';
import { formatSize, type UnitSystem } from '../../../base/units';
import { TERMINALS } from '../../../building/sorts/sorts';
import { fitUnder, HEADROOM, lackOf, mayPassUnder, WORKING_GAP, type Fit } from '../../heights/fit';
import { countSorts, formatRange, leadIn, nameMovers, obstaclesIn, type Case, type Kind } from './kind';

type Fitted = Fit & { clash: Case[number] };

/** Of each place where the row passes a beam on the level. None unless the row is about beams overhead alone. */
const fitsOf = memoize((row: Case): Fitted[] => {
  if (TERMINALS.includes(leadIn(row).mover.sort)) return [];
  if (row.some(({ obstacle, contact }) => obstacle.sort !== 'beam' || contact.kind === 'clearance')) return [];
  return row.flatMap((clash) => {
    const fit = mayPassUnder(clash.mover) && fitUnder(clash.mover, clash.obstacle, clash.contact.point);
    return fit ? { ...fit, clash } : [];
  });
});

const worstOf = (fits: readonly Fitted[]): Fitted => maxBy(fits, lackOf) as Fitted;

function accountOf(rows: readonly Case[], units: UnitSystem): string {
  const fits = rows.flatMap(fitsOf);
  const ceilings = fits.flatMap(({ ceiling }) => ceiling ?? []);
  const show = (heights: number[]) => formatRange(heights, units);
  return [
    `They meet ${countSorts(obstaclesIn(rows))}, with ${show(fits.map(({ soffit }) => soffit))} from the floor to the underside.`,
    ceilings.length > 0 && `The ceilings are at ${show(ceilings)}.`,
    ceilings.length < fits.length && `With no ceiling, ${formatSize(HEADROOM, units)} is kept clear.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Whole millimetres. */
const show = (metres: number, units: UnitSystem): string => formatRange([metres], units);

export const TOO_SHALLOW: Kind = {
  keyOf: (row) => (fitsOf(row).some((fit) => lackOf(fit) > 0) ? '' : undefined),
  word(rows, units) {
    const { needs, has, clash } = worstOf(rows.flatMap(fitsOf));
    const lacks = rows.map((row) => worstOf(fitsOf(row))).map((fit) => fit.needs - fit.has);
    return {
      subject: `${nameMovers(rows)} lie in the beam zone, and do not fit under it`,
      figures: `at worst they need ${show(needs, units)}, and there is ${has > 0 ? show(has, units) : 'none'}`,
      account: accountOf(rows, units),
      worst: clash,
      request: `Agree how to gain ${formatRange(lacks, units)} under the beams: by flatter sections, by lower ceilings, or by holes that the engineer allows.`,
    };
  },
};

export const TOO_HIGH: Kind = {
  keyOf: (row) => (fitsOf(row).length > 0 ? '' : undefined),
  word(rows, units) {
    const { needs, has, clash } = worstOf(rows.flatMap(fitsOf));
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
      worst: clash,
      request: `Lower them by ${formatRange(drops, units)}, so that they pass under the beams.`,
    };
  },
};

/** Runs whose routes were laid without regard to something. */
import { capitalize } from '../../../base/text';
import { isRun, isService } from '../../../building/thing';
import { fitUnder, isUpright } from '../../heights/fit';
import { floorAt, spanAt } from '../../heights/overhead';
import {
  countSorts,
  formatDepth,
  formatRange,
  leadIn,
  moversIn,
  nameSorts,
  obstaclesIn,
  type Case,
  type Kind,
} from './kind';
import { describeSizes, isOfRun, meetsOnly, nameRuns, placesIn } from './runs';

/** Above the floor. */
function undersidesIn(rows: readonly Case[], side: 'mover' | 'obstacle'): number[] {
  return rows
    .map(leadIn)
    .map(({ [side]: thing, contact: { point } }) => spanAt(thing, point)[0] - floorAt(thing.member.federation, point));
}

const through = (isMet: (clash: Case[number]) => boolean, request: string): Kind => ({
  keyOf: (row) => (isOfRun(row) && row.some(isMet) ? '' : undefined),
  word(rows, units) {
    const [own, rest] = [true, false].map((is) => rows.map((row) => row.filter((clash) => isMet(clash) === is)));
    const others = obstaclesIn(rest);
    return {
      subject: `${nameRuns(rows)} are routed through ${nameSorts(obstaclesIn(own))}`,
      figures: `they meet ${countSorts(obstaclesIn(own))}`,
      account: `${describeSizes(rows, units)}${others.length ? ` Some of them also meet ${nameSorts(others)}.` : ''}`,
      request,
    };
  },
});

export const ON_COLUMNS = through(
  ({ obstacle }) => obstacle.sort === 'column',
  'Set these routes off the column lines. A column cannot be cut.',
);

/** Nobody walks under a ground beam. */
export const IN_FOOTINGS = through(
  ({ mover, obstacle, contact }) =>
    obstacle.sort === 'foundation' || (obstacle.sort === 'beam' && !fitUnder(mover, obstacle, contact.point)),
  'Take these runs under or past them, or agree sleeves with the engineer before they are cast.',
);

export const HOSES = through(
  ({ mover, obstacle }) => mover.sort === 'flexible' && obstacle.sort === 'beam',
  'Lead these flexible runs round the beams, and move what they feed if it is under one.',
);

/** What is left of the runs that meet beams. */
export const RISERS: Kind = {
  keyOf: (row) => (meetsOnly(row, 'beam') && isUpright(leadIn(row).mover) ? '' : undefined),
  word: (rows, units) => ({
    subject: `${nameRuns(rows)} rise or drop on the lines of beams`,
    figures: `they meet ${countSorts(obstaclesIn(rows))}, ${formatDepth(rows, units)} deep`,
    account: describeSizes(rows, units),
    request: 'Set them beside the beams.',
  }),
};

export const AT_ONE_LEVEL: Kind = {
  keyOf(row) {
    const { mover, obstacle } = leadIn(row);
    return isOfRun(row) && isRun(obstacle) && !isUpright(obstacle)
      ? `${mover.sort} ${obstacle.sort} ${obstacle.company}`
      : undefined;
  },
  word(rows, units) {
    const [own, theirs] = [nameSorts(moversIn(rows)), nameSorts(rows.map((row) => leadIn(row).obstacle))];
    const at = (side: 'mover' | 'obstacle') => formatRange(undersidesIn(rows, side), units);
    return {
      subject: `${capitalize(own)} are drawn at the level of ${own === theirs ? 'other' : 'the'} ${theirs}`,
      figures: `they cross ${placesIn(rows)}`,
      account: `The undersides of those that give way are ${at('mover')} above the floor, and those of the others ${at('obstacle')}.`,
      request: `Give the ${own} a level of their own, above or below the ${own === theirs ? 'others' : theirs}.`,
    };
  },
};

export const UNDER_CEILINGS: Kind = {
  keyOf: (row) =>
    row.every(({ obstacle, mover }) => [obstacle.sort, mover.sort].includes('ceiling'))
      ? String(isService(leadIn(row).mover))
      : undefined,
  word(rows, units) {
    const sides = rows.map(leadIn).map(({ contact: { things, point } }) => ({
      point,
      things: things.toSorted((p) => (p.sort === 'ceiling' ? 1 : -1)),
    }));
    const dips = sides.map(
      ({ point, things: [thing, ceiling] }) => spanAt(ceiling, point)[1] - spanAt(thing, point)[0],
    );
    const what = nameSorts(sides.map(({ things }) => things[0]));
    return {
      subject: `${capitalize(what)} come down into the ceilings`,
      figures: `by ${formatRange(dips, units)}, ${placesIn(rows)}`,
      account: '',
      request: isService(leadIn(rows[0]).mover)
        ? `Raise the ${what}, or agree lower ceilings or bulkheads with the architect.`
        : `Lower the ceilings, or box in the ${what}.`,
    };
  },
};

export const THROUGH_GLAZING: Kind = {
  keyOf: (row) => (meetsOnly(row, 'curtain-wall', 'door') ? '' : undefined),
  word: (rows, units) => ({
    subject: `${nameRuns(rows)} are routed through ${nameSorts(obstaclesIn(rows))}`,
    figures: `they meet ${countSorts(obstaclesIn(rows))}, at ${formatRange(undersidesIn(rows, 'mover'), units)} above the floor`,
    account: describeSizes(rows, units),
    request: 'Agree with the architect on solid panels or a bulkhead where they cross, or take them round the glazing.',
  }),
};

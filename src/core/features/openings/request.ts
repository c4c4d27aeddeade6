import { counted } from '../../base/text';
import { isRequest, type Opening } from './opening';

/** What is asked of whoever gets these openings. */
export function requestOfOpenings(openings: readonly Opening[]): string {
  const holes = openings.filter(isRequest);
  const named = holes.length === 1 ? `opening ${holes[0].code}` : `these ${counted(holes.length, 'opening')}`;
  return [
    holes.length > 0 && `Approve ${named}, or say why not.`,
    holes.length < openings.length && 'Where no hole will do, reroute the service or ask for a chase or a recess.',
  ]
    .filter(Boolean)
    .join(' ');
}

export const describeUncuttable = (count: number): string =>
  `${counted(count, 'crossing')} of beams can take no hole, and ${count === 1 ? 'is a clash' : 'are clashes'} to fix.`;

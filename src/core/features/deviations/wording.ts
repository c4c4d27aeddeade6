/** Departures in a coordinator's words. */
import { unique } from '../../base/collections';
import { capitalize, formatCount } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { familyOf } from '../../building/sorts/names';
import { Z_AXIS } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import { nameOfWay } from '../moves/wording';
import { tally } from '../triage/rows/wording';
import { wayOf, type Cause, type Way } from './causes';
import type { Deviation, DeviationKind } from './deviation';
import type { Piece } from './pieces';

const CHANGES: Record<Way, Record<'larger' | 'smaller', string>> = {
  thickness: { larger: 'thicker', smaller: 'thinner' },
  height: { larger: 'taller', smaller: 'less tall' },
  length: { larger: 'longer', smaller: 'shorter' },
  width: { larger: 'wider', smaller: 'narrower' },
};

/** "slab", "3 walls"; a supplier's pieces go by their family, since their classes say little. */
function nameAll(things: Piece[], isByFamily: boolean): string {
  const [family, ...others] = unique(things.map(familyOf));
  if (!isByFamily || !family || others.length) return tally(things, true);
  return things.length > 1 ? `${formatCount(things.length)} × ${family}` : family;
}

function subjectOf(cause: Cause, units: UnitSystem, federation: Federation): string {
  const { kind, designs, pieces, size, direction = Z_AXIS, extent = [], over, short } = cause;
  const [name, amount] = [nameAll(designs.length ? designs : pieces, designs.length === 0), formatSize(size, units)];
  const area = formatSize(extent.slice(0, 2), units);
  switch (kind) {
    case 'missing':
      return short.length ? `${area} missing from ${name}` : `${name} missing`;
    case 'extra':
      return over.length ? `Opening ${area} not made in ${name}` : `${name} not in the design`;
    case 'shifted': {
      const way = nameOfWay(federation, direction);
      return `${name} ${amount} too ${way === 'up' ? 'high' : way === 'down' ? 'low' : `far ${way}`}`;
    }
    default:
      return `${name} ${amount} ${CHANGES[wayOf(cause)][kind]} than designed`;
  }
}

export function titleOf(federation: Federation, cause: Cause, units: UnitSystem): string {
  const { spots, designs, pieces } = cause;
  const isCounted = spots.length === (designs.length || pieces.length) || designs.length === 0;
  return (
    capitalize(subjectOf(cause, units, federation)) +
    (spots.length > 1 && !isCounted ? `, in ${formatCount(spots.length)} places` : '')
  );
}

const REQUESTS: Record<DeviationKind, string> = {
  missing: 'Add what is missing, or say why it is left out.',
  extra: 'Leave out what the design does not have, or have the design changed.',
  shifted: 'Move it to where the design has it, or have the design changed.',
  larger: 'Take off what is over, or have the design changed.',
  smaller: 'Make up what is short, or have the design changed.',
};

const requestOfDeviations = (deviations: readonly Deviation[]): string =>
  deviations.every(({ kind }) => kind === deviations[0].kind)
    ? REQUESTS[deviations[0].kind]
    : 'Bring these in line with the design, or have the design changed.';

export const DEVIATION_WORDS = {
  topicType: 'Issue',
  nouns: ['departure', 'departures'] as [string, string],
  requestOf: requestOfDeviations,
};

/** A move as a ghost with a dimension, or what blocks each way. */
import { groupBy } from '../../base/collections';
import { capitalize } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { bySeverity } from '../../findings/finding';
import type { FindingView } from '../../findings/finding-view';
import { boxAround, unionOfBoxes } from '../../geometry/box';
import { transformPoints, translation } from '../../geometry/matrix';
import { add, length, type Vec3 } from '../../geometry/vector';
import { locate, type Federation } from '../../model/federation/federation';
import { trianglesOf, volumeOf, type Look } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import type { Clash } from '../clash/clash';
import type { Attempt, BlockedWay, Remedy } from './remedy';
import { describeOffset } from './wording';

const GHOST_COLORS = { free: '#1f9d6b', blocked: '#d1352b' };
const GHOST_OPACITY = 0.5;

/** Where the dimension starts. */
export const anchorOf = (clashes: readonly Clash[]): Vec3 => clashes.toSorted(bySeverity)[0].point;

export function withMove(
  federation: Federation,
  view: FindingView,
  { move, obstruction }: Attempt,
  from: Vec3,
  units: UnitSystem,
): FindingView {
  const { offset, summary, moving, reconnectWords, warning } = move;
  const color = obstruction ? GHOST_COLORS.blocked : GHOST_COLORS.free;
  const triangles = transformPoints(translation(offset), trianglesOf(moving.map((id) => locate(federation, id))));
  const ghost = volumeOf(triangles, color, { opacity: GHOST_OPACITY, label: 'Where it can go' });
  const dimension: Mark = {
    kind: 'dimension',
    ends: [from, add(from, offset)],
    label: formatSize(length(offset), units),
    color,
  };
  const facts: FindingView['facts'] = [
    obstruction ? ['Not free', `${describeOffset(federation, offset, units)}: ${obstruction}`] : ['Move', summary],
    ['Reconnect', reconnectWords],
    ['Take care', warning ?? ''],
  ];
  const { look } = view;
  return {
    ...view,
    look: { ...roomFor(look, from, offset), volumes: [...look.volumes, ghost], marks: [...look.marks, dimension] },
    proposal: { isFree: !obstruction, facts: facts.filter(([, value]) => value) },
  };
}

/** The cutaway is drawn back as far as the ghost has moved, so that it cuts the ghost no more than the element. */
function roomFor(look: Look, from: Vec3, offset: Vec3): Look {
  const { spotlight } = look.appearance;
  if (!spotlight?.surroundings) return look;
  const surroundings = unionOfBoxes([spotlight.surroundings, boxAround(add(from, offset), 0)]);
  return { ...look, appearance: { ...look.appearance, spotlight: { ...spotlight, surroundings } } };
}

/** Ways that are blocked alike are named together: "North or south: does not clear the joist within 600 mm." */
const describeBlocked = (blocked: readonly BlockedWay[]): string =>
  Array.from(
    groupBy(blocked, ({ reason }) => reason),
    ([reason, own]) => `${capitalize(own.map(({ way }) => way.toLowerCase()).join(', '))}: ${reason}.`,
  ).join(' ');

export function withRemedy(
  federation: Federation,
  view: FindingView,
  { move, blocked }: Remedy,
  clashes: readonly Clash[],
  units: UnitSystem,
): FindingView {
  if (move) return withMove(federation, view, { move }, anchorOf(clashes), units);
  return {
    ...view,
    proposal: { isFree: false, facts: [[clashes.length > 1 ? 'No single move' : 'No move', describeBlocked(blocked)]] },
  };
}

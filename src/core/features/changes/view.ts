import { formatSize, type UnitSystem } from '../../base/units';
import { lookAt, type FindingView } from '../../findings/finding-view';
import { growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { boxOf, elementId, type Federation, type Located, type Member } from '../../model/federation/federation';
import type { Spotlight } from '../../picture/view/appearance';
import { trianglesOf, volumeOf, type Volume } from '../../picture/view/look';
import { CHANGE_LABELS, type Change, type ChangeKind } from './compare';

export const CHANGE_COLORS: Record<ChangeKind, Color> = {
  added: '#1fa463',
  removed: '#e01b5c',
  reshaped: '#f0a01e',
  moved: '#2f8fdd',
  properties: '#9b82d1',
};

const locateIn = (member: Member, rows: number[]): Located[] =>
  rows.flatMap((row) => (row < 0 ? [] : [{ member, model: member.model, row }]));

/** What was removed is in no open model, so it is drawn as a volume. */
export function lookOfChanges(
  before: Member,
  after: Member,
  changes: readonly Change[],
): { spotlight: Spotlight; volumes: Volume[] } {
  const colors = new Map(
    changes
      .filter((change) => change.after >= 0)
      .map((change) => [elementId(after.id, change.after), CHANGE_COLORS[change.kind]]),
  );
  const removed = locateIn(
    before,
    changes.filter(({ kind }) => kind === 'removed').map((change) => change.before),
  );
  return { spotlight: { colors, veiled: new Set() }, volumes: [volumeOf(trianglesOf(removed), CHANGE_COLORS.removed)] };
}

/** The element as it is, and faintly as it was. */
export function viewOfChange(
  federation: Federation,
  before: Member,
  after: Member,
  change: Change,
  aspect: number,
  units: UnitSystem,
): FindingView {
  const [was, is] = [locateIn(before, [change.before]), locateIn(after, [change.after])];
  const box = growBox(unionOfBoxes([...was, ...is].map(boxOf)), 0.3);
  const camera = framing(HOME, box, aspect, 0.6);
  const { spotlight, volumes } = lookOfChanges(before, after, [change]);
  if (change.kind === 'moved' || change.kind === 'reshaped')
    volumes.push(volumeOf(trianglesOf(was), CHANGE_COLORS.removed, { opacity: 0.3 }));
  const facts: FindingView['facts'] = [
    [
      'Change',
      CHANGE_LABELS[change.kind] + (change.kind === 'moved' ? ` by ${formatSize(change.distance, units)}` : ''),
    ],
    ...change.properties.map(([name, old, now]): [string, string] => [name, `${old || 'none'} → ${now || 'none'}`]),
  ];
  return {
    camera,
    look: lookAt(federation, camera, { ...spotlight, spread: box, volumes }),
    facts,
  };
}

import type { Finding, Wording } from '../../findings/finding';
import type { ElementId } from '../../model/federation/federation';
import { SIDE_COLORS, type Spotlight } from '../../picture/view/appearance';
import { volumeOf, type Volume } from '../../picture/view/look';
import { trianglesOfPrisms } from './common/prisms';
import type { TakeOff } from './common/take-off';

export interface Picture {
  volumes: Volume[];
  spotlight: Spotlight;
}

/** What is derived, in orange, on the elements that imply it. Rooms are left unpainted, since they would hide it. */
export function pictureOf({ kind, derived, signs = [], listings }: TakeOff): Picture {
  const prisms = [...derived.flatMap((one) => one.prisms), ...signs];
  const sources: ElementId[] = kind === 'rooms' ? [] : listings[0].lines.flatMap(({ elements }) => elements);
  return {
    volumes: [volumeOf(trianglesOfPrisms(prisms), SIDE_COLORS.a)],
    spotlight: { colors: new Map(sources.map((id) => [id, SIDE_COLORS.b])), veiled: new Set() },
  };
}

export const HANGER_WORDS: Wording<Finding> = {
  topicType: 'Issue',
  nouns: ['hanger', 'hangers'],
  sizeOf: () => '',
  requestOf: () =>
    'Say how it is to be carried here: by a trapeze, a wall bracket or extra steel, or by another route.',
};

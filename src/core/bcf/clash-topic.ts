import type { Clash } from '../clash/clash';
import { fullTitleOf } from '../clash/describe';
import { unique } from '../collections';
import { identify, memberNamed } from '../federation/element-ref';
import type { Federation } from '../federation/federation';
import type { UnitSystem } from '../units';
import { SIDE_COLORS } from '../view/appearance';
import type { Camera } from '../view/camera';
import { newGuid, type Topic } from './topic';

export interface ClashPicture {
  camera: Camera;
  snapshot: Uint8Array;
}

/** Only the two elements are visible: other viewers cannot ghost the rest, which would then hide the clash. */
export function topicOfClash(
  federation: Federation,
  clash: Clash,
  picture: ClashPicture,
  { author, units }: { author: string; units: UnitSystem },
): Topic {
  const [a, b] = clash.elements;
  const caveat = clash.approximate ? ['The depth is approximate, because a shape is not closed.'] : [];
  return {
    guid: newGuid(),
    title: fullTitleOf(federation, clash, units),
    description: [`A (orange): ${identify(a)}`, `B (blue): ${identify(b)}`, ...caveat].join('\n'),
    type: 'Clash',
    status: 'Open',
    author,
    created: new Date().toISOString(),
    files: unique([a.model, b.model]).map((name) => ({
      name,
      projectGuid: memberNamed(federation, name)?.model.elements.guid[0] ?? '',
    })),
    viewpoints: [
      {
        guid: newGuid(),
        ...picture,
        selection: [a, b],
        visibility: { byDefault: false, exceptions: [a, b] },
        coloring: [
          { color: SIDE_COLORS.a, components: [a] },
          { color: SIDE_COLORS.b, components: [b] },
        ],
      },
    ],
  };
}

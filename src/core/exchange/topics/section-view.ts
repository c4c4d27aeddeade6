import { lightPng, type Pixels } from '../../base/files/light-png';
import { newGuid } from '../../base/guid';
import type { UnitSystem } from '../../base/units';
import { sketchOfCrossSection } from '../../features/heights/draw-cross-section';
import type { CrossSection } from '../../findings/cross-section';
import { growBox } from '../../geometry/box';
import { framing, HOME, looking } from '../../geometry/camera';
import { negate } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import type { Sketch } from '../../picture/overlay/sprite';
import { toBcfCamera } from './cameras';
import { BLANK_VIEWPOINT, type Viewpoint } from './topic';

/** It takes the width of a page. */
const SIZE = { width: 640, height: 175, ratio: 2 };
/** Bytes. */
const HEAVIEST = 30_000;

/** The dimensioned drawing. In any tool it opens as the same cut through the models. */
export function viewpointOfSection(
  federation: Federation,
  section: CrossSection,
  units: UnitSystem,
  paint: (sketch: Sketch) => Pixels,
): Viewpoint {
  const { origin, toViewer, span } = section;
  const [x, y, floor] = origin;
  const aspect = SIZE.width / SIZE.height;
  const box = growBox([x, y, floor + span[0], x, y, floor + span[1]], 0.3);
  const camera = framing(looking({ ...HOME, isOrthographic: true }, negate(toViewer)), box, aspect);
  const planes = [{ location: origin, direction: toViewer }];
  return {
    ...BLANK_VIEWPOINT,
    guid: newGuid(),
    camera: toBcfCamera(camera, aspect, federation.bounds),
    planes,
    snapshot: lightPng(paint(sketchOfCrossSection(section, SIZE, units)), HEAVIEST),
    own: { camera, ghosted: [], section: { planes }, annotations: [] },
  };
}

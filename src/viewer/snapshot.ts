import type { Pixels } from '../core/base/files/light-png';
import type { Camera } from '../core/geometry/camera';
import { snapshotSprites } from '../core/picture/overlay/layout';
import { SNAPSHOT, type Look } from '../core/picture/view/look';
import { Screen } from '../core/picture/view/screen';
import { contextOf, paintSprites } from './paint-sprite';
import type { Stage } from './stage';

/** Marks keep the proportions that they have in a view of this many CSS pixels high. */
const LAYOUT_HEIGHT = 560;

/** Any view, on a light background. The stage is left showing what it did, but must be drawn again. */
export function takeSnapshot(
  stage: Stage,
  camera: Camera,
  look: Look,
  aspect: number,
  measure: Screen['measure'],
): Pixels {
  const ratio = SNAPSHOT.height / LAYOUT_HEIGHT;
  const picture = Object.assign(document.createElement('canvas'), {
    width: Math.round(aspect * SNAPSHOT.height),
    height: SNAPSHOT.height,
  });
  const screen = new Screen(camera, picture.width / ratio, LAYOUT_HEIGHT, look.clipping, measure);
  const context = contextOf(picture);
  const shown = stage.look;
  stage.build(Infinity);
  stage.show(stage.federation, { ...look, isDark: false });
  stage.draw({ view: camera, width: picture.width, height: picture.height, pixelRatio: 1 });
  Object.assign(context, { fillStyle: SNAPSHOT.background }).fillRect(0, 0, picture.width, picture.height);
  context.drawImage(stage.renderer.domElement, 0, 0);
  stage.show(stage.federation, shown);
  context.scale(ratio, ratio);
  paintSprites(context, snapshotSprites(look, screen));
  if (stage.renderer.getContext().isContextLost()) throw new Error('The browser could not draw a snapshot.');
  return context.getImageData(0, 0, picture.width, picture.height);
}

import { newGuid } from '../../core/base/guid';
import type { Redline } from '../../core/features/annotations/annotation';
import { planarDistance } from '../../core/geometry/planar';
import type { Drag, Pointer } from '../../core/picture/view/pointer';
import { saveAnnotations, useAnnotating } from '../../store/annotations/annotations';
import { startTool, useTool } from '../../store/view/tools';
import { askText } from '../controls/ask';
import { attempt } from '../controls/attempt';

/** Pixels between the points of a freehand line. */
const FREEHAND_STEP = 3;

const redlineAt = (shape: Redline['shape'], { screen, pixel }: Pointer): Redline => ({
  ...{ type: 'redline', id: newGuid(), shape, points: [screen.pointAt(pixel)], text: '' },
  color: useAnnotating.getState().color,
  camera: screen.camera,
});

function draw(shape: Redline['shape'], start: Pointer): Drag {
  let redline = redlineAt(shape, start);
  let last = start.pixel;
  return {
    move({ screen, pixel }) {
      if (planarDistance(last, pixel) < FREEHAND_STEP) return;
      last = pixel;
      redline = {
        ...redline,
        points: [...(shape === 'freehand' ? redline.points : [redline.points[0]]), screen.pointAt(pixel)],
      };
      useTool.setState({ marks: [{ ...redline, kind: 'redline' }] });
    },
    end() {
      useTool.setState({ marks: [] });
      if (redline.points.length > 1) saveAnnotations('Draw markup', [redline]);
    },
  };
}

export async function writeText(redline: Redline): Promise<void> {
  const text = await askText({ title: 'Markup text', label: 'Text', initial: redline.text });
  if (text) saveAnnotations('Write markup', [{ ...redline, text }]);
}

export function startRedline(shape: Redline['shape']): void {
  startTool(
    shape === 'text'
      ? {
          name: shape,
          hint: 'Click where the text goes',
          onClick: (pointer) => attempt(() => writeText(redlineAt(shape, pointer))),
        }
      : { name: shape, hint: 'Drag to draw. Markup belongs to this view', onGrab: (pointer) => draw(shape, pointer) },
  );
}

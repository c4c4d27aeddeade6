/** Choosing and dragging annotations in the 3D view. */
import type { Annotation, Redline } from '../../core/features/annotations/annotation';
import type { Vec2 } from '../../core/geometry/planar';
import { add, subtract } from '../../core/geometry/vector';
import type { Drag, Handle, Pointer } from '../../core/picture/view/pointer';
import { chosenAnnotations, saveAnnotations, useAnnotating } from '../../store/annotations/annotations';
import { toggled } from '../../store/view/view';
import { viewport } from '../../store/view/viewport';
import { attempt } from '../controls/attempt';
import { writeText } from './redline-tools';

/** Pixels from a tag's element to its label, as it is now shown. */
export function shownOffsetOf(id: string): Vec2 {
  const placed = viewport()?.placedTags.get(id);
  return placed
    ? [(placed.box[0] + placed.box[2]) / 2 - placed.anchor[0], (placed.box[1] + placed.box[3]) / 2 - placed.anchor[1]]
    : [0, 0];
}

function dragOf(movedTo: (pointer: Pointer) => Annotation[]): Drag {
  return {
    move: (pointer) => useAnnotating.setState({ dragged: movedTo(pointer) }),
    end(pointer) {
      saveAnnotations('Move annotations', movedTo(pointer));
      useAnnotating.setState({ dragged: [] });
    },
  };
}

/** With the others that are chosen, if it is one of them. */
function grab(grabbed: Annotation, start: Pointer): Drag {
  const all = useAnnotating.getState().chosen.has(grabbed.id) ? chosenAnnotations() : [grabbed];
  const offsets = all.map(({ id }) => shownOffsetOf(id));
  return dragOf(({ pixel, screen }) => {
    const shift = subtract(screen.pointAt(pixel), screen.pointAt(start.pixel));
    return all.flatMap((one, i): Annotation[] => {
      if (one.type === 'tag')
        return [
          { ...one, offset: [offsets[i][0] + pixel[0] - start.pixel[0], offsets[i][1] + pixel[1] - start.pixel[1]] },
        ];
      return one.type === 'redline' ? [{ ...one, points: one.points.map((point) => add(point, shift)) }] : [];
    });
  });
}

export const handleOf = (annotation: Annotation): Handle => ({
  onClick({ isAdding, isDouble }) {
    useAnnotating.setState(({ chosen }) => ({
      chosen: isAdding ? toggled(chosen, [annotation.id]) : new Set([annotation.id]),
    }));
    if (isDouble && annotation.type === 'redline' && annotation.shape === 'text') attempt(() => writeText(annotation));
  },
  onGrab: annotation.type === 'measurement' ? undefined : (pointer) => grab(annotation, pointer),
});

/** For one end of an arrow, or one corner of a cloud or a rectangle. */
export const endHandleOf = (redline: Redline, end: number): Handle => ({
  onGrab: () =>
    dragOf(({ screen, pixel }) => [{ ...redline, points: redline.points.with(end, screen.pointAt(pixel)) }]),
});

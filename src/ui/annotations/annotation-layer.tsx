import { useMemo } from 'react';
import { getOrCreate, memoize } from '../../core/base/collections';
import type { UnitSystem } from '../../core/base/units';
import type { Annotation, Tag } from '../../core/features/annotations/annotation';
import { markOfMeasurement } from '../../core/features/annotations/measure';
import { boxCentre, isEmptyBox } from '../../core/geometry/box';
import { isKept, mayKeep, type Clipping } from '../../core/geometry/clipping';
import { idOf, resolve } from '../../core/model/federation/element-ref';
import { withDescendants } from '../../core/model/federation/element-set';
import { boundsOf, boxOf, type Federation } from '../../core/model/federation/federation';
import { formatCell, readerOf } from '../../core/query/column';
import type { Spotlight } from '../../core/picture/view/appearance';
import type { Mark } from '../../core/picture/view/mark';
import { isInView, useAnnotating } from '../../store/annotations/annotations';
import { useUnits } from '../../store/base/settings';
import { useDerived } from '../../store/base/slice';
import { useFederation, useProject } from '../../store/project/project';
import { useFocus } from '../../store/view/focus';
import { useLayer } from '../../store/view/layers';
import { currentClipping } from '../../store/view/section';
import { TOOL_COLOR } from '../../store/view/tools';
import { isHidden, useView, type View } from '../../store/view/view';
import { useViewport } from '../../store/view/viewport';
import { endHandleOf, handleOf } from './annotation-handles';
import { useSight } from './use-sight';

type Visibility = Pick<View, 'hidden' | 'isolated' | 'hiddenModels'> & { spotlight?: Spotlight | null };

/** Each annotation keeps its mark for as long as it is unchanged, so that the overlay repaints only what moves. */
function markMakerFor(federation: Federation, units: UnitSystem, clipping: Clipping, visibility: Visibility) {
  const readers = new Map<string, ReturnType<typeof readerOf>>();
  function tagMark({ id, element: ref, column, offset }: Tag): Mark | null {
    const element = resolve(federation, ref);
    if (!element || visibility.hiddenModels.has(element.member.id) || isHidden(visibility, idOf(element))) return null;
    if (visibility.spotlight && !visibility.spotlight.colors.has(idOf(element))) return null;
    const box = isEmptyBox(boxOf(element))
      ? boundsOf(federation, withDescendants(federation, [idOf(element)]))
      : boxOf(element);
    if (isEmptyBox(box) || !mayKeep(clipping, box)) return null;
    const read = getOrCreate(readers, JSON.stringify([ref.model, column]), () =>
      readerOf(federation, element.member, column),
    );
    return { kind: 'tag', id, at: boxCentre(box), text: formatCell(read(element.row), units) || '–', offset };
  }
  function markOf(annotation: Annotation): Mark | null {
    if (annotation.type === 'tag') return tagMark(annotation);
    if (annotation.type === 'redline') return { ...annotation, kind: 'redline' };
    return annotation.points.some((point) => isKept(clipping, point))
      ? markOfMeasurement(federation, annotation, units)
      : null;
  }
  const plain = memoize((annotation: Annotation): Mark[] => {
    const mark = markOf(annotation);
    return mark ? [{ ...mark, handle: handleOf(annotation) }] : [];
  });
  const chosen = memoize((annotation: Annotation): Mark[] => {
    const hasEnds = annotation.type === 'redline' && annotation.shape !== 'freehand' && annotation.shape !== 'text';
    const ends = hasEnds
      ? annotation.points.map((at, end): Mark => ({
          kind: 'pin',
          at,
          color: TOOL_COLOR,
          handle: endHandleOf(annotation, end),
        }))
      : [];
    return [...plain(annotation).map((mark) => ({ ...mark, isChosen: true })), ...ends];
  });
  return { plain, chosen };
}

/** A measurement that the building hides is left out, and one that it partly hides is dotted there. */
function asSeen(marks: Mark[], inSight: boolean[] | undefined): Mark[] {
  if (!inSight || inSight.every(Boolean)) return marks;
  return inSight.includes(true) ? marks.map((mark) => (mark.kind === 'dimension' ? { ...mark, inSight } : mark)) : [];
}

export function AnnotationLayer() {
  const federation = useFederation();
  const units = useUnits();
  const clipping = useDerived(currentClipping);
  const [hidden, isolated, hiddenModels] = [
    useView((view) => view.hidden),
    useView((view) => view.isolated),
    useView((view) => view.hiddenModels),
  ];
  const spotlight = useFocus(({ view }) => view?.look.appearance.spotlight);
  const annotations = useProject((project) => project.annotations);
  const { chosen, dragged } = useAnnotating();
  const redlines = useMemo(() => annotations.filter((one) => one.type === 'redline'), [annotations]);
  const inView = useViewport(({ camera }) =>
    redlines.flatMap((redline) => (isInView(redline, camera) ? redline.id : [])).join(),
  );
  const maker = useMemo(
    () => markMakerFor(federation, units, clipping, { hidden, isolated, hiddenModels, spotlight }),
    [federation, units, clipping, hidden, isolated, hiddenModels, spotlight],
  );
  const sight = useSight(annotations);
  const layer = useMemo(() => {
    const moved = new Map(dragged.map((one) => [one.id, one]));
    const shown = annotations
      .filter(({ type, id }) => type !== 'redline' || inView.includes(id))
      .map((one) => moved.get(one.id) ?? one);
    return {
      marks: shown.flatMap((one) =>
        chosen.has(one.id) ? maker.chosen(one) : asSeen(maker.plain(one), sight.get(one)),
      ),
      isOnTop: true,
    };
  }, [annotations, dragged, chosen, inView, maker, sight]);
  useLayer('annotations', layer);
  return null;
}

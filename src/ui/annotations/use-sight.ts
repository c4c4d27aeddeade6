import { useEffect, useState } from 'react';
import { shallow } from 'zustand/shallow';
import type { Steps } from '../../core/base/steps';
import type { Annotation } from '../../core/features/annotations/annotation';
import { sightPointsOf } from '../../core/features/annotations/measure';
import { reportError } from '../../store/base/notices';
import { useDerived } from '../../store/base/slice';
import { currentLook } from '../../store/view/look';
import { useViewport, viewport } from '../../store/view/viewport';
import { runSteps } from '../../workers/pool/run-steps';

/** By measurement: whether each of its `sightPointsOf` can be seen. */
type Sight = ReadonlyMap<Annotation, boolean[]>;

/** How long the view must rest before rays are cast. */
const REST_MS = 60;
/** Metres by which a point may lie behind a surface and still be seen. A total is pinned inside what it adds up. */
const SLACK = { usual: 0.02, total: 0.6 };

function* look(annotations: readonly Annotation[]): Steps<Sight> {
  const sight = new Map<Annotation, boolean[]>();
  for (const one of annotations) {
    if (one.type !== 'measurement') continue;
    const seen: boolean[] = [];
    for (const point of sightPointsOf(one)) {
      seen.push(viewport()?.sees(point, one.total ? SLACK.total : SLACK.usual) ?? true);
      yield;
    }
    sight.set(one, seen);
  }
  return sight;
}

const isSame = (p: Sight, q: Sight): boolean =>
  p.size === q.size && [...p].every(([one, seen]) => shallow(seen, q.get(one)));

export function useSight(annotations: readonly Annotation[]): Sight {
  const [sight, setSight] = useState<Sight>(new Map());
  const hasAny = annotations.some(({ type }) => type === 'measurement');
  const camera = useViewport((state) => hasAny && state.camera);
  const appearance = useDerived(() => hasAny && currentLook().appearance);
  const clipping = useDerived(() => hasAny && currentLook().clipping);
  useEffect(() => {
    const control = new AbortController();
    const keep = (next: Sight) => setSight((last) => (isSame(last, next) ? last : next));
    const timer = setTimeout(() => void runSteps(look(annotations), control.signal).then(keep, reportError), REST_MS);
    return () => (clearTimeout(timer), control.abort());
  }, [annotations, camera, appearance, clipping]);
  return sight;
}

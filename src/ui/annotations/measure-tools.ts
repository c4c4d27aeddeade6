import { newGuid } from '../../core/base/guid';
import type { Measurement } from '../../core/features/annotations/annotation';
import {
  betweenFaces,
  lockedTo,
  markOfMeasurement,
  shortestLine,
  totalLength,
} from '../../core/features/annotations/measure';
import type { Vec3 } from '../../core/geometry/vector';
import type { Snapped } from '../../core/picture/view/snap';
import { saveAnnotations } from '../../store/annotations/annotations';
import { useSettings } from '../../store/base/settings';
import { createSlice } from '../../store/base/slice';
import { currentFederation } from '../../store/project/project';
import { pickPoints, type ToolSwitch } from '../../store/view/tools';
import { useView } from '../../store/view/view';

type Picked = Exclude<Measurement['kind'], 'length'>;

const HINTS: Record<Picked, string[]> = {
  distance: ['Pick the first point', 'Pick the second point'],
  faces: ['Pick the first face', 'Pick a face parallel to it'],
  gap: ['Pick the first element', 'Pick the second element'],
  angle: ['Pick a point on the first leg', 'Pick the vertex', 'Pick a point on the second leg'],
  elevation: ['Pick a point'],
};

function pointsOf(kind: Picked, picks: Snapped[]): Vec3[] {
  if (kind === 'faces') return betweenFaces(picks[0], picks[1]);
  return kind === 'gap'
    ? shortestLine(currentFederation(), picks[0].element, picks[1].element)
    : picks.map(({ point }) => point);
}

const useLock = createSlice({ axis: undefined as number | undefined });

const LOCKS = ['X', 'Y', 'Z'].map((key, axis): ToolSwitch => {
  const isOn = () => useLock.getState().axis === axis;
  return { label: 'Along', key, isOn, toggle: () => useLock.setState({ axis: isOn() ? undefined : axis }) };
});

function withLock([first]: Snapped[], next: Snapped): Snapped {
  const { axis } = useLock.getState();
  return first && axis !== undefined ? { ...next, point: lockedTo(axis, first.point, next.point) } : next;
}

const keep = (measurement: Omit<Measurement, 'id' | 'type'>) =>
  saveAnnotations('Measure', [{ type: 'measurement', id: newGuid(), ...measurement }]);

export function startMeasuring(kind: Measurement['kind']): void {
  if (kind === 'length') return keep({ kind, ...totalLength(currentFederation(), useView.getState().selection) });
  const snaps = kind !== 'faces' && kind !== 'gap';
  useLock.setState({ axis: undefined });
  pickPoints({
    ...(kind === 'distance' && { switches: LOCKS, adjust: withLock }),
    ...{ name: kind, hints: HINTS[kind], snaps, repeats: true },
    preview: (picks) =>
      snaps && (picks.length > 1 || kind === 'elevation')
        ? [
            markOfMeasurement(
              currentFederation(),
              { kind, points: pointsOf(kind, picks) },
              useSettings.getState().units,
            ),
          ]
        : [],
    onDone: (picks) => keep({ kind, points: pointsOf(kind, picks) }),
  });
}

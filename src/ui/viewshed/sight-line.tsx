import { X } from 'lucide-react';
import { useMemo } from 'react';
import { formatDistance } from '../../core/base/units';
import { lineOfSight, type Blocker } from '../../core/features/viewshed/line-of-sight';
import { blockingPartsOf } from '../../core/features/viewshed/see-through';
import { along, distance, type Vec3 } from '../../core/geometry/vector';
import { labelOf } from '../../core/model/element';
import { locate } from '../../core/model/federation/federation';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import type { Mark } from '../../core/picture/view/mark';
import { useUnits } from '../../store/base/settings';
import { useLayer } from '../../store/view/layers';
import { selectElements } from '../../store/view/view';
import type { Surface } from '../../store/viewshed/viewshed';
import { Callout } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { DistanceField } from '../controls/number-field';
import { useSightLine } from './commands';

const CLEAR = '#17944f';

function marksOf([from, to]: Vec3[], first: Blocker | undefined, name: string): Mark[] {
  const clear: Mark[] = [
    { kind: 'lines', lines: [...from, ...(first?.point ?? to)], color: CLEAR },
    { kind: 'pin', at: from, color: CLEAR },
  ];
  if (!first) return [...clear, { kind: 'pin', at: to, color: CLEAR, label: 'In sight' }];
  return [
    ...clear,
    { kind: 'lines', lines: [...first.point, ...to], color: SIDE_COLORS.shared, isDashed: true },
    { kind: 'pin', at: to },
    { kind: 'pin', at: first.point, label: `Blocked by ${name}` },
  ];
}

const showOnArrival = (section: HTMLElement | null) => section?.scrollIntoView({ block: 'nearest' });

function Traced({ surface, points }: { surface: Surface; points: Vec3[] }) {
  const units = useUnits();
  const heights = useSightLine((line) => line.heights);
  const { ends, blockers, layer } = useMemo(() => {
    const { federation, isVisible, settings } = surface;
    const raised = points.map((point, end) => along(point, [0, 0, 1], heights[end]));
    const found = lineOfSight(
      federation,
      raised[0],
      raised[1],
      (member, row) => isVisible(member, row) && blockingPartsOf(member.model, row, settings) !== 'none',
    ).map((blocker) => {
      const { model, row } = locate(federation, blocker.element);
      return { ...blocker, name: labelOf(model, row) };
    });
    return { ends: raised, blockers: found, layer: { marks: marksOf(raised, found.at(0), found.at(0)?.name ?? '') } };
  }, [surface, points, heights]);
  useLayer('sight', layer);
  return (
    <section ref={showOnArrival} className="stack padded" aria-label="Line of sight">
      <header className="row">
        <h2 className="grow">Line of sight, {formatDistance(distance(ends[0], ends[1]), units)}</h2>
        <IconButton icon={X} label="Remove the line" onClick={() => useSightLine.setState({ points: undefined })} />
      </header>
      <div className="columns">
        {['Above the first point', 'Above the second point'].map((label, end) => (
          <DistanceField
            key={label}
            label={label}
            value={heights[end]}
            onChange={(metres) => useSightLine.setState({ heights: heights.with(end, metres) })}
          />
        ))}
      </div>
      {blockers.length ? (
        <Callout tone="error">Blocked by {blockers[0].name}.</Callout>
      ) : (
        <Callout tone="success">Nothing is in the way.</Callout>
      )}
      <div className="pick-list">
        {blockers.map(({ element, name, distance: metres }) => (
          <button key={element} className="row" onClick={() => selectElements([element])}>
            <span className="grow clip">{name}</span>
            <span className="muted small number">at {formatDistance(metres, units)}</span>
          </button>
        ))}
      </div>
    </section>
  );
}

export function SightLine({ surface }: { surface: Surface }) {
  const points = useSightLine((line) => line.points);
  return points && <Traced {...{ surface, points }} />;
}

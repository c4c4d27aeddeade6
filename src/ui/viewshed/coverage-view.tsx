import { formatArea } from '../../core/base/units';
import {
  classesOf,
  COVERAGE_COLORS,
  nameOfRoom,
  percentOf,
  roomsByCoverage,
} from '../../core/features/viewshed/survey';
import { useUnits } from '../../store/base/settings';
import { zoomTo } from '../../store/view/viewport';
import type { ViewshedResult } from '../../store/viewshed/viewshed';
import { Section, Swatch } from '../controls/blocks';

const Figures = ({ part, whole }: { part: number; whole: number }) => (
  <>
    <span className="muted small number">{formatArea(part, useUnits())}</span>
    <span className="share number">{percentOf(part, whole)}</span>
  </>
);

export function CoverageView({ result }: { result: ViewshedResult }) {
  const { areas, surface } = result;
  const rooms = roomsByCoverage(result);
  return (
    <>
      <Section title="Coverage" aside={<span className="badge">{percentOf(areas.seen, areas.total)} seen</span>}>
        <ul className="stack tight" aria-label="Coverage">
          {classesOf(areas).map(({ color, label, area }) => (
            <li key={label} className="row">
              <Swatch color={color} />
              <span className="grow">{label}</span>
              <Figures part={area} whole={areas.total} />
            </li>
          ))}
        </ul>
      </Section>
      {rooms.length > 0 && (
        <Section title="Seen in each room" isOpen={false} aside={<span className="badge">{rooms.length}</span>}>
          <div className="pick-list">
            {rooms.map((room) => (
              <button key={room.room} className="row" onClick={() => zoomTo([room.room])}>
                <span className="grow clip">
                  {nameOfRoom(surface.federation, room)}
                  {room.isFloorAssumed && <span className="muted small"> (floor assumed)</span>}
                </span>
                <span className="coverage-bar" style={{ background: COVERAGE_COLORS[0] }}>
                  <span style={{ width: `${(100 * room.seen) / room.total}%`, background: COVERAGE_COLORS[1] }} />
                </span>
                <Figures part={room.seen} whole={room.total} />
              </button>
            ))}
          </div>
        </Section>
      )}
    </>
  );
}

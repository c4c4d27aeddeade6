import { Move3d } from 'lucide-react';
import { useMemo } from 'react';
import { capitalize } from '../../core/base/text';
import { toMillimetres } from '../../core/base/units';
import { MOVE_LIMITS } from '../../core/features/moves/settings';
import { anchorOf } from '../../core/features/moves/view';
import { nameOfWay } from '../../core/features/moves/wording';
import { isWide } from '../../core/findings/surroundings';
import { boxOfPoints } from '../../core/geometry/box';
import { add, along, dot, length, negate, type Vec3 } from '../../core/geometry/vector';
import type { Mark } from '../../core/picture/view/mark';
import { slideAlong } from '../../core/picture/view/pointer';
import { ghostIn, placeGhost, type Ghost } from '../../store/moves/ghost';
import { useFederation } from '../../store/project/project';
import { useFocus } from '../../store/view/focus';
import { useLayer } from '../../store/view/layers';
import { TOOL_COLOR } from '../../store/view/tools';
import { Popover } from '../controls/menu';
import { SizeField } from '../controls/number-field';
import { Proposal } from './proposal';

/** One of each pair of opposite ways, and up rather than down. */
const axesOf = ({ remedy }: Ghost): Vec3[] => remedy.ways.filter((_, index) => index % 2 === 1);

/** With `metres` along the axis, in whole steps, and the other parts as they are. */
function offsetWith(ghost: Ghost, axis: Vec3, metres: number): Vec3 {
  const step = ghost.mending.settings.stepMm / 1000;
  const partOf = (own: Vec3) => step * Math.round((own === axis ? metres : dot(ghost.offset, own)) / step);
  return axesOf(ghost).reduce<Vec3>((sum, own) => along(sum, own, partOf(own)), [0, 0, 0]);
}

/** Metres from the end of the dimension, so that the knobs stand apart. */
const KNOB_DISTANCE = 0.3;

function knobsOf(ghost: Ghost): Mark[] {
  const hasGhost = length(ghost.offset) > 0;
  if (!hasGhost && isWide(boxOfPoints(ghost.clashes.flatMap(({ point }) => point)))) return [];
  return axesOf(ghost).map((axis) => {
    const away = dot(ghost.offset, axis) < 0 ? negate(axis) : axis;
    const at = along(add(anchorOf(ghost.clashes), ghost.offset), away, KNOB_DISTANCE);
    const slide = (isFinal: boolean) => (metres: number) =>
      placeGhost(ghost, offsetWith(ghost, axis, dot(ghost.offset, axis) + metres), isFinal);
    return {
      kind: 'gizmo',
      at,
      direction: away,
      color: TOOL_COLOR,
      handle: slideAlong(at, axis, slide(false), slide(true)),
    };
  });
}

/** The move in words, the knobs by which its ghost is dragged, and the same by keyboard. */
export default function MoveTools() {
  const federation = useFederation();
  const ghost = useFocus(({ view, isPresenting }) => (isPresenting ? undefined : ghostIn(view)));
  const proposal = useFocus(({ view }) => view?.proposal);
  useLayer(
    'move',
    useMemo(() => ghost && { marks: knobsOf(ghost), isAid: true, isOnTop: true }, [ghost]),
  );
  if (!ghost || !proposal) return null;
  const { mostReach } = MOVE_LIMITS;
  return (
    <Proposal proposal={proposal}>
      <div className="row" style={{ gap: 12 }}>
        <Popover
          label="Try a move"
          trigger={
            <button className="link row">
              <Move3d /> Try a move
            </button>
          }
        >
          <p className="muted small">Or drag the arrows in the view. A free place is kept, and goes into the topic.</p>
          {axesOf(ghost).map((axis, index) => (
            <SizeField
              key={index}
              label={`${capitalize(nameOfWay(federation, axis))}, or minus for ${nameOfWay(federation, negate(axis))}`}
              least={-mostReach}
              most={mostReach}
              value={toMillimetres(dot(ghost.offset, axis))}
              onChange={(millimetres) => placeGhost(ghost, offsetWith(ghost, axis, millimetres / 1000), true)}
            />
          ))}
        </Popover>
        {ghost.isChosen && (
          <button className="link" onClick={() => placeGhost(ghost, undefined, true)}>
            {ghost.remedy.move ? 'Back to the shortest' : 'Put it back'}
          </button>
        )}
      </div>
    </Proposal>
  );
}

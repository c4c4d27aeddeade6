import { Crosshair, X } from 'lucide-react';
import type { Vec3 } from '../../core/geometry/vector';
import { alignByPoints, alignmentOf, type Alignment, type PointPair } from '../../core/model/federation/alignment';
import { modelIdOf, type Member } from '../../core/model/federation/federation';
import { notify } from '../../store/base/notices';
import { createSlice } from '../../store/base/slice';
import { changeModel } from '../../store/models/models';
import { onProjectSwitch, useFederation } from '../../store/project/project';
import { clearFocus } from '../../store/view/focus';
import { leaveTool, pickPoints } from '../../store/view/tools';
import { Button, IconButton } from '../controls/button';
import { DistanceField, NumberField } from '../controls/number-field';

const useAligning = createSlice({ id: -1 });

export function startAligning(id: number): void {
  clearFocus();
  useAligning.setState({ id });
}

function stopAligning(): void {
  leaveTool();
  useAligning.setState({ id: -1 });
}

onProjectSwitch(stopAligning);

const align = (member: Member, alignment: Alignment | undefined) =>
  changeModel(member.id, 'Align a model', { alignment });

function pickPairs(member: Member, pairs: 1 | 2): void {
  const hints = [
    `Pick a point on ${member.name}`,
    'Pick where that point belongs',
    `Pick a second point on ${member.name}, far from the first`,
    'Pick where the second point belongs',
  ];
  pickPoints({
    name: 'align',
    hints: hints.slice(0, 2 * pairs),
    preview: (points) =>
      points.length % 2 ? [] : [{ kind: 'lines', lines: points.flatMap(({ point }) => point), isDashed: true }],
    onDone(points) {
      if (points.some(({ element }, index) => index % 2 === 0 && modelIdOf(element) !== member.id)) {
        return void notify(`The first point of each pair must be on ${member.name}. Nothing was moved.`, 'warning');
      }
      const pairAt = (index: number): PointPair => [points[2 * index].point, points[2 * index + 1].point];
      align(member, alignByPoints(member, pairs === 1 ? [pairAt(0)] : [pairAt(0), pairAt(1)]));
    },
  });
}

/** Floats over the 3D view, so that the model can be seen to move. */
export function AlignCard() {
  const member = useFederation().byId.get(useAligning(({ id }) => id));
  if (!member) return null;
  const alignment = alignmentOf(member);
  const shiftAlong = (axis: number, metres: number) =>
    align(member, { ...alignment, shift: alignment.shift.with(axis, metres) as unknown as Vec3 });
  return (
    <section className="focus-card floating stack" aria-label="Align a model">
      <header className="row">
        <h2 className="grow">Align {member.name}</h2>
        <IconButton icon={X} label="Done aligning" onClick={stopAligning} />
      </header>
      <div className="columns">
        {['X', 'Y', 'Z'].map((name, axis) => (
          <DistanceField
            key={name}
            label={`Shift ${name}`}
            least={-Infinity}
            value={alignment.shift[axis]}
            onChange={(metres) => shiftAlong(axis, metres)}
          />
        ))}
      </div>
      <NumberField
        label="Turn, anticlockwise"
        unit="°"
        least={-360}
        most={360}
        value={alignment.turnDegrees}
        onChange={(turnDegrees) => align(member, { ...alignment, turnDegrees })}
      />
      <div className="row wrap">
        <Button icon={Crosshair} onClick={() => pickPairs(member, 1)}>
          Match one point
        </Button>
        <Button onClick={() => pickPairs(member, 2)}>Match two</Button>
        <Button variant="quiet" disabled={!member.alignment} onClick={() => align(member, undefined)}>
          Put it back
        </Button>
      </div>
    </section>
  );
}

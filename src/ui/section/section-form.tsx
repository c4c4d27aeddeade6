import { ArrowLeftRight, Download, MoveVertical, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import type { Drawing, ViewRange } from '../../core/features/section/drawing';
import { boxCentre, type Box } from '../../core/geometry/box';
import { atPosition, positionOf, type CutPlane } from '../../core/geometry/clipping';
import { negate, type Vec3 } from '../../core/geometry/vector';
import { currentFederation } from '../../store/project/project';
import { changeSection, closeDrawing, currentSection, openDrawing, useSection } from '../../store/view/section';
import { Button, IconButton } from '../controls/button';
import { CommandItems } from '../controls/command-controls';
import { Dialog, showDialog } from '../controls/dialog';
import { Checkbox, Segmented } from '../controls/fields';
import { Menu } from '../controls/menu';
import { DistanceField, NumberField } from '../controls/number-field';
import { SECTION_MENU } from './commands';
import { RANGE_LABELS, withHeight } from './section-layer';

function ExportDialog({ index }: { index: number }) {
  const [format, setFormat] = useState<'svg' | 'dxf'>('svg');
  const [scale, setScale] = useState(100);
  const run = async () => (await import('../../store/section/export')).exportCut(index, format, scale);
  return (
    <Dialog title="Export the cut" action={{ label: 'Save', run }}>
      <Segmented
        label="Format"
        options={[
          ['svg', 'SVG'],
          ['dxf', 'DXF'],
        ]}
        value={format}
        onChange={setFormat}
      />
      <NumberField label="Scale, 1 to" least={1} most={100_000} value={scale} onChange={setScale} />
      <p className="muted small">
        The outlines of what is cut, on a layer for each class. An SVG prints at the scale. A DXF is at full size in
        millimetres, with text sized for the scale.
      </p>
    </Dialog>
  );
}

const ExportButton = ({ index }: { index: number }) => (
  <IconButton
    icon={Download}
    label="Export the cut as SVG or DXF"
    onClick={() => showDialog(<ExportDialog index={index} />)}
  />
);

const DEGREE = Math.PI / 180;

function PlaneForm({ plane, index }: { plane: CutPlane; index: number }) {
  const change = (changed: CutPlane) => changeSection({ planes: currentSection().planes.with(index, changed) });
  const [x, y, z] = plane.direction;
  const [turn, tilt] = [Math.atan2(y, x) / DEGREE, Math.asin(Math.max(-1, Math.min(1, z))) / DEGREE];
  function aim(around: number, up: number): void {
    const direction: Vec3 = [
      Math.cos(up * DEGREE) * Math.cos(around * DEGREE),
      Math.cos(up * DEGREE) * Math.sin(around * DEGREE),
      Math.sin(up * DEGREE),
    ];
    change({ ...plane, direction });
  }
  return (
    <fieldset className="stack tight" aria-label={`Plane ${index + 1}`}>
      <div className="row" style={{ gap: 0 }}>
        <strong className="grow">Plane {index + 1}</strong>
        <IconButton
          icon={ArrowLeftRight}
          label="Flip"
          onClick={() => change({ ...plane, direction: negate(plane.direction) })}
        />
        <ExportButton index={index} />
        <IconButton
          icon={Trash2}
          label="Remove the plane"
          onClick={() => changeSection({ planes: currentSection().planes.toSpliced(index, 1) })}
        />
      </div>
      <div className="columns" style={{ gridTemplateColumns: '4fr 3fr 3fr' }}>
        <DistanceField
          label={Math.abs(z) > 0.9999 ? 'Elevation' : 'Position'}
          least={-Infinity}
          value={positionOf(plane)}
          onChange={(position) => change(atPosition(plane, position))}
        />
        <NumberField
          label="Turn"
          unit="°"
          least={-360}
          most={360}
          value={turn}
          onChange={(degrees) => aim(degrees, tilt)}
        />
        <NumberField
          label="Tilt"
          unit="°"
          least={-90}
          most={90}
          value={tilt}
          onChange={(degrees) => aim(turn, degrees)}
        />
      </div>
    </fieldset>
  );
}

const BoxForm = ({ box }: { box: Box }) => (
  <fieldset className="stack tight" aria-label="Section box">
    <div className="row">
      <strong className="grow">Box</strong>
      <IconButton icon={Trash2} label="Remove the box" onClick={() => changeSection({ box: undefined })} />
    </div>
    {['X', 'Y', 'Z'].map((name, axis) => (
      <div key={name} className="columns">
        <DistanceField
          label={`${name} from`}
          least={-Infinity}
          most={box[axis + 3]}
          value={box[axis]}
          onChange={(value) => changeSection({ box: box.with(axis, value) as Box })}
        />
        <DistanceField
          label={`${name} to`}
          least={box[axis]}
          value={box[axis + 3]}
          onChange={(value) => changeSection({ box: box.with(axis + 3, value) as Box })}
        />
      </div>
    ))}
  </fieldset>
);

export function DrawingForm({ drawing }: { drawing: Drawing }) {
  const plan = drawing.kind === 'plan' ? drawing : undefined;
  const toggleSide = () =>
    plan && openDrawing({ ...plan, sideView: plan.sideView ? undefined : boxCentre(currentFederation().bounds) });
  return (
    <fieldset className="stack tight" aria-label={plan ? 'View range' : 'Elevation'}>
      <div className="row" style={{ gap: 0 }}>
        <strong className="grow clip">{plan ? 'View range' : drawing.name}</strong>
        {plan && (
          <IconButton
            icon={MoveVertical}
            label="Drag the range in a side view"
            isOn={plan.sideView !== undefined}
            onClick={toggleSide}
          />
        )}
        {!plan?.sideView && <ExportButton index={0} />}
      </div>
      {plan && (
        <div className="columns">
          {(Object.keys(RANGE_LABELS) as (keyof ViewRange)[]).map((edge) => (
            <DistanceField
              key={edge}
              label={RANGE_LABELS[edge]}
              least={-Infinity}
              value={plan.range[edge]}
              onChange={(height) =>
                changeSection({ drawing: { ...plan, range: withHeight(plan.range, edge, height) } })
              }
            />
          ))}
        </div>
      )}
      {plan && <p className="muted small">Above the storey. What lies between the cut and the top is dashed.</p>}
      <Button onClick={closeDrawing}>Back to 3D</Button>
    </fieldset>
  );
}

export function SectionForm() {
  const { section, isOn, showsGizmos } = useSection();
  const { planes, box, drawing } = section;
  const isSet = (planes.length > 0 || box) && !drawing;
  return (
    <>
      {isSet && planes.map((plane, index) => <PlaneForm key={index} {...{ plane, index }} />)}
      {isSet && box && <BoxForm box={box} />}
      <div className="row wrap" style={{ gap: 10 }}>
        <Menu align="start" trigger={<Button icon={Plus}>Cut</Button>}>
          <CommandItems groups={SECTION_MENU} />
        </Menu>
        {isSet && (
          <Checkbox value={isOn} onChange={(on) => useSection.setState({ isOn: on })}>
            On
          </Checkbox>
        )}
        {isSet && (
          <Checkbox value={showsGizmos} onChange={(on) => useSection.setState({ showsGizmos: on })}>
            Handles
          </Checkbox>
        )}
      </div>
    </>
  );
}

/** The parts of a clash test that keep room for maintenance. */
import { Plus, X } from 'lucide-react';
import { counted, formatCount } from '../../core/base/text';
import { gapsOf, testsSpaces, type ClashTest } from '../../core/features/clash/clash-test';
import { spaceOwnersOf, type ZoneRule } from '../../core/features/clash/spaces';
import { runTests } from '../../store/clash/runs';
import { saveTests } from '../../store/clash/tests';
import { useFederation } from '../../store/project/project';
import { Button, IconButton } from '../controls/button';
import { Checkbox } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';

interface RoomProps {
  test: ClashTest;
  onChange: (changes: Partial<ClashTest>) => void;
}

export function UprightGaps({ test, onChange }: RoomProps) {
  const { gapMm, aboveMm = gapMm, belowMm = gapMm } = test;
  const areOwn = gapsOf(test).gaps !== undefined;
  return (
    <>
      <Checkbox
        value={areOwn}
        onChange={(isOn) => onChange(isOn ? { aboveMm, belowMm } : { aboveMm: undefined, belowMm: undefined })}
      >
        Other gaps above and below side A
      </Checkbox>
      {areOwn && (
        <div className="columns">
          <SizeField label="Gap above" value={aboveMm} onChange={(value) => onChange({ aboveMm: value })} />
          <SizeField label="Gap below" value={belowMm} onChange={(value) => onChange({ belowMm: value })} />
        </div>
      )}
    </>
  );
}

const NEW_ZONE: ZoneRule = { of: { field: 'name', op: 'contains', value: 'Panelboard' }, depthMm: 900 };

export function SpacesEditor({ test, onChange }: RoomProps) {
  const { length } = spaceOwnersOf(useFederation());
  const { zones = [] } = test;
  const change = (index: number, changes: Partial<ZoneRule>) =>
    onChange({ zones: zones.with(index, { ...zones[index], ...changes }) });
  return (
    <fieldset className="stack tight" aria-label="Room for maintenance">
      <div className="row">
        <strong className="grow">Room for maintenance</strong>
        <Button variant="quiet" icon={Plus} onClick={() => onChange({ zones: [...zones, NEW_ZONE] })}>
          Zone
        </Button>
      </div>
      <Checkbox value={testsSpaces(test)} onChange={(spaces) => onChange({ spaces })}>
        Access spaces and reservations in the models ({formatCount(length)})
      </Checkbox>
      {zones.map(({ of, depthMm }, index) => (
        <div key={index} className="stack tight">
          <QueryBox label="In front of each" query={of} onChange={(query) => change(index, { of: query })} />
          <div className="row" style={{ alignItems: 'end' }}>
            <div className="grow">
              <SizeField
                label="Depth to keep free"
                least={1}
                value={depthMm}
                onChange={(value) => change(index, { depthMm: value })}
              />
            </div>
            <IconButton
              icon={X}
              label="Remove this zone"
              onClick={() => onChange({ zones: zones.toSpliced(index, 1) })}
            />
          </div>
        </div>
      ))}
    </fieldset>
  );
}

/** Says so when the models ask for room and nobody has chosen whether to test it. */
export function UntestedSpaces({ test }: { test: ClashTest }) {
  const { length } = spaceOwnersOf(useFederation());
  if (length === 0 || test.type !== 'hard' || test.spaces !== undefined) return null;
  function include(): void {
    const changed = { ...test, spaces: true };
    saveTests([changed], 'Test access spaces');
    void runTests([changed]);
  }
  return (
    <p className="muted small">
      {counted(length, 'element asks', 'elements ask')} for room to be kept free.{' '}
      <button className="link" onClick={include}>
        Test that too
      </button>
    </p>
  );
}

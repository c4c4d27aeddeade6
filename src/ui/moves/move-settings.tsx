import { MOVE_LIMITS, type MoveSettings } from '../../core/features/moves/settings';
import { edit, useProject } from '../../store/project/project';
import { SizeField } from '../controls/number-field';

export function MoveSettingsForm() {
  const settings = useProject((project) => project.moveSettings);
  const { leastStep, mostReach } = MOVE_LIMITS;
  const field = (name: keyof MoveSettings) => ({
    value: settings[name],
    onChange: (value: number) => edit('Change how moves are found', { moveSettings: { ...settings, [name]: value } }),
  });
  return (
    <>
      <p className="muted">
        For each clash to fix, the shortest move up, down or sideways is looked for. It must clear the clash, keep the
        gap to all else, and stay above the ceiling and the headroom.
      </p>
      <div className="row" style={{ alignItems: 'start' }}>
        <SizeField label="Step" least={leastStep} most={settings.reachMm} {...field('stepMm')} />
        <SizeField label="Reach" least={settings.stepMm} most={mostReach} {...field('reachMm')} />
        <SizeField label="Gap to leave" {...field('gapMm')} />
        <SizeField label="Headroom" {...field('headroomMm')} />
      </div>
    </>
  );
}

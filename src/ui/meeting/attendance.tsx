import { today } from '../../core/base/dates';
import { setAttendance } from '../../store/meeting/decisions';
import { useProject } from '../../store/project/project';
import { Field, LazyTextArea } from '../controls/fields';

export default function Attendance() {
  const names = useProject(({ attendance }) => attendance.get(today()) ?? '');
  return (
    <Field label="Present">
      <LazyTextArea rows={3} placeholder="Names and companies" value={names} onChange={setAttendance} />
    </Field>
  );
}

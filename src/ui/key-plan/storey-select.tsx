import { levelsOf } from '../../core/model/federation/levels';
import { useDerived } from '../../store/base/slice';
import { currentStorey, turnToHeight } from '../../store/key-plan/storey';
import { useFederation } from '../../store/project/project';
import { Select } from '../controls/fields';

export function StoreySelect() {
  const levels = levelsOf(useFederation());
  const { elevation } = useDerived(currentStorey);
  if (levels.length === 0) return <span className="grow muted small">Plan</span>;
  return (
    <Select
      className="storey-select grow clip"
      aria-label="Storey of the plan"
      options={levels.toReversed().map((level) => [String(level.elevation), level.name] as const)}
      value={String(elevation)}
      onChange={(chosen) => turnToHeight(Number(chosen))}
    />
  );
}

import { ChevronDown } from 'lucide-react';
import { levelsOf } from '../../core/building/places/levels';
import { useDerived } from '../../store/base/slice';
import { currentStorey, turnToHeight } from '../../store/key-plan/storey';
import { useFederation } from '../../store/project/project';
import { Button } from '../controls/button';
import { Menu, MenuItem } from '../controls/menu';

export function StoreySelect() {
  const levels = levelsOf(useFederation());
  const { name, elevation } = useDerived(currentStorey);
  if (levels.length === 0) return <span className="storey-select grow">Plan</span>;
  return (
    <Menu
      align="start"
      trigger={
        <Button variant="quiet" className="storey-select grow" title={name} aria-label={`Storey shown: ${name}`}>
          <span className="clip">{name}</span> <ChevronDown />
        </Button>
      }
    >
      {levels.toReversed().map((level) => (
        <MenuItem
          key={`${level.name} ${level.elevation}`}
          isOn={level.elevation === elevation}
          onSelect={() => turnToHeight(level.elevation)}
        >
          {level.name}
        </MenuItem>
      ))}
    </Menu>
  );
}

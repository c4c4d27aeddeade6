import './building.css';
import { RotateCcw } from 'lucide-react';
import { useState } from 'react';
import { toMillimetres } from '../../core/base/units';
import { levelsOf } from '../../core/building/places/levels';
import { NO_CORRECTIONS } from '../../core/model/federation/corrections';
import { withSettings } from '../../core/model/federation/federation';
import { correctStorey } from '../../store/building/building';
import { useFederation, useProject } from '../../store/project/project';
import { IconButton } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { DistanceField } from '../controls/number-field';

export default function StoreysDialog() {
  const federation = useFederation();
  const said = useProject(({ triage }) => triage.storeys);
  // As they were on opening, so that no field moves while it is typed in.
  const [levels] = useState(() =>
    [...new Map(levelsOf(federation).map((level) => [level.name, level])).values()].reverse(),
  );
  const found = levelsOf(withSettings(federation, { ...federation.members.at(0), corrections: NO_CORRECTIONS }));
  const isDerived = federation.members.some(({ model }) => model.survey.floors.some((floor) => floor.isDerived));
  return (
    <Dialog title="Storey heights">
      <p className="muted">
        {isDerived && 'Where a file gives its storeys one height, they are where their doors and walls stand. '}
        Places, plans and the heights of openings go by these.
      </p>
      {levels.map(({ name, elevation }) => {
        const own = said?.find((storey) => storey.name === name);
        const value = own
          ? own.elevationMm / 1000
          : (found.find((level) => level.name === name)?.elevation ?? elevation);
        return (
          <div key={name} className="storey-height row">
            <DistanceField
              label={name}
              least={-Infinity}
              value={value}
              onChange={(metres) => correctStorey(name, toMillimetres(metres))}
            />
            <IconButton
              icon={RotateCcw}
              label={`Put ${name} where the models have it`}
              disabled={!own}
              onClick={() => correctStorey(name, undefined)}
            />
          </div>
        );
      })}
    </Dialog>
  );
}

import { X } from 'lucide-react';
import { lazy, Suspense } from 'react';
import { formatDistance } from '../../core/base/units';
import { doubtsAboutPlaces, findStrays } from '../../core/model/federation/strays';
import { missingSourceOf } from '../../core/project/project-frame';
import { useUnits } from '../../store/base/settings';
import { removeModel } from '../../store/models/models';
import { useFederation, useProject } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { startAligning } from './align-card';

const MisplacedModels = lazy(() => import('./misplaced-models'));

/** Models that are away from the rest, and models whose files the project still awaits. */
export function ModelWarnings() {
  const federation = useFederation();
  const [strays, doubts] = [[...findStrays(federation)], doubtsAboutPlaces(federation)];
  const awaited = useProject((project) => project.awaited);
  const source = useProject(missingSourceOf);
  const units = useUnits();
  return (
    <section className="model-warnings stack tight padded" aria-label="Warnings about models">
      {strays.map(([{ id, name }, metres]) => (
        <Callout
          key={id}
          tone="warning"
          action={
            <button className="link" onClick={() => startAligning(id)}>
              Align
            </button>
          }
        >
          {name} lies {formatDistance(Math.round(metres), units)} from the rest.
        </Callout>
      ))}
      <Suspense>{federation.members.length > 1 && <MisplacedModels isBrief />}</Suspense>
      {doubts.map((doubt) => (
        <Callout key={doubt} tone="warning">
          {doubt}
        </Callout>
      ))}
      {awaited.map(({ id, name }) => (
        <Callout
          key={id}
          tone={id === source?.id ? 'warning' : 'info'}
          action={<IconButton icon={X} label={`Stop waiting for ${name}`} onClick={() => removeModel(id)} />}
        >
          Drop {name} here to see it.
          {id === source?.id && ' Saved views and findings are in its coordinates, and may be out of place until then.'}
        </Callout>
      ))}
    </section>
  );
}

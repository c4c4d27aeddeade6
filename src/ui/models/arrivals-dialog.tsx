import { useState } from 'react';
import { withEntry, withoutKey } from '../../core/base/collections';
import { useArrivals, type Arrival } from '../../store/models/loading';
import { settleArrivals } from '../../store/models/models';
import { useProject } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { Closer, Dialog } from '../controls/dialog';
import { Select } from '../controls/fields';

/** Where several look like the same model, the likest replaces it. */
function proposalFor(arrivals: Arrival[]): ReadonlyMap<number, number> {
  const byModel = new Map(
    arrivals
      .toSorted((p, q) => p.predecessor.share - q.predecessor.share)
      .map(({ id, predecessor }) => [predecessor.id, id]),
  );
  return new Map([...byModel].map(([modelId, id]) => [id, modelId]));
}

function Offer({ arrivals }: { arrivals: Arrival[] }) {
  const models = useProject((project) => project.models);
  const [replaced, setReplaced] = useState(() => proposalFor(arrivals));
  const isTwice = new Set(replaced.values()).size < replaced.size;
  const options = [
    ['', 'Add as another model'] as const,
    ...models.map(({ id, name }) => [`${id}`, `Replace ${name}`] as const),
  ];
  return (
    <Dialog
      title={arrivals.length === 1 ? 'This looks like a new revision' : 'These look like new revisions'}
      width={680}
      action={{ label: 'Continue', run: () => settleArrivals(replaced), disabled: isTwice }}
    >
      <p className="muted">
        A replaced model keeps its colour, alignment, tests, groups and statuses, and can be compared with what it
        replaced.
      </p>
      {arrivals.map(({ id, model, predecessor }) => (
        <label key={id} className="columns">
          <span className="field">
            <strong className="clip">{model.source.fileName}</strong>
            <span className="muted small clip">
              {Math.floor(100 * predecessor.share)} % the same elements as{' '}
              {models.find((entry) => entry.id === predecessor.id)?.name}
            </span>
          </span>
          <Select
            options={options}
            value={`${replaced.get(id) ?? ''}`}
            onChange={(chosen) =>
              setReplaced(chosen ? withEntry(replaced, id, Number(chosen)) : withoutKey(replaced, id))
            }
          />
        </label>
      ))}
      {isTwice && <Callout tone="error">Two files cannot replace the same model.</Callout>}
    </Dialog>
  );
}

export function ArrivalsDialog() {
  const arrivals = useArrivals((state) => state.arrivals);
  return (
    arrivals.length > 0 && (
      <Closer value={() => useArrivals.setState({ arrivals: [] })}>
        <Offer key={arrivals.length} arrivals={arrivals} />
      </Closer>
    )
  );
}

import { ChevronDown } from 'lucide-react';
import { useMemo, useState } from 'react';
import { withEntry } from '../../core/base/collections';
import { isKnownDate, readDate } from '../../core/base/dates';
import { counted, formatMoment, listed } from '../../core/base/text';
import type { Model } from '../../core/model/model';
import { isOlder, proposeReplacements, type Arrival } from '../../core/model/revision/arrival';
import { describeHold } from '../../core/model/revision/held';
import { holdsAmong } from '../../core/project/replace-model';
import { useUnits } from '../../store/base/settings';
import { useArrivals } from '../../store/models/loading';
import { settleArrivals } from '../../store/models/models';
import { project, useProject } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { Button } from '../controls/button';
import { Closer, Dialog } from '../controls/dialog';
import { Checkbox } from '../controls/fields';
import { Popover } from '../controls/menu';

interface ChoiceProps {
  arrival: Arrival;
  replaces: number[];
  onChange: (replaces: number[]) => void;
}

const dateOf = ({ source }: Model): string => {
  const date = readDate(source.exportedAt);
  return isKnownDate(date) ? formatMoment(date) : 'no date';
};

function Choice({ arrival: { model, predecessors }, replaces, onChange }: ChoiceProps) {
  const models = useProject(({ models: all }) => all);
  const shareOf = (id: number) => predecessors.find((one) => one.id === id)?.share;
  const related = models.filter(({ id }) => predecessors.some((one) => one.id === id) || replaces.includes(id));
  const newer = related.filter((entry) => isOlder(model, entry.model));
  const chosen = models.filter(({ id }) => replaces.includes(id));
  const { fileName } = model.source;
  return (
    <div className="stack tight" role="group" aria-label={fileName}>
      <div className="columns">
        <div className="field">
          <strong className="clip">{fileName}</strong>
          <span className="muted small">{dateOf(model)}</span>
        </div>
        <Popover
          label={`What ${fileName} replaces`}
          trigger={
            <Button>
              <span className="grow clip">
                {chosen.length === 0
                  ? 'Add as another model'
                  : `Replace ${chosen.length === 1 ? chosen[0].name : counted(chosen.length, 'model')}`}
              </span>
              <ChevronDown />
            </Button>
          }
        >
          <p className="muted small">Tick each model that it takes the place of.</p>
          {[...related, ...models.filter((entry) => !related.includes(entry))].map(({ id, name }) => (
            <Checkbox
              key={id}
              value={replaces.includes(id)}
              onChange={(isOn) => onChange(isOn ? [...replaces, id] : replaces.filter((one) => one !== id))}
            >
              {name}
            </Checkbox>
          ))}
        </Popover>
      </div>
      {related.map(({ id, name, model: old }) => (
        <p key={id} className="muted small clip">
          {shareOf(id) === undefined ? 'In place of' : `${Math.floor(100 * (shareOf(id) ?? 0))} % the same elements as`}{' '}
          {name}, {dateOf(old)}
        </p>
      ))}
      {newer.length > 0 && (
        <Callout tone="warning">
          This file is older than {listed(newer.map(({ name }) => name))}. Replacing would go back to an earlier state.
        </Callout>
      )}
    </div>
  );
}

function Offer({ arrivals }: { arrivals: Arrival[] }) {
  const models = useProject(({ models: all }) => all);
  const [replaced, setReplaced] = useState(() => proposeReplacements(arrivals, models));
  const isAnyNewer = arrivals.some(({ model, predecessors }) =>
    models.some((old) => old.id === predecessors[0].id && !isOlder(model, old.model)),
  );
  const units = useUnits();
  const holds = useMemo(() => {
    const revisions = arrivals.map(({ id, model }) => ({ model, spareId: id, replaces: replaced.get(id) ?? [] }));
    return holdsAmong(
      project(),
      revisions.filter(({ replaces }) => replaces.length > 0),
    );
  }, [arrivals, replaced]);
  const what = isAnyNewer ? 'new' : 'earlier';
  return (
    <Dialog
      title={
        arrivals.length === 1
          ? `This looks like ${isAnyNewer ? 'a' : 'an'} ${what} revision`
          : `These look like ${what} revisions`
      }
      width={680}
      action={{ label: 'Continue', run: () => settleArrivals(replaced) }}
    >
      <p className="muted">
        A replaced model keeps its colour, alignment, tests, groups and statuses, and can be compared with what it
        replaced. One file can replace several, and several files one.
      </p>
      {arrivals.map((arrival) => (
        <Choice
          key={arrival.id}
          arrival={arrival}
          replaces={replaced.get(arrival.id) ?? []}
          onChange={(ids) => setReplaced(withEntry(replaced, arrival.id, ids))}
        />
      ))}
      {holds.map((hold) => (
        <Callout key={hold.members[0].id} tone="warning">
          {describeHold(hold, units)}. If you go on, it is held up: it resolves nothing, and all decisions are kept.
        </Callout>
      ))}
    </Dialog>
  );
}

export default function ArrivalsDialog({ arrivals }: { arrivals: Arrival[] }) {
  return (
    <Closer value={() => useArrivals.setState({ arrivals: [] })}>
      <Offer key={arrivals.length} arrivals={arrivals} />
    </Closer>
  );
}

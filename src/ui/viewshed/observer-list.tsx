import { Eye, Trash2 } from 'lucide-react';
import { formatArea } from '../../core/base/units';
import type { EyeNote } from '../../core/features/viewshed/place-eye';
import type { NamedObserver } from '../../core/features/viewshed/survey';
import { labelOf } from '../../core/model/element';
import { locate } from '../../core/model/federation/federation';
import { useUnits } from '../../store/base/settings';
import { useFederation } from '../../store/project/project';
import { changeObserver, lookFrom, removeObserver, useSurveying } from '../../store/viewshed/surveys';
import type { ViewshedResult } from '../../store/viewshed/viewshed';
import { Callout, Section } from '../controls/blocks';
import { IconButton } from '../controls/button';
import type { Command } from '../controls/command';
import { withMenu } from '../controls/context-menu';
import { Checkbox, Field, LazyTextInput } from '../controls/fields';
import { DistanceField, NumberField } from '../controls/number-field';
import { VISIBILITY_COMMANDS } from './commands';

/** Metres. */
const FIRST_RANGE = 30;

function ObserverForm({ observer }: { observer: NamedObserver }) {
  const change = (changes: Partial<NamedObserver>) => changeObserver(observer.id, changes);
  const { name, eyeHeight, targetHeight, range, heading, fieldOfView } = observer;
  return (
    <div className="observer-form">
      <Field label="Name">
        <LazyTextInput value={name} onChange={(typed) => typed && change({ name: typed })} />
      </Field>
      <DistanceField label="Eye height" value={eyeHeight} onChange={(metres) => change({ eyeHeight: metres })} />
      <DistanceField
        label="Target height"
        value={targetHeight}
        onChange={(metres) => change({ targetHeight: metres })}
      />
      <NumberField
        label="Field of view"
        unit="°"
        least={1}
        most={360}
        value={fieldOfView}
        onChange={(degrees) => change({ fieldOfView: degrees })}
      />
      <NumberField
        label="Heading"
        unit="°"
        least={-360}
        most={360}
        value={heading}
        onChange={(degrees) => change({ heading: degrees })}
      />
      {range !== undefined && (
        <DistanceField label="Range" least={0.01} value={range} onChange={(metres) => change({ range: metres })} />
      )}
      <Checkbox value={range !== undefined} onChange={(isOn) => change({ range: isOn ? FIRST_RANGE : undefined })}>
        Limit the range
      </Checkbox>
    </div>
  );
}

function Note({ note }: { note: EyeNote }) {
  const federation = useFederation();
  const element = note.element === undefined ? undefined : locate(federation, note.element);
  return (
    <Callout tone={note.kind === 'moved' ? 'info' : 'warning'}>
      {element && <strong>{labelOf(element.model, element.row)}. </strong>}
      {note.text}
    </Callout>
  );
}

const menuOf = (observer: NamedObserver): Command[][] => [
  [
    { label: 'Look from here', icon: Eye, run: () => lookFrom(observer) },
    { label: 'Remove the observer', icon: Trash2, run: () => removeObserver(observer.id) },
  ],
  [VISIBILITY_COMMANDS.place, VISIBILITY_COMMANDS.sight],
];

export function ObserverList({ observers, result }: { observers: readonly NamedObserver[]; result?: ViewshedResult }) {
  const units = useUnits();
  const chosen = useSurveying((state) => state.chosen);
  return (
    <Section title="Observers">
      <ul className="stack tight">
        {observers.map((observer, index) => {
          const { id, name } = observer;
          const place = result?.observers.findIndex((one) => one.id === id) ?? -1;
          const note = result?.eyes[place]?.note;
          return (
            <li key={id} className="stack tight">
              <div className="row" style={{ gap: 2 }} {...withMenu(() => menuOf(observer))}>
                <button
                  className="grow row"
                  aria-expanded={id === chosen}
                  onClick={() => useSurveying.setState({ chosen: id === chosen ? '' : id })}
                >
                  <span className="observer-number">{index + 1}</span>
                  <span className="grow clip">{name}</span>
                  {result && place >= 0 && (
                    <span className="muted small number">{formatArea(result.seenBy[place], units)}</span>
                  )}
                </button>
                <IconButton icon={Eye} label="Look from here" onClick={() => lookFrom(observer)} />
                <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeObserver(id)} />
              </div>
              {note && <Note note={note} />}
              {id === chosen && <ObserverForm observer={observer} />}
            </li>
          );
        })}
      </ul>
    </Section>
  );
}

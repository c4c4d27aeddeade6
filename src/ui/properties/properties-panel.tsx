import { X } from 'lucide-react';
import { useDeferredValue, useMemo } from 'react';
import { groupBy } from '../../core/base/collections';
import { capitalize, counted, formatCount } from '../../core/base/text';
import { formatDistance } from '../../core/base/units';
import { onMap, placeOf } from '../../core/building/places/place';
import type { Vec3 } from '../../core/geometry/vector';
import { labelOf, nounOf } from '../../core/model/element';
import { describeElement } from '../../core/model/federation/describe-element';
import { idOf } from '../../core/model/federation/element-ref';
import {
  locate,
  modelIdOf,
  rowOf,
  type ElementId,
  type Federation,
  type Located,
} from '../../core/model/federation/federation';
import { isSolid } from '../../core/model/federation/located';
import { computedProperty } from '../../core/query/computed';
import { useUnits } from '../../store/base/settings';
import { useFederation } from '../../store/project/project';
import { selectElements, useView } from '../../store/view/view';
import { TakenFor } from '../building/taken-for';
import { Callout, Facts, Section } from '../controls/blocks';
import { IconButton } from '../controls/button';

function ElementFacts({ element }: { element: Located }) {
  const { member, row } = element;
  const computed = member.formulas.map((formula) => computedProperty(member, formula, row));
  return describeElement(element, useUnits(), computed).map(({ title, isFromType, facts }, index) => (
    <Section key={`${title} ${index}`} title={title} aside={isFromType && <span className="badge">of the type</span>}>
      <Facts facts={facts} />
    </Section>
  ));
}

function PickedPoint({ point }: { point: Vec3 }) {
  const federation = useFederation();
  const units = useUnits();
  const map = onMap(federation, point);
  const show = (coordinates: Vec3) => coordinates.map((metres) => formatDistance(metres, units)).join(' · ');
  return (
    <div className="padded ruled">
      <Facts
        facts={[
          ['Picked at X, Y, Z', show(point)],
          [`On the map${map?.crs ? ` (${map.crs})` : ''}`, map && show(map.point)],
          ['Place', placeOf(federation, point)],
        ]}
      />
    </div>
  );
}

function Tally({
  title,
  elements,
  keyOf,
}: {
  title: string;
  elements: Located[];
  keyOf: (element: Located) => string;
}) {
  const groups = [...groupBy(elements, keyOf)].sort((p, q) => q[1].length - p[1].length);
  return (
    <Section title={title}>
      <Facts facts={groups.map(([key, members]) => [key, formatCount(members.length)])} />
    </Section>
  );
}

const NOTHING: ReadonlySet<ElementId> = new Set();

/** A deferred selection may be of a model that has just been closed or replaced. */
const isIn = ({ byId }: Federation, id: ElementId): boolean =>
  rowOf(id) < (byId.get(modelIdOf(id))?.model.elements.count ?? 0);

export function PropertiesPanel() {
  const federation = useFederation();
  // The 3D view answers a click first, and these follow in a task of their own.
  const selection = useDeferredValue(
    useView((view) => view.selection),
    NOTHING,
  );

  const pickedPoint = useView((view) => view.pickedPoint);
  const elements = useMemo(
    () => [...selection].filter((id) => isIn(federation, id)).map((id) => locate(federation, id)),
    [federation, selection],
  );
  const [only] = elements.length === 1 ? elements : [];
  const doubt = only?.model.doubts.get(only.row);
  return (
    <section className="pane" aria-label="Properties">
      <header className="row ruled" style={{ padding: '4px 6px 4px 12px' }}>
        <h2 className="grow clip">
          {only
            ? labelOf(only.model, only.row)
            : elements.length > 0
              ? counted(elements.length, 'element')
              : 'Properties'}
        </h2>
        {only && !isSolid(only) && <span className="badge">{capitalize(nounOf(only.model, only.row))}</span>}
        <IconButton icon={X} label="Clear the selection" keys="Esc" onClick={() => selectElements([])} />
      </header>
      <div className="scroll">
        {doubt && (
          <div className="padded ruled">
            <Callout tone="warning">{doubt}</Callout>
          </div>
        )}
        {only && isSolid(only) && <TakenFor id={idOf(only)} />}
        {pickedPoint && <PickedPoint point={pickedPoint} />}
        {only ? (
          <ElementFacts element={only} />
        ) : (
          elements.length > 0 && (
            <>
              <Tally title="By class" elements={elements} keyOf={({ model, row }) => capitalize(nounOf(model, row))} />
              <Tally title="By model" elements={elements} keyOf={({ member }) => member.name} />
            </>
          )
        )}
      </div>
    </section>
  );
}

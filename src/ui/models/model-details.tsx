import { Trash2 } from 'lucide-react';
import type { Member } from '../../core/federation/federation';
import type { PlacedBy } from '../../core/federation/place-models';
import { TRADES } from '../../core/federation/trade';
import { classOf, labelOf } from '../../core/model/element';
import { countTriangles } from '../../core/model/shapes';
import { counted, formatCount } from '../../core/text';
import { changeModel, removeModel } from '../../store/models';
import { useFederation } from '../../store/project';
import { confirm } from '../controls/ask';
import { Callout, Facts } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog, showDialog, useCloseDialog } from '../controls/dialog';
import { Field, Select } from '../controls/fields';

const PLACINGS: Record<PlacedBy, string> = {
  own: 'By its own coordinates',
  'map-conversion': 'By its map conversion',
  'map-coordinates': 'By reading its coordinates as map coordinates',
};

function Unmeshed({ member: { model } }: { member: Member }) {
  return (
    <>
      <Callout tone="warning">
        {counted(model.unmeshed.length, 'element')} with a shape in the file gave no mesh. They are not drawn, and no
        check sees them.
      </Callout>
      <table className="table" aria-label="Elements with no mesh">
        <tbody>
          {model.unmeshed.map((row) => (
            <tr key={row}>
              <td>{labelOf(model, row)}</td>
              <td>{classOf(model, row).name}</td>
              <td>{model.elements.guid[row]}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function ModelDetails({ id }: { id: number }) {
  const member = useFederation().byId.get(id);
  const close = useCloseDialog();
  if (!member) return null;
  const { name, model } = member;

  async function remove(): Promise<void> {
    if (
      !(await confirm(
        'Remove this model?',
        `${name} will be taken out of the project. Its file is not touched.`,
        'Remove',
      ))
    )
      return;
    close();
    removeModel(id);
  }

  return (
    <Dialog
      title={name}
      width={540}
      buttons={
        <Button icon={Trash2} onClick={remove}>
          Remove
        </Button>
      }
    >
      <Field label="Trade">
        <Select
          options={TRADES}
          value={member.trade}
          onChange={(trade) => changeModel(id, "Change a model's trade", { trade })}
        />
      </Field>
      <Facts
        facts={[
          ['Schema', model.source.schema],
          ['Exported by', model.source.exporter],
          ['Exported on', model.source.exportedAt.replace('T', ' ')],
          ['Length unit', model.source.lengthUnit],
          ['Elements', formatCount(model.elements.count)],
          ['Triangles', formatCount(countTriangles(model.shapes))],
          ['Placed', PLACINGS[member.placedBy]],
        ]}
      />
      {model.warnings.map((warning) => (
        <Callout key={warning} tone="info">
          {warning}
        </Callout>
      ))}
      {model.unmeshed.length > 0 && <Unmeshed member={member} />}
    </Dialog>
  );
}

export const showModelDetails = (id: number): void => void showDialog(<ModelDetails id={id} />);

import { FileUp, GitCompare, Move3d, Trash2 } from 'lucide-react';
import { CODE_PAGES, describeCodePage } from '../../core/base/code-pages';
import { unique } from '../../core/base/collections';
import { counted, formatCount } from '../../core/base/text';
import { formatAngle, formatDistance, type UnitSystem } from '../../core/base/units';
import type { Member } from '../../core/model/federation/federation';
import type { PlacedBy } from '../../core/model/federation/frame';
import { stampOf } from '../../core/model/federation/stamp';
import { findStrays } from '../../core/model/federation/strays';
import type { Model } from '../../core/model/model';
import { countTriangles } from '../../core/model/shapes';
import { useUnits } from '../../store/base/settings';
import { compare } from '../../store/changes/comparison';
import { changeModel, removeModel, replaceWithChosenFile } from '../../store/models/models';
import { currentFederation, useFederation } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { confirm } from '../controls/ask';
import { Callout, Facts, type Fact } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { ColorInput, Field, LazyTextInput, Select } from '../controls/fields';
import { Menu, MenuItem } from '../controls/menu';
import { startAligning } from './align-card';
import { DoubtList } from './doubt-list';
import { TradeSelect } from './trade-select';

const PLACINGS: Record<PlacedBy, string> = {
  own: 'By its own coordinates',
  'map-conversion': 'By its map conversion',
  'map-coordinates': 'By reading its coordinates as map coordinates',
  context: 'By its WorldCoordinateSystem, without which it does not meet the others',
  'other-file': 'With the file whose coordinates Plenum wrote it in',
};

function whereFacts(
  { model: { georeference: map, trueNorth }, placedBy, alignment }: Member,
  units: UnitSystem,
): Fact[] {
  const distance = (metres: number) => formatDistance(metres, units);
  return [
    ['Placed', `${PLACINGS[placedBy]}${alignment ? ', then aligned by hand' : ''}`],
    ['Georeference', map ? map.crs || 'An unnamed map' : 'None in the file'],
    [
      'Origin on the map',
      map && `E ${distance(map.eastings)}, N ${distance(map.northings)}, height ${distance(map.height)}`,
    ],
    [
      'True north',
      Math.abs(trueNorth) < 1e-6
        ? 'Along its y axis'
        : `${formatAngle(Math.abs(trueNorth))} ${trueNorth > 0 ? 'anticlockwise' : 'clockwise'} from its y axis`,
    ],
  ];
}

function Actions({ member }: { member: Member }) {
  const { id, name, previous } = member;
  const others = useFederation().members.filter((other) => other !== member);
  const close = useCloseDialog();
  const thenClose = (action: () => unknown) => () => (close(), action());

  async function compareWith(before: Member | Model): Promise<void> {
    const { standingIn } = await import('../../core/model/revision/find-predecessor');
    const earlier =
      'model' in before ? before : { ...standingIn(currentFederation(), id, before), name: before.source.fileName };
    if (await compare(earlier, member)) showPanel('Changes');
  }
  async function remove(): Promise<void> {
    const message = `${name} will be taken out of the project. Its clashes keep their statuses, and its file is not touched.`;
    if (await confirm('Remove this model?', message, 'Remove')) thenClose(() => removeModel(id))();
  }
  return (
    <div className="row wrap">
      <Button icon={FileUp} onClick={thenClose(() => replaceWithChosenFile(id))}>
        New revision
      </Button>
      <Menu
        align="start"
        trigger={
          <Button icon={GitCompare} disabled={!previous && others.length === 0}>
            Compare with
          </Button>
        }
      >
        {previous && <MenuItem onSelect={thenClose(() => compareWith(previous))}>Its previous revision</MenuItem>}
        {others.map((other) => (
          <MenuItem key={other.id} onSelect={thenClose(() => compareWith(other))}>
            {other.name}
          </MenuItem>
        ))}
      </Menu>
      <Button icon={Move3d} onClick={thenClose(() => startAligning(id))}>
        Align
      </Button>
      <Button icon={Trash2} onClick={remove}>
        Remove
      </Button>
    </div>
  );
}

export default function ModelDetails({ id }: { id: number }) {
  const federation = useFederation();
  const units = useUnits();
  const member = federation.byId.get(id);
  if (!member) return null;
  const { model } = member;
  const { date, exporter, hash } = stampOf(member);
  const strayedBy = findStrays(federation).get(member);
  return (
    <Dialog title={member.name} width={620}>
      <div className="columns">
        <Field label="Company">
          <LazyTextInput
            value={member.company}
            suggestions={unique(federation.members.map(({ company }) => company))}
            onChange={(company) => changeModel(id, "Change a model's company", { company })}
          />
        </Field>
        <Field label="Trade">
          <TradeSelect member={member} />
        </Field>
        <Field label="Version">
          <LazyTextInput
            value={member.version}
            onChange={(version) => changeModel(id, "Change a model's version", { version })}
          />
        </Field>
        <Field label="Colour">
          <ColorInput
            value={member.color}
            onChange={(color) => changeModel(id, "Change a model's colour", { color })}
          />
        </Field>
      </div>
      <Actions member={member} />
      {strayedBy !== undefined && (
        <Callout tone="warning">
          It lies {formatDistance(Math.round(strayedBy), units)} from the other models, so it can clash with none of
          them. Align it if it belongs with them.
        </Callout>
      )}
      <Facts
        facts={[
          ['Date', date],
          ['Exporter', exporter],
          ['Content hash', hash],
          ['Schema', `${model.source.schema}, lengths in ${model.source.lengthUnit}`],
          [
            'Contents',
            `${counted(model.elements.count, 'element')}, ${formatCount(countTriangles(model.shapes))} triangles`,
          ],
          ['Previous revision', member.previous?.source.fileName],
          ['Project coordinates', `Those of ${federation.frame.source}`],
          ...whereFacts(member, units),
        ]}
      />
      {model.source.codePage && (
        <Field label="Text encoding">
          <Select
            options={CODE_PAGES.map((page) => [page, describeCodePage(page)] as const)}
            value={member.codePage ?? model.source.codePage}
            onChange={(codePage) => changeModel(id, "Change a model's text encoding", { codePage })}
          />
        </Field>
      )}
      {model.warnings.map((warning) => (
        <Callout key={warning} tone="info">
          {warning}
        </Callout>
      ))}
      {model.doubts.size > 0 && <DoubtList member={member} />}
    </Dialog>
  );
}

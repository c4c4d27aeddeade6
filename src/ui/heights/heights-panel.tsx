import '../take-off/take-off.css';
import './heights.css';
import { Download, FileSpreadsheet, Map, SearchX, X } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import { unique } from '../../core/base/collections';
import { counted, formatCount } from '../../core/base/text';
import { legendOfHeights, spareIn, type MappedZone } from '../../core/features/heights/map';
import { boundsOfZones, listingOfHeights, lookOfZones } from '../../core/features/heights/view';
import { useIsRunning } from '../../store/base/jobs';
import { useUnits } from '../../store/base/settings';
import { useDerived } from '../../store/base/slice';
import { HEIGHTS_RUN, measureHeights, saveHeights, useHeights } from '../../store/heights/heights';
import { useHeightsPanel } from '../../store/heights/panel';
import { currentStorey } from '../../store/key-plan/storey';
import { useFederation } from '../../store/project/project';
import { useLayer } from '../../store/view/layers';
import { closeDrawing, openPlan } from '../../store/view/section';
import { viewport } from '../../store/view/viewport';
import { Empty, Swatch } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Segmented, Select } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { Menu, MenuItem } from '../controls/menu';
import { SizeField } from '../controls/number-field';
import { ListingTable } from '../take-off/listing-table';

const FIRST_ASKED_MM = 2400;

function Against() {
  const askedMm = useHeightsPanel((panel) => panel.askedMm);
  const ask = (millimetres: number | undefined) => useHeightsPanel.setState({ askedMm: millimetres });
  return (
    <>
      <Segmented
        label="Against"
        options={[['ceiling', 'Against the ceilings'], ['height', 'Against a height']]} // prettier-ignore
        value={askedMm === undefined ? 'ceiling' : 'height'}
        onChange={(against) => ask(against === 'height' ? FIRST_ASKED_MM : undefined)}
      />
      {askedMm !== undefined && (
        <SizeField label="Clear height above the floor" least={0} value={askedMm} onChange={ask} />
      )}
    </>
  );
}

/** One storey at a time, as a plan. */
function StoreyMap({ zones }: { zones: MappedZone[] }) {
  const federation = useFederation();
  const units = useUnits();
  const asked = useHeightsPanel(({ askedMm }) => askedMm && askedMm / 1000);
  const levels = useMemo(() => unique(zones.map(({ level }) => level)), [zones]);
  const { elevation } = useDerived(currentStorey);
  const level = levels.find((one) => one.elevation === elevation) ?? levels[0];
  const own = useMemo(() => zones.filter((zone) => zone.level === level), [zones, level]);
  const listing = useMemo(() => listingOfHeights(own, asked), [own, asked]);
  const legend = useMemo(() => legendOfHeights(asked, units), [asked, units]);
  const [chosen, setChosen] = useState<MappedZone>();
  useEffect(() => {
    openPlan(level);
    viewport()?.fit(boundsOfZones(own, federation));
  }, [level, own, federation]);
  useEffect(() => closeDrawing, []);
  useEffect(() => {
    if (!zones.some(({ ceiling }) => ceiling))
      useHeightsPanel.setState(({ askedMm = FIRST_ASKED_MM }) => ({ askedMm }));
  }, [zones]);
  const layer = useMemo(
    () => ({ ...lookOfZones(own, asked, federation, units, chosen), legend }),
    [own, asked, federation, units, chosen, legend],
  );
  useLayer('heights', layer);
  const low = own.filter((zone) => (spareIn(zone, asked) ?? 0) < 0).length;
  return (
    <>
      <div className="take-off-head stack tight ruled">
        <Select
          aria-label="Storey"
          options={levels.map(({ name }, i) => [String(i), name || 'All'] as const).reverse()}
          value={String(levels.indexOf(level))}
          onChange={(index) => openPlan(levels[Number(index)])}
        />
        <Against />
        <ul className="heights-legend small" aria-label={legend.title}>
          {legend.entries.map(({ color, label }) => (
            <li key={color} className="row">
              <Swatch color={color} /> {label}
            </li>
          ))}
        </ul>
      </div>
      <ListingTable
        listing={listing}
        active={own.findIndex((zone) => zone === chosen)}
        onChoose={(index) => setChosen(own[index])}
      />
      <footer className="list-footer row">
        <output className="grow clip muted small">
          {formatCount(low)} of {counted(own.length, own.some(({ room }) => room) ? 'room' : 'zone')} too low
        </output>
        <Menu trigger={<Button icon={Download}>Save</Button>}>
          <MenuItem icon={Map} onSelect={() => saveHeights('svg', federation, zones, asked)}>
            Drawing of all storeys (SVG)
          </MenuItem>
          <MenuItem icon={FileSpreadsheet} onSelect={() => saveHeights('xlsx', federation, zones, asked)}>
            Excel workbook
          </MenuItem>
        </Menu>
      </footer>
    </>
  );
}

export default function HeightsPanel() {
  const federation = useFederation();
  const result = useHeights(({ measured }) => (measured?.federation === federation ? measured.result : undefined));
  useEffect(() => void measureHeights(federation), [federation]);
  return (
    <div className="pane" aria-busy={useIsRunning(HEIGHTS_RUN)}>
      <div className="panel-head stack tight">
        <div className="row">
          <strong className="grow">The lowest service or beam, room by room</strong>
          <IconButton
            icon={X}
            label="Close the clear heights"
            onClick={() => useHeightsPanel.setState({ isOpen: false })}
          />
        </div>
        <JobProgress kind={HEIGHTS_RUN} />
      </div>
      {typeof result === 'string' && <Empty icon={SearchX} title="Nothing to measure" text={result} />}
      {typeof result === 'object' && <StoreyMap zones={result} />}
    </div>
  );
}

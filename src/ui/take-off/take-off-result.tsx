import { Box, Download, FileJson, FileSpreadsheet, PackagePlus, Table } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatCount } from '../../core/base/text';
import type { Listing } from '../../core/features/take-off/common/take-off';
import { withUnit } from '../../core/features/take-off/figures';
import { HANGER_WORDS } from '../../core/features/take-off/view';
import type { Finding } from '../../core/findings/finding';
import { viewOfFindings } from '../../core/findings/finding-view';
import { useUnits } from '../../store/base/settings';
import {
  addAsModel,
  focusOnLine,
  saveAsCsv,
  saveAsIfc,
  saveAsXlsx,
  saveTakeOffSettings,
  type Shown,
} from '../../store/take-off/take-off';
import { clearFocus, useFocus } from '../../store/view/focus';
import { Button } from '../controls/button';
import { Segmented } from '../controls/fields';
import { Menu, MenuItem, MenuSeparator } from '../controls/menu';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import { SendMenu } from '../topics/send-menu';
import { ExceptionForm } from './exception-form';
import { ListingTable } from './listing-table';

const HANGER_FINDINGS: FindingKind<Finding> = {
  ...HANGER_WORDS,
  name: 'Hangers',
  statuses: REVIEW_STATUSES,
  groupKeys: ['storey'],
  present: (own, { federation, aspect }) => viewOfFindings(federation, own, aspect),
};

function Footer({ shown, listing }: { shown: Shown; listing: Listing }) {
  const hasShapes = shown.takeOff.derived.length > 0;
  return (
    <footer className="list-footer row">
      {hasShapes && (
        <Button icon={PackagePlus} onClick={() => addAsModel(shown)}>
          Add as a model
        </Button>
      )}
      <span className="grow" />
      <Menu trigger={<Button icon={Download}>Save</Button>}>
        <MenuItem icon={FileSpreadsheet} onSelect={() => saveAsXlsx(shown)}>
          Excel workbook
        </MenuItem>
        <MenuItem icon={Table} onSelect={() => saveAsCsv(shown, listing)}>
          This table as CSV
        </MenuItem>
        {hasShapes && (
          <MenuItem icon={Box} onSelect={() => saveAsIfc(shown)}>
            IFC
          </MenuItem>
        )}
        <MenuSeparator />
        <MenuItem icon={FileJson} onSelect={saveTakeOffSettings}>
          Settings, for the command
        </MenuItem>
      </Menu>
    </footer>
  );
}

/** The chosen line is in focus, and is shown anew when the take-off changes. */
function Lines({ shown, listing }: { shown: Shown; listing: Listing }) {
  const [active, setActive] = useState(-1);
  const line = active < 0 ? undefined : listing.lines.at(active);
  useEffect(() => line && focusOnLine(shown, listing, line), [shown, listing, line]);
  useEffect(() => useFocus.subscribe(({ subject }) => subject ?? setActive(-1)), []);
  useEffect(() => clearFocus, []);
  return (
    <>
      <ListingTable listing={listing} active={active} onChoose={setActive} />
      {line?.ruleId && <ExceptionForm key={active} ruleId={line.ruleId} element={line.elements[0]} />}
    </>
  );
}

const FINDINGS = 'findings';

export function TakeOffResult({ shown }: { shown: Shown }) {
  const { totals, notes, listings, findings } = shown.takeOff;
  const units = useUnits();
  const [chosen, setChosen] = useState('');
  // Summaries come last in a take-off, and first here.
  const options = [
    ...listings.map(({ name }) => name).reverse(),
    ...(findings.length ? [[FINDINGS, `${formatCount(findings.length)} to resolve`] as const] : []),
  ];
  const listing = listings.find(({ name }) => name === chosen) ?? listings[listings.length - 1];
  const showsFindings = chosen === FINDINGS && findings.length > 0;
  function choose(name: string): void {
    clearFocus();
    setChosen(name);
  }
  return (
    <>
      <div className="take-off-head stack tight ruled">
        <dl className="take-off-totals">
          {totals.map(([column, amount]) => (
            <div key={column[0]}>
              <dt className="muted small">{column[0]}</dt>
              <dd className="number">{withUnit(amount, column, units)}</dd>
            </div>
          ))}
        </dl>
        {notes.length > 0 && <p className="muted small">{notes.join(' ')}</p>}
        {options.length > 1 && (
          <Segmented
            label="Table"
            options={options}
            value={showsFindings ? FINDINGS : listing.name}
            onChange={choose}
          />
        )}
      </div>
      {showsFindings ? (
        <FindingList
          kind={HANGER_FINDINGS}
          findings={findings}
          actions={(choice) => <SendMenu kind={HANGER_FINDINGS} choice={choice} />}
        />
      ) : (
        <>
          <Lines key={listing.name} shown={shown} listing={listing} />
          <Footer shown={shown} listing={listing} />
        </>
      )}
    </>
  );
}

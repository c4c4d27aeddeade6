import { Menu, MenuItem } from '../controls/menu';
import './clashes.css';
import { Download, Sheet, Upload, Play, Plus, TriangleAlert } from 'lucide-react';
import { formatCount } from '../../core/base/text';
import type { ClashTest } from '../../core/features/clash/clash-test';
import { basisOf } from '../../core/features/clash/result';
import { tradesOf, tradeTest } from '../../core/features/clash/trade-matrix';
import { countOpen } from '../../core/findings/decision';
import { chooseFiles } from '../../store/base/files';
import { useIsRunning } from '../../store/base/jobs';
import { exportMatrix, importMatrix } from '../../store/clash/matrix';
import { CLASH_RUN, runTests, useClashRun } from '../../store/clash/runs';
import { chooseTest, saveTests } from '../../store/clash/tests';
import { useDecisions } from '../../store/findings/review';
import { project, useFederation, useProject } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { Section } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { JobProgress } from '../controls/job-progress';
import { TradeSelect } from '../models/trade-select';

/** A test that the project has already is run as the user left it. */
function addAndRun(wanted: ClashTest[]): Promise<void> {
  const isWanted = (test: ClashTest) => wanted.some(({ id }) => id === test.id);
  const missing = wanted.filter(({ id }) => !project().tests.some((test) => test.id === id));
  if (missing.length) saveTests(missing, 'Add tests from the matrix');
  return runTests(project().tests.filter(isWanted));
}

function Cell({ test, isBusy }: { test: ClashTest; isBusy: boolean }) {
  const clashes = useProject(({ results }) => results.get(test.id)?.clashes);
  const decisions = useDecisions();
  const count = clashes && countOpen(clashes, decisions);
  const federation = useFederation();
  const sets = useProject((state) => state.sets);
  const own = useProject(({ tests }) => tests.find(({ id }) => id === test.id));
  const refusal = useClashRun(({ refusals }) => refusals.get(test.id));
  const close = useCloseDialog();
  function open(): void {
    chooseTest(test.id);
    showPanel('Clashes');
    close();
  }
  if (own && refusal && refusal.basis === basisOf(federation, own, sets)) {
    return (
      <Button
        variant="quiet"
        icon={TriangleAlert}
        aria-label={`${test.name}: did not run`}
        title={refusal.reason}
        onClick={open}
      />
    );
  }
  if (count === undefined) {
    return (
      <Button
        variant="quiet"
        icon={Plus}
        aria-label={`Run ${test.name}`}
        disabled={isBusy}
        onClick={() => addAndRun([test])}
      />
    );
  }
  return (
    <Button
      variant="quiet"
      aria-label={`${test.name}: ${count}`}
      data-tone={count ? 'error' : 'success'}
      onClick={open}
    >
      {formatCount(count)}
    </Button>
  );
}

export default function TradeMatrix() {
  const federation = useFederation();
  const isBusy = useIsRunning(CLASH_RUN);
  const trades = tradesOf(federation);
  const pairs = trades.flatMap((one, row) => trades.slice(0, row).map((other) => tradeTest(one, other)));
  return (
    <Dialog
      title="Clash matrix"
      width={Math.max(520, 170 + 96 * trades.length)}
      buttons={
        <>
          <Menu
            align="start"
            trigger={
              <Button variant="quiet" icon={Sheet}>
                Spreadsheet
              </Button>
            }
          >
            <MenuItem icon={Download} onSelect={() => exportMatrix('xlsx')}>
              Save as xlsx
            </MenuItem>
            <MenuItem icon={Download} onSelect={() => exportMatrix('csv')}>
              Save as CSV
            </MenuItem>
            <MenuItem
              icon={Upload}
              onSelect={async () => Promise.all((await chooseFiles('.xlsx,.csv')).map(importMatrix))}
            >
              Read tolerances and gaps
            </MenuItem>
          </Menu>
          <Button
            variant="primary"
            icon={Play}
            disabled={isBusy || pairs.length === 0}
            onClick={() => addAndRun(pairs)}
          >
            Run every pair of trades
          </Button>
        </>
      }
    >
      <p className="muted">
        Each cell is a test of one trade against another. Press + to add and run it, or its count of open clashes to see
        them.
      </p>
      <table className="matrix">
        <thead>
          <tr>
            <td />
            {trades.map((trade) => (
              <th key={trade} scope="col">
                {trade}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {trades.map((one, row) => (
            <tr key={one}>
              <th scope="row">{one}</th>
              {trades.map((other, column) => (
                <td key={other}>{column <= row && <Cell test={tradeTest(one, other)} isBusy={isBusy} />}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <JobProgress kind={CLASH_RUN} />
      <Section title="Trades of the models, guessed from their contents" isOpen={false}>
        {federation.members.map((member) => (
          <label key={member.id} className="columns">
            <span className="clip">{member.name}</span>
            <TradeSelect member={member} />
          </label>
        ))}
      </Section>
    </Dialog>
  );
}

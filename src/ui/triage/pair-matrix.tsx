import './triage.css';
import { useMemo, useState } from 'react';
import { groupBy, unique } from '../../core/base/collections';
import { compareText, formatCount, withoutExtension } from '../../core/base/text';
import { pileOf, type Pile } from '../../core/findings/agenda';
import { isOpen, statusOf } from '../../core/findings/decision';
import { useCurrentTest } from '../../store/clash/tests';
import { useDecisions } from '../../store/findings/review';
import { useFederation } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { useAgenda } from '../../store/triage/agenda';
import { Dialog, useCloseDialog } from '../controls/dialog';
import { Segmented } from '../controls/fields';
import { partiesOf, useListScope, type Pair } from './list-scope';

const keyOf = (names: string[]): string => names.toSorted().join('\n');

export default function PairMatrix() {
  const federation = useFederation();
  const decisions = useDecisions();
  const agenda = useAgenda(useCurrentTest().id);
  const [of, setOf] = useState<Pair['of']>('companies');
  const [pile, setPile] = useState<Pile>(useListScope.getState().pile ?? 'fix');
  const { names, cells } = useMemo(() => {
    const all = agenda?.clashes ?? [];
    const counts = all.filter((clash) => pileOf(clash.advice.verdict) === pile && isOpen(statusOf(clash, decisions)));
    const pairs = counts.map((clash) => partiesOf(federation, clash, of));
    return { names: unique(pairs.flat()).sort(compareText), cells: groupBy(pairs, keyOf) };
  }, [agenda, federation, decisions, of, pile]);
  const most = Math.max(1, ...Array.from(cells.values(), ({ length }) => length));
  const labelOf = (name: string) => (of === 'models' ? withoutExtension(name) : name);

  return (
    <Dialog title="Who clashes with whom" width={Math.max(560, 260 + 46 * names.length)}>
      <div className="row">
        <Segmented
          label="Between"
          options={[
            ['companies', 'Companies'],
            ['models', 'Models'],
          ]}
          value={of}
          onChange={setOf}
        />
        <span className="grow" />
        <Segmented
          label="Verdict"
          options={[
            ['fix', 'To fix'],
            ['opening', 'Need openings'],
            ['aside', 'Set aside'],
          ]}
          value={pile}
          onChange={setPile}
        />
      </div>
      {names.length === 0 ? (
        <p className="muted">There are no open clashes of this sort.</p>
      ) : (
        <table className="pair-matrix">
          <thead>
            <tr>
              <td />
              {names.map((name) => (
                <th key={name} scope="col" title={name}>
                  <span className="clip">{labelOf(name)}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {names.map((one) => (
              <tr key={one}>
                <th scope="row" className="clip" title={one}>
                  {labelOf(one)}
                </th>
                {names.map((other) => {
                  const count = cells.get(keyOf([one, other]))?.length;
                  return (
                    <td key={other}>
                      {count && <Cell pair={{ of, names: [one, other] }} {...{ pile, count, most }} />}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <p className="muted small">Open clashes. Press a count to list them.</p>
    </Dialog>
  );
}

function Cell({ pair, pile, count, most }: { pair: Pair; pile: Pile; count: number; most: number }) {
  const close = useCloseDialog();
  function list(): void {
    useListScope.setState({ pile, pair });
    showPanel('Clashes');
    close();
  }
  const strength = Math.round(8 + 32 * Math.sqrt(count / most));
  return (
    <button
      type="button"
      className="number"
      style={{ background: `color-mix(in srgb, var(--accent) ${strength}%, transparent)` }}
      aria-label={`${pair.names.join(' against ')}: ${count}`}
      onClick={list}
    >
      {formatCount(count)}
    </button>
  );
}

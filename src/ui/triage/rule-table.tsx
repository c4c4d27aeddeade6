import { ArrowDown, ArrowUp, Pencil, Plus, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { groupBy } from '../../core/base/collections';
import { formatCount } from '../../core/base/text';
import { MANNER_LABELS } from '../../core/features/triage/manner';
import { IN_DOUBT, type Side, type TriageRule } from '../../core/features/triage/rules';
import { pileOf, VERDICT_LABELS } from '../../core/findings/agenda';
import { isPresent } from '../../core/findings/finding';
import { conditionsOf } from '../../core/query/query';
import { useCurrentTest } from '../../store/clash/tests';
import { useAgenda } from '../../store/triage/agenda';
import { changeTriage } from '../../store/triage/settings';
import { Button, IconButton } from '../controls/button';
import type { Command } from '../controls/command';
import { CommandIcon } from '../controls/command-controls';
import { withMenu } from '../controls/context-menu';
import { Dialog, showDialog } from '../controls/dialog';
import { Checkbox } from '../controls/fields';
import { describeSide, RuleConditions, RuleEffect, RuleOutcome, useRules } from './rule-form';

const NEW_RULE: TriageRule = {
  a: { is: [] },
  meets: 'any',
  b: { is: [] },
  verdict: 'fix',
  priority: 'Normal',
  reason: '',
  enabled: true,
};

/** With no `index`, a new rule for the top of the table. */
function RuleDialog({ index }: { index?: number }) {
  const known = useRules();
  const [rule, setRule] = useState(index === undefined ? NEW_RULE : known[index]);
  const rules = useMemo(() => (index === undefined ? [rule, ...known] : known.with(index, rule)), [rule, known, index]);
  return (
    <Dialog
      title="Triage rule"
      width={560}
      action={{ label: 'Save', run: () => changeTriage('Change a triage rule', { rules }) }}
    >
      <RuleConditions rule={rule} onChange={setRule} />
      <RuleOutcome rule={rule} onChange={setRule} />
      <RuleEffect rules={rules} index={index ?? 0} />
    </Dialog>
  );
}

interface MoveProps<Item> {
  list: readonly Item[];
  index: number;
  onChange: (list: Item[]) => void;
}

export function MoveButtons<Item>({ list, index, onChange }: MoveProps<Item>) {
  const swap = (other: number) => onChange(list.with(index, list[other]).with(other, list[index]));
  return (
    <>
      <IconButton icon={ArrowUp} label="Move up" disabled={index === 0} onClick={() => swap(index - 1)} />
      <IconButton
        icon={ArrowDown}
        label="Move down"
        disabled={index === list.length - 1}
        onClick={() => swap(index + 1)}
      />
    </>
  );
}

function SideCell({ side }: { side: Side }) {
  const values = side.where ? conditionsOf(side.where).map(({ value, property }) => value || property) : [];
  return (
    <td title={describeSide(side)}>
      <span className="two-lines">
        {describeSide(side)}
        {values.length > 0 && <span className="muted"> ({values.join(', ')})</span>}
      </span>
    </td>
  );
}

export function RuleTable() {
  const rules = useRules();
  const agenda = useAgenda(useCurrentTest().id);
  const held = useMemo(
    () => agenda && groupBy(agenda.clashes.filter(isPresent), ({ advice }) => advice.rule),
    [agenda],
  );
  const countOf = (index: number) => held && formatCount(held.get(index)?.length ?? 0);
  const change = (label: string) => (changed: TriageRule[]) => changeTriage(label, { rules: changed });
  const editing = (index: number): Command => ({
    label: 'Edit the rule',
    icon: Pencil,
    run: () => showDialog(<RuleDialog index={index} />),
  });
  const deleting = (index: number): Command => ({
    label: 'Delete the rule',
    icon: Trash2,
    run: () => change('Delete a triage rule')(rules.toSpliced(index, 1)),
  });
  return (
    <>
      <div className="row">
        <p className="grow muted">The first rule that holds gives the verdict. A change needs no new run.</p>
        <Button icon={Plus} onClick={() => showDialog(<RuleDialog />)}>
          Rule
        </Button>
      </div>
      <table className="table rule-table">
        <thead>
          <tr>
            {['Reason', 'The one', 'How', 'The other', 'Verdict', 'Clashes'].map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rules.map((rule, index) => (
            <tr key={index} data-off={!rule.enabled} {...withMenu(() => [[editing(index), deleting(index)]])}>
              <td>
                <Checkbox
                  value={rule.enabled}
                  onChange={(enabled) => change('Switch a triage rule')(rules.with(index, { ...rule, enabled }))}
                >
                  {rule.reason}
                </Checkbox>
              </td>
              <SideCell side={rule.a} />
              <td className="muted">{MANNER_LABELS[rule.meets].toLowerCase()}</td>
              <SideCell side={rule.b} />
              <td>
                <span className="badge" data-tone={PILE_TONES[pileOf(rule.verdict)]}>
                  {VERDICT_LABELS[rule.verdict]}
                  {rule.verdict === 'fix' && `, ${rule.priority.toLowerCase()}`}
                </span>
              </td>
              <td className="number">{countOf(index)}</td>
              <td>
                <div className="row rule-actions">
                  <CommandIcon command={editing(index)} />
                  <MoveButtons list={rules} index={index} onChange={change('Move a triage rule')} />
                  <CommandIcon command={deleting(index)} />
                </div>
              </td>
            </tr>
          ))}
          <tr>
            <td colSpan={4}>Whatever no rule holds for: {IN_DOUBT.reason.toLowerCase()}</td>
            <td>
              <span className="badge" data-tone={PILE_TONES.fix}>
                {VERDICT_LABELS[IN_DOUBT.verdict]}, {IN_DOUBT.priority.toLowerCase()}
              </span>
            </td>
            <td className="number">{countOf(-1)}</td>
            <td />
          </tr>
        </tbody>
      </table>
    </>
  );
}

const PILE_TONES = { fix: 'error', opening: 'info', aside: undefined };

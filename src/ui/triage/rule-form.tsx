import './triage.css';
import { ChevronDown, Plus, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { messageOf } from '../../core/base/errors';
import { capitalize, counted, formatCount } from '../../core/base/text';
import { SORTS, SORT_NOUNS, type Sort } from '../../core/building/sorts/sorts';
import { MANNER_LABELS } from '../../core/features/triage/manner';
import { DEFAULT_RULES, type Side, type TriageRule } from '../../core/features/triage/rules';
import { pileOf, PRIORITIES, VERDICT_LABELS } from '../../core/findings/agenda';
import { isPresent } from '../../core/findings/finding';
import { useCurrentTest } from '../../store/clash/tests';
import { project, useProject } from '../../store/project/project';
import { triageWith, useKnownAgenda, type Agenda } from '../../store/triage/agenda';
import { Callout, type Tone } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Checkbox, Field, optionsOf, Select, TextInput } from '../controls/fields';
import { Popover } from '../controls/menu';
import { QueryEditor } from '../query/query-editor';

export const describeSide = ({ is: sorts }: Side): string =>
  capitalize(sorts.map((sort) => SORT_NOUNS[sort][1]).join(', ') || 'anything');

function SideForm({ label, side, onChange }: { label: string; side: Side; onChange: (side: Side) => void }) {
  const choose = (sort: Sort, isOn: boolean) =>
    onChange({ ...side, is: SORTS.filter((one) => (one === sort ? isOn : side.is.includes(one))) });
  return (
    <fieldset className="query-box rule-side stack tight" aria-label={label}>
      <div className="row">
        <Popover
          label="Sorts of thing"
          align="start"
          trigger={
            <Button className="grow">
              <span className="grow clip">{describeSide(side)}</span> <ChevronDown />
            </Button>
          }
        >
          <div className="sort-list">
            {SORTS.map((sort) => (
              <Checkbox key={sort} value={side.is.includes(sort)} onChange={(isOn) => choose(sort, isOn)}>
                {describeSide({ is: [sort] })}
              </Checkbox>
            ))}
          </div>
        </Popover>
        {side.where ? (
          <IconButton icon={X} label="Remove the conditions" onClick={() => onChange({ is: side.is })} />
        ) : (
          <Button
            variant="quiet"
            icon={Plus}
            onClick={() => onChange({ ...side, where: { field: 'name', op: 'contains', value: '' } })}
          >
            Only where
          </Button>
        )}
      </div>
      {side.where && <QueryEditor query={side.where} onChange={(where) => onChange({ ...side, where })} />}
    </fieldset>
  );
}

export function RuleConditions({ rule, onChange }: RuleProps) {
  return (
    <div className="stack tight">
      <SideForm label="The one" side={rule.a} onChange={(a) => onChange({ ...rule, a })} />
      <Select
        aria-label="How they meet"
        options={optionsOf(MANNER_LABELS)}
        value={rule.meets}
        onChange={(meets) => onChange({ ...rule, meets })}
      />
      <SideForm label="The other" side={rule.b} onChange={(b) => onChange({ ...rule, b })} />
    </div>
  );
}

export function RuleOutcome({ rule, onChange }: RuleProps) {
  return (
    <>
      <div className="columns">
        <Field label="Verdict">
          <Select
            options={optionsOf(VERDICT_LABELS)}
            value={rule.verdict}
            onChange={(verdict) => onChange({ ...rule, verdict })}
          />
        </Field>
        <Field label="Priority">
          <Select options={PRIORITIES} value={rule.priority} onChange={(priority) => onChange({ ...rule, priority })} />
        </Field>
      </div>
      <Field label="Reason">
        <TextInput
          value={rule.reason}
          aria-invalid={!rule.reason.trim()}
          onChange={(reason) => onChange({ ...rule, reason })}
        />
      </Field>
    </>
  );
}

interface RuleProps {
  rule: TriageRule;
  onChange: (rule: TriageRule) => void;
}

/** Milliseconds after the last key. */
const TYPING_MS = 250;

/** What would become of the current test's clashes under `rules`, of which the one at `index` is being written. */
export function RuleEffect({ rules, index }: { rules: readonly TriageRule[]; index: number }) {
  const { id } = useCurrentTest();
  const agenda = useKnownAgenda(id);
  const [effect, setEffect] = useState<{ rules: readonly TriageRule[]; text: string; tone: Tone }>();
  useEffect(() => {
    if (!agenda) return;
    const before = new Map(agenda.clashes.map((clash) => [clash.id, clash.advice.verdict]));
    function tell({ clashes }: Agenda): void {
      const held = clashes.filter((clash) => isPresent(clash) && clash.advice.rule === index);
      const changed = clashes.filter((clash) => isPresent(clash) && clash.advice.verdict !== before.get(clash.id));
      const buried = changed.filter(
        (clash) => before.get(clash.id) === 'fix' && pileOf(clash.advice.verdict) === 'aside',
      ).length;
      const text = `It holds for ${counted(held.length, 'clash', 'clashes')}, and changes the verdict of ${formatCount(changed.length)}.`;
      setEffect({
        rules,
        tone: buried ? 'warning' : 'info',
        text: buried ? `${text} Of those to fix, it sets aside ${formatCount(buried)}.` : text,
      });
    }
    let isCurrent = true;
    const preview = () =>
      triageWith(id, { ...project().triage, rules }).then(
        (after) => isCurrent && tell(after),
        (error: unknown) => isCurrent && setEffect({ rules, tone: 'error', text: messageOf(error) }),
      );
    const timer = setTimeout(() => void preview(), TYPING_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [id, agenda, rules, index]);
  if (!agenda) return null;
  return (
    <output>
      {effect?.rules === rules ? (
        <Callout tone={effect.tone}>{effect.text}</Callout>
      ) : (
        <Callout tone="info">Counting…</Callout>
      )}
    </output>
  );
}

export const useRules = (): readonly TriageRule[] => useProject(({ triage }) => triage.rules ?? DEFAULT_RULES);

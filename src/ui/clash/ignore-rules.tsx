import { ChevronDown, Plus, X } from 'lucide-react';
import { formatCount } from '../../core/base/text';
import { BUILT_IN_RULES, type ClashTest, type IgnoreRule } from '../../core/features/clash/clash-test';
import { describeRule } from '../../core/features/clash/ignore';
import type { TestResult } from '../../core/features/clash/result';
import { is } from '../../core/query/query';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { useUnits } from '../../store/base/settings';
import { saveTests } from '../../store/clash/tests';
import { Button, IconButton } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { Checkbox, Field, TextInput } from '../controls/fields';
import { Menu, MenuItem, Popover } from '../controls/menu';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { CLASH_COMMANDS } from './commands';

interface RuleProps {
  rule: IgnoreRule;
  onChange: (rule: IgnoreRule) => void;
}

const RuleSwitch = ({ rule, onChange }: RuleProps) => (
  <div className="grow">
    <Checkbox value={rule.enabled} onChange={(enabled) => onChange({ ...rule, enabled })}>
      {describeRule(rule, useUnits())}
    </Checkbox>
  </div>
);

export function IgnoredPopover({ test, result }: { test: ClashTest; result: TestResult }) {
  const change = (index: number, rule: IgnoreRule) =>
    saveTests([{ ...test, ignore: test.ignore.with(index, rule) }], 'Switch an ignore rule');
  return (
    <Popover
      label="Ignore rules"
      trigger={
        <button className="link row">
          {formatCount(result.ignored.length)} ignored <ChevronDown />
        </button>
      }
    >
      <p className="muted small">
        Clashes that a ticked rule holds for are left out of the list. Switching one needs no new run.
      </p>
      {test.ignore.map((rule, index) => (
        <div key={index} className="row">
          <RuleSwitch rule={rule} onChange={(changed) => change(index, changed)} />
          <span className="badge">{formatCount(result.ruleCounts[index])}</span>
        </div>
      ))}
      <CommandButton command={CLASH_COMMANDS.edit}>Add your own rules</CommandButton>
    </Popover>
  );
}

const NEW_RULES: [string, IgnoreRule][] = [
  [
    'One query against another',
    { kind: 'queries', name: 'My rule', a: is('class', ''), b: is('class', ''), enabled: true },
  ],
  ['Elements of the same system', { kind: 'same-system', enabled: true }],
  ['Pipes under a diameter', { kind: 'small-pipes', diameterMm: 25, enabled: true }],
];

function RuleSettings({ rule, onChange }: RuleProps) {
  if (rule.kind === 'small-pipes') {
    return (
      <SizeField
        label="Outside diameter"
        value={rule.diameterMm}
        onChange={(diameterMm) => onChange({ ...rule, diameterMm })}
      />
    );
  }
  if (rule.kind !== 'queries') return null;
  return (
    <>
      <Field label="Name of the rule">
        <TextInput
          value={rule.name}
          aria-invalid={!rule.name.trim()}
          onChange={(name) => onChange({ ...rule, name })}
        />
      </Field>
      <QueryBox label="Ignore these" query={rule.a} onChange={(a) => onChange({ ...rule, a })} />
      <QueryBox label="Against these" color={SIDE_COLORS.b} query={rule.b} onChange={(b) => onChange({ ...rule, b })} />
    </>
  );
}

export function IgnoreRulesEditor({
  rules,
  onChange,
}: {
  rules: IgnoreRule[];
  onChange: (rules: IgnoreRule[]) => void;
}) {
  const isOwn = ({ kind }: IgnoreRule) => !BUILT_IN_RULES.some((builtIn) => builtIn === kind);
  return (
    <fieldset className="stack tight" aria-label="Ignore rules">
      <div className="row">
        <strong className="grow">Ignore</strong>
        <Menu
          trigger={
            <Button variant="quiet" icon={Plus}>
              Rule
            </Button>
          }
        >
          {NEW_RULES.map(([label, rule]) => (
            <MenuItem key={label} onSelect={() => onChange([...rules, rule])}>
              {label}
            </MenuItem>
          ))}
        </Menu>
      </div>
      {rules.map((rule, index) => {
        const props = { rule, onChange: (changed: IgnoreRule) => onChange(rules.with(index, changed)) };
        return (
          <div key={index} className="stack tight">
            <div className="row">
              <RuleSwitch {...props} />
              {isOwn(rule) && (
                <IconButton icon={X} label="Remove this rule" onClick={() => onChange(rules.toSpliced(index, 1))} />
              )}
            </div>
            <RuleSettings {...props} />
          </div>
        );
      })}
    </fieldset>
  );
}

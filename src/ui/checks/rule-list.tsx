import { Pencil, Trash2 } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { groupBy } from '../../core/base/collections';
import { counted, formatCount } from '../../core/base/text';
import { BUILT_IN_RULES } from '../../core/features/checks/built-in/registry';
import type { RuleInfo, RuleReport } from '../../core/features/checks/rule/rule';
import { isPresent } from '../../core/findings/finding';
import { deleteRule, switchRules } from '../../store/checks/rules';
import { showFailuresOf, useCheckView } from '../../store/checks/view';
import { useProject } from '../../store/project/project';
import { Section } from '../controls/blocks';
import { IconButton } from '../controls/button';
import type { Command } from '../controls/command';
import { CommandButton, CommandIcon } from '../controls/command-controls';
import { withMenu } from '../controls/context-menu';
import { Checkbox } from '../controls/fields';
import { CHECK_COMMANDS as COMMANDS } from './commands';
import { SeverityIcon } from './failure-list';

function Outcome({ report: { id, state, checked }, failed }: { report: RuleReport; failed: number }) {
  if (failed > 0 && state === 'checked') {
    return (
      <button className="badge" data-tone="error" onClick={() => showFailuresOf(id)}>
        {formatCount(failed)} failed
      </button>
    );
  }
  const [tone, text] = {
    checked: checked ? ['success', `${formatCount(checked)} passed`] : [undefined, 'None to check'],
    inapplicable: [undefined, 'Does not apply'],
    crashed: ['error', 'Did not finish'],
  }[state];
  return (
    <span className="badge" data-tone={tone}>
      {text}
    </span>
  );
}

function RuleRow({ rule, failed, children }: { rule: RuleInfo; failed: number; children?: ReactNode }) {
  const { id, name, description, severity } = rule;
  const isOn = useProject(({ checks }) => !checks.off.includes(id));
  const report = useProject(({ checks }) => checks.result.reports.find((one) => one.id === id));
  const own = useProject(({ checks }) => checks.rules.find((one) => one.id === id));
  const menu = (): Command[][] => [
    [
      { label: 'Show its failures', isEnabled: () => failed > 0, run: () => showFailuresOf(id) },
      { label: 'Include it in a run', isOn: () => isOn, run: () => switchRules([id], !isOn) },
    ],
    own
      ? [
          { label: 'Edit the rule', icon: Pencil, run: () => useCheckView.setState({ draft: own }) },
          { label: 'Delete the rule', icon: Trash2, run: () => deleteRule(id) },
        ]
      : [],
    [COMMANDS.run, COMMANDS.add],
  ];
  return (
    <li className="rule" {...withMenu(menu)}>
      <div className="row">
        <Checkbox value={isOn} onChange={(wanted) => switchRules([id], wanted)}>
          <span className="clip">{name}</span>
        </Checkbox>
        <SeverityIcon severity={severity} />
        <span className="grow" />
        {report && <Outcome {...{ report, failed }} />}
        {children}
      </div>
      {description && <p className="muted small">{description}</p>}
      {report && report.notes.length > 0 && (
        <details className="small" open={report.state !== 'checked'}>
          <summary className="link">{counted(report.notes.length, 'note')} from the last run</summary>
          {report.notes.map((note) => (
            <p key={note}>{note}</p>
          ))}
        </details>
      )}
    </li>
  );
}

export function RuleList() {
  const { off, rules, result } = useProject((project) => project.checks);
  const failures = useMemo(() => groupBy(result.failures.filter(isPresent), ({ ruleId }) => ruleId), [result]);
  const failedBy = ({ id }: RuleInfo) => failures.get(id)?.length ?? 0;
  const builtIn = BUILT_IN_RULES.map(({ id }) => id);
  const areAllOn = !builtIn.some((id) => off.includes(id));
  return (
    <>
      <div className="scroll">
        {rules.length > 0 && (
          <Section title="Your rules">
            <ul className="stack">
              {rules.map((rule) => (
                <RuleRow key={rule.id} rule={rule} failed={failedBy(rule)}>
                  <IconButton
                    icon={Pencil}
                    label={`Edit ${rule.name}`}
                    onClick={() => useCheckView.setState({ draft: rule })}
                  />
                  <IconButton icon={Trash2} label={`Delete ${rule.name}`} onClick={() => deleteRule(rule.id)} />
                </RuleRow>
              ))}
            </ul>
          </Section>
        )}
        <Section title="Built in">
          <ul className="stack">
            {BUILT_IN_RULES.map((rule) => (
              <RuleRow key={rule.id} rule={rule} failed={failedBy(rule)} />
            ))}
          </ul>
        </Section>
      </div>
      <footer className="list-footer row">
        <button className="link small" onClick={() => switchRules(builtIn, !areAllOn)}>
          {areAllOn ? 'Untick' : 'Tick'} all built in
        </button>
        <span className="grow" />
        <CommandIcon command={COMMANDS.import} />
        <CommandIcon command={COMMANDS.export} />
        <CommandButton command={COMMANDS.add} />
      </footer>
    </>
  );
}

import { ChevronUp, FolderPlus, UserPen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { unique } from '../../core/base/collections';
import { counted, formatCount, unusedName } from '../../core/base/text';
import { PRIORITIES, type Priority } from '../../core/findings/agenda';
import type { Arranged, Row } from '../../core/findings/arrange';
import { STATUS_LABELS, type Decision } from '../../core/findings/decision';
import type { Finding } from '../../core/findings/finding';
import { commonTitleOf, DEFAULT_GROUPING } from '../../core/findings/grouping';
import { decideOn, setGrouping, useDecisions, valuesIn } from '../../store/findings/review';
import { project } from '../../store/project/project';
import type { Matters } from '../../store/view/focus';
import { askText } from '../controls/ask';
import { Button, IconButton } from '../controls/button';
import { Dialog, showDialog } from '../controls/dialog';
import { Field, Select, TextArea, TextInput } from '../controls/fields';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../controls/menu';
import { FINDING_COMMANDS, leaveFinding } from './commands';
import { mattersOf, type FindingKind } from './finding-kind';
import { StatusDot } from './finding-row';
import { listSliceOf } from './list-state';

/** The chosen rows, or all that are listed if none is chosen. */
export interface Choice<Found extends Finding> {
  findings: Found[];
  matters: () => Matters<Found>;
  listed: Arranged<Found>;
  /** False if the findings are all that are listed, for want of a choice. */
  isChosen: boolean;
}

type Details = Pick<Decision, 'assignee' | 'priority' | 'note'>;

/** Only the fields that the user touches are set, so those that differ between the findings can stay so. */
function DetailsDialog({ findings, title }: { findings: Finding[]; title: string }) {
  const decisions = useDecisions();
  const [changes, setChanges] = useState<Details>({});
  function fieldOf(field: keyof Details) {
    const [first, ...others] = unique(findings.map(({ id }) => decisions.get(id)?.[field] ?? ''));
    const isMixed = others.length > 0 && !(field in changes);
    const value = field in changes ? (changes[field] ?? '') : isMixed ? '' : first;
    return {
      value,
      placeholder: isMixed ? 'Several' : undefined,
      onChange: (typed: string) => setChanges({ ...changes, [field]: typed }),
    };
  }
  const { placeholder, ...priority } = fieldOf('priority');
  const save = () =>
    decideOn(findings, 'Set assignee, priority or note', {
      ...changes,
      ...(changes.assignee && { assignee: changes.assignee.trim() }),
    });
  return (
    <Dialog title={title} action={{ label: 'Save', run: save }}>
      <div className="columns">
        <Field label="Assignee">
          <TextInput {...fieldOf('assignee')} suggestions={valuesIn(decisions, 'assignee')} />
        </Field>
        <Field label="Priority">
          <Select {...priority} options={[['', placeholder ?? 'None'], ...(PRIORITIES as readonly Priority[])]} />
        </Field>
      </div>
      <Field label="Note">
        <TextArea {...fieldOf('note')} />
      </Field>
    </Dialog>
  );
}

function GroupItems<Found extends Finding>({ kind, chosenRows, chosenFindings: findings }: ListFooterProps<Found>) {
  const decisions = useDecisions();
  const names = valuesIn(decisions, 'group');
  const [only] = chosenRows.length === 1 ? chosenRows : [];
  const isGrouped = findings.some(({ id }) => decisions.get(id)?.group);
  const action = only?.group
    ? 'Rename the group'
    : chosenRows.some((row) => row.group)
      ? 'Merge into one group'
      : isGrouped
        ? 'Split off as a new group'
        : 'Make a group';

  function moveTo(group: string, label: string): void {
    decideOn(findings, label, { group });
    if (project().groupings.get(kind.name)?.keys.length === 0) setGrouping(kind.name, DEFAULT_GROUPING);
    listSliceOf(kind.name).setState({ chosen: new Set([`hand ${group}`]), active: `hand ${group}` });
  }
  async function name(): Promise<void> {
    const initial =
      only?.group?.by === 'hand' ? only.group.name : unusedName(only?.group?.name ?? commonTitleOf(findings), names);
    const group = await askText({ title: action, label: 'Name', initial });
    if (group) moveTo(group, action);
  }
  return (
    <>
      <MenuItem onSelect={name}>{action}</MenuItem>
      <MenuItem disabled={!isGrouped} onSelect={() => decideOn(findings, 'Ungroup', { group: undefined })}>
        Ungroup
      </MenuItem>
      {names.length > 0 && <MenuSeparator />}
      {names.length > 0 && <MenuLabel>Move to</MenuLabel>}
      {names.map((group) => (
        <MenuItem key={group} onSelect={() => moveTo(group, 'Move to a group')}>
          {group}
        </MenuItem>
      ))}
    </>
  );
}

interface ListFooterProps<Found extends Finding> {
  kind: FindingKind<Found>;
  findings: readonly Found[];
  listed: Arranged<Found>;
  chosenRows: Row<Found>[];
  chosenFindings: Found[];
  actions?: (choice: Choice<Found>) => ReactNode;
}

export function ListFooter<Found extends Finding>(props: ListFooterProps<Found>) {
  const { kind, findings, listed, chosenRows, chosenFindings, actions } = props;
  const hasChoice = chosenFindings.length > 0;
  const total = counted(listed.findings.length, ...kind.nouns);
  const choice: Choice<Found> = {
    findings: hasChoice ? chosenFindings : listed.findings,
    matters: () => mattersOf(kind, findings, listed, chosenRows),
    listed,
    isChosen: hasChoice,
  };
  return (
    <footer className="list-footer row">
      <output className="grow clip muted small">
        {hasChoice ? (
          <button className="link" title="Choose none" onClick={leaveFinding}>
            {formatCount(chosenFindings.length)} chosen
          </button>
        ) : listed.groups ? (
          `${total} in ${counted(listed.groups.length, listed.groups.some(({ cause }) => cause) ? 'item' : 'row')}`
        ) : (
          total
        )}
      </output>
      {hasChoice && kind.statuses.length > 0 && (
        <>
          <Menu
            trigger={
              <Button variant="quiet">
                Status <ChevronUp />
              </Button>
            }
          >
            {kind.statuses.map((status) => (
              <MenuItem key={status} keys={FINDING_COMMANDS[status].keys} onSelect={FINDING_COMMANDS[status].run}>
                <StatusDot status={status} /> {STATUS_LABELS[status]}
              </MenuItem>
            ))}
          </Menu>
          <IconButton
            icon={UserPen}
            label="Assignee, priority and note"
            onClick={() =>
              showDialog(
                <DetailsDialog findings={chosenFindings} title={counted(chosenFindings.length, ...kind.nouns)} />,
              )
            }
          />
          <Menu trigger={<IconButton icon={FolderPlus} label="Group by hand" />}>
            <GroupItems {...props} />
          </Menu>
        </>
      )}
      {listed.findings.length > 0 && actions?.(choice)}
    </footer>
  );
}

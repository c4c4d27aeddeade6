import { Ellipsis, Eye, EyeOff, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { counted, formatCount, withoutExtension } from '../../core/base/text';
import { countDoubts } from '../../core/model/federation/doubts';
import { elementId } from '../../core/model/federation/federation';
import { idsOfNode, type TreeNode } from '../../core/model/federation/tree';
import { hide, isHidden, show, toggleModel, useView, type View } from '../../store/view/view';
import { Swatch } from '../controls/blocks';
import { Twisty } from '../controls/virtual-list';
import { showModelDetails } from './dialogs';

/** Pixels. */
export const TREE_ROW_HEIGHT = 26;
const INDENT = 10;

function isNodeHidden(view: View, { kind, member, members = [member], rows }: TreeNode): boolean {
  if (kind === 'model' || kind === 'company') return members.every(({ id }) => view.hiddenModels.has(id));
  return rows.every((row) =>
    kind === 'place' ? view.hidden.has(elementId(member.id, row)) : isHidden(view, elementId(member.id, row)),
  );
}

export function toggleVisibility(node: TreeNode): void {
  const view = useView.getState();
  const isOff = isNodeHidden(view, node);
  if (node.kind !== 'model' && node.kind !== 'company') return (isOff ? show : hide)(idsOfNode(node));
  for (const { id } of node.members ?? [node.member]) if (view.hiddenModels.has(id) === isOff) toggleModel(id);
}

/** For the pointer: the keyboard has Space and Enter on the row. */
const RowAction = ({
  icon: Icon,
  title,
  isPinned,
  run,
}: {
  icon: LucideIcon;
  title: string;
  isPinned?: boolean;
  run: () => void;
}) => (
  <span
    className="row-action"
    title={title}
    data-pinned={isPinned}
    onDoubleClick={(event) => event.stopPropagation()}
    onClick={(event) => {
      event.stopPropagation();
      run();
    }}
  >
    <Icon />
  </span>
);

interface TreeRowProps extends Omit<ComponentProps<'div'>, 'onToggle'> {
  node: TreeNode;
  isOpen?: boolean;
  onToggle?: () => void;
}

export function TreeRow({ node, isOpen, onToggle, style, ...rest }: TreeRowProps) {
  const { kind, member, members, label, rows, depth } = node;
  const isSelected = useView(
    ({ selection }) => rows.length > 0 && rows.every((row) => selection.has(elementId(member.id, row))),
  );
  const isOff = useView((view) => isNodeHidden(view, node));
  const doubts =
    kind === 'model' || (members && !isOpen) ? countDoubts((members ?? [member]).map(({ model }) => model)) : '';
  const showDetails = () => showModelDetails(member.id);
  return (
    <div
      {...rest}
      style={{ ...style, padding: `0 6px 0 ${4 + INDENT * depth}px`, gap: 4 }}
      aria-level={depth + 1}
      aria-selected={isSelected}
      aria-expanded={onToggle && isOpen}
      data-kind={kind}
      data-off={isOff}
    >
      <Twisty onToggle={onToggle} />
      {kind === 'model' && <Swatch color={member.color} />}
      <span className="grow clip tree-label" title={label}>
        {kind === 'model' ? withoutExtension(label) : label}
      </span>
      {kind === 'group' && <span className="muted small number">{formatCount(rows.length)}</span>}
      {members && <span className="muted small number">{counted(members.length, 'model')}</span>}
      {doubts && (
        <RowAction icon={TriangleAlert} title={doubts} isPinned run={members && onToggle ? onToggle : showDetails} />
      )}
      {kind === 'model' && <RowAction icon={Ellipsis} title="Details" run={showDetails} />}
      <RowAction
        icon={isOff ? EyeOff : Eye}
        title={isOff ? 'Show' : 'Hide'}
        isPinned={isOff}
        run={() => toggleVisibility(node)}
      />
    </div>
  );
}

import { Ellipsis } from 'lucide-react';
import { useMemo } from 'react';
import { elementId, locate } from '../../core/model/federation/federation';
import {
  elementKey,
  idsOfNode,
  isNodeOpen,
  keysToOpen,
  listTree,
  revealing,
  type TreeNode,
} from '../../core/model/federation/tree';
import { createSlice } from '../../store/base/slice';
import { currentFederation, useFederation } from '../../store/project/project';
import { selectElements, toggled, useView } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import type { Command } from '../controls/command';
import { menuOfElements, type MenuParts } from '../controls/context-menu';
import { VirtualList } from '../controls/virtual-list';
import { MODEL_COMMANDS } from './commands';
import { showModelDetails } from './dialogs';
import { toggleVisibility, TREE_ROW_HEIGHT, TreeRow } from './tree-row';

const useTree = createSlice({ open: new Set<string>(), active: '' });

// An element that is picked anywhere else is revealed here.
useView.subscribe(({ selection }, before) => {
  if (selection === before.selection || selection.size !== 1) return;
  const element = locate(currentFederation(), [...selection][0]);
  useTree.setState(({ open }) => ({
    open: revealing(currentFederation(), element, open),
    active: elementKey(element.member, element.row),
  }));
});

function toggleOpen(node: TreeNode): void {
  useTree.setState(({ open }) => ({ open: toggled(open, open.has(node.key) ? [node.key] : keysToOpen(node)) }));
}

function choose(node: TreeNode, isAdding = false): void {
  if (node.kind === 'company') toggleOpen(node);
  const { open } = useTree.getState();
  if (node.kind !== 'company') selectElements(idsOfNode(node), isAdding);
  useTree.setState({ open, active: node.key });
}

function menuOf(node: TreeNode): MenuParts {
  const { kind, member, members } = node;
  const { open } = useTree.getState();
  const ids = members ? members.map(({ id }) => elementId(id, 0)) : idsOfNode(node);
  const groups = menuOfElements(ids);
  useTree.setState({ open, active: node.key });
  const details: Command = { label: 'Details of the model', icon: Ellipsis, run: () => showModelDetails(member.id) };
  return kind === 'model' || kind === 'company'
    ? [...groups, [...(members ? [] : [details]), MODEL_COMMANDS.schedule]]
    : groups;
}

export function SpatialTree() {
  const federation = useFederation();
  const { open, active } = useTree();
  const nodes = useMemo(() => listTree(federation, open), [federation, open]);
  const activeIndex = nodes.findIndex(({ key }) => key === active);
  const isOpen = (node: TreeNode) => isNodeOpen(federation, node, open);
  const moveTo = (node: TreeNode | undefined) => node && useTree.setState({ active: node.key });

  function chooseUpTo(index: number): void {
    const between = nodes.slice(Math.min(index, activeIndex), Math.max(index, activeIndex) + 1);
    selectElements(between.filter(({ kind }) => kind === 'element').flatMap(idsOfNode));
  }

  return (
    <VirtualList
      label="Models and their elements"
      role="tree"
      rows={nodes}
      rowHeight={TREE_ROW_HEIGHT}
      active={activeIndex}
      menuOf={menuOf}
      onMove={(index) => moveTo(nodes[index])}
      keys={{
        ArrowRight: (node, index) => node.hasChildren && (isOpen(node) ? moveTo(nodes[index + 1]) : toggleOpen(node)),
        ArrowLeft: (node, index) =>
          node.hasChildren && isOpen(node)
            ? toggleOpen(node)
            : moveTo(nodes.slice(0, index).findLast(({ depth }) => depth < node.depth)),
        Enter: (node) => (node.kind === 'model' ? showModelDetails(node.member.id) : choose(node)),
        ' ': toggleVisibility,
      }}
    >
      {(node, props, index) => (
        <TreeRow
          key={node.key}
          {...props}
          node={node}
          isOpen={isOpen(node)}
          onToggle={node.hasChildren ? () => toggleOpen(node) : undefined}
          onClick={(event) =>
            event.shiftKey && activeIndex >= 0 ? chooseUpTo(index) : choose(node, event.ctrlKey || event.metaKey)
          }
          onDoubleClick={() => node.kind !== 'company' && zoomTo(idsOfNode(node))}
        />
      )}
    </VirtualList>
  );
}

import { useState } from 'react';
import { locate, type ElementId } from '../../core/model/federation/federation';
import { elementNode } from '../../core/model/federation/tree';
import { useFederation } from '../../store/project/project';
import { selectElements } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import { menuOfElements } from '../controls/context-menu';
import { VirtualList } from '../controls/virtual-list';
import { TREE_ROW_HEIGHT, TreeRow } from './tree-row';

/** A flat list of elements. Choosing one selects it and goes to it. */
export function ElementList({ label, ids }: { label: string; ids: readonly ElementId[] }) {
  const federation = useFederation();
  const [active, setActive] = useState<ElementId>();
  function choose(id: ElementId, isAdding = false): void {
    setActive(id);
    selectElements([id], isAdding);
    if (!isAdding) zoomTo([id]);
  }
  return (
    <VirtualList
      label={label}
      role="tree"
      rows={ids}
      rowHeight={TREE_ROW_HEIGHT}
      active={active === undefined ? -1 : ids.indexOf(active)}
      menuOf={(id) => (setActive(id), menuOfElements([id]))}
      onMove={(index) => choose(ids[index])}
    >
      {(id, props) => {
        const { member, row } = locate(federation, id);
        return (
          <TreeRow
            key={id}
            {...props}
            node={elementNode(member, row, 0)}
            onClick={(event) => choose(id, event.ctrlKey || event.metaKey)}
          />
        );
      }}
    </VirtualList>
  );
}

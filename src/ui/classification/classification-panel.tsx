import { BookmarkPlus, Focus, FolderTree, TriangleAlert, Upload, X } from 'lucide-react';
import { useCallback, useMemo, useState } from 'react';
import { unique } from '../../core/base/collections';
import { formatCount } from '../../core/base/text';
import type { CodeTable } from '../../core/features/classification/code-table';
import {
  codesUnder,
  codeTree,
  findCodes,
  likeliestSystem,
  listCodes,
  nameOfSystem,
  type CodeNode,
} from '../../core/features/classification/code-tree';
import { is, type Query } from '../../core/query/query';
import { chooseFiles } from '../../store/base/files';
import { useSteps } from '../../store/base/steps';
import { importCodeTable } from '../../store/classification/code-table';
import { edit, useFederation, useProject } from '../../store/project/project';
import { isolate, selectElements, toggled } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { menuOfElements } from '../controls/context-menu';
import { Field, SearchInput, Select } from '../controls/fields';
import { Twisty, VirtualList } from '../controls/virtual-list';
import { TREE_ROW_HEIGHT } from '../models/tree-row';
import { askToSaveSet } from '../query/query-box';

/** Pixels. */
const INDENT = 10;

async function chooseTable(): Promise<void> {
  const [file] = await chooseFiles('.txt,.tsv,.tab');
  if (file) await importCodeTable(file);
}

function TableBar({ table, systems }: { table: CodeTable | undefined; systems: string[] }) {
  if (!table) {
    return (
      <footer className="list-footer row">
        <Button className="grow" icon={Upload} onClick={chooseTable} title="Code, description and rank, parted by tabs">
          Load a table of codes
        </Button>
      </footer>
    );
  }
  return (
    <footer className="list-footer stack tight">
      <div className="row">
        <strong className="grow clip small">{table.fileName}</strong>
        <IconButton
          icon={X}
          label="Remove the table"
          onClick={() => edit('Remove the classification table', { codeTable: undefined })}
        />
      </div>
      <Field label="Is the table of">
        <Select
          options={unique([table.system, ...systems]).map((system) => [system, nameOfSystem(system)] as const)}
          value={table.system}
          onChange={(system) => edit("Choose the table's system", { codeTable: { ...table, system } })}
        />
      </Field>
    </footer>
  );
}

const queryOf = (node: CodeNode): Query =>
  node.kind === 'unclassified'
    ? { not: { field: 'classification', op: 'exists', value: '' } }
    : { any: codesUnder(node).map((code) => is('classification', code)) };

function CodeTree({ roots }: { roots: CodeNode[] }) {
  const [search, setSearch] = useState('');
  /** Systems start open, and codes shut. */
  const [flipped, setFlipped] = useState<ReadonlySet<string>>(new Set());
  const [activeKey, setActiveKey] = useState('');
  const isOpen = useCallback(({ key, kind }: CodeNode) => flipped.has(key) !== (kind === 'system'), [flipped]);
  const rows = useMemo(() => listCodes(roots, isOpen, search.trim()), [roots, isOpen, search]);
  const active = rows.findIndex(({ node }) => node.key === activeKey);
  const chosen = active < 0 ? undefined : rows[active].node;
  const setOpen = (node: CodeNode, wanted: boolean) =>
    isOpen(node) !== wanted && setFlipped(toggled(flipped, [node.key]));
  function choose({ key, elements }: CodeNode, isAdding = false): void {
    setActiveKey(key);
    selectElements(elements, isAdding);
  }
  return (
    <>
      <div className="row padded" style={{ gap: 2, paddingRight: 6 }}>
        <SearchInput label="Search codes" value={search} onChange={setSearch} />
        <IconButton
          icon={Focus}
          label="Show only this code"
          disabled={!chosen}
          onClick={() => chosen && isolate(chosen.elements)}
        />
        <IconButton
          icon={BookmarkPlus}
          label="Save as a selection set"
          disabled={!chosen}
          onClick={() => chosen && askToSaveSet(queryOf(chosen), chosen.name)}
        />
      </div>
      <VirtualList
        label="Classification codes"
        role="tree"
        rows={rows}
        rowHeight={TREE_ROW_HEIGHT}
        active={active}
        menuOf={({ node }) => (setActiveKey(node.key), menuOfElements(node.elements))}
        onMove={(index) => choose(rows[index].node)}
        keys={{ ArrowRight: ({ node }) => setOpen(node, true), ArrowLeft: ({ node }) => setOpen(node, false) }}
      >
        {({ node, depth }, { style, ...props }) => (
          <div
            key={node.key}
            {...props}
            style={{ ...style, paddingLeft: 4 + INDENT * depth, gap: 4 }}
            title={`${node.code} ${node.name}`.trim()}
            aria-level={depth + 1}
            aria-selected={node === chosen}
            aria-expanded={node.children.length ? search !== '' || isOpen(node) : undefined}
            onClick={(event) => choose(node, event.ctrlKey || event.metaKey)}
            onDoubleClick={() => zoomTo(node.elements)}
          >
            <Twisty onToggle={node.children.length ? () => setOpen(node, !isOpen(node)) : undefined} />
            {node.kind === 'unlisted' && <TriangleAlert className="warning" />}
            <span className="grow clip">
              <strong>{node.kind === 'code' ? node.code : node.name}</strong> {node.kind === 'code' && node.name}
            </span>
            <span className="muted small number">{formatCount(node.elements.length)}</span>
          </div>
        )}
      </VirtualList>
    </>
  );
}

export default function ClassificationPanel() {
  const federation = useFederation();
  const loaded = useProject((project) => project.codeTable);
  const usage = useSteps(
    useCallback(() => findCodes(federation), [federation]),
    federation,
  );
  // The table may have been loaded before the models that it is for.
  const table = useMemo(
    () =>
      loaded && usage && !usage.systems.has(loaded.system)
        ? { ...loaded, system: likeliestSystem(usage, loaded.entries) }
        : loaded,
    [loaded, usage],
  );
  const roots = useMemo(() => usage && codeTree(usage, table), [usage, table]);
  if (!usage || !roots) return <div aria-busy />;
  return (
    <div className="pane">
      {usage.systems.size > 0 ? (
        <CodeTree roots={roots} />
      ) : (
        <Empty
          icon={FolderTree}
          title="No classification codes"
          text="Codes in the open models, such as Uniformat, Uniclass or NL-SfB, are listed here as a tree."
        />
      )}
      <TableBar table={table} systems={[...usage.systems.keys()]} />
    </div>
  );
}

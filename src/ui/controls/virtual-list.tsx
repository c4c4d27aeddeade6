import { useVirtualizer } from '@tanstack/react-virtual';
import { ChevronRight } from 'lucide-react';
import { useCallback, useEffect, useId, useRef, type ComponentProps, type KeyboardEvent, type ReactNode } from 'react';
import { isMenuKey, placeUnder, showMenu, withMenu, type MenuParts } from './context-menu';

/** What a row's element must be given. */
export type RowProps = Pick<ComponentProps<'div'>, 'id' | 'className' | 'style' | 'role' | 'onContextMenu'> & {
  'data-active': boolean;
};

const ROW_ROLES = { tree: 'treeitem', listbox: 'option', treegrid: 'row' };

interface VirtualListProps<Row> {
  label: string;
  role: keyof typeof ROW_ROLES;
  /** A grid's column headers, which stay in view. */
  header?: ReactNode;
  rows: readonly Row[];
  /** Pixels. */
  rowHeight: number;
  /** For a list in which some rows are taller. It must be the same function each time. */
  heightOf?: (row: Row) => number;
  /** The row that the keyboard is on, or -1. It is kept in view. */
  active: number;
  /** Arrows, Home, End and the page keys ask for a row. */
  onMove: (index: number, event: KeyboardEvent) => void;
  /** Actions for other keys, on the active row. */
  keys?: Record<string, ((row: Row, index: number) => void) | undefined>;
  /** Makes the row one that commands act on, and gives those for its menu. */
  menuOf: (row: Row, index: number) => MenuParts;
  children: (row: Row, props: RowProps, index: number) => ReactNode;
}

/** Draws only the rows in view, so its cost does not depend on their number. */
export function VirtualList<Row>({
  label,
  role,
  header,
  rows,
  rowHeight,
  heightOf,
  active,
  onMove,
  keys,
  menuOf,
  children,
}: VirtualListProps<Row>) {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  // Rows are measured anew when this is another function.
  const getItemKey = useCallback(
    (index: number) => (heightOf ? `${index} ${heightOf(rows[index])}` : index),
    [heightOf, rows],
  );
  // oxlint-disable-next-line react/incompatible-library -- this concerns React Compiler, which is not used
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => heightOf?.(rows[index]) ?? rowHeight,
    getItemKey,
    overscan: 6,
    paddingStart: header ? rowHeight : 0,
    scrollPaddingStart: header ? rowHeight : 0,
  });
  useEffect(() => {
    if (active >= 0) list.scrollToIndex(active);
  }, [list, active]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || rows.length === 0) return;
    const page = Math.floor(event.currentTarget.clientHeight / rowHeight);
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity }[
      event.key
    ];
    const action = keys?.[event.key];
    if (step) onMove(Math.max(0, Math.min(rows.length - 1, active + step)), event);
    else if (isMenuKey(event) && active >= 0)
      showMenu(
        placeUnder(document.getElementById(`${id}-${active}`) ?? event.currentTarget),
        menuOf(rows[active], active),
      );
    else if (action && active >= 0) action(rows[active], active);
    else return;
    event.preventDefault();
  }

  const items = list.getVirtualItems();
  return (
    <div
      ref={scroller}
      className="virtual-list scroll"
      role={role}
      aria-label={label}
      aria-multiselectable
      aria-activedescendant={items.some(({ index }) => index === active) ? `${id}-${active}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div role="none" style={{ height: list.getTotalSize() }}>
        {header && (
          <div role="row" className="list-header" style={{ height: rowHeight }}>
            {header}
          </div>
        )}
        {items.map(({ index, start, size }) =>
          children(
            rows[index],
            {
              id: `${id}-${index}`,
              className: 'list-row',
              role: ROW_ROLES[role],
              style: { top: start, height: size },
              'data-active': index === active,
              onContextMenu: withMenu(() => menuOf(rows[index], index)).onContextMenu,
            },
            index,
          ),
        )}
      </div>
    </div>
  );
}

/** Opens and closes a branch. The keyboard does that through the list, so this is for the pointer alone. */
export const Twisty = ({ onToggle }: { onToggle?: () => void }) => (
  <span
    className="twisty"
    onClick={(event) => {
      if (onToggle) event.stopPropagation();
      onToggle?.();
    }}
  >
    {onToggle && <ChevronRight />}
  </span>
);

import '../schedules/schedules.css';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useMemo, useState, type CSSProperties } from 'react';
import { range, unique } from '../../core/base/collections';
import { compareText } from '../../core/base/text';
import type { Listing, Value } from '../../core/features/take-off/common/take-off';
import { headingOf, shownColumnsOf, textOf, unitOf } from '../../core/features/take-off/figures';
import { useUnits } from '../../store/base/settings';
import { menuOfElements } from '../controls/context-menu';
import { VirtualList } from '../controls/virtual-list';

/** Pixels. */
const ROW_HEIGHT = 32;
/** The others do not fit the panel, and are in the chosen line's card. */
const MOST_COLUMNS = 6;

/** What is empty goes last when the largest come first. */
const compareValues = (p: Value, q: Value): number =>
  typeof p === 'string' || typeof q === 'string'
    ? compareText(String(p ?? ''), String(q ?? ''))
    : (p ?? -Number.MAX_VALUE) - (q ?? -Number.MAX_VALUE);

interface ListingTableProps {
  listing: Listing;
  /** An index into the listing's lines, however the table is sorted, or -1. */
  active: number;
  onChoose: (index: number) => void;
}

export function ListingTable({ listing, active, onChoose }: ListingTableProps) {
  const { name, lines } = listing;
  const units = useUnits();
  const columns = shownColumnsOf(listing).slice(0, MOST_COLUMNS);
  const [sort, setSort] = useState<{ column: number; way: number }>();
  const order = useMemo(() => {
    const indices = range(lines.length);
    return sort
      ? indices.sort((p, q) => sort.way * compareValues(lines[p].values[sort.column], lines[q].values[sort.column]))
      : indices;
  }, [lines, sort]);
  const widths = columns.map(([, measure]) => (measure ? 'minmax(52px, 1fr)' : 'minmax(0, 2fr)'));
  return (
    <div className="schedule take-off-table pane" style={{ '--columns': widths.join(' ') } as CSSProperties}>
      <VirtualList
        {...{ label: name, role: 'treegrid', rows: order, rowHeight: ROW_HEIGHT, active: order.indexOf(active) }}
        onMove={(at) => onChoose(order[at])}
        menuOf={(index) => (onChoose(index), menuOfElements(unique(lines[index].elements)))}
        header={columns.map((column, i) => {
          const way = sort?.column === i ? sort.way : 0;
          return (
            <div
              key={column[0]}
              role="columnheader"
              aria-sort={way ? (way > 0 ? 'ascending' : 'descending') : undefined}
              data-numeric={!!column[1]}
            >
              <button
                title={`Sort by ${headingOf(column, units)}`}
                onClick={() => setSort({ column: i, way: -way || -1 })}
              >
                {column[0]}
                <span className="row">
                  {way !== 0 && (way > 0 ? <ArrowUp /> : <ArrowDown />)}
                  {unitOf(column, units).symbol}
                </span>
              </button>
            </div>
          );
        })}
      >
        {(index, props) => (
          <div key={index} {...props} aria-level={1} aria-selected={index === active} onClick={() => onChoose(index)}>
            {columns.map((column, i) => {
              const text = textOf(lines[index].values[i], column, units);
              return (
                <div key={column[0]} role="gridcell" data-numeric={!!column[1]}>
                  <span className="clip" title={text}>
                    {text}
                  </span>
                </div>
              );
            })}
          </div>
        )}
      </VirtualList>
    </div>
  );
}

import '../schedules/schedules.css';
import type { CSSProperties } from 'react';
import { unique } from '../../core/base/collections';
import type { Listing } from '../../core/features/take-off/common/take-off';
import { headingOf, textOf } from '../../core/features/take-off/figures';
import { boxAround } from '../../core/geometry/box';
import { useUnits } from '../../store/base/settings';
import { viewport, zoomTo } from '../../store/view/viewport';
import { menuOfElements } from '../controls/context-menu';
import { VirtualList } from '../controls/virtual-list';

/** Pixels. */
const ROW_HEIGHT = 28;
const WIDTH = { text: 110, letter: 7, padding: 20 };
/** Metres round a place that are shown. */
const AROUND = 1.5;

interface ListingTableProps {
  listing: Listing;
  active: number;
  onChoose: (index: number) => void;
}

/** Choosing a line goes to it. */
export function ListingTable({ listing: { name, columns, lines }, active, onChoose }: ListingTableProps) {
  const units = useUnits();
  const headings = columns.map((column) => headingOf(column, units));
  const widths = columns.map(([, measure], i) =>
    measure ? WIDTH.padding + WIDTH.letter * Math.max(6, headings[i].length) : WIDTH.text,
  );
  const style = {
    '--columns': widths
      .map((width, i) => (columns[i][1] ? `${width}px` : `minmax(${i ? 70 : width - 30}px, 1fr)`))
      .join(' '),
    '--least-width': `${widths.reduce((sum, width) => sum + width, -30)}px`,
  } as CSSProperties;
  function choose(index: number): void {
    const { point, elements } = lines[index];
    onChoose(index);
    if (point) viewport()?.fit(boxAround(point, AROUND));
    else zoomTo(elements);
  }
  return (
    <div className="schedule take-off-table pane" style={style}>
      <VirtualList
        {...{ label: name, role: 'treegrid', rows: lines, rowHeight: ROW_HEIGHT, active }}
        onMove={choose}
        menuOf={({ elements }, index) => (onChoose(index), menuOfElements(unique(elements)))}
        header={headings.map((heading, i) => (
          <div key={heading} role="columnheader" data-numeric={!!columns[i][1]}>
            <span className="clip">{heading}</span>
          </div>
        ))}
      >
        {({ values }, props, index) => (
          <div key={index} {...props} aria-level={1} aria-selected={index === active} onClick={() => choose(index)}>
            {values.map((value, i) => (
              <div key={i} role="gridcell" data-numeric={!!columns[i][1]}>
                <span className="clip" title={textOf(value, columns[i], units)}>
                  {textOf(value, columns[i], units)}
                </span>
              </div>
            ))}
          </div>
        )}
      </VirtualList>
    </div>
  );
}

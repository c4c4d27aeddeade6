import { ArrowDown, ArrowUp, Group, Palette } from 'lucide-react';
import { useEffect, useMemo, useState, type CSSProperties } from 'react';
import { formatCount } from '../../core/base/text';
import type { Schedule } from '../../core/features/schedules/schedule';
import type { Table, TableGroup, TableRow, Value } from '../../core/features/schedules/tabulate';
import type { ElementId } from '../../core/model/federation/federation';
import { saveSchedule } from '../../store/schedules/schedules';
import { colorBy } from '../../store/view/coloring';
import { selectElements, toggled, useView } from '../../store/view/view';
import { zoomTo } from '../../store/view/viewport';
import type { Modifiers } from '../controls/choose-rows';
import { menuOfElements } from '../controls/context-menu';
import { Menu, MenuItem, MenuSeparator } from '../controls/menu';
import { Twisty, VirtualList } from '../controls/virtual-list';

/** Pixels. */
const ROW_HEIGHT = 26;
const LEAST_WIDTH = { text: 102, number: 120 };

type Line = TableGroup | TableRow;

const isGroup = (line: Line): line is TableGroup => 'rows' in line;
const elementsOf = (line: Line): ElementId[] =>
  isGroup(line) ? line.rows.map(({ element }) => element) : [line.element];

/** Measures line up at the decimal point; counts have none. */
const MEASURE = new Intl.NumberFormat('en-US', { minimumFractionDigits: 3, maximumFractionDigits: 3 });
const textOf = (value: Value): string =>
  typeof value !== 'number' ? (value ?? '') : Number.isInteger(value) ? formatCount(value) : MEASURE.format(value);

function Heading({ schedule, table, index }: { schedule: Schedule; table: Table; index: number }) {
  const { field, property } = schedule.columns[index];
  const { column = 0, isReversed = false } = schedule.sort ?? {};
  const sortBy = (wanted: boolean) => saveSchedule({ ...schedule, sort: { column: index, isReversed: wanted } });
  const order = column === index ? (isReversed ? 'descending' : 'ascending') : undefined;
  return (
    <div role="columnheader" aria-sort={order} data-numeric={table.areNumeric[index]}>
      <Menu
        align="start"
        trigger={
          <button className="row" title={table.headings[index]}>
            <span className="clip">{table.headings[index]}</span>
            {order && (isReversed ? <ArrowDown /> : <ArrowUp />)}
          </button>
        }
      >
        <MenuItem icon={ArrowUp} onSelect={() => sortBy(false)}>
          Sort ascending
        </MenuItem>
        <MenuItem icon={ArrowDown} onSelect={() => sortBy(true)}>
          Sort descending
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Group} onSelect={() => saveSchedule({ ...schedule, groupBy: { field, property } })}>
          Group by this
        </MenuItem>
        <MenuItem icon={Palette} onSelect={() => colorBy({ field, property })}>
          Colour the model by this
        </MenuItem>
      </Menu>
    </div>
  );
}

/** Choosing rows selects their elements, and an element that is selected elsewhere is brought into view here. */
export function ScheduleTable({ table, schedule }: { table: Table; schedule: Schedule }) {
  const { all, grouping, areNumeric } = table;
  const selection = useView((view) => view.selection);
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set());
  const [activeLine, setActiveLine] = useState<Line>();
  const lines = useMemo(
    (): Line[] => [
      all,
      ...(grouping?.groups.flatMap((group) => (open.has(group.name) ? [group, ...group.rows] : group)) ?? all.rows),
    ],
    [all, grouping, open],
  );
  const active = activeLine ? lines.indexOf(activeLine) : -1;

  useEffect(
    () =>
      useView.subscribe(({ selection: now }, before) => {
        const row = now !== before.selection && now.size === 1 && all.rows.find(({ element }) => now.has(element));
        if (!row) return;
        const group = grouping?.groups.find(({ rows }) => rows.includes(row));
        if (group) setOpen((names) => new Set([...names, group.name]));
        setActiveLine(row);
      }),
    [all, grouping],
  );

  function choose(index: number, { shiftKey, ctrlKey, metaKey }: Modifiers): void {
    const from = shiftKey && active >= 0 ? active : index;
    selectElements(
      lines.slice(Math.min(from, index), Math.max(from, index) + 1).flatMap(elementsOf),
      ctrlKey || metaKey,
    );
    setActiveLine(lines[index]);
  }
  const canOpen = (line: Line): line is TableGroup => isGroup(line) && line !== all;
  const toggle = (line: Line, wanted: boolean) =>
    canOpen(line) && open.has(line.name) !== wanted && setOpen(toggled(open, [line.name]));

  const widths = areNumeric.map((isNumeric, i) =>
    isNumeric && i ? LEAST_WIDTH.number : LEAST_WIDTH.text + (i ? 0 : 50),
  );
  const style = {
    '--columns': widths.map((width, i) => `minmax(${width}px, ${areNumeric[i] ? 0.2 : 1}fr)`).join(' '),
    '--least-width': `${widths.reduce((sum, width) => sum + width)}px`,
  } as CSSProperties;
  return (
    <div className="schedule pane" style={style}>
      <VirtualList
        label={schedule.name}
        role="treegrid"
        rows={lines}
        rowHeight={ROW_HEIGHT}
        active={active}
        menuOf={(line) => (setActiveLine(line), menuOfElements(elementsOf(line)))}
        onMove={choose}
        keys={{
          ArrowRight: (line) => toggle(line, true),
          ArrowLeft: (line) => toggle(line, false),
          Enter: (line) => zoomTo(elementsOf(line)),
        }}
        header={areNumeric.map((_, index) => (
          <Heading key={index} {...{ schedule, table, index }} />
        ))}
      >
        {(line, props, index) => (
          <div
            key={index}
            {...props}
            data-kind={line === all ? 'total' : isGroup(line) ? 'group' : 'element'}
            aria-level={grouping && !isGroup(line) ? 2 : 1}
            aria-expanded={canOpen(line) ? open.has(line.name) : undefined}
            aria-selected={
              isGroup(line) ? line.rows.every(({ element }) => selection.has(element)) : selection.has(line.element)
            }
            onClick={(event) => choose(index, event)}
            onDoubleClick={() => zoomTo(elementsOf(line))}
          >
            {(isGroup(line) ? line.totals : line.values).map((value, column) => (
              <div key={column} role="gridcell" className="row" data-numeric={areNumeric[column]}>
                {column === 0 && (
                  <Twisty onToggle={canOpen(line) ? () => toggle(line, !open.has(line.name)) : undefined} />
                )}
                {column === 0 && isGroup(line) && (
                  <>
                    <span className="clip">{line.name}</span>
                    <span className="badge">{formatCount(line.rows.length)}</span>
                  </>
                )}
                <span className="clip" title={textOf(value)}>
                  {textOf(value)}
                </span>
              </div>
            ))}
          </div>
        )}
      </VirtualList>
    </div>
  );
}

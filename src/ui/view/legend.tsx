import { X } from 'lucide-react';
import { useState } from 'react';
import { formatCount } from '../../core/base/text';
import { RAMP } from '../../core/picture/view/coloring';
import { colorBy, useColoring } from '../../store/view/coloring';
import { selectElements } from '../../store/view/view';
import { Swatch } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { menuOfElements } from '../controls/context-menu';
import { VirtualList } from '../controls/virtual-list';
import { ColumnPicker } from '../query/column-picker';

/** Pixels. */
const ROW_HEIGHT = 22;
const MOST_ROWS = 8.5;

/** Chooses what the model is coloured by, and explains the colours. Choosing an entry selects its elements. */
export default function Legend() {
  const { column, coloring } = useColoring();
  const [active, setActive] = useState(-1);
  if (!column) return null;
  const entries = coloring?.entries ?? [];
  function choose(index: number): void {
    setActive(index);
    selectElements(entries[index].elements);
  }
  return (
    <section className="legend floating stack tight" aria-label="Legend">
      <header className="row">
        <ColumnPicker label="Colour by" column={column} onChange={colorBy} />
        <IconButton icon={X} label="Back to the files' own colours" onClick={() => colorBy(null)} />
      </header>
      {coloring?.ramp && (
        <div className="ramp small number">
          <span style={{ background: `linear-gradient(to top, ${RAMP.join()})` }} />
          <ul>
            {coloring.ramp.stops.toReversed().map(({ color, label }) => (
              <li key={color}>{label}</li>
            ))}
          </ul>
        </div>
      )}
      <div className="pane small" style={{ flex: 'none', height: Math.min(MOST_ROWS, entries.length) * ROW_HEIGHT }}>
        <VirtualList
          label="Colours"
          role="listbox"
          rows={entries}
          rowHeight={ROW_HEIGHT}
          active={Math.min(active, entries.length - 1)}
          menuOf={({ elements }, index) => (setActive(index), menuOfElements(elements))}
          onMove={choose}
        >
          {({ label, color, elements }, props, index) => (
            <div key={index} {...props} aria-selected={false} onClick={() => choose(index)}>
              <Swatch color={color} />
              <span className="grow clip" title={label}>
                {label}
              </span>
              <span className="muted number">{formatCount(elements.length)}</span>
            </div>
          )}
        </VirtualList>
      </div>
    </section>
  );
}

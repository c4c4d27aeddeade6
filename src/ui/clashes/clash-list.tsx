import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import type { Clash } from '../../core/clash/clash';
import type { ClashTest } from '../../core/clash/clash-test';
import { sizeOf } from '../../core/clash/describe';
import { placeOf } from '../../core/federation/place';
import { bySeverity } from '../../core/review/finding';
import { counted } from '../../core/text';
import { exportClashesAsBcf } from '../../store/clash-export';
import { presentClash } from '../../store/clash-runs';
import { focusOn } from '../../store/focus';
import { useFederation } from '../../store/project';
import { useUnits } from '../../store/settings';
import { Button } from '../controls/button';
import { VirtualList } from '../controls/virtual-list';
import { useShownList } from '../findings/commands';

export function ClashList({ test, clashes }: { test: ClashTest; clashes: Clash[] }) {
  const federation = useFederation();
  const units = useUnits();
  const rows = useMemo(() => clashes.toSorted(bySeverity), [clashes]);
  const [active, setActive] = useState(-1);
  function choose(index: number): void {
    setActive(index);
    focusOn(rows[index], presentClash);
  }
  useEffect(() => {
    useShownList.setState({ list: { step: (by) => choose(active + by) } });
  });
  return (
    <>
      <VirtualList label="Clashes" role="tree" rows={rows} rowHeight={46} active={active} onMove={choose}>
        {(clash, props, index) => (
          <div key={clash.id} {...props} aria-selected={index === active} onClick={() => choose(index)}>
            <div className="grow">
              <p className="clip">{clash.title}</p>
              <p className="clip muted small">{placeOf(federation, clash.point)}</p>
            </div>
            <span className="number">{sizeOf(clash, units)}</span>
          </div>
        )}
      </VirtualList>
      <footer className="list-footer row">
        <span className="grow muted">{counted(rows.length, 'clash', 'clashes')}</span>
        <Button icon={Download} onClick={() => exportClashesAsBcf(test, [rows[active]])}>
          BCF
        </Button>
      </footer>
    </>
  );
}

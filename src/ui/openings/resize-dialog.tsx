import { useState } from 'react';
import { sizeOfHole } from '../../core/features/openings/hole';
import type { Opening } from '../../core/features/openings/opening';
import { useUnits } from '../../store/base/settings';
import { resize } from '../../store/openings/openings';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { optionsOf, Segmented } from '../controls/fields';
import { SizeField } from '../controls/number-field';

const SHAPES = optionsOf({ round: 'Round', rectangular: 'Rectangular' });

export function ResizeDialog({ opening, onResized }: { opening: Opening; onResized: (opening: Opening) => void }) {
  const units = useUnits();
  const [hole, setHole] = useState(opening.hole);
  const { shape, width, height } = hole;
  const sizeField = (label: string, side: 'width' | 'height') => (
    <SizeField
      label={label}
      least={1}
      value={1000 * hole[side]}
      onChange={(millimetres) => setHole({ ...hole, [side]: millimetres / 1000 })}
    />
  );
  return (
    <Dialog
      title={`Resize ${opening.code}`}
      action={{ label: 'Resize', run: () => onResized(resize(opening, { shape, width, height })) }}
    >
      <Segmented label="Shape" options={SHAPES} value={shape} onChange={(next) => setHole({ ...hole, shape: next })} />
      <div className="columns">
        {sizeField(shape === 'round' ? 'Diameter' : 'Width', 'width')}
        {shape === 'rectangular' && sizeField('Height', 'height')}
      </div>
      <div className="row">
        <span className="grow muted small">The services need {sizeOfHole(opening.needed, units)}.</span>
        <Button variant="quiet" onClick={() => setHole(opening.needed)}>
          Use that size
        </Button>
      </div>
    </Dialog>
  );
}

import { formatDistance } from '../../core/base/units';
import { findStrays } from '../../core/model/federation/strays';
import { useUnits } from '../../store/base/settings';
import { applyShift, useMisplacements } from '../../store/models/misplacements';
import { useFederation } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { Button } from '../controls/button';
import { startAligning } from './align-card';

/** With `isBrief`, for a narrow panel, the cause is left to the tooltip. */
export default function MisplacedModels({ isBrief }: { isBrief?: boolean }) {
  const federation = useFederation();
  const units = useUnits();
  return useMisplacements().map(({ modelId, why, size, shift }) => {
    const member = federation.byId.get(modelId);
    // That a model is far from the rest is told at once, before any shift has been looked for.
    if (!member || (isBrief && !shift && findStrays(federation).has(member))) return null;
    const action = shift ? (
      <Button onClick={() => applyShift(modelId, shift)}>Move it</Button>
    ) : (
      <Button onClick={() => startAligning(modelId)}>Align</Button>
    );
    return (
      <Callout key={modelId} tone="warning" action={action}>
        <span title={why}>
          {member.name} seems misplaced{size ? ` by ${formatDistance(shift ? Math.hypot(...shift) : size, units)}` : ''}
          .{!isBrief && ' Its clashes may be false, and real ones missed.'}
        </span>
      </Callout>
    );
  });
}

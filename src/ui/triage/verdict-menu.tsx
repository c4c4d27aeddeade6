import { Scale, WandSparkles } from 'lucide-react';
import { lazy } from 'react';
import { counted } from '../../core/base/text';
import type { AdvisedClash } from '../../core/features/triage/advise';
import { VERDICT_LABELS, VERDICTS, type Verdict } from '../../core/findings/agenda';
import { decideOn } from '../../store/findings/review';
import { IconButton } from '../controls/button';
import { showDialog } from '../controls/dialog';
import { Menu, MenuItem, MenuLabel, MenuSeparator } from '../controls/menu';

const TreatLikeDialog = lazy(() => import('./treat-like-dialog'));

export function VerdictMenu({ clashes }: { clashes: AdvisedClash[] }) {
  const overrule = (verdict: Verdict | undefined) =>
    decideOn(clashes, verdict ? 'Overrule the triage' : 'Go by the rules again', { verdict });
  return (
    <Menu trigger={<IconButton icon={Scale} label="Change the verdict" />}>
      <MenuLabel>
        {clashes.length === 1 ? 'This clash' : `These ${counted(clashes.length, 'clash', 'clashes')}`}
      </MenuLabel>
      {VERDICTS.map((verdict) => (
        <MenuItem
          key={verdict}
          isOn={clashes.every(({ advice }) => advice.verdict === verdict)}
          onSelect={() => overrule(verdict)}
        >
          {VERDICT_LABELS[verdict]}
        </MenuItem>
      ))}
      {clashes.some(({ advice }) => advice.isOverruled) && (
        <MenuItem onSelect={() => overrule(undefined)}>Go by the rules again</MenuItem>
      )}
      <MenuSeparator />
      <MenuItem icon={WandSparkles} onSelect={() => showDialog(<TreatLikeDialog clashes={clashes} />)}>
        Treat all like this as…
      </MenuItem>
    </Menu>
  );
}

import './triage.css';
import { X } from 'lucide-react';
import { counted, withoutExtension } from '../../core/base/text';
import { describePile } from '../../core/features/triage/advise';
import { PILES, type Pile } from '../../core/findings/agenda';
import { rulingOn } from '../../core/model/federation/rulings';
import { useProject } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import type { Agenda } from '../../store/triage/agenda';
import { BUILDING_COMMANDS } from '../building/commands';
import { Callout } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Segmented } from '../controls/fields';
import { OPENING_COMMANDS } from '../openings/commands';
import { TRIAGE_COMMANDS } from './commands';
import { useListScope } from './list-scope';

function OpeningsLead() {
  const hasRequests = useProject(({ openings }) => openings.result !== undefined);
  return (
    <Callout
      tone="info"
      action={
        <Button onClick={hasRequests ? () => showPanel('Openings') : OPENING_COMMANDS.run.run}>
          {hasRequests ? 'Show requests' : 'Request openings'}
        </Button>
      }
    >
      A hole settles each of these.
    </Callout>
  );
}

function DoubtsLead({ overlaps, unsure }: Pick<Agenda, 'overlaps' | 'unsure'>) {
  const rulings = useProject(({ triage }) => triage.rulings);
  const { length } = overlaps.filter(({ model, other }) => rulingOn(rulings, model, other)?.answer !== 'different');
  return (
    length + unsure > 0 && (
      <div className="muted small">
        {length > 0 && (
          <p>
            {counted(length, 'pair')} of models {length === 1 ? 'shows' : 'show'} the same things.{' '}
            <button className="link" onClick={TRIAGE_COMMANDS.overlaps.run}>
              Review and compare
            </button>
          </p>
        )}
        {unsure > 0 && (
          <p>
            {counted(unsure, 'type')} in these clashes {unsure === 1 ? 'was' : 'were'} guessed.{' '}
            <button className="link" onClick={BUILDING_COMMANDS.unsure.run}>
              Confirm or correct
            </button>
          </p>
        )}
      </div>
    )
  );
}

interface PileBarProps extends Pick<Agenda, 'overlaps' | 'unsure' | 'isRanked'> {
  pile: Pile;
  /** Of open clashes. */
  counts: Record<Pile, number>;
}

/** The line above the list, which says what the run comes to. */
export function PileBar({ pile, counts, overlaps, unsure, isRanked }: PileBarProps) {
  const pair = useListScope((scope) => scope.pair);
  return (
    <div className="pile-bar stack tight">
      <Segmented
        label="Verdict"
        options={PILES.map((one) => [one, describePile(one, counts[one])] as const)}
        value={pile}
        onChange={(chosen) => useListScope.setState({ pile: chosen })}
      />
      {pair && (
        <Callout
          tone="info"
          action={
            <IconButton
              icon={X}
              label="List all pairs again"
              onClick={() => useListScope.setState({ pair: undefined })}
            />
          }
        >
          Only {pair.names.map((name) => (pair.of === 'models' ? withoutExtension(name) : name)).join(' against ')}
        </Callout>
      )}
      {isRanked instanceof Error && <Callout tone="error">No moves could be looked for: {isRanked.message}</Callout>}
      {pile === 'opening' ? counts.opening > 0 && <OpeningsLead /> : <DoubtsLead {...{ overlaps, unsure }} />}
    </div>
  );
}

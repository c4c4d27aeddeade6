import './building.css';
import type { Remote } from 'comlink';
import { Pencil } from 'lucide-react';
import { lazy, useCallback } from 'react';
import { labelOfSort } from '../../core/building/sorts/sorts';
import type { ElementId } from '../../core/model/federation/federation';
import { useUnits } from '../../store/base/settings';
import { useBuilding } from '../../store/building/building';
import type { TriageApi } from '../../workers/triage/api';
import { Facts } from '../controls/blocks';
import { Button } from '../controls/button';
import { showDialog } from '../controls/dialog';

const CorrectDialog = lazy(() => import('./correct-dialog'));

/** What Plenum takes an element for, and why. */
export function TakenFor({ id }: { id: ElementId }) {
  const units = useUnits();
  const { answer, isStale } = useBuilding(
    useCallback((api: Remote<TriageApi>) => api.portraitOf(id, units), [id, units]),
  );
  return (
    <div className="taken-for padded ruled stack tight" role="group" aria-label="Taken for" aria-busy={isStale}>
      {answer ? (
        <>
          <div className="row">
            <strong className="clip">{labelOfSort(answer.sort)}</strong>
            {!answer.isSure && (
              <span className="badge" data-tone="warning">
                A guess
              </span>
            )}
            <span className="grow" />
            <Button
              variant="quiet"
              icon={Pencil}
              disabled={isStale}
              onClick={() => showDialog(<CorrectDialog portrait={answer} />)}
            >
              Correct
            </Button>
          </div>
          <p className="muted small">{answer.why}.</p>
          <Facts facts={answer.facts} />
        </>
      ) : (
        <p className="muted small">Finding out what it is…</p>
      )}
    </div>
  );
}

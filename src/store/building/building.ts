/** Asks the worker what things are, and keeps the user's word on that. */
import type { Remote } from 'comlink';
import { useEffect, useState } from 'react';
import { withTypes } from '../../core/building/sorts/names';
import type { Sort } from '../../core/building/sorts/sorts';
import type { TypeCorrection } from '../../core/model/federation/corrections';
import { triagePool } from '../../workers/browser/pools';
import { sendModels } from '../../workers/pool/held-models';
import type { TriageApi } from '../../workers/triage/api';
import { reportError } from '../base/notices';
import { edit, useFederation } from '../project/project';

/** The answer to `ask`, which is put again when that is another function or the building changes. Until then, the last. */
export function useBuilding<Answer>(ask: (api: Remote<TriageApi>) => Promise<Answer>): {
  answer?: Answer;
  isStale: boolean;
} {
  const federation = useFederation();
  const [latest, setLatest] = useState<{ answer: Answer; ask: unknown; federation: unknown }>();
  useEffect(() => {
    let isWanted = true;
    const task = async (api: Remote<TriageApi>) => {
      if (!isWanted) return;
      await sendModels(api, federation);
      const answer = await ask(api);
      if (isWanted) setLatest({ answer, ask, federation });
    };
    triagePool.run(task).catch((error: unknown) => isWanted && reportError(error));
    return () => void (isWanted = false);
  }, [ask, federation]);
  return { answer: latest?.answer, isStale: latest?.ask !== ask || latest.federation !== federation };
}

export const correctTypes = (label: string, corrections: TypeCorrection<Sort>[]): void =>
  edit(label, ({ triage }) => ({ triage: { ...triage, types: withTypes(triage.types, corrections) } }));

/** With no `elevationMm`, the storey is where the models have it. */
export const correctStorey = (name: string, elevationMm: number | undefined): void =>
  edit("Correct a storey's height", ({ triage }) => {
    const others = (triage.storeys ?? []).filter((storey) => storey.name !== name);
    const storeys = elevationMm === undefined ? others : [...others, { name, elevationMm }];
    return { triage: { ...triage, storeys: storeys.length ? storeys : undefined } };
  });

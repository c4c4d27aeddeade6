import type { Triage, TriageRequest } from '../../core/features/triage/triage';
import type { Federation } from '../../core/model/federation/federation';
import { sendModels } from '../pool/held-models';
import { Pool } from '../pool/pool';
import type { TriageApi } from './api';

const MEETINGS_PER_MESSAGE = 5000;

export const runTriage = (
  pool: Pool<TriageApi>,
  federation: Federation,
  { meetings, ...request }: TriageRequest,
): Promise<Triage> =>
  pool.run(async (api) => {
    await sendModels(api, federation);
    for (let from = 0; from < meetings.length; from += MEETINGS_PER_MESSAGE)
      await api.addMeetings(from, meetings.slice(from, from + MEETINGS_PER_MESSAGE));
    return api.triage(request);
  });

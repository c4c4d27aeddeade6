/** Works out the clear heights, and saves them. Nothing is stored, since it takes seconds at most. */
import type { Workbook } from '../../core/base/files/workbook';
import type { MappedZone } from '../../core/features/heights/map';
import type { Federation } from '../../core/model/federation/federation';
import { takeOffPool } from '../../workers/browser/pools';
import { withModels } from '../../workers/pool/held-models';
import type { TakeOffApi } from '../../workers/take-off/api';
import { saveTable } from '../base/files';
import { cancelJobs, FILE_WORK, runJob } from '../base/jobs';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { project } from '../project/project';

export const HEIGHTS_RUN = 'heights';

/** `result` is the reason, if there are no zones. */
export const useHeights = createSlice({
  measured: undefined as { federation: Federation; result: MappedZone[] | string } | undefined,
});

export async function measureHeights(federation: Federation): Promise<void> {
  if (useHeights.getState().measured?.federation === federation) return;
  cancelJobs(HEIGHTS_RUN);
  await runJob(HEIGHTS_RUN, 'Measuring the heights', async ({ signal, report }) => {
    report(0);
    const result = await withModels(takeOffPool, federation, async (api) => api.mapHeights(), signal);
    useHeights.setState({ measured: { federation, result } });
  });
}

export async function saveHeights(
  as: 'svg' | 'xlsx',
  federation: Federation,
  zones: MappedZone[],
  asked: number | undefined,
): Promise<void> {
  const { units } = useSettings.getState();
  const content = await runJob(FILE_WORK, 'Clear heights', ({ signal }) =>
    withModels<TakeOffApi, string | Workbook>(
      takeOffPool,
      federation,
      (api) => api[as === 'svg' ? 'heightsToSvg' : 'heightsToXlsx'](zones, asked, units),
      signal,
    ),
  );
  if (content) saveTable(`${project().name} - Clear heights.${as}`, content);
}

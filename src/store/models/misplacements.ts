/** Looks for misplaced models whenever models have come, gone or been moved. */
import { memoize } from '../../core/base/collections';
import type { Misplacement } from '../../core/features/checks/misplacement/misplacements';
import type { Vec2 } from '../../core/geometry/planar';
import { add } from '../../core/geometry/vector';
import { alignmentOf } from '../../core/model/federation/alignment';
import { basisOfRun } from '../../core/model/federation/basis';
import type { Federation } from '../../core/model/federation/federation';
import { triagePool } from '../../workers/browser/pools';
import { sendModels } from '../../workers/pool/held-models';
import { isRunning } from '../base/jobs';
import { useSettings } from '../base/settings';
import { createSlice, watchAllSlices } from '../base/slice';
import { currentFederation, project, useFederation } from '../project/project';
import { LOADING } from './model-files';
import { changeModel } from './models';

const useFound = createSlice({ basis: '', misplacements: [] as Misplacement[] });

/** Milliseconds. A model that is being aligned moves many times a second. */
const SETTLING_MS = 500;

const basisOf = memoize((federation: Federation) => basisOfRun(federation));

/** The worker's copy of the models is given up, unless a triage will want it again. */
async function look(federation: Federation): Promise<void> {
  const misplacements = await triagePool.run(
    async (api) => {
      await sendModels(api, federation);
      return api.findMisplacements(useSettings.getState().units);
    },
    { retire: project().results.size === 0 },
  );
  if (basisOf(federation) === basisOf(currentFederation()))
    useFound.setState({ basis: basisOf(federation), misplacements });
}

let timer: ReturnType<typeof setTimeout> | undefined;
let asked = '';

function lookIfChanged(): void {
  const federation = currentFederation();
  if (basisOf(federation) === asked || isRunning(LOADING)) return;
  asked = basisOf(federation);
  clearTimeout(timer);
  if (federation.members.length > 1) timer = setTimeout(() => void look(federation).catch(reportError), SETTLING_MS);
  else triagePool.rest();
}

watchAllSlices(lookIfChanged);
lookIfChanged();

const NONE: Misplacement[] = [];

/** None while the models as they stand have not been looked at. */
export function useMisplacements(): Misplacement[] {
  const basis = basisOf(useFederation());
  return useFound((found) => (found.basis === basis ? found.misplacements : NONE));
}

export function applyShift(modelId: number, [x, y]: Vec2): void {
  const member = currentFederation().byId.get(modelId);
  if (!member) return;
  const alignment = alignmentOf(member);
  changeModel(modelId, `Move ${member.name} into place`, {
    alignment: { ...alignment, shift: add(alignment.shift, [x, y, 0]) },
  });
}

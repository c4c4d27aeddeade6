import type { Change } from '../../core/features/changes/compare';
import type { Member } from '../../core/model/federation/federation';
import { runSteps } from '../../workers/pool/run-steps';
import { runJob } from '../base/jobs';
import { createSlice } from '../base/slice';
import { useProject } from '../project/project';

export interface Comparison {
  /** It may be in no federation. */
  before: Member;
  after: Member;
  changes: Change[];
}

export const useComparison = createSlice({ comparison: null as Comparison | null });

export const endComparison = (): void => useComparison.setState({ comparison: null });

/** False if it failed or was cancelled. */
export async function compare(before: Member, after: Member): Promise<boolean> {
  const changes = await runJob('compare', 'Comparing the revisions', async ({ signal, report }) => {
    report(0.3);
    const { compareRevisions } = await import('../../core/features/changes/compare');
    return runSteps(compareRevisions(before, after), signal);
  });
  if (changes) useComparison.setState({ comparison: { before, after, changes } });
  return changes !== undefined;
}

useProject.subscribe(({ models }, before) => models !== before.models && endComparison());

import { useJobs, type Job } from '../base/jobs';
import { createSlice } from '../base/slice';
import { LOADING } from '../models/model-files';

export type SidePanel = 'Models' | 'Views' | 'Classification';
export type WorkPanel =
  'Clashes' | 'Openings' | 'Checks' | 'Visibility' | 'Take-off' | 'Issues' | 'Heights' | 'Departures' | 'Changes';

interface Layout {
  isLeftOpen: boolean;
  isRightOpen: boolean;
  /** The schedule under the 3D view. */
  isDrawerOpen: boolean;
  /** A plan beside the 3D view. */
  isSplit: boolean;
  sidePanel: SidePanel;
  workPanel: WorkPanel;
}

export const useLayout = createSlice<Layout>({
  isLeftOpen: true,
  isRightOpen: true,
  isDrawerOpen: false,
  isSplit: false,
  sidePanel: 'Models',
  workPanel: 'Clashes',
});

export const showPanel = (workPanel: WorkPanel): void => useLayout.setState({ workPanel, isRightOpen: true });

/** Leaves the panel shut if the user has shut it. */
export const showViews = (): void => useLayout.setState({ sidePanel: 'Views' });

// The progress of loading is shown in the Models tab.
useJobs.subscribe(({ jobs }, before) => {
  const isLoading = (job: Job) => job.kind === LOADING;
  if (jobs.some(isLoading) && !before.jobs.some(isLoading)) useLayout.setState({ sidePanel: 'Models' });
});

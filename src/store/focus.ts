/** The one finding that the 3D view is showing. */
import type { Federation } from '../core/federation/federation';
import type { Finding } from '../core/review/finding';
import type { UnitSystem } from '../core/units';
import type { FindingView } from '../core/view/finding-view';
import { reportError } from './notices';
import { currentFederation, useProject } from './project';
import { useSettings } from './settings';
import { createSlice } from './slice';
import { viewport } from './viewport';

export interface Staging {
  federation: Federation;
  aspect: number;
  units: UnitSystem;
}

/** Works out how to show a finding of one sort. */
export type Presenter<Found extends Finding> = (finding: Found, staging: Staging) => Promise<FindingView>;

export interface Focus {
  finding: Finding | null;
  /** The last one stays until the next is ready, so that stepping through a list does not flicker. */
  view: FindingView | null;
}

export const useFocus = createSlice<Focus>({ finding: null, view: null });

export const stagingFor = (aspect: number): Staging => ({
  federation: currentFederation(),
  aspect,
  units: useSettings.getState().units,
});

let presenting = Promise.resolve();

/** Findings are presented one at a time, and any that the user has already stepped past are left out. */
export function focusOn<Found extends Finding>(finding: Found, present: Presenter<Found>): void {
  const isWanted = () => useFocus.getState().finding === finding;
  useFocus.setState({ finding });
  presenting = presenting
    .then(async () => {
      const view = isWanted() && (await present(finding, stagingFor(viewport()?.aspect ?? 1)));
      if (!view || !isWanted()) return;
      useFocus.setState({ view });
      const shown = viewport();
      shown?.flyTo({ ...view.camera, isOrthographic: shown.destination.isOrthographic });
    })
    .catch(reportError);
}

export const clearFocus = (): void => useFocus.setState({ finding: null, view: null });

useProject.subscribe(({ models }, before) => models !== before.models && clearFocus());

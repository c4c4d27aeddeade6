/** The finding, or the group of findings, that the 3D view is showing. */
import type { UnitSystem } from '../../core/base/units';
import type { Finding, Subject } from '../../core/findings/finding';
import { viewOfFindings, type FindingView } from '../../core/findings/finding-view';
import { eyeOf, type Camera } from '../../core/geometry/camera';
import { distance } from '../../core/geometry/vector';
import type { Federation } from '../../core/model/federation/federation';
import { reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, useProject } from '../project/project';
import { reveal } from './section';
import { viewport, type Viewport } from './viewport';

export interface Staging {
  federation: Federation;
  aspect: number;
  units: UnitSystem;
}

/** Works out how to show a finding of one sort. */
export type Presenter<Found extends Finding> = (finding: Found, staging: Staging) => FindingView | Promise<FindingView>;

export interface Focus {
  subject: Subject | null;
  /** The last one stays until the next is ready, so that stepping through a list does not flicker. */
  view: FindingView | null;
}

export const useFocus = createSlice<Focus>({ subject: null, view: null });

export const stagingFor = (aspect: number): Staging => ({
  federation: currentFederation(),
  aspect,
  units: useSettings.getState().units,
});

export const viewOfSubject = async <Found extends Finding>(
  { findings }: Subject<Found>,
  present: Presenter<Found>,
  staging: Staging,
): Promise<FindingView> =>
  findings.length === 1 ? present(findings[0], staging) : viewOfFindings(staging.federation, findings, staging.aspect);

/** Where the camera was before the findings took it away, and where the last of them put it. */
let trip: { from: Camera; to: Camera } | undefined;

const isAtFinding = ({ destination }: Viewport): boolean =>
  trip !== undefined && distance(eyeOf(destination), eyeOf(trip.to)) < 1e-6;

let presenting = Promise.resolve();

/** Subjects are presented one at a time, and any that the user has already stepped past are left out. */
export function focusOn<Found extends Finding>(subject: Subject<Found>, present: Presenter<Found>): void {
  const isWanted = () => useFocus.getState().subject === subject;
  reveal(subject.findings[0].point);
  useFocus.setState({ subject });
  presenting = presenting
    .then(async () => {
      const view = isWanted() && (await viewOfSubject(subject, present, stagingFor(viewport()?.aspect ?? 1)));
      if (!view || !isWanted()) return;
      useFocus.setState({ view });
      const shown = viewport();
      if (!shown) return;
      trip = { from: isAtFinding(shown) && trip ? trip.from : shown.destination, to: view.camera };
      shown.flyTo({ ...view.camera, isOrthographic: shown.destination.isOrthographic });
    })
    .catch(reportError);
}

/** With the ghosts solid again a close-up would show a blank wall, so the camera goes back, unless the user has moved it. */
export function clearFocus(): void {
  const shown = viewport();
  if (shown && trip && isAtFinding(shown) && useFocus.getState().subject) shown.flyTo(trip.from);
  trip = undefined;
  useFocus.setState({ subject: null, view: null });
}

useProject.subscribe(({ models }, before) => models !== before.models && clearFocus());

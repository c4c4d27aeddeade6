/** The finding, or the group of findings, that the 3D view is showing. */
import type { UnitSystem } from '../../core/base/units';
import type { Finding, Subject, Wording } from '../../core/findings/finding';
import { cameraOverPlan, type FindingView } from '../../core/findings/finding-view';
import { eyeOf, pan, type Camera } from '../../core/geometry/camera';
import { distance } from '../../core/geometry/vector';
import type { Federation } from '../../core/model/federation/federation';
import { reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, useProject } from '../project/project';
import { isPlanShown, reveal } from './section';
import { viewport, type Viewport } from './viewport';

export interface Staging {
  federation: Federation;
  aspect: number;
  units: UnitSystem;
}

/** Works out how to show one finding or many, of one sort. */
export type Presenter<Found extends Finding> = (
  findings: readonly Found[],
  staging: Staging,
) => FindingView | Promise<FindingView>;

/** Some rows of a list, with all that is needed to show them or to make topics of them. */
export interface Matters<Found extends Finding> {
  subjects: Subject<Found>[];
  /** All the findings that the list has. */
  all: readonly Found[];
  wording: Wording<Found>;
  present(findings: readonly Found[], staging: Staging): ReturnType<Presenter<Found>>;
}

export interface Focus {
  subject: Subject | null;
  /** The last one stays until the next is ready, so that stepping through a list does not flicker. */
  view: FindingView | null;
  isPresenting: boolean;
  /** Pixels at the left of the view that a card covers, while one is in use. */
  covered: number;
}

export const useFocus = createSlice<Focus>({ subject: null, view: null, isPresenting: false, covered: 0 });

export const stagingFor = (aspect: number): Staging => ({
  federation: currentFederation(),
  aspect,
  units: useSettings.getState().units,
});

/** Where the camera was before the findings took it away, and where the last of them put it. */
let trip: { from: Camera; to: Camera } | undefined;

const isAtFinding = ({ destination }: Viewport): boolean =>
  trip !== undefined && distance(eyeOf(destination), eyeOf(trip.to)) < 1e-6;

/** Of the view's width. In a narrow view, too little would be left. */
function coveredShare(): number {
  const share = useFocus.getState().covered / (viewport()?.width ?? Infinity);
  return share < 0.5 ? share : 0;
}

let presenting = Promise.resolve();

/** Subjects are presented one at a time, and any that the user has already stepped past are left out. */
export function focusOn<Found extends Finding>(subject: Subject<Found>, present: Presenter<Found>): void {
  const isWanted = () => useFocus.getState().subject === subject;
  reveal(subject.findings[0].point);
  useFocus.setState({ subject, isPresenting: true });
  const last = (presenting = presenting
    .then(async () => {
      const covered = coveredShare();
      const staging = stagingFor((viewport()?.aspect ?? 1) * (1 - covered));
      const view = isWanted() && (await present(subject.findings, staging));
      if (!view || !isWanted()) return;
      useFocus.setState({ view });
      const shown = viewport();
      if (!shown) return;
      const { destination: now, aspect } = shown;
      if (isPlanShown()) return shown.flyTo(cameraOverPlan(now, subject.findings, aspect));
      const to = pan(view.camera, [covered, 0], aspect);
      trip = { from: isAtFinding(shown) && trip ? trip.from : now, to };
      shown.flyTo({ ...to, isOrthographic: now.isOrthographic });
    })
    .catch(reportError));
  void last.then(() => last === presenting && useFocus.setState({ isPresenting: false }));
}

/** With the ghosts solid again a close-up would show a blank wall, so the camera goes back, unless the user has moved it. */
export function clearFocus(): void {
  const shown = viewport();
  if (shown && trip && isAtFinding(shown) && useFocus.getState().subject) shown.flyTo(trip.from);
  trip = undefined;
  useFocus.setState({ subject: null, view: null });
}

useProject.subscribe(({ models }, before) => models !== before.models && clearFocus());

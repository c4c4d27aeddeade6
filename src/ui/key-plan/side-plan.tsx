/** The plan beside the 3D view: a second viewer of the same models, with the same selection and finding. */
import './key-plan.css';
import { X } from 'lucide-react';
import { memoizeLast } from '../../core/base/collections';
import type { UnitSystem } from '../../core/base/units';
import { cameraOfDrawing, clippingOfDrawing, planOf } from '../../core/features/section/drawing';
import { referencesOf } from '../../core/features/section/references';
import type { Subject } from '../../core/findings/finding';
import { cameraOverPlan } from '../../core/findings/finding-view';
import type { Camera } from '../../core/geometry/camera';
import type { Federation } from '../../core/model/federation/federation';
import { boundsOfStorey, levelsOf, type Level } from '../../core/building/places/levels';
import type { Appearance, Spotlight } from '../../core/picture/view/appearance';
import type { Look } from '../../core/picture/view/look';
import type { Mark } from '../../core/picture/view/mark';
import { useSettings } from '../../store/base/settings';
import { createSlice } from '../../store/base/slice';
import { currentStorey } from '../../store/key-plan/storey';
import { currentFederation } from '../../store/project/project';
import { keepCaps } from '../../store/section/caps';
import { useLayout } from '../../store/shell/layout';
import { dragBox } from '../../store/view/box-select';
import { useFocus } from '../../store/view/focus';
import { markersIn, useLayers } from '../../store/view/layers';
import { createCapsSlice, currentLook, focusLook } from '../../store/view/look';
import { isToolOn } from '../../store/view/tools';
import { selectAt } from '../../store/view/view';
import { useViewport, viewport } from '../../store/view/viewport';
import { Viewer } from '../../viewer/viewer';
import { IconButton } from '../controls/button';
import { showViewMenu } from '../controls/context-menu';
import { followStore } from '../view/follow-store';
import { KEY_PLAN_COMMANDS } from './commands';
import { StoreySelect } from './storey-select';

const useCaps = createCapsSlice();
const refreshCaps = keepCaps(useCaps);
/** The box that is being drawn in it. */
const useBand = createSlice({ marks: [] as Mark[] });

const drawingOf = memoizeLast((federation: Federation, level: Level, units: UnitSystem) => {
  const drawing = planOf(level, levelsOf(federation));
  return { drawing, clipping: clippingOfDrawing(drawing), references: referencesOf(federation, drawing, units) };
});

const currentDrawing = () => drawingOf(currentFederation(), currentStorey(), useSettings.getState().units);

const withSpotlight = memoizeLast((appearance: Appearance, spotlight: Spotlight | null) => ({
  ...appearance,
  spotlight,
}));
const eyeMark = memoizeLast((camera: Camera): Mark => ({ kind: 'eye', camera, aspect: viewport()?.aspect ?? 1 }));

function planLook(): Look {
  const [main, focus] = [currentLook(), focusLook(true)];
  const { clipping, references } = currentDrawing();
  const markers = markersIn(useLayers.getState().layers);
  return {
    ...main,
    appearance: withSpotlight(main.appearance, focus.appearance.spotlight ?? main.appearance.spotlight),
    clipping,
    caps: useCaps.getState().caps,
    marks: [
      ...references,
      ...(markers ? [markers] : []),
      ...focus.marks,
      eyeMark(useViewport.getState().camera),
      ...useBand.getState().marks,
    ],
    isDrawing: true,
  };
}

function connect(container: HTMLDivElement): () => void {
  const federation = currentFederation();
  const { drawing } = currentDrawing();
  const whole = cameraOfDrawing(
    drawing,
    boundsOfStorey(federation, drawing),
    container.clientWidth / container.clientHeight,
  );
  const viewer = new Viewer(
    container,
    {
      onClick: selectAt,
      onGrab: (pointer) =>
        pointer.hasCtrl || isToolOn('box') ? dragBox(pointer, (marks) => useBand.setState({ marks })) : undefined,
      onMenu: showViewMenu,
      onLost: () => useLayout.setState({ isSplit: false }),
    },
    whole,
  );
  viewer.canOrbit = false;
  let shown: Subject | null = null;
  const stopFollowing = followStore(() => {
    const look = planLook();
    viewer.show(currentFederation(), look);
    refreshCaps(currentFederation(), look);
    const { subject } = useFocus.getState();
    if (subject && subject !== shown) viewer.flyTo(cameraOverPlan(viewer.destination, subject.findings, viewer.aspect));
    shown = subject;
  });
  return () => (stopFollowing(), viewer.dispose());
}

export default function SidePlan() {
  const { split } = KEY_PLAN_COMMANDS;
  return (
    <section className="side-plan" aria-label="Plan beside the 3D view" aria-busy={useCaps((state) => state.isWorking)}>
      <div ref={connect} className="scene" role="img" aria-label="Plan view" />
      <header className="row floating">
        <StoreySelect />
        <IconButton icon={X} label="Close the plan" keys={split.keys} onClick={split.run} />
      </header>
    </section>
  );
}

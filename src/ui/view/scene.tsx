/** Joins the viewer to the store. */
import { useCallback, useMemo, useState, type KeyboardEvent, type MouseEvent } from 'react';
import type { Camera } from '../../core/geometry/camera';
import type { Pointer } from '../../core/picture/view/pointer';
import { useAnnotating } from '../../store/annotations/annotations';
import { isRunning } from '../../store/base/jobs';
import { boxOfGlimpses, useGlimpses } from '../../store/models/glimpses';
import { LOADING } from '../../store/models/model-files';
import { currentFederation } from '../../store/project/project';
import { keepCaps } from '../../store/section/caps';
import { dragBox } from '../../store/view/box-select';
import { useFocus } from '../../store/view/focus';
import { useLayer } from '../../store/view/layers';
import { currentLook, useCaps } from '../../store/view/look';
import { currentSection } from '../../store/view/section';
import { useTool } from '../../store/view/tools';
import { selectAt } from '../../store/view/view';
import { useViewport, viewport } from '../../store/view/viewport';
import { Viewer } from '../../viewer/viewer';
import { AnnotationBar } from '../annotations/annotation-bar';
import { AnnotationLayer } from '../annotations/annotation-layer';
import { attempt } from '../controls/attempt';
import { isMenuKey, showMenu, showViewMenu } from '../controls/context-menu';
import { dropFocus } from '../controls/drop-focus';
import { SectionLayer } from '../section/section-layer';
import { followStore } from './follow-store';

const refreshCaps = keepCaps(useCaps);

const tool = () => useTool.getState().tool;

function select(pointer: Pointer): void {
  if (useAnnotating.getState().chosen.size) useAnnotating.setState({ chosen: new Set() });
  selectAt(pointer);
}

function connect(container: HTMLDivElement, camera: Camera | undefined, onLost: (camera: Camera) => void): () => void {
  const viewer: Viewer = new Viewer(
    container,
    {
      onCamera: (camera) => useViewport.setState({ camera }),
      onClick: (pointer) => attempt(() => (tool() ? tool()?.onClick?.(pointer) : select(pointer))),
      onGrab: (pointer) => (tool() ? tool()?.onGrab?.(pointer) : pointer.hasCtrl ? dragBox(pointer) : undefined),
      onMenu: showViewMenu,
      onWheel: (pixels) => (tool()?.onWheel?.(pixels), tool()?.onWheel !== undefined),
      onHover: (pointer) => tool()?.onHover?.(pointer),
      onLost: () => onLost(viewer.destination),
    },
    camera,
  );
  const stopWatching = followStore(() => {
    const [federation, look] = [currentFederation(), currentLook()];
    viewer.canOrbit = !currentSection().drawing;
    viewer.hasTool = tool() !== null;
    viewer.expectModels(isRunning(LOADING), boxOfGlimpses(useGlimpses.getState().byFile));
    viewer.showRepaints(useViewport.getState().showsRepaints);
    viewer.show(federation, look);
    refreshCaps(federation, look);
  });
  useViewport.setState({ viewport: viewer });
  return () => {
    stopWatching();
    useViewport.setState({ viewport: undefined });
    viewer.dispose();
  };
}

/** Its focus ring is for those who come by Tab. */
function takeNoFocus(event: MouseEvent): void {
  event.preventDefault();
  dropFocus();
}

function onKeyDown(event: KeyboardEvent): void {
  const middle = viewport()?.middle;
  if (!middle || !isMenuKey(event)) return;
  event.preventDefault();
  showMenu(middle, ['view']);
}

export default function Scene() {
  const hasTool = useTool((state) => state.tool !== null);
  const isCutting = useCaps((state) => state.isWorking);
  const isPresenting = useFocus((focus) => focus.isPresenting);
  const glimpses = useGlimpses(({ byFile }) => byFile);
  useLayer(
    'glimpses',
    useMemo(() => (glimpses.size ? { volumes: [...glimpses.values()].flat(), isAid: true } : undefined), [glimpses]),
  );
  const [lost, setLost] = useState<{ camera: Camera }>();
  const start = useCallback(
    (container: HTMLDivElement) => connect(container, lost?.camera, (camera) => setLost({ camera })),
    [lost],
  );
  return (
    <>
      <div
        ref={start}
        className="scene"
        data-tool={hasTool}
        role="img"
        aria-label="3D view"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onMouseDown={takeNoFocus}
      />
      <div hidden aria-busy={isCutting || isPresenting} />
      <SectionLayer />
      <AnnotationLayer />
      <AnnotationBar />
    </>
  );
}

/** Joins the viewer to the store. */
import { useCallback, useState } from 'react';
import type { Camera } from '../../core/geometry/camera';
import type { Pointer } from '../../core/picture/view/pointer';
import { useAnnotating } from '../../store/annotations/annotations';
import { isRunning } from '../../store/base/jobs';
import { watchAllSlices } from '../../store/base/slice';
import { LOADING } from '../../store/models/model-files';
import { currentFederation } from '../../store/project/project';
import { refreshCaps } from '../../store/section/caps';
import { currentLook, useCaps } from '../../store/view/look';
import { currentSection } from '../../store/view/section';
import { useTool } from '../../store/view/tools';
import { selectElements, useView } from '../../store/view/view';
import { useViewport, zoomTo } from '../../store/view/viewport';
import { Viewer } from '../../viewer/viewer';
import { AnnotationBar } from '../annotations/annotation-bar';
import { AnnotationLayer } from '../annotations/annotation-layer';
import { attempt } from '../controls/attempt';
import { SectionLayer } from '../section/section-layer';

const tool = () => useTool.getState().tool;

function select(pointer: Pointer): void {
  const picked = pointer.pick();
  if (useAnnotating.getState().chosen.size) useAnnotating.setState({ chosen: new Set() });
  selectElements(picked ? [picked.element] : [], pointer.isAdding);
  useView.setState({ pickedPoint: picked?.point });
  if (picked && pointer.isDouble) zoomTo([picked.element]);
}

function connect(container: HTMLDivElement, camera: Camera | undefined, onLost: (camera: Camera) => void): () => void {
  const viewer: Viewer = new Viewer(
    container,
    {
      onCamera: (camera) => useViewport.setState({ camera }),
      onClick: (pointer) => attempt(() => (tool() ? tool()?.onClick?.(pointer) : select(pointer))),
      onGrab: (pointer) => tool()?.onGrab?.(pointer),
      onHover: (pointer) => tool()?.onHover?.(pointer),
      onLost: () => onLost(viewer.destination),
    },
    camera,
  );
  // One action may change several slices, which agree only once it is done.
  let isDue = false;
  const update = () => {
    isDue = false;
    const [federation, look] = [currentFederation(), currentLook()];
    viewer.canOrbit = !currentSection().drawing;
    viewer.hasTool = tool() !== null;
    viewer.expectModels(isRunning(LOADING));
    viewer.showRepaints(useViewport.getState().showsRepaints);
    viewer.show(federation, look);
    refreshCaps(federation, look);
  };
  const stopWatching = watchAllSlices(() => {
    if (!isDue) queueMicrotask(update);
    isDue = true;
  });
  useViewport.setState({ viewport: viewer });
  return () => {
    stopWatching();
    useViewport.setState({ viewport: undefined });
    viewer.dispose();
  };
}

export default function Scene() {
  const hasTool = useTool((state) => state.tool !== null);
  const isCutting = useCaps((state) => state.isWorking);
  const [lost, setLost] = useState<{ camera: Camera }>();
  const start = useCallback(
    (container: HTMLDivElement) => connect(container, lost?.camera, (camera) => setLost({ camera })),
    [lost],
  );
  return (
    <>
      <div ref={start} className="scene" data-tool={hasTool} role="img" aria-label="3D view" />
      <div hidden aria-busy={isCutting} />
      <SectionLayer />
      <AnnotationLayer />
      <AnnotationBar />
    </>
  );
}

/** Joins the viewer to the store. */
import { currentLook } from '../../store/look';
import { currentFederation } from '../../store/project';
import { watchAllSlices } from '../../store/slice';
import { selectElements } from '../../store/view';
import { useViewport, zoomTo } from '../../store/viewport';
import { Viewer } from '../../viewer/viewer';

function connect(container: HTMLDivElement): () => void {
  const viewer = new Viewer(container, {
    onCamera: (camera) => camera !== useViewport.getState().camera && useViewport.setState({ camera }),
    onClick(picked, event) {
      const isAdding = event.ctrlKey || event.metaKey || event.shiftKey;
      selectElements(picked ? [picked.element] : [], isAdding);
      if (picked && event.detail === 2) zoomTo([picked.element]);
    },
  });
  // One action may change several slices, which agree only once it is done.
  let isDue = false;
  const update = () => {
    isDue = false;
    viewer.show(currentFederation(), currentLook());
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
  return <div ref={connect} className="scene" role="img" aria-label="3D view" />;
}

/** Capturing what is shown, and showing it again. */
import { transfer } from 'comlink';
import { InputError } from '../../core/base/errors';
import type { Pixels } from '../../core/base/files/light-png';
import { newGuid } from '../../core/base/guid';
import { counted, formatCount } from '../../core/base/text';
import { captureViewpoint } from '../../core/exchange/topics/capture';
import { inProjectFrame } from '../../core/exchange/topics/coordinates';
import { describeStale, staleIn } from '../../core/exchange/topics/find-elements';
import { restoreViewpoint } from '../../core/exchange/topics/restore';
import type { Topic, Viewpoint } from '../../core/exchange/topics/topic';
import { MOST_PLANES } from '../../core/features/section/section';
import { worstOf } from '../../core/findings/finding';
import type { Camera } from '../../core/geometry/camera';
import type { Sketch } from '../../core/picture/overlay/sprite';
import { PLAIN_LOOK, type Look } from '../../core/picture/view/look';
import { documentPool } from '../../workers/browser/pools';
import { isInView, saveAnnotations } from '../annotations/annotations';
import { notify } from '../base/notices';
import { currentFederation, edit, project } from '../project/project';
import { capsFor } from '../section/caps';
import { colorBy } from '../view/coloring';
import { stagingFor, useFocus } from '../view/focus';
import { currentLook } from '../view/look';
import { useSection } from '../view/section';
import { leaveTool } from '../view/tools';
import { useView } from '../view/view';
import { viewport, type Viewport } from '../view/viewport';
import { linkedFindingsOf, presentAny } from './linked';

function viewportForPictures(): Viewport {
  const shown = viewport();
  if (!shown) throw new InputError('A snapshot needs the 3D view. Open a model first.');
  return shown;
}

export const paintSketch = (sketch: Sketch): Pixels => viewportForPictures().paintSketch(sketch);

export async function takeSnapshot(camera: Camera, look: Look, aspect: number): Promise<Uint8Array> {
  const caps = await capsFor(currentFederation(), look);
  const { width, height, data } = viewportForPictures().snapshot(camera, { ...look, caps }, aspect);
  return documentPool.run((api) => api.lightPng(transfer({ width, height, data }, [data.buffer])));
}

/** Undefined while there is no 3D view. */
export async function captureView(withSnapshot: boolean): Promise<Viewpoint | undefined> {
  const shown = viewport();
  if (!shown) return undefined;
  const { destination: camera, aspect } = shown;
  const look = currentLook(false);
  const snapshot = withSnapshot ? await takeSnapshot(camera, look, aspect) : undefined;
  const viewpoint = captureViewpoint(currentFederation(), {
    camera,
    look,
    aspect,
    selection: useView.getState().selection,
    snapshot,
  });
  const { section, isOn } = useSection.getState();
  const annotations = project().annotations.filter((one) => one.type === 'redline' && isInView(one, camera));
  return { ...viewpoint, own: viewpoint.own && { ...viewpoint.own, section: isOn ? section : undefined, annotations } };
}

/** BCF cannot hold what two elements share, so that is worked out again from the topic's clashes. */
async function addSharedParts(topic: Topic, { guid }: Viewpoint): Promise<void> {
  const { view } = useFocus.getState();
  const linked = linkedFindingsOf(topic);
  if (!view || linked.length === 0) return;
  const shown = guid === topic.brief?.views.closeUp ? [worstOf(linked)] : linked;
  const { volumes, marks } = (await presentAny(shown, stagingFor(viewport()?.aspect ?? 1))).look;
  if (useFocus.getState().view === view)
    useFocus.setState({ view: { ...view, look: { ...view.look, volumes, marks } } });
}

/** `topic` is the one that it belongs to, if any. */
export function openViewpoint(viewpoint: Viewpoint, topic?: Topic): void {
  const federation = currentFederation();
  if (federation.members.length === 0) return;
  const { camera, look, selection, named, missing } = restoreViewpoint(
    federation,
    topic ? inProjectFrame(federation, topic, viewpoint) : viewpoint,
    viewport()?.aspect,
    topic?.files,
  );
  const stale = staleIn(federation, viewpoint, topic?.files ?? []).length;
  if (stale) notify(describeStale(stale));
  const { hidden, isolated, ghosted, colors, showSpaces, spotlight } = look.appearance;
  leaveTool();
  colorBy(null);
  useView.setState({
    hidden,
    isolated,
    ghosted,
    colors,
    showSpaces,
    hiddenModels: new Set(),
    selection: new Set(selection),
    isSelectionRestored: true,
    pickedPoint: undefined,
  });
  useSection.setState({
    section: viewpoint.own?.section ?? { planes: look.clipping.planes },
    isOn: true,
    showsGizmos: false,
    cameraBefore: undefined,
  });
  const extras = { ...PLAIN_LOOK, appearance: { ...PLAIN_LOOK.appearance, spotlight }, marks: look.marks };
  useFocus.setState({ subject: null, view: camera ? { camera, look: extras, facts: [] } : null });
  if (camera) viewport()?.flyTo(camera);
  if (topic && spotlight && viewpoint.own) addSharedParts(topic, viewpoint).catch(reportError);

  const lacking =
    viewpoint.own?.annotations.filter(({ id }) => !project().annotations.some((one) => one.id === id)) ?? [];
  if (lacking.length) saveAnnotations("Bring back a viewpoint's markup", lacking);
  if (!camera) notify('This viewpoint has no camera.');
  if (missing)
    notify(`This viewpoint names ${counted(missing, 'element')} that no open model has, out of ${formatCount(named)}.`);
  if (viewpoint.planes.length > 2 * MOST_PLANES)
    notify(`This viewpoint has ${viewpoint.planes.length} planes, of which ${2 * MOST_PLANES} are drawn.`, 'warning');
}

export async function saveView(name: string): Promise<void> {
  const viewpoint = await captureView(false);
  if (viewpoint) edit('Save a view', ({ views }) => ({ views: [...views, { id: newGuid(), name, viewpoint }] }));
}

/** Keeps the viewshed in step with the observers. It is worked out in a worker, for the latest state only. */
import { isInputError, messageOf } from '../../core/base/errors';
import type { HeightMap } from '../../core/features/viewshed/height-map';
import { planSurface, type SurfaceSettings } from '../../core/features/viewshed/plan';
import type { NamedObserver } from '../../core/features/viewshed/survey';
import { elementId, type Federation, type Member } from '../../core/model/federation/federation';
import { viewshedPool } from '../../workers/browser/pools';
import { packScene } from '../../workers/pool/parcels';
import type { Viewshed } from '../../workers/viewshed/api';
import { reportError } from '../base/notices';
import { createSlice } from '../base/slice';
import { isHidden, type View } from '../view/view';

export type IsVisible = (member: Member, row: number) => boolean;

export const visibleIn =
  (view: Pick<View, 'hidden' | 'isolated' | 'ghosted' | 'hiddenModels'>): IsVisible =>
  ({ id }, row) =>
    !view.hiddenModels.has(id) && !isHidden(view, elementId(id, row)) && !view.ghosted.has(elementId(id, row));

/** A new object means a new height map. */
export interface Surface {
  federation: Federation;
  isVisible: IsVisible;
  settings: SurfaceSettings;
}

interface Request {
  surface: Surface;
  observers: readonly NamedObserver[];
}

export type ViewshedResult = Request & Viewshed & { map: HeightMap; isExact?: boolean };

const IDLE = { result: undefined as ViewshedResult | undefined, /** Why there is none. */ problem: '' };

export const useViewshed = createSlice({ ...IDLE, isWorking: false });

let wanted: Request | undefined;

/** By worker: the height map that it holds. */
const held = new WeakMap<object, { surface: Surface; map: HeightMap }>();

const compute = ({ surface, observers }: Request): Promise<ViewshedResult> =>
  viewshedPool.run(async (api) => {
    const { federation, isVisible, settings } = surface;
    const known = held.get(api);
    const map =
      known?.surface === surface
        ? known.map
        : await api.openPacked(await packScene(federation), planSurface(federation, isVisible, settings));
    held.set(api, { surface, map });
    return { surface, observers, map, ...(await api.look([...observers])) };
  });

async function work(): Promise<void> {
  useViewshed.setState({ isWorking: true });
  for (let done: Request | undefined; wanted && wanted !== done;) {
    done = wanted;
    try {
      const result = await compute(done);
      if (wanted?.surface === done.surface) useViewshed.setState({ result, problem: '' });
    } catch (error) {
      if (!isInputError(error)) reportError(error);
      if (wanted) useViewshed.setState({ result: undefined, problem: messageOf(error) });
    }
  }
  useViewshed.setState({ isWorking: false });
  if (!wanted) viewshedPool.rest();
}

/** With no request the result is dropped, and the worker's memory given back. */
export function wantViewshed(request: Request | undefined): void {
  if (request?.surface !== wanted?.surface) useViewshed.setState(IDLE);
  wanted = request;
  if (!useViewshed.getState().isWorking) void work();
}

/** What is selected, hidden and coloured. Sets that affect drawing name every part too. */
import type { Color } from '../../core/geometry/color';
import type { Vec3 } from '../../core/geometry/vector';
import { ElementSet, withDescendants } from '../../core/model/federation/element-set';
import { boundsOf, modelIdOf, type ElementId } from '../../core/model/federation/federation';
import type { Spotlight } from '../../core/picture/view/appearance';
import type { Pointer } from '../../core/picture/view/pointer';
import { createSlice } from '../base/slice';
import { currentFederation, useProject } from '../project/project';

type Ids = ReadonlySet<ElementId>;

export interface View {
  /** As the user chose them, without their parts. The last is the newest. */
  selection: Ids;
  /** Whether a viewpoint made the selection. Its properties are then not what the user came for. */
  isSelectionRestored: boolean;
  hidden: Ids;
  isolated: Ids | null;
  ghosted: Ids;
  hiddenModels: ReadonlySet<number>;
  /** As a viewpoint gave them. */
  colors: ReadonlyMap<ElementId, Color>;
  showSpaces: boolean;
  /** Where the model was last clicked. */
  pickedPoint: Vec3 | undefined;
  /** Shown for a while over everything else, such as the matches of a query. */
  highlight: Spotlight | null;
}

const NONE: ReadonlySet<never> = new Set();
const ALL_SHOWN = {
  hidden: NONE,
  isolated: null,
  ghosted: NONE,
  hiddenModels: NONE,
  colors: new Map<ElementId, Color>(),
};

export const useView = createSlice<View>({
  ...ALL_SHOWN,
  selection: NONE,
  isSelectionRestored: false,
  showSpaces: false,
  pickedPoint: undefined,
  highlight: null,
});

const view = useView.getState;
const withParts = (ids: Iterable<ElementId>) => withDescendants(currentFederation(), ids);
const without = (ids: Iterable<ElementId>, unwanted: ReadonlySet<ElementId>) =>
  new ElementSet([...ids].filter((id) => !unwanted.has(id)));

/** Adds them, or takes them out if all are there already. */
export function toggled<Item>(set: ReadonlySet<Item>, items: Item[]): Set<Item> {
  const [next, hasAll] = [new Set(set), items.every((item) => set.has(item))];
  for (const item of items) next[hasAll ? 'delete' : 'add'](item);
  return next;
}

export function selectElements(ids: ElementId[], isAdding = false): void {
  const selection = isAdding ? toggled(view().selection, ids) : ids.length ? new ElementSet(ids) : NONE;
  useView.setState({ selection, isSelectionRestored: false, pickedPoint: undefined });
}

export function selectAt(pointer: Pointer): void {
  const picked = pointer.pick();
  selectElements(picked ? [picked.element] : [], pointer.isAdding);
  useView.setState({ pickedPoint: picked?.point });
  if (picked && pointer.isDouble) pointer.zoomTo(boundsOf(currentFederation(), withParts([picked.element])));
}

export function hide(ids: Iterable<ElementId>): void {
  const gone = withParts(ids);
  useView.setState({ hidden: new ElementSet(view().hidden, gone), selection: without(view().selection, gone) });
}

export function show(ids: Iterable<ElementId>): void {
  const shown = withParts(ids);
  const { hidden, isolated } = view();
  useView.setState({ hidden: without(hidden, shown), isolated: isolated && new ElementSet(isolated, shown) });
}

export const isHidden = ({ hidden, isolated }: Pick<View, 'hidden' | 'isolated'>, id: ElementId): boolean =>
  hidden.has(id) || (isolated !== null && !isolated.has(id));

export function isolate(ids: Iterable<ElementId>): void {
  useView.setState({ ...ALL_SHOWN, isolated: withParts(ids), selection: NONE });
}

export function toggleGhost(ids: Iterable<ElementId>): void {
  useView.setState({ ghosted: toggled(view().ghosted, [...withParts(ids)]), selection: NONE });
}

export function toggleModel(id: number): void {
  useView.setState({ hiddenModels: toggled(view().hiddenModels, [id]) });
}

const highlights = new Map<object, [ElementId, Color][]>();

function showHighlights(): void {
  const colors = new Map([...highlights.values()].flat());
  useView.setState({ highlight: highlights.size ? { colors, veiled: NONE } : null });
}

/** Colours the elements and ghosts the rest, until the returned function is called. Several can be on at once. */
export function highlight(ids: readonly ElementId[], color: Color): () => void {
  const key = {};
  highlights.set(
    key,
    ids.map((id) => [id, color]),
  );
  showHighlights();
  return () => {
    highlights.delete(key);
    showHighlights();
  };
}

export const showAll = (): void => useView.setState(ALL_SHOWN);

export const isAnythingHidden = ({ hidden, isolated, ghosted, hiddenModels, colors }: View = view()): boolean =>
  isolated !== null || hidden.size + ghosted.size + hiddenModels.size + colors.size > 0;

// A row means nothing once its model is closed or replaced.
useProject.subscribe(({ models }, before) => {
  const gone = before.models.filter((old) => !models.some(({ id, model }) => id === old.id && model === old.model));
  if (gone.length === 0) return;
  const goneIds = new Set(gone.map(({ id }) => id));
  const prune = (ids: Ids) => new Set([...ids].filter((id) => !goneIds.has(modelIdOf(id))));
  const { selection, hidden, isolated, ghosted, hiddenModels } = view();
  const stillIsolated = isolated && prune(isolated);
  useView.setState({
    selection: prune(selection),
    hidden: prune(hidden),
    isolated: stillIsolated?.size ? stillIsolated : null,
    ghosted: prune(ghosted),
    hiddenModels: new Set([...hiddenModels].filter((id) => !goneIds.has(id))),
    colors: ALL_SHOWN.colors,
    highlight: null,
  });
});

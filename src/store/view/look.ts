/** Gathers from all slices what the viewer draws. Each part keeps its identity while its inputs do. */
import { shallow } from 'zustand/shallow';
import { memoizeLast } from '../../core/base/collections';
import { lookOverPlan } from '../../core/findings/finding-view';
import type { Clipping } from '../../core/geometry/clipping';
import { withDescendants } from '../../core/model/federation/element-set';
import type { Federation } from '../../core/model/federation/federation';
import type { Appearance, Spotlight } from '../../core/picture/view/appearance';
import { PLAIN_LOOK, type Look } from '../../core/picture/view/look';
import type { Mark } from '../../core/picture/view/mark';
import { isDark } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation } from '../project/project';
import { legendOfColoring, useColoring } from './coloring';
import { useFocus } from './focus';
import { useLayers, type Layer } from './layers';
import { currentClipping, currentSection, isPlanShown } from './section';
import { useTool } from './tools';
import { useView, type View } from './view';

const selectedParts = memoizeLast(withDescendants);

let lastAppearance = PLAIN_LOOK.appearance;

/** The view holds more than is drawn, and the scene is drawn again for every new appearance. */
function appearanceOf(
  federation: Federation,
  view: View,
  colors: Appearance['colors'],
  spotlight: Spotlight | null,
): Appearance {
  const { hidden, hiddenModels, isolated, ghosted, showSpaces, selection } = view;
  // A viewpoint's selection is what its spotlight shows, and would only tint those colours.
  const selected =
    view.isSelectionRestored && spotlight ? PLAIN_LOOK.appearance.selected : selectedParts(federation, selection);
  const appearance = { hidden, hiddenModels, isolated, ghosted, showSpaces, spotlight, colors, selected };
  return shallow(appearance, lastAppearance) ? lastAppearance : (lastAppearance = appearance);
}

/** The cut faces, which arrive a little after the section that they belong to. */
export const createCapsSlice = () => createSlice({ caps: PLAIN_LOOK.caps, isWorking: false });
export type CapsSlice = ReturnType<typeof createCapsSlice>;

export const useCaps = createCapsSlice();

function combine(
  base: Look,
  appearance: Appearance,
  layers: Layer[],
  toolMarks: readonly Mark[],
  clipping: Clipping,
  caps: Look['caps'],
  isDark: boolean,
): Look {
  const marksOf = (isOnTop: boolean) =>
    layers.flatMap((layer) => (Boolean(layer.isOnTop) === isOnTop && layer.marks) || []);
  const volumes = [...layers.flatMap((layer) => layer.volumes ?? []), ...base.volumes];
  return {
    appearance,
    marks: marksOf(false).concat(base.marks, marksOf(true), toolMarks),
    volumes,
    clipping,
    caps,
    drape: layers.find((layer) => layer.drape)?.drape,
    legend: layers.find((layer) => layer.legend)?.legend ?? base.legend ?? legendOfColoring(),
    isDrawing: currentSection().drawing !== undefined,
    isDark,
  };
}

const listLayers = memoizeLast((layers: ReadonlyMap<string, Layer>, isYielding: boolean) =>
  [...layers.values()].filter(({ yieldsToFocus }) => !(yieldsToFocus && isYielding)),
);
const overPlan = memoizeLast(lookOverPlan);

/** What the finding in focus adds to a view. */
export function focusLook(isPlan: boolean): Look {
  const look = (!useView.getState().highlight && useFocus.getState().view?.look) || PLAIN_LOOK;
  return isPlan ? overPlan(look, currentFederation().bounds) : look;
}

const combineAgain = memoizeLast(combine);

/** `withAids` is false for a snapshot. */
export function currentLook(withAids = true): Look {
  const view = useView.getState();
  const isPlan = isPlanShown();
  const layers = listLayers(useLayers.getState().layers, useFocus.getState().subject !== null && !isPlan);
  const base = focusLook(isPlan);
  const spotlight =
    view.highlight ?? base.appearance.spotlight ?? layers.find((layer) => layer.spotlight)?.spotlight ?? null;
  const appearance = appearanceOf(
    currentFederation(),
    view,
    useColoring.getState().coloring?.colors ?? view.colors,
    spotlight,
  );
  return withAids
    ? combineAgain(
        base,
        appearance,
        layers,
        useTool.getState().marks,
        currentClipping(),
        useCaps.getState().caps,
        isDark(),
      )
    : combine(
        base,
        appearance,
        layers.filter((layer) => !layer.isAid),
        [],
        currentClipping(),
        [],
        false,
      );
}

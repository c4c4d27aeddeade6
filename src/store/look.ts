/** Gathers from all slices what the viewer draws. Each part keeps its identity while its inputs do. */
import { memoizeLast } from '../core/collections';
import { withDescendants, type Federation } from '../core/federation/federation';
import type { Mark } from '../core/overlay/mark';
import { PLAIN, type Appearance, type Spotlight } from '../core/view/appearance';
import { PLAIN_LOOK, type Look } from '../core/view/look';
import { useColoring } from './coloring';
import { useFocus } from './focus';
import { useLayers, type Layer } from './layers';
import { currentFederation } from './project';
import { isDark } from './settings';
import { useTool } from './tools';
import { useView, type View } from './view';

const selectedParts = memoizeLast(withDescendants);

const appearanceOf = memoizeLast(
  (federation: Federation, view: View, colors: Appearance['colors'], spotlight: Spotlight | null): Appearance => {
    const { hidden, hiddenModels, isolated, ghosted, showSpaces, selection } = view;
    return {
      hidden,
      hiddenModels,
      isolated,
      ghosted,
      showSpaces,
      spotlight,
      colors,
      selected: selectedParts(federation, selection),
    };
  },
);

function combine(
  base: Look,
  appearance: Appearance,
  layers: Layer[],
  toolMarks: readonly Mark[],
  isDark: boolean,
): Look {
  const marks = [...layers.flatMap((layer) => layer.marks ?? []), ...base.marks, ...toolMarks];
  return { appearance, marks, volumes: [...layers.flatMap((layer) => layer.volumes ?? []), ...base.volumes], isDark };
}

const listLayers = memoizeLast((layers: ReadonlyMap<string, Layer>) => [...layers.values()]);
const combineAgain = memoizeLast(combine);

/** `withAids` is false for a snapshot. */
export function currentLook(withAids = true): Look {
  const view = useView.getState();
  const layers = listLayers(useLayers.getState().layers);
  const base = (!view.highlight && useFocus.getState().view?.look) || PLAIN_LOOK;
  const spotlight =
    view.highlight ?? base.appearance.spotlight ?? layers.find((layer) => layer.spotlight)?.spotlight ?? null;
  const appearance = appearanceOf(
    currentFederation(),
    view,
    useColoring.getState().coloring?.colors ?? PLAIN.colors,
    spotlight,
  );
  return withAids
    ? combineAgain(base, appearance, layers, useTool.getState().marks, isDark())
    : combine(
        base,
        appearance,
        layers.filter((layer) => !layer.isAid),
        [],
        false,
      );
}

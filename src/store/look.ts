/** Gathers from all slices what the viewer draws. Each part keeps its identity while its inputs do. */
import { memoizeLast } from '../core/collections';
import { withDescendants, type Federation } from '../core/federation/federation';
import { paletteColor, PLAIN, type Appearance, type Spotlight } from '../core/view/appearance';
import { PLAIN_LOOK, type Look } from '../core/view/look';
import { useFocus } from './focus';
import { currentFederation } from './project';
import { isDark } from './settings';
import { useView, type View } from './view';

const selectedParts = memoizeLast(withDescendants);

const appearanceOf = memoizeLast((federation: Federation, view: View, spotlight: Spotlight | null): Appearance => {
  const { hidden, hiddenModels, isolated, ghosted, showSpaces, colorByModel, selection } = view;
  return {
    ...PLAIN,
    ...{ hidden, hiddenModels, isolated, ghosted, showSpaces, spotlight },
    selected: selectedParts(federation, selection),
    modelColors: new Map(colorByModel ? federation.members.map(({ id }) => [id, paletteColor(id)]) : []),
  };
});

const lookOf = memoizeLast((base: Look, appearance: Appearance, isDark: boolean): Look => ({
  ...base,
  appearance,
  isDark,
}));

export function currentLook(): Look {
  const view = useView.getState();
  const base = (!view.highlight && useFocus.getState().view?.look) || PLAIN_LOOK;
  return lookOf(base, appearanceOf(currentFederation(), view, view.highlight ?? base.appearance.spotlight), isDark());
}

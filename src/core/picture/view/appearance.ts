import type { Box } from '../../geometry/box';
import type { Color } from '../../geometry/color';
import type { ElementId } from '../../model/federation/federation';

/** How the federation is drawn. Sets name every element that they affect, parts included. */
export interface Appearance {
  hiddenModels: ReadonlySet<number>;
  hidden: ReadonlySet<ElementId>;
  /** If set, nothing else is drawn. */
  isolated: ReadonlySet<ElementId> | null;
  ghosted: ReadonlySet<ElementId>;
  selected: ReadonlySet<ElementId>;
  showSpaces: boolean;
  colors: ReadonlyMap<ElementId, Color>;
  spotlight: Spotlight | null;
}

/** Some elements in colour, even if hidden, and everything else as a ghost. */
export interface Spotlight {
  colors: ReadonlyMap<ElementId, Color>;
  /** Drawn see-through, so as not to hide the others. */
  veiled: ReadonlySet<ElementId>;
  /** With it there are no ghosts. What lies in it is drawn as a pale cutaway, always behind the coloured elements. */
  surroundings?: Box;
  /** Whether the coloured elements are spared by every section, as a duct over the cut of a plan must be. */
  isWhole?: boolean;
}

export const PLAIN: Appearance = {
  hiddenModels: new Set(),
  hidden: new Set(),
  isolated: null,
  ghosted: new Set(),
  selected: new Set(),
  showSpaces: false,
  colors: new Map(),
  spotlight: null,
};

/** Orange and blue stay apart under every common kind of colour blindness. */
export const SIDE_COLORS = { a: '#f0a01e', b: '#2f8fdd', shared: '#e01b5c' } as const;

/** Of a spotlight's surroundings: their faces, their edges, and where they are cut. */
export const CUTAWAY_COLORS = {
  light: { face: '#e9ebef', edge: '#7d8596', cut: '#b4bac6' },
  dark: { face: '#454b59', edge: '#9aa2b3', cut: '#6c7486' },
} as const;

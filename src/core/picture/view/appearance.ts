import type { Color } from '../../geometry/color';
import type { Vec3 } from '../../geometry/vector';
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
  /** Ghosts fade out toward this sphere. */
  within?: { centre: Vec3; radius: number };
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

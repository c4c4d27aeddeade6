/** What things are to a coordinator. */
import { capitalize } from '../../base/text';
import type { Phase } from '../../model/survey';

/** One and many. An earlier one is said to run into a later one: a duct through a beam, a beam through a wall. */
export const SORT_NOUNS = {
  fixing: ['fixing', 'fixings'],
  reinforcement: ['reinforcing bar', 'reinforcing bars'],
  conduit: ['conduit', 'conduits'],
  flexible: ['flexible run', 'flexible runs'],
  pipe: ['pipe', 'pipes'],
  tray: ['cable tray', 'cable trays'],
  duct: ['duct', 'ducts'],
  device: ['device', 'devices'],
  'air-terminal': ['air terminal', 'air terminals'],
  light: ['light', 'lights'],
  terminal: ['terminal', 'terminals'],
  sanitary: ['sanitary fixture', 'sanitary fixtures'],
  equipment: ['piece of equipment', 'pieces of equipment'],
  furniture: ['piece of furniture', 'pieces of furniture'],
  marker: ['origin marker', 'origin markers'],
  sleeve: ['sleeve', 'sleeves'],
  void: ['void', 'voids'],
  clearance: ['access space', 'access spaces'],
  volume: ['room volume', 'room volumes'],
  other: ['object', 'objects'],
  railing: ['railing', 'railings'],
  beam: ['beam', 'beams'],
  column: ['column', 'columns'],
  stair: ['stair', 'stairs'],
  door: ['door or window', 'doors and windows'],
  'curtain-wall': ['curtain wall', 'curtain walls'],
  ceiling: ['ceiling', 'ceilings'],
  finish: ['finish', 'finishes'],
  wall: ['wall', 'walls'],
  slab: ['slab', 'slabs'],
  roof: ['roof', 'roofs'],
  foundation: ['foundation', 'foundations'],
  soil: ['ground', 'ground'],
} as const;
export type Sort = keyof typeof SORT_NOUNS;
export const SORTS = Object.keys(SORT_NOUNS) as Sort[];

export const RUNS: Sort[] = ['duct', 'pipe', 'tray', 'conduit', 'flexible'];
export const TERMINALS: Sort[] = ['light', 'air-terminal', 'device', 'terminal'];
export const SERVICES: Sort[] = [...RUNS, ...TERMINALS, 'sanitary', 'equipment'];

/** Bought by the type, and not by the metre. */
export const PRODUCTS: Sort[] = [...TERMINALS, 'sanitary', 'equipment'];
/** Drawn as solids, but in nobody's way. */
export const NO_MATTER: Sort[] = ['marker', 'sleeve', 'void', 'clearance', 'volume'];

const CONNECTS_TO: Partial<Record<Sort, Sort[]>> = {
  duct: ['duct', 'flexible', 'air-terminal', 'terminal', 'equipment'],
  flexible: ['duct', 'pipe', 'flexible', 'air-terminal', 'terminal', 'equipment'],
  pipe: ['pipe', 'flexible', 'sanitary', 'terminal', 'device', 'equipment'],
  tray: ['tray', 'conduit', 'equipment'],
  conduit: ['conduit', 'tray', 'device', 'light', 'equipment'],
};

export const mayConnect = (run: Sort, other: Sort): boolean => CONNECTS_TO[run]?.includes(other) ?? false;

/** What a query may ask for in one word, beside the sorts themselves. */
export const SORT_GROUPS: Record<string, Sort[]> = {
  services: SERVICES,
  runs: RUNS,
  structure: ['beam', 'column', 'foundation', 'slab', 'reinforcement'],
};

const namesOfSorts = new Map(
  SORTS.map((sort) => [sort, [sort, ...Object.keys(SORT_GROUPS).filter((group) => SORT_GROUPS[group].includes(sort))]]),
);

export const sortsAndGroupsOf = (sort: Sort): string[] => namesOfSorts.get(sort) ?? [];

export const PHASE_LABELS: Record<Phase, string> = {
  new: 'New',
  existing: 'Existing',
  demolish: 'To be demolished',
  temporary: 'Temporary',
};

export const labelOfSort = (sort: Sort): string => capitalize(SORT_NOUNS[sort][0].replace(/^piece of /, ''));

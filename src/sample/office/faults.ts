/** Which mistakes are made where. A place has at most one, so that no two faults meet. */

export const ROOM_FAULTS = [
  'duct through beam',
  'duct through wall',
  'pipes through wall',
  'tray through wall',
  'pipe through beam',
  'tray through duct',
  'light into duct',
  'pipe inside column',
  'duplicate column',
  'duplicate wall',
  'partition into beam',
  'cupboard into column',
] as const;

export type Fault = (typeof ROOM_FAULTS)[number];

export const CORRIDOR_FAULTS = ['duct through beam', 'pipe through beam', undefined, undefined] as const;

export type Revision = 1 | 2;

export interface Faults {
  /** The fault in this revision. */
  fault?: Fault;
  /** The fault in either revision. */
  proneTo?: Fault;
}

/** The revisions that a fault is in: most last, some are mended, a few are new. */
const LIFETIMES: readonly (readonly Revision[])[] = [
  [1, 2],
  [1, 2],
  [1, 2],
  [1, 2],
  [1, 2],
  [1, 2],
  [1],
  [1],
  [1],
  [2],
];

/** Deals every card once before any comes again, so that even a small office has its share of each. */
export function dealer<T>(cards: readonly T[], random: () => number): () => T {
  let deck: T[] = [];
  return () => {
    if (deck.length === 0) deck = [...cards];
    return deck.splice(Math.floor(random() * deck.length), 1)[0];
  };
}

export function faultDealer(faults: readonly (Fault | undefined)[], revision: Revision, random: () => number) {
  const [nextFault, nextLifetime] = [dealer(faults, random), dealer(LIFETIMES, random)];
  return (): Faults => {
    const proneTo = nextFault();
    return { proneTo, fault: nextLifetime().includes(revision) ? proneTo : undefined };
  };
}

import { RUNS, type Sort } from '../../building/sorts/sorts';
import type { Finding } from '../../findings/finding';
import type { ElementRef } from '../../model/federation/element-ref';
import { is, type Query } from '../../query/query';
import type { Hole } from './hole';

export interface OpeningSettings {
  services: Query;
  hosts: Query;
  /** Whether a bar joist or a truss may be a host. No hole can be cut in one. */
  inOpenWebs: boolean;
  /** On each side of the service. */
  marginMm: number;
  /** Openings nearer each other than this become one. */
  mergeMm: number;
  roundToMm: number;
}

/** Beyond these a request carries a warning. */
export interface OpeningLimits {
  largestMm: number;
  fromEdgeMm: number;
  fromDoorMm: number;
  fromOpeningMm: number;
  warnsLoadBearing: boolean;
  warnsFireRated: boolean;
  warnsBeams: boolean;
}

/** Finishes and ceilings are cut round these on site, and nobody asks for a hole. */
export const CUT_ROUND: Sort[] = ['pipe', 'conduit', 'flexible'];
export const LININGS: Sort[] = ['ceiling', 'finish'];
export const SHEET_HOSTS: Sort[] = ['wall', 'slab', 'roof', ...LININGS];

const anyOf = (sorts: Sort[]): Query => ({ any: sorts.map((sort) => is('sort', sort)) });

export const DEFAULT_OPENING_SETTINGS: OpeningSettings = {
  services: anyOf(RUNS),
  hosts: anyOf([...SHEET_HOSTS, 'beam']),
  inOpenWebs: false,
  marginMm: 25,
  mergeMm: 100,
  roundToMm: 10,
};

export const DEFAULT_LIMITS: OpeningLimits = {
  ...{ largestMm: 1000, fromEdgeMm: 100, fromDoorMm: 200, fromOpeningMm: 200 },
  ...{ warnsLoadBearing: true, warnsFireRated: true, warnsBeams: true },
};

/** Why a service gets no hole: it runs along inside its host, or ends there. */
export type Flag = 'along' | 'stops';

/** A request for a hole, or a flagged place. Its elements are the host and then the services. */
export interface Opening extends Finding {
  /** Empty for a flag. */
  code: string;
  /** If colleagues who worked apart gave it another number too, or gave its number to another. */
  numberNote?: string;
  flag?: Flag;
  /** What is asked for. For a flag, the box around where the service is in the host. */
  hole: Hole;
  /** What the services need. It differs from `hole` once the user has resized that. */
  needed: Hole;
  /** The host's other layers, the services' insulation, and fittings that the hole takes in. */
  others: ElementRef[];
  trade: string;
  /** Metres from the middle of `needed` to where the host ends: left, right, down and up. */
  reach: number[];
  /** Whether a hole or a provision is there already, but is too small. */
  enlarges?: 'hole' | 'provision';
  /** Whether the user joined it from several. */
  isMerged?: boolean;
  /** Since the run before. */
  change?: 'unchanged' | 'moved' | 'resized';
}

/** What a project holds of openings. */
export interface Openings {
  settings: OpeningSettings;
  limits: OpeningLimits;
  result?: {
    openings: Opening[];
    /** Crossings that have a large enough void provision already. */
    provided: number;
    /** Crossings of beams that can take no such hole. */
    uncuttable?: number;
    nextNumber: number;
    /** Changes with anything that calls for a new run. */
    basis: string;
    /** What spares the next run the hosts that have not changed. */
    memory?: Uint8Array;
  };
}

export const NO_OPENINGS: Openings = { settings: DEFAULT_OPENING_SETTINGS, limits: DEFAULT_LIMITS };

export const codeOfNumber = (number: number): string => `O-${String(number).padStart(3, '0')}`;

export const isRequest = ({ flag, outcome }: Opening): boolean => flag === undefined && outcome !== 'resolved';

/** Whether the hole takes the services, though it may have given up `spare` metres on each side. */
export function fitsServices({ hole, needed }: Opening, spare: number): boolean {
  const [width, height] = [needed.width, needed.height].map((size) => size - 2 * spare - 5e-4);
  if (hole.shape === 'round' && needed.shape !== 'round') return hole.width >= Math.hypot(width, height);
  return hole.width >= width && hole.height >= height;
}

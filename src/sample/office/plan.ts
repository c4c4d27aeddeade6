/** Decides the office's size and all that is left to chance in it. Both revisions draw the same random numbers. */
import { seededRandom } from '../../core/base/random';
import { BAYS_PER_WING, RISER_BAY, STAIR_BAY } from './dimensions';
import { CORRIDOR_FAULTS, dealer, faultDealer, ROOM_FAULTS, type Faults, type Revision } from './faults';
import { Frame, NORTH, SIDES, type Side } from './frame';

export type Use = 'Office' | 'Meeting room' | 'Reception' | 'Stair' | 'Washroom';

/** What the architect did to a room in revision 2. */
type Change = 'furniture moved' | 'cupboard removed' | 'bench added' | 'door upgraded' | 'renamed';

export interface Room extends Frame, Faults {
  use: Use;
  number: string;
  change?: Change;
}

/** One bay of one storey: a length of corridor, and a room on each side. Its frame is the northern one. */
export interface Bay extends Frame, Faults {
  /** Counted from the west end of its wing. */
  position: number;
  rooms: Room[];
}

export interface Plan {
  seed: number;
  revision: Revision;
  storeys: number;
  baysPerStorey: number;
  bays: Bay[];
  rooms: Room[];
  /** The bays of the roof, which is the level above the top storey. */
  roof: Frame[];
}

const USES: readonly Use[] = ['Office', 'Office', 'Office', 'Meeting room'];
const CHANGES: readonly (Change | undefined)[] = [
  'furniture moved',
  'cupboard removed',
  'bench added',
  'door upgraded',
  'renamed',
  ...Array<undefined>(10),
];

const ELEMENTS_PER_WING_STOREY = 850;
/** Foundations, roof and planting. */
const ELEMENTS_PER_WING = 150;

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const isCore = ({ use }: Pick<Room, 'use'>): boolean => use === 'Stair' || use === 'Washroom';

/** The office grows in length and in height alike. */
function sizeFor(elements: number): { wings: number; storeys: number } {
  const wings = Math.max(1, Math.round(Math.sqrt(elements / ELEMENTS_PER_WING_STOREY / 4)));
  const storeys = Math.max(2, Math.round((elements / wings - ELEMENTS_PER_WING) / ELEMENTS_PER_WING_STOREY));
  return { wings, storeys };
}

function fixedUse(level: number, position: number, side: Side): Use | undefined {
  if (position === STAIR_BAY && side === NORTH) return 'Stair';
  if (position === RISER_BAY && side === NORTH) return 'Washroom';
  return position === STAIR_BAY && level === 0 ? 'Reception' : undefined;
}

export function planOffice(seed: number, revision: Revision, elements: number): Plan {
  const { wings, storeys } = sizeFor(elements);
  const baysPerStorey = wings * BAYS_PER_WING;
  const random = seededRandom(seed);
  const [nextUse, nextChange] = [dealer(USES, random), dealer(CHANGES, random)];
  const nextRoomFault = faultDealer(ROOM_FAULTS, revision, random);
  const nextCorridorFault = faultDealer(CORRIDOR_FAULTS, revision, random);

  function planRoom(level: number, line: number, side: Side): Room {
    const use = fixedUse(level, line % BAYS_PER_WING, side) ?? nextUse();
    const number = `${level + 1}.${String(2 * line + (side === NORTH ? 2 : 1)).padStart(2, '0')}`;
    const room = Object.assign(new Frame(level, line, side), { use, number });
    if (isCore(room)) return room;
    const change = nextChange();
    return Object.assign(room, nextRoomFault(), { change: revision === 2 ? change : undefined });
  }

  function planBay(level: number, line: number): Bay {
    const position = line % BAYS_PER_WING;
    const rooms = SIDES.map((side) => planRoom(level, line, side));
    // No main crosses the beam between two wings.
    return Object.assign(new Frame(level, line), { position, rooms }, position > 0 ? nextCorridorFault() : {});
  }

  const bays = range(storeys).flatMap((level) => range(baysPerStorey).map((line) => planBay(level, line)));
  const roof = range(baysPerStorey).map((line) => new Frame(storeys, line));
  return { seed, revision, storeys, baysPerStorey, bays, rooms: bays.flatMap((bay) => bay.rooms), roof };
}

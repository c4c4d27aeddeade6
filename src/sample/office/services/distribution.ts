/** What every service has in common: a riser in each core, and a main along each corridor. */
import type { Vec3 } from '../../../core/geometry/vector';
import { BAY, type Lane, RISER_BAY, RISER_LINE, STOREY } from '../dimensions';
import type { Frame } from '../frame';
import { isCore, type Plan, type Room } from '../plan';
import type { Network } from './network';
import type { Section } from './sections';

/** Where a room's branch leaves the main. */
export const tapOf = (room: Frame, { u, y, z }: Lane): Vec3 => room.at(u, room.side * y, z);

export const servedRooms = (plan: Plan): Room[] => plan.rooms.filter((room) => !isCore(room));

export const washrooms = (plan: Plan): Room[] => plan.rooms.filter((room) => room.use === 'Washroom');

/** Each bay has the length of main that crosses its western grid line. */
export function addMains(network: Network, plan: Plan, lane: Lane, section: Section): void {
  for (const bay of plan.bays.filter(({ position }) => position > 0)) {
    const points = [bay.at(lane.u - BAY, lane.y, lane.z), tapOf(bay, lane)];
    network.run(bay, 'main', section, bay.position > RISER_BAY ? points : points.reverse());
  }
  for (const room of washrooms(plan)) {
    const bare = { ...section, lagging: undefined };
    network.run(room, 'feed', bare, [room.at(lane.u, RISER_LINE, lane.z), tapOf(room, lane)]);
  }
}

/** Risers that come up from the ground slab. */
export function addRisers(network: Network, plan: Plan, { u, z }: Lane, section: Section): void {
  for (const room of washrooms(plan)) {
    const foot = room.level === 0 ? 0 : z - STOREY;
    network.run(room, 'riser', section, [room.at(u, RISER_LINE, foot), room.at(u, RISER_LINE, z)]);
  }
}

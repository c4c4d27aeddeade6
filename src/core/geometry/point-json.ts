import type { Vec3 } from './vector';

/** Metres, to a tenth of a millimetre. */
export const metresJson = (metres: number): number => Math.round(metres * 1e4) / 1e4 || 0;

export const pointJson = (point: Vec3): number[] => point.map(metresJson);

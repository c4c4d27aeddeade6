import type { Vec3 } from '../geometry/vector';
import type { Federation } from './federation';
import { levelAt } from './levels';

/** "Level 2"; empty where the models have no storeys. */
export const placeOf = (federation: Federation, point: Vec3): string => levelAt(federation, point[2])?.name ?? '';

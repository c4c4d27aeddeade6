/** How the reading of one model is divided and put together again. It needs no reader, so any thread can lead it. */
import { range } from '../../base/collections';
import type { Model, ModelAsRead } from '../../model/model';
import type { Outline } from './read-outline';
import type { PropertiesRead } from './read-properties';

/** The shapes of the rows from one up to another, or one of the parts that cannot be divided. */
export type Job = readonly [from: number, to: number] | 'elements' | 'properties' | 'hash';

/** What the jobs give at once. Shapes stay with their reader until all are read. */
export interface Results {
  outline?: Outline;
  properties?: PropertiesRead;
  hash?: string;
}

const JOBS_PER_MODEL = 200;
const LEAST_ROWS_PER_JOB = 50;

/** The shapes come first, in the order of the rows, and no reader may take those in another order. */
export function jobsOf(rows: number): Job[] {
  const size = Math.max(LEAST_ROWS_PER_JOB, Math.ceil(rows / JOBS_PER_MODEL));
  const stretches = range(Math.ceil(rows / size)).map((i): Job => [i * size, Math.min(rows, (i + 1) * size)]);
  return [...stretches, 'hash', 'elements', 'properties'];
}

export type Geometry = Pick<Model, 'shapes' | 'clearances' | 'doubts' | 'bounds' | 'unmeshed'>;

/** Once every job has given its own. */
export const allResults = (some: readonly Results[]): Required<Results> =>
  Object.assign({}, ...some) as Required<Results>;

export const assembleModel = ({ outline, properties, hash }: Required<Results>, geometry: Geometry): ModelAsRead => ({
  ...outline,
  ...geometry,
  source: { ...outline.source, contentHash: hash },
  elements: { ...outline.elements, propertySets: properties.ofElements },
  types: outline.types.map((type, index) => ({ ...type, propertySets: properties.ofTypes[index] })),
  properties: properties.table,
});

/** Bytes of text. A smaller model is read sooner than a second worker could start on it. */
export const LEAST_SHARED = 8e6;

/** Who puts a thing in place: its trade, in which pipe fitters are a crew apart from sheet metal workers. */
import { memoize } from '../base/collections';
import { checksumOf } from '../base/print';
import type { Federation } from '../model/federation/federation';
import { DISCIPLINES, type Reading, type Survey } from '../model/survey';
import { surveyOf } from './survey/survey';

/** By the id of a model that has several, and by row. */
export type Crews = ReadonlyMap<number, Uint8Array>;

const crewOf = ({ discipline, sort }: Reading): number =>
  2 * DISCIPLINES.indexOf(discipline) + Number(discipline === 'HVAC' && sort === 'pipe');

const crewsIn = memoize(({ readings, readingIndex }: Survey): Uint8Array[] => {
  const crews = readings.map(crewOf);
  return new Set(crews).size > 1 ? [new Uint8Array(readingIndex.length).map((_, row) => crews[readingIndex[row]])] : [];
});

export const crewsOf = memoize(
  ({ members }: Federation): Crews =>
    new Map(members.flatMap((member) => crewsIn(surveyOf(member)).map((crews) => [member.id, crews] as const))),
);

/** Changes with any element's crew. */
export const printOfCrews = memoize((crews: Crews): number[] =>
  Array.from(crews.values(), (own) => checksumOf(Float64Array.from(own))),
);

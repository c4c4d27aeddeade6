/** What a check finds, as plain data, and the verdict over all of a project's models. */
import { groupBy, sumOf, unique } from '../../base/collections';
import { counted, formatCount } from '../../base/text';
import type { Ids, Specification } from './specification/ids';

export interface CheckedEntity {
  /** The number after # in the file. */
  stepId: number;
  /** Materials and other resources have none. */
  globalId?: string;
  className: string;
  name: string;
}

export interface Failure {
  /** An index into the specification's requirements. Absent where the entity itself is prohibited. */
  requirement?: number;
  reason: string;
}

export interface FailedEntity extends CheckedEntity {
  failures: Failure[];
}

/** A remark on the specification itself. It never changes what passes. */
export interface Note {
  /** `impossible`: a part can never match. `caution`: it may not mean what its author thinks. */
  kind: 'version' | 'impossible' | 'caution';
  text: string;
}

/** The two lists together are what the specification applies to. Each is in the order of STEP ids. */
export interface SpecificationResult {
  passed: CheckedEntity[];
  failed: FailedEntity[];
  notes: Note[];
}

export interface ModelResult {
  fileName: string;
  contentHash: string;
  schema: string;
  /** In the order of the IDS file. */
  specifications: SpecificationResult[];
}

export interface Verdict {
  passes: boolean;
  /** Why it fails. */
  reason?: string;
  applicable: number;
  passed: number;
  failed: number;
  /** Each once, with the models that it holds for. */
  notes: (Note & { fileNames: string[] })[];
}

/** One for each specification. What is required needs to be in one model only. */
export function judgeIds(ids: Ids, models: ModelResult[]): Verdict[] {
  return ids.specifications.map((specification, index) => {
    const results = models.map(({ fileName, specifications }) => ({ fileName, ...specifications[index] }));
    const passed = sumOf(results, (result) => result.passed.length);
    const failed = sumOf(results, (result) => result.failed.length);
    const reason = reasonToFail(specification, passed, failed);
    const remarks = results.flatMap(({ fileName, notes }) => notes.map((note) => ({ note, fileName })));
    const notes = [...groupBy(remarks, ({ note }) => note.text).values()].map((same) => ({
      ...same[0].note,
      fileNames: unique(same.map(({ fileName }) => fileName)),
    }));
    return { passes: reason === undefined, reason, applicable: passed + failed, passed, failed, notes };
  });
}

function reasonToFail({ cardinality }: Specification, passed: number, failed: number): string | undefined {
  if (failed === 0)
    return cardinality === 'required' && passed === 0
      ? 'It must apply to something, but nothing in any model matches'
      : undefined;
  if (cardinality === 'prohibited')
    return `There must be none, but there ${failed === 1 ? 'is' : 'are'} ${formatCount(failed)}`;
  return `${formatCount(failed)} of ${counted(passed + failed, 'item')} ${failed === 1 ? 'fails' : 'fail'}`;
}

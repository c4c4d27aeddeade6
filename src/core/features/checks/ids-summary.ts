/** The outcome of an IDS file in plain words and counts, for a project to keep. */
import { hashText } from '../../base/hash';
import { judgeIds, type ModelResult, type Verdict } from '../ids/result';
import { describeApplicability, describeCardinality, describeRequirement } from '../ids/specification/describe';
import type { Ids } from '../ids/specification/ids';

export interface SpecificationSummary extends Verdict {
  /** That of its failures. */
  ruleId: string;
  name: string;
  description: string;
  instructions: string;
  /** "Every IFCWALL where IsExternal in Pset_WallCommon is true". */
  appliesTo: string;
  /** "There must be at least one". */
  cardinality: string;
  requirements: string[];
}

export interface IdsSummary {
  fileName: string;
  title: string;
  specifications: SpecificationSummary[];
}

/** Makes keys distinct, by adding a number to each repeat. */
export function numberRepeats(): (key: string) => string {
  const counts = new Map<string, number>();
  return (key) => {
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    return count === 1 ? key : `${key}\n${count}`;
  };
}

/** One for each specification. They last while the title and its identifier or name do, whatever else is edited. */
function ruleIdsOf({ title, specifications }: Ids): string[] {
  const distinct = numberRepeats();
  return specifications.map(({ identifier, name }) => `ids-${hashText(`${title}\n${distinct(identifier || name)}`)}`);
}

export function summarizeIds(ids: Ids, results: ModelResult[]): IdsSummary {
  const [ruleIds, verdicts] = [ruleIdsOf(ids), judgeIds(ids, results)];
  const specifications = ids.specifications.map((specification, index) => ({
    ruleId: ruleIds[index],
    name: specification.name.trim() || `Specification ${index + 1}`,
    description: specification.description,
    instructions: specification.instructions,
    appliesTo: describeApplicability(specification),
    cardinality: describeCardinality(specification),
    requirements: specification.requirements.map(describeRequirement),
    ...verdicts[index],
  }));
  return { fileName: ids.fileName, title: ids.title, specifications };
}

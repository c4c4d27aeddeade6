/** Brings the results of an IDS file into the form of the rules' own. */
import { memoize, unique } from '../../base/collections';
import { fileError } from '../../base/errors';
import type { Federation, Member } from '../../model/federation/federation';
import type { Model } from '../../model/model';
import type { FailedEntity, ModelResult } from '../ids/result';
import type { Ids } from '../ids/specification/ids';
import { numberRepeats, summarizeIds, type IdsSummary } from './ids-summary';
import type { Fault, RuleRun } from './rule/rule';
import { toFailure } from './to-failure';

export interface IdsRun {
  summary: IdsSummary;
  /** One for each specification. */
  runs: RuleRun[];
}

const rowsByStepId = memoize(({ elements }: Model) => new Map(Array.from(elements.stepId, (id, row) => [id, row])));

function faultsIn(member: Member, title: string, failed: FailedEntity[]): Fault[] {
  const { model } = member;
  const distinct = numberRepeats();
  return failed.map(({ stepId, globalId, className, name, failures }) => {
    const reasons = unique(failures.map(({ reason }) => reason)).join('; ');
    const row = rowsByStepId(model).get(stepId);
    if (row !== undefined) return { title, detail: reasons, elements: [{ member, model, row }] };
    const entity = [className, name && `"${name}"`, `(#${stepId})`].filter(Boolean).join(' ');
    // STEP ids change with every export.
    const aspect = distinct(globalId ?? `${className} ${name}`);
    return { title, detail: `${entity} in ${member.name}: ${reasons}`, models: [member], aspect };
  });
}

/** `checked` needs a result for each open model. Others, such as those from the rest of an archive, are not used. */
export function toIdsRun(federation: Federation, ids: Ids, checked: readonly ModelResult[]): IdsRun {
  const { members } = federation;
  const results = members.map(({ name, model }) => {
    const result = checked.find(({ contentHash }) => contentHash === model.source.contentHash);
    if (!result) throw fileError(name, 'its IFC file is needed to check it against an IDS. Open the file again.');
    return { ...result, fileName: name };
  });
  const summary = summarizeIds(ids, results);
  const runs = summary.specifications.map((specification, index): RuleRun => {
    const { ruleId: id, name, applicable, reason, appliesTo, notes } = specification;
    const faults = members.flatMap((member, i) => faultsIn(member, name, results[i].specifications[index].failed));
    if (applicable === 0 && reason) faults.push({ title: name, detail: `${reason}: ${appliesTo}` });
    return {
      report: { id, name, state: 'checked', checked: applicable, notes: notes.map(({ text }) => text) },
      failures: faults.map((fault) => toFailure(federation, { id, severity: 'error' }, fault)),
    };
  });
  return { summary, runs };
}

/** The findings that a topic was made from, of whatever sort. */
import type { Topic } from '../../core/exchange/topics/topic';
import type { Failure } from '../../core/features/checks/rule/failure';
import { viewOfFailures } from '../../core/features/checks/view';
import type { Clash } from '../../core/features/clash/clash';
import type { Deviation } from '../../core/features/deviations/deviation';
import { viewOfDeviations } from '../../core/features/deviations/view';
import type { Opening } from '../../core/features/openings/opening';
import { viewOfOpenings } from '../../core/features/openings/view';
import { isPresent, type Finding } from '../../core/findings/finding';
import { findingsById } from '../../core/project/findings';
import { presentClashes } from '../clash/runs';
import { project } from '../project/project';
import { adviceOn } from '../triage/agenda';
import type { Presenter } from '../view/focus';

/** Those that the last run found, with what the triage says of them. */
export const linkedFindingsOf = (topic: Topic): Finding[] =>
  topic.findings
    .flatMap((id) => findingsById(project()).get(id) ?? [])
    .filter(isPresent)
    .map((finding) => adviceOn(finding.id) ?? finding);

export const presentAny: Presenter<Finding> = (findings, staging) => {
  const { federation, aspect, units } = staging;
  if ('hole' in findings[0]) return viewOfOpenings(federation, findings as Opening[], aspect, units);
  if ('spots' in findings[0]) return viewOfDeviations(federation, findings as Deviation[], aspect, units);
  if ('ruleId' in findings[0]) return viewOfFailures(federation, findings as Failure[], aspect, units);
  return presentClashes(findings as Clash[], staging);
};

import type { Wording } from '../core/bcf/finding-topic';
import { hitOf, type Clash } from '../core/clash/clash';
import type { ClashTest } from '../core/clash/clash-test';
import { sizeOf } from '../core/clash/describe';
import { inspect } from '../core/clash/inspect';
import { bodyOf } from '../core/federation/bodies';
import { locate, type Federation } from '../core/federation/federation';
import { isOpen, statusOf, type Decisions } from '../core/review/decision';
import type { Group } from '../core/review/grouping';
import { viewOfClash } from '../core/view/clash-view';
import { viewOfFindings, type FindingView } from '../core/view/finding-view';
import { PICTURE_ASPECT, type TopicSource } from './write-topics';

export const CLASH_WORDING: Wording<Clash> = {
  topicType: 'Clash',
  nouns: ['clash', 'clashes'],
  sizeOf: (clash) => sizeOf(clash, 'metric'),
};

/** One for each innermost group with an open clash, or for each open clash if there are no groups. */
export function subjectsOf(
  test: ClashTest,
  clashes: Clash[],
  groups: Group<Clash>[] | undefined,
  decisions: Decisions,
): TopicSource<Clash>['subjects'] {
  const all = groups
    ? groups
        .flatMap((outer) => outer.groups?.map((inner) => ({ ...inner, name: `${outer.name}: ${inner.name}` })) ?? outer)
        .map(({ key, name, findings }) => ({ key: `${test.id} ${key}`, title: name, findings }))
    : clashes.map((clash) => ({ key: clash.id, title: clash.title, findings: [clash] }));
  return all
    .map((subject) => ({
      ...subject,
      findings: subject.findings.filter((clash) => isOpen(statusOf(clash, decisions))),
    }))
    .filter(({ findings }) => findings.length > 0);
}

export function viewOf(federation: Federation, clash: Clash): FindingView {
  const hit = hitOf(federation, clash);
  if (!hit) return viewOfFindings(federation, [clash], PICTURE_ASPECT);
  const [a, b] = [hit.a, hit.b].map((id) => bodyOf(locate(federation, id)));
  return viewOfClash(federation, hit, inspect(a, b, hit), PICTURE_ASPECT, 'metric');
}

import { hitOf, type Clash } from '../core/features/clash/clash';
import type { ClashTest } from '../core/features/clash/clash-test';
import { sizeOf } from '../core/features/clash/describe';
import { inspect } from '../core/features/clash/inspect';
import { viewOfClash } from '../core/features/clash/view';
import { isOpen, statusOf, type Decisions } from '../core/findings/decision';
import type { Wording } from '../core/findings/finding';
import { viewOfFindings, type FindingView } from '../core/findings/finding-view';
import type { Group } from '../core/findings/grouping';
import { bodyOf } from '../core/model/federation/bodies';
import { locate, type Federation } from '../core/model/federation/federation';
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

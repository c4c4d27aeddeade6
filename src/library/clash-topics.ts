import { PICTURE_ASPECT } from '../core/exchange/topics/make-topic';
import type { Clash } from '../core/features/clash/clash';
import type { ClashTest } from '../core/features/clash/clash-test';
import { sizeOf } from '../core/features/clash/describe';
import { inspectAll, pairsOf } from '../core/features/clash/inspect';
import { counterRequestOfClashes, requestOfClashes } from '../core/features/clash/request';
import { hitsToShow, viewOfClashes, worstHitOf } from '../core/features/clash/view';
import { shownOf } from '../core/features/heights/places';
import { crossSectionAt } from '../core/features/heights/cross-section';
import { isOpen, statusOf, type Decisions } from '../core/findings/decision';
import type { Wording } from '../core/findings/finding';
import type { FindingView } from '../core/findings/finding-view';
import type { Group } from '../core/findings/grouping';
import type { Federation } from '../core/model/federation/federation';
import type { TopicSource } from './write-topics';

export const CLASH_WORDING: Wording<Clash> = {
  topicType: 'Clash',
  nouns: ['clash', 'clashes'],
  requestOf: requestOfClashes,
  counterRequestOf: counterRequestOfClashes,
  sizeOf: (clash) => sizeOf(clash, 'metric'),
};

/** One for each root cause or innermost group with an open clash, or for each open clash if there are no groups. */
export function subjectsOf(
  test: ClashTest,
  clashes: Clash[],
  groups: Group<Clash>[] | undefined,
  decisions: Decisions,
): TopicSource<Clash>['subjects'] {
  const all = groups
    ? groups
        .flatMap(
          (outer) =>
            (outer.cause ? undefined : outer.groups)?.map((inner) => ({
              ...inner,
              name: `${outer.name}: ${inner.name}`,
            })) ?? outer,
        )
        .map(({ key, name, findings }) => ({ key: `${test.id} ${key}`, title: name, findings }))
    : clashes.map((clash) => ({ key: clash.id, title: clash.title, findings: [clash] }));
  return all
    .map((subject) => ({
      ...subject,
      findings: subject.findings.filter((clash) => isOpen(statusOf(clash, decisions))),
    }))
    .filter(({ findings }) => findings.length > 0);
}

export function viewOf(federation: Federation, clashes: readonly Clash[]): FindingView {
  const { shown, facts } = shownOf(federation, clashes);
  const hits = hitsToShow(federation, shown).map(({ hit }) => hit);
  const view = viewOfClashes(federation, shown, inspectAll(pairsOf(federation, hits)), PICTURE_ASPECT, 'metric');
  const worst = worstHitOf(federation, clashes);
  return { ...view, facts: facts ?? view.facts, crossSection: worst && crossSectionAt(federation, worst) };
}

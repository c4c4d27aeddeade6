import { memoize } from '../../base/collections';
import { capitalize, counted } from '../../base/text';
import { formatSize } from '../../base/units';
import { classOf } from '../../model/element';
import { idOf } from '../../model/federation/element-ref';
import { locate, type Located } from '../../model/federation/federation';
import { elementsOf, isPhysical, isShaped, nameOf, withParts } from '../../model/federation/located';
import type { Query, SelectionSet } from '../../query/query';
import { classFilterOf, expandSets, matcherOf } from '../../query/select';
import { explainMiss } from './explain-miss';
import { findClashesOn } from './rule/find-clashes';
import type { Rule, RuleContext, RuleSteps } from './rule/rule';
import type { UserRule } from './user-rule';

/** An assembly with no shape of its own is checked through its parts, which inherit its data. */
const isAssembly = (element: Located): boolean =>
  isPhysical(element) && !isShaped(element) && withParts(element).length > 1;

/** Physical elements that match, and those of a class that the query asks for by name. */
function filterOf(query: Query): (element: Located) => boolean {
  const [admits, matches] = [memoize(classFilterOf(query)), matcherOf(query)];
  return (element) =>
    admits(classOf(element.model, element.row)) && matches(element.member, element.row) && !isAssembly(element);
}

function mustMatch(title: string, must: Query, { fail }: RuleContext): RuleSteps {
  const explain = explainMiss(must);
  return {
    checkElement(element) {
      const miss = explain(element);
      if (miss) fail({ title, detail: `${miss}.`, elements: [element] });
    },
  };
}

function keepDistance(title: string, from: Query, gap: number, context: RuleContext): RuleSteps {
  const { federation, site, units, fail, note, progress } = context;
  return {
    finish(elements) {
      const others = federation.members.flatMap((member) => elementsOf(member, filterOf(from)));
      if (others.length === 0) note('The models have nothing to keep the distance from.');
      const meshless = new Set([...elements, ...others].filter((element) => !isShaped(element)).map(idOf)).size;
      if (meshless) note(`Left out: ${counted(meshless, 'element')} with no mesh.`);
      const { hits, ignored } = findClashesOn(
        site,
        [elements.filter(isShaped), others.filter(isShaped)],
        { gap },
        progress,
      );
      if (ignored) note(`Left out: ${counted(ignored, 'pair')} of elements that belong together.`);
      for (const { kind, size: measured, point, ends, ...hit } of hits) {
        const [a, b] = [locate(federation, hit.a), locate(federation, hit.b)];
        const size = kind === 'clearance' ? measured : 0;
        const state = size > 0 ? `is ${formatSize(size, units)} from` : 'meets';
        const detail = `${capitalize(nameOf(a))} ${state} ${nameOf(b)}, and must keep ${formatSize(gap, units)} away.`;
        fail({ title, detail, elements: [a, b], point, size, ...(ends && { ends }), excess: gap - size });
      }
    },
  };
}

/** Its queries are data, which the query engine reads. A fault in them shows when the rule is run. */
export function compileUserRule(rule: UserRule, sets: readonly SelectionSet[]): Rule {
  const { id, name, description, severity } = rule;
  let filter: ((element: Located) => boolean) | undefined;
  return {
    id,
    name,
    description,
    severity,
    filter: (element) => (filter ??= filterOf(expandSets(rule.elements, sets)))(element),
    start: (context) =>
      rule.kind === 'match'
        ? mustMatch(name, expandSets(rule.must, sets), context)
        : keepDistance(name, expandSets(rule.from, sets), rule.distanceMm / 1000, context),
  };
}

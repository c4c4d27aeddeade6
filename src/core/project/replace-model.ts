import { memoize } from '../base/collections';
import { unusedName } from '../base/text';
import { mapQueriesOfRule } from '../features/checks/user-rule';
import { mapQueriesOfTest } from '../features/clash/clash-test';
import type { Finding } from '../findings/finding';
import { refOf, resolve, type ElementRef } from '../model/federation/element-ref';
import { federate, type Member } from '../model/federation/federation';
import { withRevisedMap } from '../model/federation/frame';
import { nextVersion } from '../model/federation/stamp';
import type { Model } from '../model/model';
import { mapConditions, type Condition, type Query } from '../model/query/query';
import { matchElements } from '../model/revision/match-elements';
import type { Project } from './project';
import { federationOf, settledFrame } from './project-frame';

/** Puts a new revision in a model's place. Whatever named the old one or its elements now names the new. */
export function replaceModel(project: Project, id: number, model: Model): Project {
  const others = project.models.filter((entry) => entry.id !== id);
  const models = project.models.map((entry) =>
    entry.id === id
      ? {
          ...entry,
          name: unusedName(
            model.source.fileName,
            others.map(({ name }) => name),
          ),
          version: nextVersion(entry.version),
          model,
          previous: entry.model,
        }
      : entry,
  );
  const federation = federationOf(project);
  const before = federation.byId.get(id) as Member;
  const frame = withRevisedMap(
    settledFrame(project),
    before.model,
    model,
    others.map((other) => other.model),
  );
  const after = federate(models, frame).byId.get(id) as Member;
  const successor = matchElements(before, after);

  const followRef = memoize((ref: ElementRef): ElementRef => {
    if (ref.model !== before.name) return ref;
    const row = successor[resolve(federation, ref)?.row ?? -1] ?? -1;
    return row < 0 ? { ...ref, model: after.name } : refOf({ member: after, model, row });
  });
  const followFindings = <Found extends Finding>(findings: Found[]): Found[] =>
    findings.map((finding) => ({ ...finding, elements: finding.elements.map(followRef) }));

  function followCondition(condition: Condition): Condition {
    const { field, op, value } = condition;
    if (op === 'is' && field === 'model' && value.trim().toLowerCase() === before.name.toLowerCase())
      return { ...condition, value: after.name };
    if (op === 'is' && field === 'guid')
      return { ...condition, value: followRef({ model: before.name, guid: value, class: '', name: '' }).guid };
    return condition;
  }
  const followQuery = (query: Query) => mapConditions(query, followCondition);

  const { checks } = project;
  const { settings, limits, result: proposed } = project.openings;

  return {
    ...project,
    openings: {
      settings: { ...settings, services: followQuery(settings.services), hosts: followQuery(settings.hosts) },
      limits,
      result: proposed && {
        ...proposed,
        openings: followFindings(proposed.openings).map((one) => ({ ...one, others: one.others.map(followRef) })),
      },
    },
    frame,
    models,
    checks: {
      ...checks,
      rules: checks.rules.map((rule) => mapQueriesOfRule(rule, followQuery)),
      result: { ...checks.result, failures: followFindings(checks.result.failures) },
    },
    annotations: project.annotations.map((one) =>
      one.type === 'tag' ? { ...one, element: followRef(one.element) } : one,
    ),
    sets: project.sets.map((set) => ({ ...set, query: followQuery(set.query) })),
    schedules: project.schedules.map((schedule) => ({ ...schedule, query: followQuery(schedule.query) })),
    tests: project.tests.map((test) => mapQueriesOfTest(test, followQuery)),
    results: new Map(
      [...project.results].map(([testId, result]) => [
        testId,
        { ...result, clashes: followFindings(result.clashes), ignored: followFindings(result.ignored) },
      ]),
    ),
  };
}

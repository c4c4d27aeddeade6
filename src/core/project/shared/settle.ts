/** Mends what two sound changes make unsound together. Every writer mends it in the same way. */
import { unusedName } from '../../base/text';
import type { ElementRef } from '../../model/federation/element-ref';
import { findingsById } from '../findings';
import { mapElementRefs } from '../map-element-refs';
import { EMPTY_PROJECT } from '../project';
import type { SharedProject } from './layout';
import { mapKeeping, settleNumbers, type Claims } from './numbers';

/** Two people have added models at the same time. */
function settleModels(project: SharedProject): SharedProject {
  const { models: all } = project;
  let nextModelId = Math.max(project.nextModelId, ...all.map(({ id }) => id + 1));
  const names = all.map(({ name }) => name);
  const models = mapKeeping(all, (entry) => {
    const isSecondIn = (field: 'id' | 'name') =>
      all.some((other) => other[field] === entry[field] && other.key < entry.key);
    if (!isSecondIn('id') && !isSecondIn('name')) return entry;
    const name = isSecondIn('name') ? unusedName(entry.name, names) : entry.name;
    names.push(name);
    return { ...entry, name, id: isSecondIn('id') ? nextModelId++ : entry.id };
  });
  return { ...project, models, nextModelId };
}

/** One has run a test on a model while another replaced it. Its findings would otherwise lose their decisions. */
function followRevisions(project: SharedProject): SharedProject {
  const { models, frame } = project;
  const heirs = new Map<string, string>();
  for (const { name, hash } of frame.files) {
    const heir = models.find(({ previousHash }) => previousHash === hash);
    if (heir && !models.some((entry) => entry.name === name)) heirs.set(name, heir.name);
  }
  const isStale = ({ model }: ElementRef) => heirs.has(model);
  if (heirs.size === 0 || ![...findingsById(project).values()].some(({ elements }) => elements.some(isStale)))
    return project;
  return { ...project, ...mapElementRefs(project, (ref) => ({ ...ref, model: heirs.get(ref.model) ?? ref.model })) };
}

export function settle(project: SharedProject, claims: Claims): SharedProject {
  // Two people may each have deleted one of the last two.
  const [tests, hatches] = [
    project.tests.length ? project : EMPTY_PROJECT,
    project.hatches.length ? project : EMPTY_PROJECT,
  ];
  return settleNumbers(
    followRevisions(settleModels({ ...project, tests: tests.tests, hatches: hatches.hatches })),
    claims,
  );
}

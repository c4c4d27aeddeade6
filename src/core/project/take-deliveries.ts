/** New files come into a project with nobody there to ask: each goes where the page would propose. */
import { listed } from '../base/text';
import type { Model } from '../model/model';
import { isOlder, proposeReplacements, type Arrival } from '../model/revision/arrival';
import { findPredecessors } from '../model/revision/find-predecessor';
import { describeHold, holdOn } from '../model/revision/held';
import { awaitedFor, withModel } from './add-model';
import type { Project } from './project';
import { federationOf } from './project-frame';
import { holdsAmong, replaceModels, withAccepted } from './replace-model';

/**
 * Also a line on each model. `models` are oldest first, which decides between two revisions whose headers do not.
 * Files that come together are revisions of each other only if both are revisions of a model that was there.
 * One that has moved or has lost much is `held`, with why, unless the caller `accepts` that.
 */
export function takeDeliveries(
  before: Project,
  models: readonly Model[],
  accepts = false,
): { project: Project; lines: string[]; held: Map<Model, string> } {
  let project = before;
  const lines: string[] = [];
  const held = new Map<Model, string>();
  const earlier = before.models.map(({ id }) => id);
  const isThere = ({ source }: Model) =>
    federationOf(project).members.find((member) =>
      // Last week's file is what puts a bad delivery right.
      [member.model, holdOn(member) ? undefined : member.previous].some(
        (own) => own?.source.contentHash === source.contentHash,
      ),
    );
  const namesOf = (ids: number[]) =>
    listed(project.models.filter(({ id }) => ids.includes(id)).map(({ name }) => name));
  const predecessorsOf = (model: Model) => findPredecessors(federationOf(project), earlier, model);

  let arrivals: Arrival[] = [];
  for (const model of models) {
    const [id, { fileName }, twin] = [project.nextModelId, model.source, isThere(model)];
    if (twin && earlier.includes(twin.id)) {
      lines.push(`${fileName}: left out, since the project has had it as ${twin.name}.`);
      continue;
    }
    const predecessors = awaitedFor(project, model) ? [] : predecessorsOf(model);
    if (predecessors.length) arrivals.push({ id, model, predecessors });
    else lines.push(`${fileName}: added.`);
    project = { ...project, ...(predecessors.length ? {} : withModel(project, model, id)), nextModelId: id + 1 };
  }

  while (arrivals.length) {
    const proposal = proposeReplacements(arrivals, project.models);
    const proposed = arrivals.flatMap(({ id, model }) => {
      const replaces = proposal.get(id);
      return replaces ? [{ model, replaces, spareId: id }] : [];
    });
    for (const hold of accepts || proposed.length === 0 ? [] : holdsAmong(project, proposed))
      for (const { model } of hold.members) held.set(model, describeHold(hold, 'metric'));
    const revisions = proposed.filter(({ model }) => !held.has(model));
    for (const { model, replaces } of revisions) lines.push(`${model.source.fileName}: replaces ${namesOf(replaces)}.`);
    if (revisions.length) project = replaceModels(project, revisions);

    // A rival of the file that was taken goes on only if it is the later of the two.
    const isLater = (model: Model, { model: taken }: { model: Model }) =>
      isOlder(taken, model) ||
      (!isOlder(model, taken) && models.includes(taken) && models.indexOf(model) > models.indexOf(taken));
    arrivals = arrivals.flatMap(({ id, model, predecessors: first }) => {
      if (proposal.has(id)) return [];
      const predecessors = predecessorsOf(model);
      const rivals = project.models.filter((entry) => predecessors.some((one) => one.id === entry.id));
      if (proposed.length && rivals.length && rivals.every((rival) => isLater(model, rival)))
        return [{ id, model, predecessors }];
      lines.push(`${model.source.fileName}: left out, since it is older than ${namesOf(first.map((one) => one.id))}.`);
      return [];
    });
  }
  if (accepts)
    project = {
      ...project,
      ...withAccepted(
        project,
        project.models.map(({ id }) => id),
      ),
    };
  return { project, lines, held };
}

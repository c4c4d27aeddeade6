import { addTo, memoize, unique } from '../base/collections';
import { unusedName } from '../base/text';
import { paletteColor } from '../geometry/color';
import { refOf, resolve, type ElementRef } from '../model/federation/element-ref';
import { federate, type Member, type ProjectModel } from '../model/federation/federation';
import { withRevisedMap } from '../model/federation/frame';
import { nextVersion } from '../model/federation/stamp';
import type { Model } from '../model/model';
import { mapConditions, type Condition, type Query } from '../query/query';
import { accepted, baselinesAfter, holdOn, holdsIn, type Hold } from '../model/revision/held';
import { matchElements } from '../model/revision/match-elements';
import { mapElementRefs } from './map-element-refs';
import { mapQueries } from './map-queries';
import type { Project } from './project';
import { federationOf, settledFrame } from './project-frame';

/** A new file, and the open models that it takes the place of. Several files may name the same one. */
export interface Revision {
  model: Model;
  replaces: number[];
  /** Its id, unless it is the first to replace the first of those, and so takes over that one's. */
  spareId: number;
}

/** Each new model has the settings of the first that it replaces. */
function withRevisions(project: Project, revisions: readonly Revision[]) {
  const [{ models }, { byId }] = [project, federationOf(project)];
  const kept = models.filter(({ id }) => !revisions.some(({ replaces }) => replaces.includes(id)));
  const added: ProjectModel[] = [];
  for (const { model, replaces, spareId } of revisions) {
    const old = models.find(({ id }) => id === replaces[0]) as ProjectModel;
    const name = unusedName(
      model.source.fileName,
      [...kept, ...added].map((entry) => entry.name),
    );
    const own = added.some(({ id }) => id === old.id) && { id: spareId, color: paletteColor(spareId) };
    const baselines = unique(replaces.flatMap((id) => baselinesAfter(byId.get(id) as Member)));
    added.push({ ...old, ...own, name, version: nextVersion(old.version), model, previous: old.model, baselines });
  }
  return { kept, added };
}

function placeRevisions(project: Project, revisions: readonly Revision[]) {
  const { kept, added } = withRevisions(project, revisions);
  const models = [...kept, ...added].sort((p, q) => p.id - q.id);
  const frame = added.reduce(
    (before, { id, model, previous = model }) =>
      withRevisedMap(
        before,
        previous,
        model,
        models.flatMap((other) => (other.id === id ? [] : other.model)),
      ),
    settledFrame(project),
  );
  return { added, models, frame };
}

/** Those of the revisions that would be held up. */
export function holdsAmong(project: Project, revisions: readonly Revision[]): Hold[] {
  const { models, frame } = placeRevisions(project, revisions);
  const isNew = ({ model }: Member) => revisions.some((revision) => revision.model === model);
  return holdsIn(federate(models, frame)).filter(({ members }) => members.some(isNew));
}

/** These models are right as they are, and the next deliveries are held against them. */
export const withAccepted = ({ models }: Project, ids: readonly number[]): Pick<Project, 'models'> => ({
  models: models.map((entry) =>
    ids.includes(entry.id) ? { ...entry, baselines: entry.baselines?.map(accepted) } : entry,
  ),
});

/** Puts new revisions in the place of models. Whatever named the old ones or their elements now names the new. */
export function replaceModels(project: Project, revisions: readonly Revision[]): Project {
  const federation = federationOf(project);
  const { added, models, frame } = placeRevisions(project, revisions);
  const revised = federate(models, frame);

  // Look-alikes would be taken for each other, a bay further on.
  const isAstray = (member: Member) => holdOn(member)?.fault === 'moved';
  /** By the name of an old model: those that follow it. */
  const heirs = new Map<string, { after: Member; successor: Int32Array }[]>();
  revisions.forEach(({ replaces }, i) => {
    const after = revised.byId.get(added[i].id) as Member;
    for (const before of replaces.map((id) => federation.byId.get(id) as Member))
      addTo(heirs, before.name, { after, successor: matchElements(before, after, [before, after].some(isAstray)) });
  });

  const followRef = memoize((ref: ElementRef): ElementRef => {
    const own = heirs.get(ref.model);
    if (!own) return ref;
    const row = resolve(federation, ref)?.row ?? -1;
    const found = own
      .filter(({ successor }) => successor[row] >= 0)
      .map(({ after, successor }) => refOf({ member: after, model: after.model, row: successor[row] }));
    return found.find(({ guid }) => guid === ref.guid) ?? found.at(0) ?? { ...ref, model: own[0].after.name };
  });
  const namesAfter = (name: string): string[] => heirs.get(name)?.map(({ after }) => after.name) ?? [name];

  function followCondition(condition: Condition): Query {
    const { field, op, value } = condition;
    if (op === 'is' && field === 'guid') {
      const guids = [...heirs.keys()].map((model) => followRef({ model, guid: value, class: '', name: '' }).guid);
      return { ...condition, value: guids.find((guid) => guid !== value) ?? value };
    }
    const named = [...heirs.keys()].find((name) => name.toLowerCase() === value.trim().toLowerCase());
    if (op !== 'is' || field !== 'model' || !named) return condition;
    const conditions = namesAfter(named).map((name) => ({ ...condition, value: name }));
    return conditions.length === 1 ? conditions[0] : { any: conditions };
  }

  const queried = { ...project, ...mapQueries(project, (query) => mapConditions(query, followCondition)) };
  const { triage } = queried;
  const rulings = triage.rulings.flatMap((ruling) =>
    namesAfter(ruling.model).flatMap((model) => namesAfter(ruling.other).map((other) => ({ ...ruling, model, other }))),
  );
  const followed = mapElementRefs(queried, followRef);
  return {
    ...queried,
    ...followed,
    frame,
    models,
    triage: { ...triage, rulings },
    comparisons: followed.comparisons.map(({ design, supplied, ...rest }) => ({
      ...rest,
      design: unique(design.flatMap(namesAfter)),
      supplied: unique(supplied.flatMap(namesAfter)),
    })),
  };
}

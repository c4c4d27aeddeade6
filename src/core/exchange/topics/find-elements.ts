/** From what a topic names to the project's files and elements. */
import { unique } from '../../base/collections';
import { counted, withoutExtension, withoutFolder } from '../../base/text';
import { rowsWithGuid } from '../../model/federation/element-ref';
import { elementId, type ElementId, type Federation, type Member } from '../../model/federation/federation';
import type { Frame, PlacedFile } from '../../model/federation/frame';
import { elementNumberOf, rowsWithToolId } from '../../model/federation/tool-ids';
import type { Model } from '../../model/model';
import type { Component, ModelFile, Viewpoint } from './topic';

/** The file of that name and date, else the latest of that name, else a renamed one if only one has its project's GlobalId. */
export function findFile({ files }: Frame, { name, date, projectGuid }: ModelFile): PlacedFile | undefined {
  const plain = (path: string) => withoutExtension(withoutFolder(path)).toLowerCase();
  const named = files.filter((file) => plain(file.name) === plain(name));
  const ofProject = files.filter((file) => projectGuid && file.projectGuid === projectGuid);
  return (
    named.find((file) => file.name === name && Date.parse(file.date) === Date.parse(date)) ??
    named.find((file) => file.name === name) ??
    named.at(0) ??
    (new Set(ofProject.map(({ modelId }) => modelId)).size === 1 ? ofProject[0] : undefined)
  );
}

const idsIn = (members: readonly Member[], rowsOf: (model: Model) => readonly number[]): ElementId[][] =>
  members.map(({ id, model }) => rowsOf(model).map((row) => elementId(id, row))).filter(({ length }) => length > 0);

/**
 * The models that may have been exported again with new GlobalIds: those that the topic names, unless one of them has
 * been removed. Of several, one that still has a selected GlobalId has not been, and an element that is gone from
 * another must not be taken for its namesake there.
 */
function suspectsOf(
  { members, frame }: Federation,
  { selection }: Viewpoint,
  files: readonly ModelFile[],
): readonly Member[] {
  const ids = unique(files.flatMap((file) => findFile(frame, file)?.modelId ?? []));
  const named = members.filter(({ id }) => ids.includes(id));
  if (named.length < ids.length) return [];
  if (named.length < 2) return named.length ? named : members;
  return named.filter(({ model }) => !selection.some(({ guid }) => guid && rowsWithGuid(model, guid).length > 0));
}

/** The tool's own ids outlast GlobalIds, but are unique only within a model, so one counts only if a single model has it. */
function findStale(suspects: readonly Member[], toolId: string): ElementId[] {
  const found = idsIn(suspects, (model) => {
    const rows = rowsWithToolId(model, toolId);
    return rows.length > 1 ? rows.filter((row) => elementNumberOf(model, row) === toolId) : rows;
  });
  return found.length === 1 ? found[0] : [];
}

const findByGuid = ({ members }: Federation, guid: string): ElementId[] =>
  idsIn(members, (model) => rowsWithGuid(model, guid)).flat();

/**
 * Finds a component of the viewpoint in every model that has it. With no GlobalId, it is looked for by the tool's id,
 * and then among malformed GlobalIds, which BCF can carry only as such an id. `files` are those of its topic.
 */
export function finderFor(
  federation: Federation,
  viewpoint: Viewpoint,
  files: readonly ModelFile[],
): (component: Component) => ElementId[] {
  let suspects: readonly Member[] | undefined;
  return ({ guid, toolId = '' }) => {
    if (guid) {
      const found = findByGuid(federation, guid);
      return found.length ? found : findStale((suspects ??= suspectsOf(federation, viewpoint, files)), toolId);
    }
    return idsIn(federation.members, (model) => {
      const rows = rowsWithToolId(model, toolId);
      return rows.length || !toolId ? rows : rowsWithGuid(model, toolId);
    }).flat();
  };
}

/** Each once. */
export function componentsOf({ selection, visibility, coloring }: Viewpoint): Component[] {
  const all = [...selection, ...visibility.exceptions, ...coloring.flatMap(({ components }) => components)];
  return [...new Map(all.map((component) => [component.guid || component.toolId, component])).values()];
}

/** Those that are found although no open model has their GlobalId. */
export function staleIn(federation: Federation, viewpoint: Viewpoint, files: readonly ModelFile[]): Component[] {
  const find = finderFor(federation, viewpoint, files);
  return componentsOf(viewpoint).filter(
    (one) => one.guid && findByGuid(federation, one.guid).length === 0 && find(one).length > 0,
  );
}

export const describeStale = (count: number): string =>
  `${counted(count, 'element was', 'elements were')} found by the authoring tool's id, since no open model has the GlobalId.`;

/** Revit's shared parameters, and how far the models have them. */
import { listAt, range } from '../../base/collections';
import { fileError } from '../../base/errors';
import { writeCsv } from '../../base/files/csv';
import { describeWrongFile } from '../../base/files/wrong-file';
import { mapInSteps, type Steps } from '../../base/steps';
import { typeOf } from '../../model/element';
import type { Federation } from '../../model/federation/federation';
import type { Model } from '../../model/model';
import { linesOf } from './text-file';

export interface Parameter {
  guid: string;
  name: string;
  dataType: string;
  group: string;
}

export function readSharedParameters(fileName: string, bytes: Uint8Array): Parameter[] {
  const lines = linesOf(fileName, bytes);
  /** The rows of one kind, by the names that its starred line gives their columns. */
  function tableOf(kind: string) {
    const columns =
      lines.find(({ cells }) => cells[0].toUpperCase() === `*${kind}`)?.cells.map((cell) => cell.toUpperCase()) ?? [];
    return lines
      .filter(({ cells }) => cells[0].toUpperCase() === kind)
      .map(({ number, cells }) => ({ number, at: (column: string) => cells[columns.indexOf(column)] ?? '' }));
  }
  const groups = new Map(tableOf('GROUP').map(({ at }) => [at('ID'), at('NAME')]));
  const parameters = tableOf('PARAM').map(({ number, at }) => {
    if (!at('NAME'))
      throw fileError(fileName, `line ${number}: the parameter has no name, or no line "*PARAM" says where that is.`);
    return { guid: at('GUID'), name: at('NAME'), dataType: at('DATATYPE'), group: groups.get(at('GROUP')) ?? '' };
  });
  if (parameters.length) return parameters;
  throw fileError(
    fileName,
    describeWrongFile(fileName, bytes, 'a file of shared parameters') ??
      'it has no line that starts with PARAM and a tab.',
  );
}

/** By "name" and by "set.name" in lower case: on how many elements it is, of their own or by their type. */
function* countProperties(model: Model): Steps<Map<string, number>> {
  const { literals, setName, setMembers, name } = model.properties;
  const lowered = (literal: number) => String(literals[literal]).trim().toLowerCase();
  const keysBySet: string[][] = [];
  const keysOf = (set: number) =>
    (keysBySet[set] ??= listAt(setMembers, set).flatMap((own) => [
      lowered(name[own]),
      `${lowered(setName[set])}.${lowered(name[own])}`,
    ]));
  const counts = new Map<string, number>();
  yield* mapInSteps(range(model.elements.count), (row) => {
    const sets = [...listAt(model.elements.propertySets, row), ...(typeOf(model, row)?.propertySets ?? [])];
    for (const key of new Set(sets.flatMap(keysOf))) counts.set(key, (counts.get(key) ?? 0) + 1);
  });
  return counts;
}

/** For each model, in the federation's order. */
export type Census = (Parameter & { counts: number[] })[];

/** IFC keeps no parameter's GUID, so they go by name. Revit's own files add "[Type]" to some. */
export function* takeCensus({ members }: Federation, parameters: readonly Parameter[]): Steps<Census> {
  const all: Map<string, number>[] = [];
  for (const { model } of members) all.push(yield* countProperties(model));
  return parameters.map((parameter) => {
    const key = parameter.name.toLowerCase();
    return {
      ...parameter,
      counts: all.map((counts) => counts.get(key) ?? counts.get(key.replace(/\s*\[type\]$/, '')) ?? 0),
    };
  });
}

export const censusToCsv = ({ members }: Federation, census: Census): string =>
  writeCsv(
    ['Parameter', 'Group', 'Data type', 'GUID', ...members.map(({ name }) => name)],
    census.map(({ name, group, dataType, guid, counts }) => [name, group, dataType, guid, ...counts]),
  );

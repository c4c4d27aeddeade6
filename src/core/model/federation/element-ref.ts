import { getOrCreate, memoize } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { classOf } from '../element';
import type { Model } from '../model';
import { elementId, type ElementId, type Federation, type Located, type Member } from './federation';

/** Names an element in a way that can be stored, and that still reads well once its model is gone. */
export interface ElementRef {
  /** The model's name in the project. */
  model: string;
  guid: string;
  /** How many earlier elements of the model have the same GlobalId; left out for none. */
  repeat?: number;
  class: string;
  name: string;
}

const ROWS_PER_STEP = 5000;

/** For each GlobalId a row, or in a faulty export several. It holds the first `count` rows. */
const guidIndexOf = memoize<Model, { rows: Map<string, number | number[]>; count: number }>(() => ({
  rows: new Map(),
  count: 0,
}));

function indexUpTo(model: Model, end: number): Map<string, number | number[]> {
  const index = guidIndexOf(model);
  for (const { rows } = index; index.count < Math.min(end, model.elements.count); index.count++) {
    const guid = model.elements.guid[index.count];
    const known = rows.get(guid);
    if (typeof known === 'object') known.push(index.count);
    else rows.set(guid, known === undefined ? index.count : [known, index.count]);
  }
  return index.rows;
}

/** Does beforehand what the first lookup in each model would do at once. */
export function* indexGuids({ members }: Federation): Steps<void> {
  for (const { model } of members)
    while (guidIndexOf(model).count < model.elements.count) {
      indexUpTo(model, guidIndexOf(model).count + ROWS_PER_STEP);
      yield;
    }
}

/** More than one only in a faulty export. */
export function rowsWithGuid(model: Model, guid: string): number[] {
  const rows = indexUpTo(model, Infinity).get(guid) ?? [];
  return typeof rows === 'number' ? [rows] : rows;
}

const knownRefs = memoize<Member, Map<number, ElementRef>>(() => new Map());

/** One object for each element, so that many findings share it. */
export function refOf({ member, model, row }: Located): ElementRef {
  return getOrCreate(knownRefs(member), row, () => {
    const guid = model.elements.guid[row];
    const repeat = rowsWithGuid(model, guid).indexOf(row);
    const name = model.elements.name[row];
    const ref = { model: member.name, guid, class: classOf(model, row).name, name };
    return repeat > 0 ? { ...ref, repeat } : ref;
  });
}

export const keyOfRef = ({ model, guid, repeat = 0 }: ElementRef): string => `${model}\n${guid}\n${repeat}`;

const membersByName = memoize(({ members }: Federation) => new Map(members.map((member) => [member.name, member])));

export const memberNamed = (federation: Federation, name: string): Member | undefined =>
  membersByName(federation).get(name);

/** Undefined if its model is not open, or no longer has it. */
export function resolve(federation: Federation, { model: name, guid, repeat = 0 }: ElementRef): Located | undefined {
  const member = memberNamed(federation, name);
  const row = member && rowsWithGuid(member.model, guid).at(repeat);
  return member && row !== undefined ? { member, model: member.model, row } : undefined;
}

export const idOf = ({ member, row }: Located): ElementId => elementId(member.id, row);

/** Those that are in the open models. */
export const resolveAll = (federation: Federation, refs: readonly ElementRef[]): ElementId[] =>
  refs.flatMap((ref) => resolve(federation, ref) ?? []).map(idOf);

/** As the command's JSON gives an element. */
export const elementJson = ({ model, guid, repeat, class: ifcClass, name }: ElementRef) => ({
  // A second file of the same name has a number after its extension.
  model: model.replace(/(?<=\.\w+) \(\d+\)$/, ''),
  guid,
  repeat,
  class: ifcClass,
  name,
});

/** "Supply 400 (IfcDuctSegment 2O2Fr$t4X7Zf8NOew3FLOH) in HVAC.ifc". */
export const identify = (ref: ElementRef): string => `${ref.name} (${ref.class} ${ref.guid}) in ${ref.model}`.trim();

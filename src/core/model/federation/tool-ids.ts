/** The ids by which the authoring tool knows elements. */
import { groupBy, memoize, range, unique } from '../../base/collections';
import { wholesOf } from '../element';
import type { Model } from '../model';
import type { Located } from './federation';

const rowsByTag = memoize(({ elements: { tag, count } }: Model) => groupBy(range(count), (row) => tag[row].trim()));

/** In other tools than Revit, a tag that several elements share is a position number. */
const numberInTag = (model: Model, tag: string): string | undefined =>
  /^\d+$/.test(tag) && (/revit/i.test(model.source.exporter) || rowsByTag(model).get(tag)?.length === 1)
    ? tag
    : undefined;

const numberInName = (name: string): string | undefined => /:(\d{4,})(?::\d+)?$/.exec(name)?.[1];

const rowsByNumberInName = memoize(({ elements: { name, count } }: Model) =>
  groupBy(range(count), (row) => numberInName(name[row])),
);

/** Revit writes its number as the Tag, and at the end of the name. A part goes by its whole's. Empty if there is none. */
export function elementNumberOf(model: Model, row: number): string {
  const { tag, name } = model.elements;
  const own = (one: number) => numberInTag(model, tag[one].trim()) ?? numberInName(name[one]);
  return [row, ...wholesOf(model, row)].map(own).find(Boolean) ?? '';
}

/** By the tag, which is where exporters put their own id, or else by the end of the name. */
export const rowsWithToolId = (model: Model, id: string): number[] =>
  (id && (rowsByTag(model).get(id) ?? rowsByNumberInName(model).get(id))) || [];

export interface IdList {
  model: string;
  /** As Revit's Select by ID takes them. */
  text: string;
  count: number;
  /** How many of the elements have no id. */
  lacking: number;
}

/** For each model, since an id is unique only within one. */
export const idListsOf = (elements: readonly Located[]): IdList[] =>
  Array.from(
    groupBy(elements, ({ member }) => member.name),
    ([model, own]) => {
      const all = own.map((element) => elementNumberOf(element.model, element.row));
      const ids = unique(all.filter(Boolean));
      return { model, text: ids.join(';'), count: ids.length, lacking: all.filter((id) => !id).length };
    },
  );

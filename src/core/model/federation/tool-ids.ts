/** The ids by which the authoring tool knows elements. */
import { groupBy, memoize, unique } from '../../base/collections';
import { wholesOf } from '../element';
import type { Model } from '../model';
import type { Located } from './federation';

const rowsByTag = memoize(({ elements: { tag } }: Model) => groupBy(tag, (text) => text.trim()));

/** In other tools than Revit, a tag that several elements share is a position number. */
const numberInTag = (model: Model, tag: string): string | undefined =>
  /^\d+$/.test(tag) && (/revit/i.test(model.source.exporter) || rowsByTag(model).get(tag)?.length === 1)
    ? tag
    : undefined;

/** Revit writes its number as the Tag, and at the end of the name. A part goes by its whole's. Empty if there is none. */
export function elementNumberOf(model: Model, row: number): string {
  const { tag, name } = model.elements;
  const own = (one: number) => numberInTag(model, tag[one].trim()) ?? /:(\d{4,})(?::\d+)?$/.exec(name[one])?.[1];
  return [row, ...wholesOf(model, row)].map(own).find(Boolean) ?? '';
}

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

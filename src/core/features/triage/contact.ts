/** Clashes as the triage sees them: two things, with what each is and how it lies. */
import { getOrCreate } from '../../base/collections';
import { isA, typeOf } from '../../model/element';
import { locate, type ElementId, type Federation, type Located } from '../../model/federation/federation';
import { formOf, isStubby, type Form } from '../../model/federation/form';
import type { Hit } from '../clash/search';
import { categorizer, RUNS, SERVICES, type Category, type Vocabulary } from './category';

export interface Thing extends Located {
  form: Form;
  category: Category;
  /** Whether it has its category from what it turned out to be a piece of. */
  isPiece?: boolean;
  /** Every contact that it is in. */
  contacts: Contact[];
}

export interface Meeting extends Pick<Hit, 'a' | 'b' | 'kind' | 'size' | 'point' | 'space'> {
  /** Whether it was found by an earlier run only. */
  isPast: boolean;
}

export interface Contact extends Pick<Hit, 'kind' | 'size' | 'point' | 'space'> {
  things: [Thing, Thing];
}

/** Gives one object for each element. */
export function thingMaker(federation: Federation, words: Vocabulary): (id: ElementId) => Thing {
  const categoryOf = categorizer(words);
  const things = new Map<ElementId, Thing>();
  return (id) =>
    getOrCreate(things, id, (): Thing => {
      const { member, model, row } = locate(federation, id);
      const form = formOf({ member, model, row });
      return { member, model, row, form, category: categoryOf({ member, model, row }, form), contacts: [] };
    });
}

export function toContacts(federation: Federation, meetings: readonly Meeting[], words: Vocabulary): Contact[] {
  const thingOf = thingMaker(federation, words);
  return meetings.map(({ a, b, kind, size, point, space }) => {
    const contact: Contact = { things: [thingOf(a), thingOf(b)], kind, size, point, space };
    for (const thing of contact.things) thing.contacts.push(contact);
    return contact;
  });
}

export const otherIn = ({ things }: Contact, thing: Thing): Thing => (things[0] === thing ? things[1] : things[0]);

export const isService = ({ category }: Thing): boolean => SERVICES.includes(category);

export const isRun = ({ category }: Thing): boolean => RUNS.includes(category);

/** A terminal, a fixture or equipment: what is bought by its type, and not by the metre. */
export const isProduct = (thing: Thing): boolean => isService(thing) && !isRun(thing);

/** A piece of a run that is no bend, branch or valve. */
export const isStraight = (thing: Thing): boolean =>
  isRun(thing) &&
  thing.category !== 'flexible' &&
  (isA(thing.model, thing.row, 'IfcFlowSegment') || thing.form.size[2] > 3 * thing.form.size[1]);

/** Which of a straight run's axes it runs along. */
export const lengthwiseOf = ({ form }: Thing): 0 | 2 => (isStubby(form.size) ? 0 : 2);

/** Metres: the wider side of a run's section, and the narrower. */
export function sectionOf(thing: Thing): [number, number] {
  const { size } = thing.form;
  return isStraight(thing) && lengthwiseOf(thing) === 0 ? [size[2], size[1]] : [size[1], size[0]];
}

/** The name that all of its sort share: "Supply Diffuser" of "M_Supply Diffuser - Sidewall:450 x 200:61334". */
export function familyOf({ model, row }: Located): string {
  const name = model.elements.name[row] || typeOf(model, row)?.name || '';
  const family = name
    .split(/:| - /)[0]
    .replace(/^\p{Lu}_/u, '')
    .replaceAll('_', ' ')
    .replace(/[\s#.-]+\d+$/, '')
    .trim();
  return /\p{L}{2}/u.test(family) ? family : '';
}

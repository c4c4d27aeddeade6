/** The names that elements of one kind share. */
import { classOf, typeOf } from '../../model/element';
import type { TypeCorrection } from '../../model/federation/corrections';
import { fitForm } from '../../model/federation/form';
import type { ModelAsRead } from '../../model/model';

interface Row {
  model: ModelAsRead;
  row: number;
}

/** Its name and its type's, to look for words in. Without numbers, so that many elements give the same text. */
export const namesOf = ({ model, row }: Row): string =>
  `${model.elements.name[row].replace(/\d+/g, ' ')} ${typeOf(model, row)?.name ?? model.elements.objectType[row]}`;

/** The name that all of its sort share: "Supply Diffuser" of "M_Supply Diffuser - Sidewall:450 x 200:61334". */
export function familyOf({ model, row }: Row): string {
  const name = model.elements.name[row] || typeOf(model, row)?.name || '';
  const family = name
    .split(/:| - /)[0]
    .replace(/^(\p{Lu}_|\p{Lu}{2}-(?=\p{Lu}\p{L}{2}))/u, '')
    .replaceAll('_', ' ')
    .replace(/[\s#.-]+\d+$/, '')
    .trim();
  return /\p{L}{2}/u.test(family) ? family : '';
}

/** Its family and type where its name has both, else its type, else its name less a number. What has no name goes by its size. */
export function typeKeyOf({ model, row }: Row): Pick<TypeCorrection, 'class' | 'type'> {
  const name = model.elements.name[row].trim();
  const type = /:.*:\d+$/.test(name)
    ? name.replace(/:\d+$/, '')
    : typeOf(model, row)?.name || model.elements.objectType[row] || name.replace(/[\s#:._-]*\d+$/, '');
  const size = () => fitForm(model.shapes, row).size.map((metres) => 10 * Math.round(100 * metres));
  return { class: classOf(model, row).name, type: type.trim() || `${size().reverse().join(' × ')} mm` };
}

export const textOfKey = (key: Pick<TypeCorrection, 'class' | 'type'>): string => `${key.class}\n${key.type}`;

/** "Supply Air" of "Mechanical ME-Supply_Air 12": without the number and the prefixes that Revit and its users add. */
export const nameOfSystem = (system: string): string =>
  system
    .replace(/^Mechanical (?=\D)/, '')
    .replace(/^\p{Lu}{1,3}-(?=\p{L}{3})/u, '')
    .replace(/(?<=\p{L}{3})([\s_]+\d+)+$/u, '')
    .replaceAll('_', ' ');

/** The later word on a type takes the place of the earlier. One that says nothing takes that back. */
export function withTypes<Correction extends TypeCorrection>(
  earlier: readonly Correction[] = [],
  later: readonly Correction[],
): Correction[] | undefined {
  const all = [...new Map([...earlier, ...later].map((one) => [textOfKey(one), one])).values()];
  const telling = all.filter(({ sort, trade, phase }) => sort ?? trade ?? phase);
  return telling.length ? telling : undefined;
}

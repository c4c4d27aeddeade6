/** Everything known about an element, as titled lists of facts in the user's units. */
import { formatDistance, formatSize, type UnitSystem } from '../../base/units';
import { boxSize, isEmptyBox } from '../../geometry/box';
import {
  classificationsOf,
  classOf,
  labelOf,
  materialsOf,
  nounOf,
  storeyOf,
  systemsOf,
  typeOf,
  wholesOf,
} from '../element';
import { formatProperty, propertySetsOf, type Property } from '../properties';
import { boxOf, type Located } from './federation';
import { STAMP_FIELDS, STAMP_LABELS, stampOf } from './stamp';

export interface FactSheet {
  title: string;
  isFromType?: boolean;
  facts: [label: string, value: string][];
}

const NO_VALUE = '–';

function attributesOf(element: Located, units: UnitSystem): FactSheet['facts'] {
  const { model, row } = element;
  const { elements } = model;
  const { name, lineage } = classOf(model, row);
  const nameOf = (other = -1) => (other < 0 ? '' : labelOf(model, other));
  const box = boxOf(element);
  return [
    ['Name', elements.name[row]],
    ['Class', lineage[0] === name ? name : `${name} (${lineage[0]})`],
    ['Type', typeOf(model, row)?.name ?? ''],
    ['Object type', elements.objectType[row]],
    ['Predefined type', elements.predefinedType[row]],
    ['Description', elements.description[row]],
    ['Tag', elements.tag[row]],
    ['GlobalId', elements.guid[row]],
    ['Storey', nameOf(storeyOf(model, row))],
    ['Part of', nameOf(wholesOf(model, row).at(0))],
    ['Host', nameOf(elements.host[row])],
    [
      'System',
      systemsOf(model, row)
        .map((system) => system.name || system.kind)
        .join(', '),
    ],
    ['Extent', isEmptyBox(box) ? '' : formatSize(boxSize(box), units)],
    ['Bottom and top', isEmptyBox(box) ? '' : `${formatDistance(box[2], units)} to ${formatDistance(box[5], units)}`],
  ];
}

export function describeElement(element: Located, units: UnitSystem, computed: Property[] = []): FactSheet[] {
  const { model, row } = element;
  const sheets: FactSheet[] = [
    { title: 'Attributes', facts: attributesOf(element, units).filter(([, value]) => value) },
    {
      title: 'Model',
      facts: STAMP_FIELDS.map((field) => [STAMP_LABELS[field], stampOf(element.member)[field] || NO_VALUE]),
    },
    {
      title: 'Materials',
      facts: materialsOf(model, row).map(({ name, thickness }) => [
        thickness === undefined ? 'Material' : `Layer, ${formatSize(thickness, units)}`,
        name || NO_VALUE,
      ]),
    },
    {
      title: 'Classification',
      facts: classificationsOf(model, row).map(({ system, code, name }) => [
        system || 'Code',
        `${code} ${name}`.trim() || NO_VALUE,
      ]),
    },
    ...[{ name: 'Computed', isFromType: false, properties: computed }, ...propertySetsOf(model, row)].map(
      ({ name, isFromType, properties }): FactSheet => ({
        title: name || 'Properties',
        isFromType,
        facts: properties.map((property) => [property.name, formatProperty(property, units) || NO_VALUE]),
      }),
    ),
  ];
  return sheets.filter(({ facts }) => facts.length > 0);
}

/** A generic object is better known by its name. */
export function wordFor({ model, row }: Located): string {
  const noun = nounOf(model, row);
  return (noun === 'object' && model.elements.name[row].split(':')[0].trim()) || noun;
}

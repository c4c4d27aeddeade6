/** From Revit's file of user-defined property sets to an IDS that asks for each of them. */
import { groupBy, unique } from '../../base/collections';
import { fileError } from '../../base/errors';
import { describeWrongFile } from '../../base/files/wrong-file';
import { element, writeXml, type XmlElement } from '../../base/files/xml';
import type { Omission } from '../../base/omissions';
import { withoutExtension, withoutFolder } from '../../base/text';
import { classInAnyVersion, IFC_VERSIONS, schemaOf } from '../../ifc/step/schema';
import { linesOf } from './text-file';

interface PropertySet {
  name: string;
  classes: string[];
  properties: { name: string; type: string }[];
}

/** Where Revit's word is not IFC's. */
const DATA_TYPES = new Map(
  Object.entries({
    CURRENCY: 'MONETARY',
    COLORTEMPERATURE: 'REAL',
    ELECTRICALEFFICACY: 'REAL',
    NUMBER: 'REAL',
    ANGLE: 'PLANEANGLE',
  }),
);

function dataTypeOf(word: string): string | undefined {
  const bare = word.toUpperCase().replace(/^IFC|\s/g, '');
  const own = DATA_TYPES.get(bare) ?? bare;
  return [`IFC${own}`, `IFC${own}MEASURE`].find((name) =>
    IFC_VERSIONS.some((version) => schemaOf(version).dataTypes.has(name)),
  );
}

/** An IDS names each class by itself, and Revit means its subclasses too. Undefined if there is no such class. */
function withSubclasses(name: string): string[] | undefined {
  const found = classInAnyVersion(name.toUpperCase());
  const all = IFC_VERSIONS.flatMap((version) => [...schemaOf(version).classes.values()]);
  return found && unique(all.filter((one) => one.isA(found.name)).map(({ key }) => key)).sort();
}

function readSets(fileName: string, bytes: Uint8Array): PropertySet[] {
  const sets: PropertySet[] = [];
  for (const { number, cells } of linesOf(fileName, bytes)) {
    const [first, ...rest] = cells.filter(Boolean);
    const fault = (cause: string) =>
      fileError(fileName, describeWrongFile(fileName, bytes, 'a file of property sets') ?? `line ${number}: ${cause}`);
    const [, attached] = /^PropertySet:(.*)/is.exec(first) ?? [];
    if (attached === undefined) {
      if (sets.length === 0) throw fault('it comes before any line that starts with "PropertySet:" and a tab.');
      sets[sets.length - 1].properties.push({ name: first, type: rest.at(0) ?? '' });
      continue;
    }
    const [name, kind, ...classes] = [attached.trim(), ...rest].filter(Boolean);
    if (!/^(I|T|instance|type)$/i.test(kind ?? '') || classes.length === 0)
      throw fault('"PropertySet:" needs a name, I or T, and classes, with a tab before each.');
    sets.push({ name, classes: classes.flatMap((cell) => cell.split(/[,;\s]+/)).filter(Boolean), properties: [] });
  }
  if (sets.length === 0) throw fileError(fileName, 'it defines no property set. Lines that start with # are comments.');
  return sets;
}

const simple = (name: string, value: string): XmlElement => element(name, {}, element('simpleValue', {}, value));

/** One for its plain classes, and one for each predefined type, as in IfcSlab.ROOF. */
function specificationsOf({ name, classes, properties }: PropertySet, omissions: Omission[]): XmlElement[] {
  const omit = (what: string, why: string) => void omissions.push({ what, why });
  const facets = properties.map((property) => {
    const dataType = dataTypeOf(property.type);
    if (!dataType)
      omit(`${name}.${property.name}`, `IFC has no data type "${property.type}", so only its presence is checked.`);
    return element(
      'property',
      { dataType, cardinality: 'required' },
      simple('propertySet', name),
      simple('baseName', property.name),
    );
  });
  if (facets.length === 0) return (omit(name, 'The set has no properties.'), []);
  return [...groupBy(classes, (one) => one.split('.').at(1)?.toUpperCase())].flatMap(([predefined, own]) => {
    const keys = own.flatMap(
      (one) => withSubclasses(one.split('.')[0]) ?? (omit(`${name}: ${one}`, 'IFC has no such class.'), []),
    );
    const values = unique(keys).map((value) => element('xs:enumeration', { value }));
    const entity = element(
      'entity',
      {},
      element('name', {}, element('xs:restriction', { base: 'xs:string' }, values)),
      predefined && simple('predefinedType', predefined),
    );
    const attributes = { name: `${name} on ${own.join(', ')}`, ifcVersion: IFC_VERSIONS.join(' ') };
    return keys.length
      ? element(
          'specification',
          attributes,
          element('applicability', { minOccurs: 0, maxOccurs: 'unbounded' }, entity),
          element('requirements', {}, facets),
        )
      : [];
  });
}

export function idsOfPropertySets(files: { name: string; bytes: Uint8Array }[]): {
  ids: string;
  count: number;
  omissions: Omission[];
} {
  const omissions: Omission[] = [];
  const sets = files.flatMap(({ name, bytes }) => readSets(name, bytes));
  const specifications = sets.flatMap((set) => specificationsOf(set, omissions));
  if (specifications.length === 0)
    throw fileError(
      files[0].name,
      `none of its sets can be checked. ${omissions[0].what}: ${omissions[0].why}`.replace(/\s+/g, ' '),
    );
  const title = files.map(({ name }) => withoutExtension(withoutFolder(name))).join(', ');
  const namespaces = {
    xmlns: 'http://standards.buildingsmart.org/IDS',
    'xmlns:xs': 'http://www.w3.org/2001/XMLSchema',
  };
  const root = element(
    'ids',
    namespaces,
    element('info', {}, element('title', {}, title)),
    element('specifications', {}, specifications),
  );
  return { ids: writeXml(root), count: sets.length, omissions };
}

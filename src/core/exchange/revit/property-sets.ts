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
  Object.entries({ CURRENCY: 'MONETARY', COLORTEMPERATURE: 'REAL', ELECTRICALEFFICACY: 'REAL' }),
);

/** Words that some releases of Revit's exporter know and others take for text, and one that gives no single value. */
const UNSURE_TYPE = /^ifc|measure$|^electrical(current|voltage)$|^classificationreference$/i;

/** `why` is given where the word does not mean what it says. */
function dataTypeOf(word: string): { dataType?: string; why?: string } {
  if (!word) return { why: 'It has no data type, so only its presence is checked.' };
  if (UNSURE_TYPE.test(word))
    return { why: `What Revit exports for the data type "${word}" is not certain, so only its presence is checked.` };
  const own = DATA_TYPES.get(word.toUpperCase()) ?? word.toUpperCase();
  const dataType = [`IFC${own}`, `IFC${own}MEASURE`].find((name) =>
    IFC_VERSIONS.some((version) => schemaOf(version).dataTypes.has(name)),
  );
  return dataType
    ? { dataType }
    : { dataType: 'IFCTEXT', why: `Revit has no data type "${word}", and exports it as text, so text is asked for.` };
}

/** Under this name, Revit is told which parameters fill attributes such as Name. */
const isAttributeMapping = ({ name }: PropertySet): boolean => /^attribute\smapping$/i.test(name);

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
    if (!/^[IT]/i.test(kind ?? '') || classes.length === 0)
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
    const { dataType, why } = dataTypeOf(property.type);
    if (why) omit(`${name}.${property.name}`, why);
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
  const all = files.flatMap(({ name, bytes }) => readSets(name, bytes));
  const sets = all.filter((set) => !isAttributeMapping(set));
  const omissions: Omission[] = all.filter(isAttributeMapping).map(({ name, classes }) => ({
    what: `${name} on ${classes.join(', ')}`,
    why: 'It fills attributes and is no property set, so it is not checked.',
  }));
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

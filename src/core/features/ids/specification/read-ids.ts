/** Anything that would change a check's meaning if it were passed over is an error. The order of elements is free. */
import { fileError, InputError, isInputError } from '../../../base/errors';
import { readXml, type XmlNode } from '../../../base/files/xml-reader';
import { IFC_VERSIONS } from '../../../ifc/step/schema';
import { parseAs, parseMoment } from './constraint';
import {
  CARDINALITIES,
  RELATIONS,
  type Bound,
  type Cardinality,
  type Constraint,
  type EntityFacet,
  type Facet,
  type Ids,
  type Requirement,
  type Specification,
} from './ids';
import { compilePattern } from './pattern';
import { describeUpgrade, startUpgrade, upgradeSpecification } from './upgrade-ids';

const FACETS = ['entity', 'partOf', 'classification', 'attribute', 'property', 'material'];
const BOUNDS = ['minInclusive', 'minExclusive', 'maxInclusive', 'maxExclusive'];
const LENGTHS = ['length', 'minLength', 'maxLength'];
const REQUIREMENT_ATTRIBUTES = ['cardinality', 'instructions', 'uri'];

/** Every failure is an InputError that names the file, and the specification where it is in one. */
export function readIds(name: string, bytes: Uint8Array): Ids {
  if (/^\W*ISO-10303-21/.test(new TextDecoder().decode(bytes.subarray(0, 32))))
    throw fileError(name, 'this is an IFC model, not an IDS file.');
  const root = readXml(name, bytes);
  if (root.name !== 'ids') throw fileError(name, `this is not an IDS file: its XML starts with <${root.name}>.`);
  return explained(`${name}: `, () => {
    expectOnly(root, ['info', 'specifications'], ['schemaLocation', 'noNamespaceSchemaLocation']);
    const info = one(root, 'info');
    const { children } = expectOnly(one(root, 'specifications'), ['specification']);
    if (children.length === 0) throw new InputError('it holds no specification.');
    const upgrade = startUpgrade(root);
    return {
      fileName: name,
      title: one(info, 'title').text.trim(),
      description: info.textOf('description'),
      version: info.textOf('version'),
      author: info.textOf('author'),
      date: info.textOf('date'),
      purpose: info.textOf('purpose'),
      milestone: info.textOf('milestone'),
      copyright: info.textOf('copyright'),
      specifications: children.map((node, index) => {
        const title = node.attributes.name ? ` ("${node.attributes.name}")` : '';
        return explained(`in specification ${index + 1}${title}, `, () =>
          readSpecification(upgradeSpecification(node, upgrade, readOccurrence)),
        );
      }),
      ...describeUpgrade(upgrade),
    };
  });
}

/** Puts words around the message of an InputError. */
function explained<Result>(before: string, read: () => Result, after = ''): Result {
  try {
    return read();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${before}${error.message}${after}`.replace(/[\r\n]+/g, ' ')) : error;
  }
}

function expectOnly(node: XmlNode, children: string[], attributes: string[] = []): XmlNode {
  const child = node.children.find(({ name }) => !children.includes(name));
  if (child) throw new InputError(`<${node.name}> holds <${child.name}>, which IDS 1.0 does not allow there.`);
  const attribute = Object.keys(node.attributes).find((key) => !attributes.includes(key) && !key.startsWith('xmlns'));
  if (attribute) throw new InputError(`<${node.name}> has ${attribute}, which IDS 1.0 does not allow there.`);
  return node;
}

function atMostOne(node: XmlNode, name: string): XmlNode | undefined {
  const found = node.all(name);
  if (found.length > 1) throw new InputError(`<${node.name}> has more than one <${name}>.`);
  return found.at(0);
}

function one(node: XmlNode, name: string): XmlNode {
  const found = atMostOne(node, name);
  if (!found) throw new InputError(`<${node.name}> has no <${name}>.`);
  return found;
}

function attributeOf(node: XmlNode, name: string): string {
  const value = node.attributes[name];
  if (value === undefined) throw new InputError(`<${node.name}> has no ${name}.`);
  return value;
}

function oneOf<Word extends string>(what: string, text: string, words: readonly Word[]): Word {
  const word = words.find((candidate) => candidate === text.trim());
  if (!word) throw new InputError(`${what} is "${text}", and must be one of ${words.join(', ')}.`);
  return word;
}

function readSpecification(node: XmlNode): Specification {
  const attributes = ['name', 'ifcVersion', 'identifier', 'description', 'instructions'];
  expectOnly(node, ['applicability', 'requirements'], attributes);
  const applicability = expectOnly(one(node, 'applicability'), FACETS, ['minOccurs', 'maxOccurs']);
  if (applicability.children.length === 0) throw new InputError('<applicability> does not say what it applies to.');
  const entity = atMostOne(applicability, 'entity');
  const facets = [...(entity ? [entity] : []), ...applicability.children.filter((child) => child !== entity)];
  const requirements = atMostOne(node, 'requirements');
  if (requirements) expectOnly(requirements, FACETS, ['description']);
  const { identifier = '', description = '', instructions = '' } = node.attributes;
  return {
    name: attributeOf(node, 'name'),
    identifier,
    description,
    instructions,
    ifcVersions: attributeOf(node, 'ifcVersion')
      .trim()
      .split(/\s+/)
      .map((version) => oneOf('ifcVersion', version, IFC_VERSIONS)),
    cardinality: readOccurrence(applicability),
    applicability: facets.map((facet) => readFacet(facet, [])),
    requirements: requirements?.children.map(readRequirement) ?? [],
    requirementsDescription: requirements?.attributes.description ?? '',
  };
}

/** IDS has no counts. A maxOccurs of 1 is XML Schema's default, and means no more than leaving it out. */
function readOccurrence({ attributes: { minOccurs, maxOccurs = '1' } }: XmlNode): Cardinality {
  const least = minOccurs === undefined ? undefined : oneOf('minOccurs', minOccurs, ['0', '1']);
  if (oneOf('maxOccurs', maxOccurs, ['0', '1', 'unbounded']) !== '0') return least === '0' ? 'optional' : 'required';
  if (least === '1') throw new InputError('minOccurs is 1 but maxOccurs is 0.');
  return 'prohibited';
}

function readRequirement(node: XmlNode): Requirement {
  const { cardinality = 'required', instructions = '', uri = '' } = node.attributes;
  return {
    facet: readFacet(node, REQUIREMENT_ATTRIBUTES),
    cardinality: oneOf(`the cardinality of <${node.name}>`, cardinality, CARDINALITIES),
    instructions,
    uri,
  };
}

function readFacet(node: XmlNode, attributes: string[]): Facet {
  const constraint = (name: string) => readConstraint(one(node, name));
  const value = () => readOptionalConstraint(node, 'value');
  const { dataType, relation } = node.attributes;
  switch (node.name) {
    case 'attribute':
      expectOnly(node, ['name', 'value'], attributes);
      return { kind: 'attribute', name: constraint('name'), value: value() };
    case 'classification':
      expectOnly(node, ['system', 'value'], attributes);
      return { kind: 'classification', system: constraint('system'), value: value() };
    case 'property':
      expectOnly(node, ['propertySet', 'baseName', 'value'], [...attributes, 'dataType']);
      if (dataType !== undefined && !/^[A-Z]+$/.test(dataType))
        throw new InputError(`dataType is "${dataType}", and must be a name in capitals, such as IFCLABEL.`);
      return {
        kind: 'property',
        propertySet: constraint('propertySet'),
        name: constraint('baseName'),
        dataType,
        value: value(),
      };
    case 'material':
      expectOnly(node, ['value'], attributes);
      return { kind: 'material', value: value() };
    case 'partOf':
      expectOnly(node, ['entity'], [...attributes, 'relation']);
      return {
        kind: 'partOf',
        whole: readEntity(one(node, 'entity'), []),
        relation: relation === undefined ? undefined : oneOf('relation', relation, RELATIONS),
      };
    default:
      return readEntity(node, attributes);
  }
}

function readEntity(node: XmlNode, attributes: string[]): EntityFacet {
  expectOnly(node, ['name', 'predefinedType'], attributes);
  const predefinedType = readOptionalConstraint(node, 'predefinedType');
  return { kind: 'entity', name: readConstraint(one(node, 'name')), predefinedType };
}

function readOptionalConstraint(parent: XmlNode, name: string): Constraint | undefined {
  const node = atMostOne(parent, name);
  return node && readConstraint(node);
}

function readConstraint(node: XmlNode): Constraint {
  const { children } = expectOnly(node, ['simpleValue', 'restriction']);
  if (children.length !== 1) throw new InputError(`<${node.name}> must hold one <simpleValue> or one <restriction>.`);
  const [child] = children;
  return child.name === 'simpleValue' ? { values: [expectOnly(child, []).text] } : readRestriction(child);
}

function readRestriction(node: XmlNode): Constraint {
  expectOnly(node, ['annotation', 'enumeration', 'pattern', ...BOUNDS, ...LENGTHS], ['base', 'id']);
  const constraint: Constraint = {};
  for (const part of node.children.filter(({ name }) => name !== 'annotation')) {
    const value = attributeOf(part, 'value');
    if (part.name === 'enumeration') {
      (constraint.values ??= []).push(value);
    } else if (part.name === 'pattern') {
      explained(`the pattern "${value}" cannot be used: `, () => compilePattern(value), '.');
      (constraint.patterns ??= []).push(value);
    } else if (BOUNDS.includes(part.name)) {
      (constraint.bounds ??= []).push(readBound(part.name, value));
    } else {
      if (!/^\s*\d+\s*$/.test(value)) throw new InputError(`<${part.name}> is "${value}", and must be a whole number.`);
      if (part.name !== 'maxLength') constraint.minLength = Math.max(constraint.minLength ?? 0, +value);
      if (part.name !== 'minLength') constraint.maxLength = Math.min(constraint.maxLength ?? Infinity, +value);
    }
  }
  return constraint;
}

function readBound(name: string, value: string): Bound {
  if (parseAs('real', value) === undefined && Number.isNaN(parseMoment(value)))
    throw new InputError(`<${name}> is "${value}", and must be a number such as 2.5 or a date such as 2030-01-31.`);
  return { side: name.startsWith('min') ? 'min' : 'max', inclusive: name.endsWith('Inclusive'), value: value.trim() };
}

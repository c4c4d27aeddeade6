/**
 * From IDS 0.9.6 and 0.9.7 to 1.0, by the differences between their schemas. Files seldom say which they are, and editors
 * mix the forms, so each form is known by itself.
 */
import { unique } from '../../../base/collections';
import { InputError } from '../../../base/errors';
import { XmlNode } from '../../../base/files/xml-reader';
import type { Cardinality, OlderVersion } from './ids';

/** What the upgrade has met. */
export interface Upgrade {
  versions: Set<OlderVersion>;
  /** Where 1.0 cannot say quite the same. */
  notes: string[];
}

function nodeOf(name: string, attributes: XmlNode['attributes'], children: XmlNode[] = []): XmlNode {
  const node = new XmlNode(
    name,
    Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined)),
  );
  node.children.push(...children);
  return node;
}

export function startUpgrade({ attributes }: XmlNode): Upgrade {
  const declared = /\b0[._]9[._]([67])\b/.exec(attributes.schemaLocation ?? attributes.noNamespaceSchemaLocation ?? '');
  return { versions: new Set(declared ? [`0.9.${declared[1]}` as OlderVersion] : []), notes: [] };
}

export function describeUpgrade({ versions, notes }: Upgrade): { upgradedFrom?: OlderVersion; warnings: string[] } {
  const upgradedFrom = [...versions].sort().at(0);
  const said = `It is written in IDS ${upgradedFrom}, and was upgraded to 1.0 as it was read.`;
  return upgradedFrom ? { upgradedFrom, warnings: [said, ...unique(notes)] } : { warnings: [] };
}

/** 0.9.6 allowed several restrictions on a value. Lists of values can only be meant as alternatives. */
function withOneRestriction(node: XmlNode, upgrade: Upgrade): XmlNode {
  if (node.name === 'entity')
    return nodeOf(
      node.name,
      node.attributes,
      node.children.map((child) => withOneRestriction(child, upgrade)),
    );
  const restrictions = node.all('restriction');
  if (restrictions.length < 2 || restrictions.length < node.children.length) return node;
  const parts = restrictions.flatMap(({ children }) => children).filter(({ name }) => name !== 'annotation');
  if (parts.some(({ name }) => name !== 'enumeration'))
    throw new InputError(
      `<${node.name}> has several restrictions, and IDS 0.9.6 does not say whether one or all must hold. Make them one.`,
    );
  upgrade.versions.add('0.9.6');
  return nodeOf(node.name, node.attributes, [nodeOf('restriction', {}, parts)]);
}

const ANY_SYSTEM = nodeOf('system', {}, [nodeOf('restriction', {}, [nodeOf('pattern', { value: '.*' })])]);

type Occurrence = (node: XmlNode) => Cardinality;

/** `cardinalityOf` is given for a requirement. */
function upgradeFacet(node: XmlNode, upgrade: Upgrade, cardinalityOf?: Occurrence): XmlNode {
  const attributes = { ...node.attributes };
  let children = node.children.map((child) => withOneRestriction(child, upgrade));
  const met = () => upgrade.versions.add('0.9.6');
  if ('measure' in attributes)
    throw new InputError(`<${node.name}> has measure, so the file is older than IDS 0.9.6. Ask for it in IDS 1.0.`);
  if (cardinalityOf && (attributes.minOccurs ?? attributes.maxOccurs) !== undefined) {
    const cardinality = cardinalityOf(node);
    if ((attributes.cardinality ?? cardinality) !== cardinality)
      throw new InputError(
        `<${node.name}> is ${attributes.cardinality} by its cardinality, but ${cardinality} by minOccurs and maxOccurs.`,
      );
    Object.assign(attributes, { cardinality, minOccurs: undefined, maxOccurs: undefined });
    met();
  }
  if (node.name === 'property' && attributes.datatype !== undefined) {
    attributes.dataType ??= attributes.datatype.trim().toUpperCase() || undefined;
    attributes.datatype = undefined;
    met();
  }
  if (node.name === 'property' && node.first('name')) {
    children = children.map((child) =>
      child.name === 'name' ? nodeOf('baseName', child.attributes, child.children) : child,
    );
    met();
  }
  if (node.name === 'classification' && !node.first('system')) {
    children.push(ANY_SYSTEM);
    upgrade.notes.push('A classification that names no system may be of any.');
    met();
  }
  if (node.name === 'partOf' && /^IFCREL(VOIDS|FILLS)ELEMENT$/.test(attributes.relation?.trim() ?? '')) {
    attributes.relation = 'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT';
    upgrade.notes.push('IFCRELVOIDSELEMENT and IFCRELFILLSELEMENT are one relation in IDS 1.0, so both are followed.');
    met();
  }
  return nodeOf(node.name, attributes, children);
}

export function upgradeSpecification(node: XmlNode, upgrade: Upgrade, cardinalityOf: Occurrence): XmlNode {
  const { minOccurs, maxOccurs, ...attributes } = node.attributes;
  const counts = (minOccurs ?? maxOccurs) !== undefined;
  if (counts) upgrade.versions.add('0.9.6');
  const ifcVersion = attributes.ifcVersion?.replace(/\bIFC4X3\b/g, 'IFC4X3_ADD2');
  if (ifcVersion !== attributes.ifcVersion) upgrade.versions.add('0.9.7');
  const children = node.children.map((child) => {
    const facets = (occurrence?: Occurrence) => child.children.map((facet) => upgradeFacet(facet, upgrade, occurrence));
    if (child.name === 'requirements') return nodeOf(child.name, child.attributes, facets(cardinalityOf));
    if (child.name !== 'applicability') return child;
    const hasOwn = (child.attributes.minOccurs ?? child.attributes.maxOccurs) !== undefined;
    if (counts && hasOwn && cardinalityOf(node) !== cardinalityOf(child))
      throw new InputError('<specification> and <applicability> differ in their minOccurs and maxOccurs.');
    return nodeOf(child.name, { ...(!hasOwn && { minOccurs, maxOccurs }), ...child.attributes }, facets());
  });
  return nodeOf(node.name, { ...attributes, ifcVersion }, children);
}
